/**
 * The fast path of reading a large file: where a worker has run the rules on the next chunk, the program takes its result
 * and skips that chunk.
 *
 * Invariant: to adopt a result leaves the run as reading those records would have. That holds because
 * - analysis/independence.ts has proved that the rules carry nothing but sums from one record to the next,
 * - a result is adopted only where it starts exactly at the next unread byte, with no record half read,
 * - a worker gives a result only if nothing unusual happened, so every message, error and `exit` comes from here, and
 * - the last record of a file, which END can see, is always read here.
 */
import type { Readable, RegularFile } from "../../host/host.ts";
import { tuning } from "../tuning.ts";
import type { ValueOrArray } from "../arrays/array.ts";
import type { MainInput } from "../io/main-input.ts";
import type { Operands } from "../io/operands.ts";
import type { Separators } from "../io/separators.ts";
import type { Streams } from "../io/streams.ts";
import type { Value } from "../values/value.ts";
import type { Values } from "../values/values.ts";
import { ResultQueue, type Result, type SharedFile } from "./result-queue.ts";

/** As analysis/independence.ts has proved it. */
export interface Proof {
  readonly sums: readonly string[];
  readonly lastCounted: number;
}

/** The workers that a run may have. */
export interface WorkerPool {
  /** They are started for any file of a few chunks, whether or not that looks worth it. */
  readonly isEager: boolean;
  /** A clock in milliseconds, with fractions. */
  now(): number;
  /** Whether the run's output goes into one of these operands, or into standard input. */
  writesToInput(operands: readonly string[]): boolean;
  prove(): Proof | undefined;
  /** Starts up to `most` workers on the memory of a queue, unless there can be none. */
  start(most: number): SharedArrayBuffer | undefined;
}

export interface CoordinatorContext {
  readonly values: Values;
  readonly separators: Separators;
  readonly operands: Operands;
  readonly input: MainInput;
  readonly streams: Streams;
  readonly variables: {
    readonly globals: { get(name: string): ValueOrArray; set(name: string, value: ValueOrArray): void };
  };
}

const FEWEST_CHUNKS = 4;
/** Until V8 has optimised a program, its pace says little. A worker takes about 200 ms to start and to reach its own. */
const WARM_MILLISECONDS = 90;
const WORTH_MILLISECONDS = 450;
/** The pace is that of the quickest of so many chunks, since any may have been held up. */
const TIMED_CHUNKS = 6;

export class Coordinator {
  private proof: Proof | undefined = undefined;
  private queue: ResultQueue | undefined = undefined;
  private isOver = false;
  private hasCheckedOutput = false;
  private nextChunk = 1;
  private readonly startTime: number;

  constructor(
    private readonly context: CoordinatorContext,
    readonly pool: WorkerPool,
  ) {
    this.startTime = pool.now();
  }

  /** From now on the program reads all by itself. */
  stop(): void {
    this.isOver = true;
    this.queue?.close();
  }

  /** What to read in place of a file of the main input that has just been opened. */
  share(source: Readable): Readable {
    const canFindRecords = this.context.separators.byte !== undefined;
    const file = !this.isOver && canFindRecords ? source.regularFile?.(FEWEST_CHUNKS * tuning.chunkBytes) : undefined;
    if (!file || this.readsOwnOutput()) return source;
    const shared = { ...file, operand: this.context.operands.current, origin: file.offset, firstChunk: this.nextChunk };
    this.nextChunk += Math.ceil((file.size - file.offset) / tuning.chunkBytes) + 2;
    const reading = new SharedReader(this, source, file, shared);
    return { waits: false, read: (bytes, at, length) => reading.read(bytes, at, length), close: () => source.close() };
  }

  /** How much of it is read back depends on the size of each read and write, which threads would change. */
  private readsOwnOutput(): boolean {
    if (!this.hasCheckedOutput)
      this.isOver = this.pool.writesToInput(this.context.operands.files().map(([, name]) => name));
    this.hasCheckedOutput = true;
    return this.isOver;
  }

