/**
 * The fast path of reading a large file: where a helper has run the rules on the next part, the program takes its result
 * and skips that part. A helper gives a result only if nothing unusual happened, so every message comes from here.
 */
import type { Readable, RegularFile } from "../../host/host.ts";
import { tuning } from "../tuning.ts";
import type { Cell } from "../arrays/array.ts";
import type { MainInput } from "../io/main-input.ts";
import type { Operands } from "../io/operands.ts";
import type { Separators } from "../io/separators.ts";
import type { Streams } from "../io/streams.ts";
import type { Value } from "../values/value.ts";
import type { Values } from "../values/values.ts";
import { Board, type Result, type SharedFile } from "./result-queue.ts";

/** As analysis/independence.ts has proved it. */
export interface Proof {
  readonly sums: readonly string[];
  readonly lastCounted: number;
}

/** The helpers that a run may have. */
export interface Team {
  /** They are started for any file of a few parts, whether or not that looks worth it. */
  readonly isEager: boolean;
  /** A clock in milliseconds, with fractions. */
  now(): number;
  /** Whether the run's output goes into one of these operands, or into standard input. */
  writesToInput(operands: readonly string[]): boolean;
  prove(): Proof | undefined;
  /** Starts up to `most` helpers on the memory of a board, unless there can be none. */
  start(most: number): SharedArrayBuffer | undefined;
}

export interface LeaderContext {
  readonly values: Values;
  readonly separators: Separators;
  readonly operands: Operands;
  readonly input: MainInput;
  readonly streams: Streams;
  readonly variables: { readonly globals: { get(name: string): Cell; set(name: string, cell: Cell): void } };
}

const FEWEST_PARTS = 4;
/** Until V8 has optimised a program, its pace says little. A helper takes about 200 ms to start and to reach its own. */
const WARM_MILLISECONDS = 90;
const WORTH_MILLISECONDS = 450;
/** The pace is that of the quickest of so many parts, since any may have been held up. */
const TIMED_PARTS = 6;

export class Leader {
  private proof: Proof | undefined = undefined;
  private board: Board | undefined = undefined;
  private isOver = false;
  private hasCheckedOutput = false;
  private nextPart = 1;
  private readonly startTime: number;

  constructor(
    private readonly context: LeaderContext,
    readonly team: Team,
  ) {
    this.startTime = team.now();
  }

  /** From now on the program reads all by itself. */
  stop(): void {
    this.isOver = true;
    this.board?.close();
  }

  /** What to read in place of a file of the main input that has just been opened. */
  share(source: Readable): Readable {
    const file =
      this.isOver || this.context.separators.byte === undefined
        ? undefined
        : source.regularFile?.(FEWEST_PARTS * tuning.partBytes);
    if (!file || this.readsOwnOutput()) return source;
    const shared = { ...file, operand: this.context.operands.current, origin: file.offset, firstPart: this.nextPart };
    this.nextPart += Math.ceil((file.size - file.offset) / tuning.partBytes) + 2;
    const reading = new Reading(this, source, file, shared);
    return { waits: false, read: (bytes, at, length) => reading.read(bytes, at, length), close: () => source.close() };
  }

  /** How much of it is read back depends on the size of each read and write, which threads would change. */
  private readsOwnOutput(): boolean {
    if (!this.hasCheckedOutput)
      this.isOver = this.team.writesToInput(this.context.operands.files().map(([, name]) => name));
    this.hasCheckedOutput = true;
    return this.isOver;
  }

  /** The board, if the time has come to use one. `parts` are left in the file, and each is likely to take `milliseconds`. */
  boardFor(parts: number, milliseconds: number): Board | undefined {
    const { team } = this;
    const isWorthIt =
      parts * tuning.partBytes >= tuning.sharedBytes ||
      (team.now() - this.startTime > WARM_MILLISECONDS && parts * milliseconds > WORTH_MILLISECONDS);
    if (this.isOver || !(this.board || team.isEager || isWorthIt)) return undefined;
    this.proof ??= team.prove();
    const { NR, FNR } = this.context.input;
    if (this.proof && !(Number.isInteger(NR) && NR < 2 ** 52 && Math.min(NR, FNR) > this.proof.lastCounted))
      return undefined;
    const memory = this.proof && !this.board ? team.start(parts) : undefined;
    if (memory) this.board = new Board(memory);
    this.isOver = !this.board;
    return this.board;
  }

  resultOf(part: number): Result | undefined {
    return this.isOver ? undefined : this.board?.resultOf(part, this.proof?.sums.length ?? 0);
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
class Reading {
  private offset: number;
  /** The next part to start. */
  private part: number;
  private board: Board | undefined = undefined;
  /** When the last few parts were reached. */
  private readonly times: number[];

  constructor(
    private readonly leader: Leader,
    private readonly source: Readable,
    private readonly file: RegularFile,
    private readonly shared: SharedFile,
  ) {
    this.times = [leader.team.now()];
    this.offset = file.offset;
    this.part = shared.firstPart + 1;
  }

  read(bytes: Uint8Array, at: number, length: number): number {
    const count = this.source.read(bytes, at, Math.min(length, this.nextStop() - this.offset));
    this.offset += count;
    return count;
  }

  /** Takes the results that start here. Returns the offset at which to look again. */
  private nextStop(): number {
    const { leader, file, shared } = this;
    // END sees the last record, so the end of the file is never shared.
    const limit = shared.firstPart + Math.floor((file.size - file.offset) / tuning.partBytes);
    for (; this.part < limit; this.board?.moveTo(this.part)) {
      const due = shared.origin + (this.part - shared.firstPart) * tuning.partBytes;
      if (this.offset < due) return due;
      const result = this.board && leader.resultOf(this.part);
      if (result && this.offset < result.start) return result.start;
      if (result?.start === this.offset && result.end < file.size) {
        leader.adopt(result);
        file.skip(result.end - result.start);
        this.offset = result.end;
      }
      if (!this.board) this.considerOffer(limit);
      this.part++;
    }
    return Infinity;
  }

  private considerOffer(limit: number): void {
    const { times } = this;
    if (times.push(this.leader.team.now()) > TIMED_PARTS + 1) times.shift();
    const pace = Math.min(...times.slice(1).map((time, i) => time - times[i]));
    this.board = this.leader.boardFor(limit - this.part, pace);
    this.board?.offer(this.shared, this.part, limit);
  }
}
