/**
 * A worker runs the whole program but for END, on a main input that consists of the chunks that it claims.
 *
 * Invariant: a result is published only after the rules have run to their end on each record of its chunk, with the
 * assignments of all earlier operands made. The run stops at the first message, error, `exit` or `nextfile`, and the
 * coordinator comes upon that by itself.
 */
import type { Readable, StandardStreams } from "../../host/host.ts";
import { tuning } from "../tuning.ts";
import type { MainInput } from "../io/main-input.ts";
import type { Operands } from "../io/operands.ts";
import type { Separators } from "../io/separators.ts";
import type { Streams } from "../io/streams.ts";
import type { PartialSum } from "./partial-sum.ts";
import { ResultQueue, type SharedFile } from "./result-queue.ts";

export interface WorkerContext {
  readonly separators: Separators;
  readonly operands: Operands;
  readonly input: MainInput;
  readonly streams: Streams;
}

/** What a worker needs of the system. */
export interface WorkerChannel {
  readonly memory: SharedArrayBuffer;
  /** As `Readable.read`, from a position in a file that the coordinator has open. */
  readAt(descriptor: number, bytes: Uint8Array, at: number, length: number, position: number): number;
  /** As for `ResultQueue.claim`. */
  idle(wait: () => void): void;
}

/** Ends the run of a worker. */
const STOP = Symbol("stop");

interface Work {
  readonly chunk: number;
  readonly descriptor: number;
  readonly start: number;
  readonly end: number;
  readonly room: Uint8Array;
  offset: number;
  written: number;
}

export class ChunkWorker {
  /** Its standard input is also what it reads for any file. */
  readonly standard: StandardStreams;
  private readonly queue: ResultQueue;
  private readonly window = new Uint8Array(Math.min(1024, tuning.chunkBytes));
  private run: { readonly context: WorkerContext; readonly addends: readonly PartialSum[] } | undefined = undefined;
  private claimed: { readonly chunk: number; readonly file: SharedFile } | undefined = undefined;
  private work: Work | undefined = undefined;

  /** NR and FNR start from `firstCount` in each chunk. */
  constructor(
    private readonly channel: WorkerChannel,
    private readonly firstCount: number,
  ) {
    this.queue = new ResultQueue(channel.memory);
    const stdin: Readable = { waits: false, read: (bytes, at, length) => this.read(bytes, at, length), close: () => 0 };
    const stream = { isTerminal: false, close: (): number => 0 };
    const warn = (): void => {
      if (this.work) throw STOP;
    };
    this.standard = {
      stdin,
      stdout: { ...stream, write: (bytes) => this.write(bytes) },
      stderr: { ...stream, write: warn },
    };
  }

  attach(context: WorkerContext, addends: readonly PartialSum[]): void {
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
    const { context, addends } = this.run as NonNullable<ChunkWorker["run"]>;
    while (!this.work || this.work.offset === this.work.end) {
      context.streams.stdout.flush();
      this.finish(context.input.NR - this.firstCount, addends);
      this.claimed ??= this.queue.claim(this.channel.idle);
      if (!this.claimed) throw STOP;
      // The end of this file leads to the next, through any assignments between the two.
      const isOfLaterFile = this.claimed.file.operand > context.operands.current;
      if (isOfLaterFile) return 0;
      this.work = this.begin(this.claimed.chunk, this.claimed.file, context.separators.byte);
      this.claimed = undefined;
      for (const counter of ["NR", "FNR"] as const) context.input.setCounter(counter, this.firstCount);
      for (const list of addends) list.count = 0;
    }
    const { work } = this;
    const count = this.channel.readAt(
      work.descriptor,
      bytes,
      at,
      Math.min(length, work.end - work.offset),
      work.offset,
    );
    if (count === 0) throw STOP;
    work.offset += count;
    return count;
  }

  /**
   * A chunk has the records that start in it. Where one is longer than a chunk, it gets none, and the coordinator does
   * the work.
   */
  private begin(chunk: number, { descriptor, origin, firstChunk }: SharedFile, separator: number | undefined): Work {
    const due = origin + (chunk - firstChunk) * tuning.chunkBytes;
    const bounds = [due, due + tuning.chunkBytes].map((offset) => this.recordFrom(descriptor, offset, separator ?? -1));
    const [start, end] = bounds.includes(-1) ? [-1, -1] : bounds;
    return { chunk, descriptor, start, end, room: this.queue.roomFor(chunk), offset: start, written: 0 };
  }

  /** The offset of the first record that starts at or after `offset`, if that is near, and otherwise -1. */
  private recordFrom(descriptor: number, offset: number, separator: number): number {
    const { window } = this;
    for (let at = offset - 1, count = 1; count > 0 && at < offset + tuning.chunkBytes; at += count) {
      count = this.channel.readAt(descriptor, window, 0, window.length, at);
      const found = window.subarray(0, count).indexOf(separator);
      if (found >= 0) return at + found + 1;
    }
    return -1;
  }

  private finish(records: number, lists: readonly PartialSum[]): void {
    if (!this.work) return;
    const { chunk, start, end, room, written } = this.work;
    this.queue.publish(chunk, {
      start,
      end,
      records,
      output: room.subarray(0, written),
      addends: lists.map((list) => list.noted()),
    });
    this.work = undefined;
  }
}
