/** The options and results of the library. */
import type { Host } from "../host/host.ts";
import type { Finding } from "../tools/lint/finding.ts";

type Chunk = string | Uint8Array | ArrayBuffer;

/** Text is read as UTF-8. An iterable is asked for each chunk only when the program needs it. */
export type Data = Chunk | Iterable<Chunk>;

/**
 * A function that awk can call. Numbers and input that looks like one arrive as numbers if that loses nothing, and
 * all else as strings. A boolean result is 1 or 0, and no result is the uninitialized value.
 */
export type AwkFunction = {
  call(...args: (string | number)[]): string | number | boolean | null | undefined | void;
}["call"];

/** A scalar is as for an AwkFunction, and an array is an object. */
export type AwkValue = string | number | { [subscript: string]: AwkValue };

export interface RunOptions {
  /** Standard input. */
  readonly input?: Data;
  /** Operands, as on the command line: names of files, and `name=value`. */
  readonly args?: readonly string[];
  /** Set before BEGIN, as by `-v`, but with no escapes read. */
  readonly variables?: Readonly<Record<string, string | number>>;
  /** Files in memory, by name. */
  readonly files?: Readonly<Record<string, Data>>;
  /** The elements of ENVIRON. TZ and the locale variables take effect. */
  readonly env?: Readonly<Record<string, string>>;
  /** The names of the globals whose final values the result is to have. */
  readonly globals?: readonly string[];
  readonly functions?: Readonly<Record<string, AwkFunction>>;
  /** Takes standard output in chunks, in place of the result's `output`. */
  readonly onOutput?: (chunk: string) => void;
  /** Grants real files, commands and environment variables. See `nodeHost` in "pawk/node". */
  readonly host?: Host;
  /** A step is a record, a round of a loop or a call of an awk function. All outputs count toward the bytes. */
  readonly limits?: { readonly steps?: number; readonly outputBytes?: number };
  /** As `--audit`: the result has `findings`. The status stays the program's own. */
  readonly audit?: boolean;
  readonly engine?: "compiler" | "evaluator";
  /** As `--text`, `--encoding`, `--header` and `--csv-output`. */
  readonly text?: boolean;
  readonly encoding?: string;
  readonly header?: boolean;
  readonly csvOutput?: boolean;
  /** As `--csv`. A string is the separator. */
  readonly csv?: boolean | string;
}

/** The options of `run` given here are defaults for each run. */
export interface CompileOptions extends RunOptions {
  /** As `--posix`. */
  readonly posix?: boolean;
  /** As `--gawk`. `posix` overrides it. */
  readonly gawk?: boolean;
}

export interface RunResult {
  output: string;
  status: number;
  /** What went to standard error. Absent if nothing did. */
  errorOutput?: string;
  /** The files in memory that the program wrote. Absent if there are none. */
  files?: Record<string, string>;
  /** Those that were asked for and have a value. Absent unless some were asked for. */
  globals?: Record<string, AwkValue>;
  /** Where the run relied on something that awks do differently. Absent without `audit`. */
  findings?: Finding[];
}

export type TransformOptions = Omit<CompileOptions, "input" | "onOutput">;
export type TransformResult = Omit<RunResult, "output">;

/** The standard type, wherever the types of the DOM or of Node declare it. */
type StandardStream = typeof globalThis extends { TransformStream: { prototype: infer Stream } } ? Stream : object;

/** It takes chunks of bytes or text, and gives bytes. */
export type AwkTransform = StandardStream & {
  /** Settles when the output has been read to its end, or the stream has failed or been cancelled. */
  readonly result: Promise<TransformResult>;
};

export interface CompiledProgram {
  /** Each run starts afresh. */
  run(options?: RunOptions): RunResult;
}