  /**
   * The queue, if the time has come to use one. `chunks` are left in the file, and each is likely to take
   * `milliseconds`.
   */
  queueFor(chunks: number, milliseconds: number): ResultQueue | undefined {
    const { pool } = this;
    const isHuge = chunks * tuning.chunkBytes >= tuning.sharedBytes;
    const isSlow = pool.now() - this.startTime > WARM_MILLISECONDS && chunks * milliseconds > WORTH_MILLISECONDS;
    const isWanted = this.queue !== undefined || pool.isEager || isHuge || isSlow;
    if (this.isOver || !isWanted) return undefined;
    this.proof ??= pool.prove();
    if (this.proof && !this.canCountInBulk(this.proof)) return undefined;
    const memory = this.proof && !this.queue ? pool.start(chunks) : undefined;
    if (memory) this.queue = new ResultQueue(memory);
    this.isOver = !this.queue;
    return this.queue;
  }

  /** Adding many to NR at once must round as adding one at a time does, and the rules must no longer tell its value. */
  private canCountInBulk({ lastCounted }: Proof): boolean {
    const { NR, FNR } = this.context.input;
    const addsExactly = Number.isInteger(NR) && NR < 2 ** 52;
    return addsExactly && Math.min(NR, FNR) > lastCounted;
  }

  resultOf(chunk: number): Result | undefined {
    return this.isOver ? undefined : this.queue?.resultOf(chunk, this.proof?.sums.length ?? 0);
  }

  adopt({ records, output, addends }: Result): void {
    const { input, streams, values, variables } = this.context;
    this.proof?.sums.forEach((name, i) => {
      if (addends[i].length > 0)
        variables.globals.set(name, sum(values.toNumber(variables.globals.get(name) as Value), addends[i]));
    });
    input.NR += records;
    input.FNR += records;
    streams.stdout.pass(output);
  }
}

function sum(first: number, addends: Float64Array): number {
  let total = first;
  for (let i = 0; i < addends.length; i++) total += addends[i];
  return total;
}

/** The way through one file. A reader asks for more only when the rules have had every whole record that it holds. */
class SharedReader {
  private offset: number;
  /** The next chunk to start. */
  private chunk: number;
  private queue: ResultQueue | undefined = undefined;
  /** When the last few chunks were reached. */
  private readonly times: number[];

  constructor(
    private readonly coordinator: Coordinator,
    private readonly source: Readable,
    private readonly file: RegularFile,
    private readonly shared: SharedFile,
  ) {
    this.times = [coordinator.pool.now()];
    this.offset = file.offset;
    this.chunk = shared.firstChunk + 1;
  }

  read(bytes: Uint8Array, at: number, length: number): number {
    const count = this.source.read(bytes, at, Math.min(length, this.nextStop() - this.offset));
    this.offset += count;
    return count;
  }

  /** Takes the results that start here. Returns the offset at which to look again. */
  private nextStop(): number {
    const { coordinator, file, shared } = this;
    // END sees the last record, so the end of the file is never shared.
    const limit = shared.firstChunk + Math.floor((file.size - file.offset) / tuning.chunkBytes);
    for (; this.chunk < limit; this.queue?.moveTo(this.chunk)) {
      const due = shared.origin + (this.chunk - shared.firstChunk) * tuning.chunkBytes;
      if (this.offset < due) return due;
      const result = this.queue && coordinator.resultOf(this.chunk);
      if (result && this.offset < result.start) return result.start;
      const startsHere = result?.start === this.offset;
      if (startsHere && result.end < file.size) {
        coordinator.adopt(result);
        file.skip(result.end - result.start);
        this.offset = result.end;
      }
      if (!this.queue) this.considerOffer(limit);
      this.chunk++;
    }
    return Infinity;
  }

  private considerOffer(limit: number): void {
    const { times } = this;
    if (times.push(this.coordinator.pool.now()) > TIMED_CHUNKS + 1) times.shift();
    const pace = Math.min(...times.slice(1).map((time, i) => time - times[i]));
    this.queue = this.coordinator.queueFor(limit - this.chunk, pace);
    this.queue?.offer(this.shared, this.chunk, limit);
  }
}
