/**
 * A helper runs the whole program but for END, on a main input that consists of the parts that it claims. Its run ends at
 * the first message, error, `exit` or `nextfile`, and the leader comes upon that by itself.
 */
import type { Readable, StandardStreams } from "../../host/host.ts";
import { tuning } from "../tuning.ts";
import type { MainInput } from "../io/main-input.ts";
import type { Operands } from "../io/operands.ts";
import type { Separators } from "../io/separators.ts";
import type { Streams } from "../io/streams.ts";
import type { Addends } from "./partial-sum.ts";
import { Board, type SharedFile } from "./result-queue.ts";

export interface HelperContext {
  readonly separators: Separators;
  readonly operands: Operands;
  readonly input: MainInput;
  readonly streams: Streams;
}

/** What a helper needs of the system. */
export interface Post {
  readonly memory: SharedArrayBuffer;
  /** As `Readable.read`, from a position in a file that the leader has open. */
  readAt(descriptor: number, bytes: Uint8Array, at: number, length: number, position: number): number;
  /** As for `Board.claim`. */
  idle(wait: () => void): void;
}

/** Ends the run of a helper. */
const RETIRE = Symbol("retire");

interface Work {
  readonly part: number;
  readonly descriptor: number;
  readonly start: number;
  readonly end: number;
  readonly room: Uint8Array;
  offset: number;
  written: number;
}

export class Helper {
  /** Its standard input is also what it reads for any file. */
  readonly standard: StandardStreams;
  private readonly board: Board;
  private readonly window = new Uint8Array(Math.min(1024, tuning.partBytes));
  private run: { readonly context: HelperContext; readonly addends: readonly Addends[] } | undefined = undefined;
  private claimed: { readonly part: number; readonly file: SharedFile } | undefined = undefined;
  private work: Work | undefined = undefined;

  /** NR and FNR start from `firstCount` in each part. */
  constructor(
    private readonly post: Post,
    private readonly firstCount: number,
  ) {
    this.board = new Board(post.memory);
    const stdin: Readable = { waits: false, read: (bytes, at, length) => this.read(bytes, at, length), close: () => 0 };
    const stream = { isTerminal: false, close: (): number => 0 };
    const warn = (): void => {
      if (this.work) throw RETIRE;
    };
    this.standard = {
      stdin,
      stdout: { ...stream, write: (bytes) => this.write(bytes) },
      stderr: { ...stream, write: warn },
    };
  }

  attach(context: HelperContext, addends: readonly Addends[]): void {
    this.run = { context, addends };
  }

  /** What BEGIN prints is dropped. Output that has no room is a RangeError. */
  private write(bytes: Uint8Array): void {
    const { work } = this;
    if (!work) return;
    work.room.set(bytes, work.written);
    work.written += bytes.length;
  }

  private read(bytes: Uint8Array, at: number, length: number): number {
    const { context, addends } = this.run as NonNullable<Helper["run"]>;
    while (!this.work || this.work.offset === this.work.end) {
      context.streams.stdout.flush();
      this.finish(context.input.NR - this.firstCount, addends);
      this.claimed ??= this.board.claim(this.post.idle);
      if (!this.claimed) throw RETIRE;
      // The end of this file leads to the next, through any assignments between the two.
      if (this.claimed.file.operand > context.operands.current) return 0;
      this.work = this.begin(this.claimed.part, this.claimed.file, context.separators.byte);
      this.claimed = undefined;
      for (const counter of ["NR", "FNR"] as const) context.input.setCounter(counter, this.firstCount);
      for (const list of addends) list.count = 0;
    }
    const { work } = this;
    const count = this.post.readAt(work.descriptor, bytes, at, Math.min(length, work.end - work.offset), work.offset);
    if (count === 0) throw RETIRE;
    work.offset += count;
    return count;
  }

  /** A part has the records that start in it. Where one is longer than a part, it gets none, and the leader does the work. */
  private begin(part: number, { descriptor, origin, firstPart }: SharedFile, separator: number | undefined): Work {
    const due = origin + (part - firstPart) * tuning.partBytes;
    const bounds = [due, due + tuning.partBytes].map((offset) => this.recordFrom(descriptor, offset, separator ?? -1));
    const [start, end] = bounds.includes(-1) ? [-1, -1] : bounds;
    return { part, descriptor, start, end, room: this.board.roomFor(part), offset: start, written: 0 };
  }

  /** The offset of the first record that starts at or after `offset`, if that is near, and otherwise -1. */
  private recordFrom(descriptor: number, offset: number, separator: number): number {
    const { window } = this;
    for (let at = offset - 1, count = 1; count > 0 && at < offset + tuning.partBytes; at += count) {
      count = this.post.readAt(descriptor, window, 0, window.length, at);
      const found = window.subarray(0, count).indexOf(separator);
      if (found >= 0) return at + found + 1;
    }
    return -1;
  }

  private finish(records: number, lists: readonly Addends[]): void {
    if (!this.work) return;
    const { part, start, end, room, written } = this.work;
    this.board.publish(part, {
      start,
      end,
      records,
      output: room.subarray(0, written),
      addends: lists.map((list) => list.noted()),
    });
    this.work = undefined;
  }
}
