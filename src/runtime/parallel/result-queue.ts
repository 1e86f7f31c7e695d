/**
 * The memory through which the coordinator, which runs the program, shares a file with its workers. The file is cut into
 * chunks of one size, numbered on from those of the file before. The coordinator goes through them in order. A worker
 * takes the farthest free one within reach, and leaves its result in a slot. The coordinator never waits: a chunk that
 * has no result when its turn comes is one that it does itself.
 *
 * Invariant: a slot has one writer or one reader at a time. Chunk `n` uses the slot `n % slots`.
 * - A worker gets a slot by one compare-and-swap of its state, and only if no other is at work on it.
 * - It takes only chunks less than `slots` ahead of the coordinator, so the result that it overwrites has been passed.
 * - The coordinator reads a slot only while its state says that this very chunk is finished.
 * - No number is used twice, so a late result is never taken for one of another file.
 */
import { tuning } from "../tuning.ts";

/** The words at the start. The coordinator alone writes these. */
const POSITION = 0;
const LIMIT = 1;
const FIRST_CHUNK = 2;
const DESCRIPTOR = 3;
const OPERAND = 4;
const ORIGIN = 3;
/** From here on each slot has a word for its state. */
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
  /** The offset at which the chunk with the number `firstChunk` starts. */
  readonly origin: number;
  readonly firstChunk: number;
}

/** What came of the records from the offset `start` up to `end`. */
export interface Result {
  readonly start: number;
  readonly end: number;
  readonly records: number;
  readonly output: Uint8Array;
  readonly addends: readonly Float64Array[];
}

/** The states of a slot. They grow with the chunk, and only that of a slot which a worker is filling is odd. */
const finished = (chunk: number): number => 2 * chunk;
const inProgress = (chunk: number): number => 2 * chunk + 1;

const aligned = (bytes: number): number => (bytes + 7) & ~7;

export class ResultQueue {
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

  private addressOf(chunk: number): number {
    return 4 * STATES + 8 * this.slots + (chunk % this.slots) * tuning.resultBytes;
  }

  // For the coordinator

  /**
   * Offers the chunks below `limit`. A worker that sees a mixture of two files is at work on a chunk that has been
   * passed.
   */
  offer({ descriptor, operand, origin, firstChunk }: SharedFile, position: number, limit: number): void {
    const { words } = this;
    Atomics.store(words, POSITION, position);
    Atomics.store(words, DESCRIPTOR, descriptor);
    Atomics.store(words, OPERAND, operand);
    Atomics.store(words, FIRST_CHUNK, firstChunk);
    this.numbers[ORIGIN] = origin;
    Atomics.store(words, LIMIT, limit);
    this.moveTo(position + 1);
  }

  /** The coordinator is done with the results before `chunk`. */
  moveTo(chunk: number): void {
    Atomics.store(this.words, POSITION, chunk);
    Atomics.notify(this.words, POSITION);
  }

  close(): void {
    this.moveTo(CLOSED);
  }

  /** It holds until the coordinator moves on. */
  resultOf(chunk: number, sums: number): Result | undefined {
    if (Atomics.load(this.words, STATES + (chunk % this.slots)) !== finished(chunk)) return undefined;
    const address = this.addressOf(chunk);
    const head = this.numbers.subarray(address / 8);
    const output = new Uint8Array(this.memory, address + HEAD_BYTES, head[OUTPUT_BYTES]);
    let at = aligned(HEAD_BYTES + output.length) / 8;
    const addends = Array.from({ length: sums }, () => head.subarray(at + 1, (at += 1 + head[at])));
    return { start: head[START], end: head[END], records: head[RECORDS], output, addends };
  }

  // For a worker

  /**
   * Returns nothing once the queue is closed. `idle` is called when no chunk is free, with a wait for the coordinator
   * to move.
   */
  claim(idle: (wait: () => void) => void): { chunk: number; file: SharedFile } | undefined {
    const { words, slots } = this;
    for (let position: number; (position = Atomics.load(words, POSITION)) !== CLOSED;) {
      const limit = Atomics.load(words, LIMIT);
      const [descriptor, operand, firstChunk] = [DESCRIPTOR, OPERAND, FIRST_CHUNK].map((at) => Atomics.load(words, at));
      const file = { descriptor, operand, firstChunk, origin: this.numbers[ORIGIN] };
      for (let chunk = Math.min(position + slots, limit) - 1; chunk > position; chunk--) {
        const at = STATES + (chunk % slots);
        const state = Atomics.load(words, at);
        const isFree = state % 2 === 0 && state < finished(chunk);
        if (isFree && Atomics.compareExchange(words, at, state, inProgress(chunk)) === state) return { chunk, file };
      }
      idle(() => Atomics.wait(words, POSITION, position));
    }
    return undefined;
  }

  /** Where the output of a chunk goes. */
  roomFor(chunk: number): Uint8Array {
    return new Uint8Array(this.memory, this.addressOf(chunk) + HEAD_BYTES, tuning.resultBytes - HEAD_BYTES);
  }

  /** The output must lie in its room. Throws a RangeError if the addends do not fit after it. */
  publish(chunk: number, { start, end, records, output, addends }: Result): void {
    const head = new Float64Array(this.memory, this.addressOf(chunk), tuning.resultBytes / 8);
    head.set([start, end, records, output.length]);
    let at = aligned(HEAD_BYTES + output.length) / 8;
    for (const list of addends) {
      head.set([list.length], at);
      head.set(list, at + 1);
      at += 1 + list.length;
    }
    Atomics.store(this.words, STATES + (chunk % this.slots), finished(chunk));
  }
}
