/** The main input: the records of the files that the operands name, and their counts. */
import { HostError, type Readable } from "../../host/host.ts";
import { isStandardInput } from "../../host/names.ts";
import { tuning } from "../tuning.ts";
import { NEXT, NEXTFILE, NOWHERE, quote, RuntimeError } from "../errors.ts";
import type { Messages } from "../messages.ts";
import type { Prefilter } from "../records/prefilter.ts";
import type { CurrentRecord } from "../records/record.ts";
import type { Settings } from "../settings.ts";
import { ByteBuffer } from "../text/buffer.ts";
import type { Value } from "../values/value.ts";
import type { Values } from "../values/values.ts";
import type { Header } from "./tables/header.ts";
import type { InPlace } from "./in-place.ts";
import type { Operands } from "./operands.ts";
import type { Reader } from "./reader.ts";
import type { Separators } from "./separators.ts";
import type { Streams } from "./streams.ts";

export interface MainInputContext {
  readonly settings: Pick<Settings, "sandbox" | "argv" | "setsTerminator" | "mayStopEarly">;
  readonly values: Values;
  readonly record: CurrentRecord;
  readonly separators: Separators;
  readonly operands: Operands;
  readonly header: Header | undefined;
  readonly inPlace: InPlace | undefined;
  readonly streams: Pick<Streams, "openReader" | "closeReader" | "noteFailure">;
  readonly scratch: ByteBuffer;
  readonly messages: Messages;
}

export class MainInput {
  NR = 0;
  FNR = 0;
  FILENAME: Value = undefined;
  /** The file being read, or read last, for messages. */
  name: string | undefined = undefined;
  /** The rules for BEGINFILE and ENDFILE, if the program has any. The engine sets them. */
  fileRules: Partial<Record<"BEGINFILE" | "ENDFILE", () => void>> = {};
  /** Gives what to read in place of a file, where threads may help. */
  share: ((source: Readable) => Readable) | undefined = undefined;
  private inFileRule: string | undefined = undefined;
  private reader: Reader | undefined = undefined;
  /** What the reader reads when no thread helps. */
  private source: Readable | undefined = undefined;
  private readonly assigned: Partial<Record<"NR" | "FNR", { readonly count: number; readonly value: Value }>> = {};
  private hadFile = false;
  private readonly record: CurrentRecord;
  private readonly separators: Separators;
  /** There is nothing to do for a record but to load and count it. */
  private readonly simple: boolean;

  constructor(private readonly context: MainInputContext) {
    this.record = context.record;
    this.separators = context.separators;
    this.simple = context.header === undefined && !context.settings.setsTerminator;
  }

  /** A counter keeps the very value that was assigned to it, until it counts again. */
  counter(name: "NR" | "FNR"): Value {
    const assigned = this.assigned[name];
    return assigned?.count === this[name] ? assigned.value : this[name];
  }

  setCounter(name: "NR" | "FNR", value: Value): void {
    this[name] = this.context.values.toNumber(value);
    this.assigned[name] = { count: this[name], value };
  }

  /** What has been read of the separator after the record that was read last. */
  terminator(): string {
    return this.reader?.terminator() ?? "";
  }

  /** Makes the next record the current one. Returns false at the end of all input. */
  next(): boolean {
    const reader = this.advance(true);
    if (reader) this.record.load(reader.buffer, reader.start, reader.end);
    return reader !== undefined;
  }

  /** The fast path of `next`. Returns false where that would have to read, or has more to do than usual. */
  nextBuffered(): boolean {
    const reader = this.scanBuffered();
    if (reader !== undefined) this.record.load(reader.buffer, reader.start, reader.end);
    return reader !== undefined;
  }

  /** The same for `advance`. */
  advanceBuffered(): Reader | undefined {
    return this.inFileRule === undefined && tuning.fastPaths ? this.scanBuffered() : undefined;
  }

  private scanBuffered(): Reader | undefined {
    const { reader } = this;
    if (reader === undefined || !reader.scan(this.separators.ofRecords)) return undefined;
    if (!this.simple && !this.accept(reader)) return undefined;
    this.NR++;
    this.FNR++;
    return reader;
  }

