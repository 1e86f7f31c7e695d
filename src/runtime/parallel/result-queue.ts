/**
 * The memory through which the leader, which runs the program, shares a file with its helpers. The file is cut into parts
 * of one size, numbered on from those of the file before. The leader goes through them in order. A helper takes the
 * farthest free one within reach, and leaves its result in a slot. The leader never waits: a part that has no result when
 * its turn comes is one that it does itself.
 */
import { tuning } from "../tuning.ts";

/** The words at the start. The leader alone writes these. */
const FRONT = 0;
const LIMIT = 1;
const FIRST_PART = 2;
const DESCRIPTOR = 3;
const OPERAND = 4;
const ORIGIN = 3;
/** From here on each slot has a word: twice the number of its part, plus one while a helper is at work on it. */
const STATES = 8;

const CLOSED = -1;
const SLOTS_PER_THREAD = 4;

/** The numbers at the start of a slot. Its output follows, and then each list of addends after its length. */
const START = 0;
const END = 1;
const RECORDS = 2;
const OUTPUT_BYTES = 3;
const HEAD_BYTES = 32;

export interface SharedFile {
  readonly descriptor: number;
  /** Its subscript in ARGV. */
  readonly operand: number;
  /** The offset at which the part with the number `firstPart` starts. */
  readonly origin: number;
  readonly firstPart: number;
}

/** What came of the records from the offset `start` up to `end`. */
export interface Result {
  readonly start: number;
  readonly end: number;
  readonly records: number;
  readonly output: Uint8Array;
  readonly addends: readonly Float64Array[];
}

const aligned = (bytes: number): number => (bytes + 7) & ~7;

export class Board {
  private readonly words: Int32Array;
  private readonly numbers: Float64Array;
  private readonly slots: number;

  /** Memory that is never written takes no room. */
  static memoryFor(threads: number): SharedArrayBuffer {
    return new SharedArrayBuffer(4 * STATES + SLOTS_PER_THREAD * threads * (8 + tuning.resultBytes));
  }

  constructor(private readonly memory: SharedArrayBuffer) {
    this.words = new Int32Array(memory);
    this.numbers = new Float64Array(memory);
    this.slots = (memory.byteLength - 4 * STATES) / (8 + tuning.resultBytes);
  }

  private addressOf(part: number): number {
    return 4 * STATES + 8 * this.slots + (part % this.slots) * tuning.resultBytes;
  }

  // For the leader

  /** Offers the parts below `limit`. A helper that sees a mixture of two files is at work on a part that has been passed. */
  offer({ descriptor, operand, origin, firstPart }: SharedFile, front: number, limit: number): void {
    const { words } = this;
    Atomics.store(words, FRONT, front);
    Atomics.store(words, DESCRIPTOR, descriptor);
    Atomics.store(words, OPERAND, operand);
    Atomics.store(words, FIRST_PART, firstPart);
    this.numbers[ORIGIN] = origin;
    Atomics.store(words, LIMIT, limit);
    this.moveTo(front + 1);
  }

  /** The leader is done with the results before `part`. */
  moveTo(part: number): void {
    Atomics.store(this.words, FRONT, part);
    Atomics.notify(this.words, FRONT);
  }

  close(): void {
    this.moveTo(CLOSED);
  }

  /** It holds until the leader moves on. */
  resultOf(part: number, sums: number): Result | undefined {
    if (Atomics.load(this.words, STATES + (part % this.slots)) !== 2 * part) return undefined;
    const address = this.addressOf(part);
    const head = this.numbers.subarray(address / 8);
    const output = new Uint8Array(this.memory, address + HEAD_BYTES, head[OUTPUT_BYTES]);
    let at = aligned(HEAD_BYTES + output.length) / 8;
    const addends = Array.from({ length: sums }, () => head.subarray(at + 1, (at += 1 + head[at])));
    return { start: head[START], end: head[END], records: head[RECORDS], output, addends };
  }

  // For a helper

  /** Returns nothing once the board is closed. `idle` is called when no part is free, with a wait for the leader to move. */
  claim(idle: (wait: () => void) => void): { part: number; file: SharedFile } | undefined {
    const { words, slots } = this;
    for (let front: number; (front = Atomics.load(words, FRONT)) !== CLOSED;) {
      const limit = Atomics.load(words, LIMIT);
      const [descriptor, operand, firstPart] = [DESCRIPTOR, OPERAND, FIRST_PART].map((at) => Atomics.load(words, at));
      const file = { descriptor, operand, firstPart, origin: this.numbers[ORIGIN] };
      for (let part = Math.min(front + slots, limit) - 1; part > front; part--) {
        const at = STATES + (part % slots);
        const state = Atomics.load(words, at);
        if (state % 2 === 0 && state < 2 * part && Atomics.compareExchange(words, at, state, 2 * part + 1) === state)
          return { part, file };
      }
      idle(() => Atomics.wait(words, FRONT, front));
    }
    return undefined;
  }

  /** Where the output of a part goes. */
  roomFor(part: number): Uint8Array {
    return new Uint8Array(this.memory, this.addressOf(part) + HEAD_BYTES, tuning.resultBytes - HEAD_BYTES);
  }

  /** The output must lie in its room. Throws a RangeError if the addends do not fit after it. */
  publish(part: number, { start, end, records, output, addends }: Result): void {
    const head = new Float64Array(this.memory, this.addressOf(part), tuning.resultBytes / 8);
    head.set([start, end, records, output.length]);
    let at = aligned(HEAD_BYTES + output.length) / 8;
    for (const list of addends) {
      head.set([list.length], at);
      head.set(list, at + 1);
      at += 1 + list.length;
    }
    Atomics.store(this.words, STATES + (part % this.slots), 2 * part);
  }
}
