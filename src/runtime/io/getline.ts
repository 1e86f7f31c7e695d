/** The forms of getline, from "Input/Output and General Functions". */
import { HostError } from "../../host/host.ts";
import type { Heap } from "../heap.ts";
import type { BufferedVariable } from "../records/buffered-variable.ts";
import type { CurrentRecord } from "../records/record.ts";
import type { Value } from "../values/value.ts";
import type { Values } from "../values/values.ts";
import type { MainInput } from "./main-input.ts";
import type { Reader } from "./reader.ts";
import type { Separators } from "./separators.ts";
import type { StreamOptions } from "./stream-options.ts";
import type { Streams } from "./streams.ts";

export interface GetlineContext {
  readonly values: Values;
  readonly heap: Heap;
  readonly record: CurrentRecord;
  readonly separators: Separators;
  readonly input: MainInput;
  readonly streams: Pick<Streams, "readerFor" | "recentReader" | "noteFailure">;
  readonly procinfo: Pick<StreamOptions, "retries">;
}

/** In place of a record, with what getline then returns. */
export class NoRecord {
  constructor(readonly status: number) {}
}

const AT_END = new NoRecord(0);
const FAILED = new NoRecord(-1);
const TRY_AGAIN = new NoRecord(-2);

/** Absent for the main input. */
type From = "file" | "command" | "coprocess" | undefined;

export class Getline {
  /** For messages: the last file or command that gave a record, and NR at that time. */
  private lastReader: Reader | undefined = undefined;
  private lastNR = 0;

  constructor(private readonly context: GetlineContext) {}

  /** Without a variable. */
  record(from?: From, name = ""): number {
    const found = this.read(from, name);
    if (found instanceof NoRecord) return found.status;
    this.context.record.load(found.buffer, found.start, found.end);
    return 1;
  }

  /** With a variable, which the caller assigns. With `brief`, the value is not stored beyond that. */
  value(from?: From, name = "", brief = false): Value | NoRecord {
    const found = this.read(from, name);
    if (found instanceof NoRecord) return found;
    const { values, heap } = this.context;
    return heap.keep(values.reader.valueIn(found.buffer, found.start, found.end, brief));
  }

  /** The fast path of `value`. */
  into(from: From, name: string, target: BufferedVariable): number {
    const found = this.read(from, name);
    if (found instanceof NoRecord) return found.status;
    target.load(found.buffer, found.start, found.end);
    return 1;
  }

  /** Where the latest record of any input came from. */
  latestPlace(): { readonly file: string; readonly record: number } | undefined {
    const { lastReader } = this;
    const { name, NR, FNR } = this.context.input;
    if (lastReader && NR === this.lastNR) return { file: lastReader.name, record: lastReader.records };
    return name === undefined ? undefined : { file: name, record: FNR };
  }

  private read(from: From, name: string): Reader | NoRecord {
    const { input, streams, separators } = this.context;
    if (from === undefined) return input.advanceBuffered() ?? input.advance() ?? AT_END;
    const reader = streams.recentReader(from, name);
    const found = reader?.nextBuffered(separators.ofRecords) ? reader : this.readPlainly(from, name);
    if (found instanceof NoRecord) return found;
    if (separators.setsRT) separators.RT = found.terminator();
    this.lastNR = input.NR;
    return (this.lastReader = found);
  }

  private readPlainly(from: NonNullable<From>, name: string): Reader | NoRecord {
    const { streams, separators } = this.context;
    try {
      const reader = streams.readerFor(from, name);
      return reader.next(separators.ofRecords) ? reader : AT_END;
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      streams.noteFailure(error);
      return error.code === "ETIMEDOUT" && this.context.procinfo.retries(name) ? TRY_AGAIN : FAILED;
    }
  }
}
