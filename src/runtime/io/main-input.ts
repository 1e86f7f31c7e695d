/** The main input: the walk over ARGV that "Variables and Special Variables" describes, and getline. */
import { HostError } from "../../host/host.ts";
import type { Probe } from "../../regex/outline.ts";
import { NOWHERE, quote, RuntimeError } from "../errors.ts";
import type { Runtime } from "../runtime.ts";
import type { Value } from "../values/values.ts";
import { Header } from "./header.ts";
import type { Reader } from "./reader.ts";
import { isStandardInput } from "./streams.ts";

export class MainInput {
  NR = 0;
  FNR = 0;
  /** The file being read, or read last, for messages. */
  name: string | undefined = undefined;
  /** Carries out an operand of the form `name=value`. The engine sets it. */
  assign: (name: string, value: Value) => void = () => {};
  private reader: Reader | undefined = undefined;
  /** The reader of the last getline. */
  private lastRead: Reader | undefined = undefined;
  private readonly assignedCounts = { NR: NaN, FNR: NaN };
  private operand = 1;
  private hadFile = false;
  private readonly header: Header | undefined;

  constructor(private readonly runtime: Runtime) {
    this.header = runtime.settings.header ? new Header(runtime) : undefined;
  }

  assignCount(name: "NR" | "FNR", count: number): void {
    this[name] = this.assignedCounts[name] = count;
  }

  countIsAssigned(name: "NR" | "FNR"): boolean {
    return this[name] === this.assignedCounts[name];
  }

  /** Makes the next record the current one. Returns false at the end of all input. */
  next(): boolean {
    const reader = this.advance();
    if (reader) this.runtime.record.load(reader.buffer, reader.start, reader.end);
    return reader !== undefined;
  }

  /** The fast path of `next`. Returns false where that would have to read, or has more to do than usual. */
  nextBuffered(): boolean {
    const { reader, runtime } = this;
    const { separator } = runtime.variables;
    if (reader === undefined || !reader.cut(separator)) return false;
    if (this.header !== undefined && this.header.isEmptyRow(reader)) return false;
    if (separator.whole) this.noteTerminator(reader);
    runtime.record.load(reader.buffer, reader.start, reader.end);
    this.NR++;
    this.FNR++;
    return true;
  }

  /** As `nextBuffered`, where the rules do nothing with a record that passes none of the probes, if given. */
  nextLikely(probes: readonly Probe[] | undefined): boolean {
    const { reader, runtime } = this;
    const { separator } = runtime.variables;
    // Adding several at once rounds otherwise than adding one at a time, unless the counts are whole.
    const plain = reader !== undefined && probes !== undefined && this.header === undefined && !separator.whole;
    const count =
      plain && Number.isSafeInteger(this.NR) && Number.isSafeInteger(this.FNR) ? reader.leap(separator, probes) : 0;
    if (count === 0 || reader === undefined) return this.nextBuffered();
    runtime.record.load(reader.buffer, reader.start, reader.end);
    this.NR += count;
    this.FNR += count;
    return true;
  }

  private noteTerminator(reader: Reader): void {
    this.runtime.variables.terminator = reader.buffer.keep(reader.end, reader.position);
  }

  private advance(): Reader | undefined {
    const { variables } = this.runtime;
    for (let reader: Reader | undefined; (reader = this.reader ?? this.openNext()); this.skipFile()) {
      try {
        while (reader.next(variables.separator)) {
          if (this.header?.takes(reader)) continue;
          if (variables.separator.whole) this.noteTerminator(reader);
          this.NR++;
          this.FNR++;
          return reader;
        }
      } catch (error) {
        throw error instanceof HostError ? new RuntimeError(`cannot read ${reader.name}: ${error.message}`) : error;
      }
    }
    return undefined;
  }

  /** Carries out `nextfile`. */
  skipFile(): void {
    const { reader } = this;
    this.reader = undefined;
    if (reader) this.runtime.streams.closeReader(reader);
  }

  private nextOperand(): string | undefined {
    const { variables, values } = this.runtime;
    const { ARGV } = variables;
    for (let gap = 1; this.operand < values.toNumber(variables.get("ARGC")); gap++) {
      const slot = ARGV.slotOfNumber(this.operand++, false);
      if (slot >= 0) return values.toText(ARGV.values[slot]);
      // ARGC may be far beyond the last element.
      if (gap % 1000 > 0) continue;
      const { operand } = this;
      this.operand = Infinity;
      for (let keys = ARGV.keys(), key = keys.next(); key !== undefined; key = keys.next()) {
        if (Number(key) >= operand) this.operand = Math.min(this.operand, Math.ceil(Number(key)));
      }
    }
    return undefined;
  }

  private openNext(): Reader | undefined {
    const { settings, variables } = this.runtime;
    for (let operand: string | undefined; (operand = this.nextOperand()) !== undefined;) {
      const assignment = settings.parseAssignment(operand);
      if (assignment) this.assign(assignment.name, variables.fromCommandLine(assignment.value));
      else if (operand !== "" && this.open(operand)) return this.reader;
    }
    return !this.hadFile && this.open("-") ? this.reader : undefined;
  }

  private open(name: string): boolean {
    const { runtime } = this;
    const { settings } = runtime;
    this.hadFile = true;
    if (settings.sandbox && !isStandardInput(name) && !settings.argv.includes(name, 1)) {
      throw new RuntimeError(`--sandbox refuses to read ${quote(name)}, which the program put into ARGV`);
    }
    try {
      this.reader = runtime.streams.openReader(name);
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      if (error.code !== "EISDIR") throw new RuntimeError(`cannot open ${quote(name)}: ${error.message}`, NOWHERE);
      runtime.warn(`${quote(name)} is a directory; it is skipped`);
      return false;
    }
    this.name = this.reader.name;
    this.FNR = 0;
    this.assignedCounts.FNR = NaN;
    runtime.variables.set("FILENAME", runtime.values.fromInput(name));
    this.header?.startFile();
    return true;
  }

  /** Reads a record for getline. If that returns 1, `loadRecord` or `value` must follow. */
  getline(from?: "file" | "command", name = ""): number {
    const { streams, variables } = this.runtime;
    if (from === undefined) return Number((this.lastRead = this.advance()) !== undefined);
    try {
      const reader = (this.lastRead = streams.readerFor(from, name));
      if (!reader.next(variables.separator)) return 0;
      if (variables.separator.whole) this.noteTerminator(reader);
      return 1;
    } catch (error) {
      if (error instanceof HostError) return -1;
      throw error;
    }
  }

  loadRecord(): void {
    const { buffer, start, end } = this.lastRead as Reader;
    this.runtime.record.load(buffer, start, end);
  }

  value(): Value {
    const { buffer, start, end } = this.lastRead as Reader;
    return this.runtime.values.fromBytes(buffer, start, end);
  }
}