  /** As `nextBuffered`, where the rules do nothing with a record that passes none of the prefilters. */
  nextLikely(prefilters: readonly Prefilter[]): boolean {
    const { reader, NR, FNR } = this;
    // Adding several at once rounds otherwise than adding one at a time, unless the counts are whole.
    if (reader !== undefined && this.simple && Number.isSafeInteger(NR) && Number.isSafeInteger(FNR)) {
      const { stamp, length } = reader.buffer;
      let limit = length;
      for (let i = 0; i < prefilters.length; i++) limit = Math.min(limit, prefilters[i].clearTo(stamp));
      const count = reader.skip(this.separators.ofRecords, limit);
      this.NR = NR + count;
      this.FNR = FNR + count;
    }
    return this.nextBuffered();
  }

  /** Whether the reader's record is data. If so, RT is set. */
  private accept(reader: Reader): boolean {
    if (this.context.header?.takes(reader)) return false;
    if (this.separators.setsRT) this.separators.RT = reader.terminator();
    return true;
  }

  /**
   * Counts the next record, and returns the reader that holds it. A getline calls it in mid-rule, not `betweenRecords`.
   */
  advance(betweenRecords = false): Reader | undefined {
    if (this.inFileRule) throw new RuntimeError(`getline from the main input cannot be used in ${this.inFileRule}`);
    for (let reader: Reader | undefined; (reader = this.reader ?? this.openNext(betweenRecords)); this.skipFile()) {
      try {
        this.context.header?.chooseSeparator(reader, betweenRecords);
        while (reader.next(this.separators.ofRecords, betweenRecords)) {
          if (!this.simple && !this.accept(reader)) continue;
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

  /** Ends the file, at its end or for `nextfile`. */
  skipFile(): void {
    try {
      if (this.reader) this.runFileRules("ENDFILE");
    } finally {
      this.close();
    }
  }

  close(): void {
    const { reader } = this;
    this.reader = undefined;
    if (!reader) return;
    // The reader of standard input lives on, and what threads know of it holds for this operand alone.
    reader.source = this.source as Readable;
    this.context.streams.closeReader(reader);
  }

  /** Returns false if they ask for the next file. */
  private runFileRules(name: "BEGINFILE" | "ENDFILE"): boolean {
    const rules = this.fileRules[name];
    if (!rules) return true;
    const { scratch } = this.context;
    const { length } = scratch;
    this.inFileRule = name;
    try {
      if (name === "BEGINFILE") this.record.load(new ByteBuffer(0), 0, 0);
      rules();
      return true;
    } catch (signal) {
      if (signal !== NEXT && signal !== NEXTFILE) throw signal;
      if (signal === NEXT || name === "ENDFILE")
        throw new RuntimeError(`${signal.description} cannot be used in ${name}`);
      scratch.length = length;
      return false;
    } finally {
      this.inFileRule = undefined;
    }
  }

  private openNext(betweenRecords: boolean): Reader | undefined {
    this.context.inPlace?.endFile(betweenRecords);
    for (let name: string | undefined; (name = this.context.operands.nextFile()) !== undefined;)
      if (this.open(name)) return this.reader;
    return !this.hadFile && this.open("-") ? this.reader : undefined;
  }

  private open(name: string): boolean {
    const { settings, streams, messages, values, header, inPlace } = this.context;
    this.hadFile = true;
    if (settings.sandbox && !isStandardInput(name) && !settings.argv.includes(name, 1)) {
      throw new RuntimeError(`--sandbox refuses to read ${quote(name)}, which the program put into ARGV`);
    }
    let failure: HostError | undefined;
    try {
      this.reader = streams.openReader(name, settings.mayStopEarly);
      this.source = this.reader.source;
      if (this.share && this.reader.fills === 0) this.reader.source = this.share(this.source);
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      failure = error;
    }
    // BEGINFILE is told of a file that cannot be opened, and may pass over it.
    if (this.reader || this.fileRules.BEGINFILE) {
      inPlace?.startFile(this.reader && name);
      this.name = this.reader?.name ?? name;
      this.setCounter("FNR", 0);
      this.FILENAME = values.reader.valueOfText(name);
      streams.noteFailure(failure);
      header?.startFile();
    }
    let isWanted = false;
    try {
      isWanted = this.runFileRules("BEGINFILE");
    } finally {
      if (!isWanted) inPlace?.passOver();
    }
    if (!isWanted) {
      this.skipFile();
      inPlace?.endFile(true);
    } else if (failure?.code === "EISDIR") messages.warn(`${quote(name)} is a directory; it is skipped`);
    else if (failure) throw new RuntimeError(`cannot open ${quote(name)}: ${failure.message}`, NOWHERE);
    return this.reader !== undefined;
  }
}
