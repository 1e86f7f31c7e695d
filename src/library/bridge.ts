/** The way from the options of the library to a run, and from that to a result or an error. */
import { dialectFor, type Dialect } from "../dialects.ts";
import { Failure, withinStack } from "../program/failure.ts";
import type { Readable, Writable } from "../host/host.ts";
import { MemoryHost, writeChunks } from "../host/memory.ts";
import { compileTimeOptions, isCsvSeparator, resolveOptions, type Options } from "../program/options.ts";
import { includerOf } from "../program/files.ts";
import type { CheckedProgram } from "../analysis/program.ts";
import { checkProgram, parseProgram, type ParsedProgram } from "../program/check.ts";
import type { CompiledProgram } from "../program/compiled-program.ts";
import { Run } from "../program/run.ts";
import { encodingNamed } from "../runtime/io/encodings.ts";
import { compileProgram } from "../program/compile.ts";
import { INLINE_NAME, type SourceFile } from "../syntax/source.ts";
import { fromByteString, toByteString } from "../syntax/text.ts";
import type { Audit } from "../tools/audit/audit.ts";
import { auditOf, findingsOf } from "./audit.ts";
import { chunksOf, Collector } from "./data.ts";
import { AwkLimitError, AwkRuntimeError, AwkSyntaxError, type ErrorDetails } from "./errors.ts";
import type { CompileOptions, Data, RunOptions, TransformResult } from "./options.ts";
import { adapt, hasValue, valueOf } from "./values.ts";

const ERRORS = { syntax: AwkSyntaxError, runtime: AwkRuntimeError, limit: AwkLimitError };

/** Throws the library's error in place of a Failure. */
export function guarded<T>(work: () => T, details?: () => Partial<ErrorDetails>): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const { kind, message, reason, location, input } = error;
    throw new ERRORS[kind](fromByteString(message), {
      reason: fromByteString(reason),
      ...(location && { line: location.line, column: location.column }),
      ...(input && { inputFile: fromByteString(input.file), record: input.record }),
      ...details?.(),
    });
  }
}

function byteMap<T>(record: Readonly<Record<string, T>> | undefined): [string, T][] {
  return Object.entries(record ?? {}).map(([name, value]) => [toByteString(name), value]);
}

export function optionsOf(options: RunOptions, dialect: Dialect): Options {
  const { csv, encoding, limits, globals, engine = "compiler" } = options;
  if (typeof csv === "string" && !isCsvSeparator(csv)) throw new TypeError("csv must be true, or one ASCII character");
  if (encoding !== undefined && !encodingNamed(encoding)) throw new TypeError(`unknown encoding ${encoding}`);
  if (engine !== "compiler" && engine !== "evaluator") throw new TypeError('engine must be "compiler" or "evaluator"');
  if (globals !== undefined && !(Array.isArray(globals) && globals.every((name) => typeof name === "string")))
    throw new TypeError("globals must be an array of names");
  for (const [name, limit] of Object.entries(limits ?? {})) {
    if (!["steps", "outputBytes"].includes(name))
      throw new TypeError(`limits has no ${name}; it has steps and outputBytes`);
    if (limit !== undefined && !(limit >= 0)) throw new TypeError(`limits.${name} must be a number, and not negative`);
  }
  return resolveOptions({
    engine: options.audit ? "evaluator" : engine,
    argv: ["pawk", ...(options.args ?? []).map(toByteString)],
    assignments: byteMap(options.variables).map(([name, value]) => ({
      name,
      value: typeof value === "number" ? value : toByteString(String(value)),
    })),
    dialect,
    lookUp: (name) => options.env?.[name] || (name === "LANG" ? "C.UTF-8" : undefined),
    text: options.text,
    encoding,
    csv: csv === true ? "," : csv || undefined,
    csvIsChosen: typeof csv === "string",
    header: options.header,
    csvOutput: options.csvOutput,
    hostFunctions: new Map(
      byteMap(options.functions).map(([name, implementation]) => [name, adapt(name, implementation)]),
    ),
    observed: globals,
    maxSteps: limits?.steps,
    maxOutputBytes: limits?.outputBytes,
  });
}

export function hostOf(options: Pick<RunOptions, "files" | "env" | "host">): MemoryHost {
  const files = new Map(byteMap(options.files).map(([name, data]) => [name, chunksOnDemand(data, name)]));
  const env = new Map(byteMap(options.env).map(([name, value]) => [name, toByteString(value)]));
  return new MemoryHost(files, env, options.host);
}

/** One run, with all that the library keeps of it. That is not its standard output, nor a `stderr` that is given. */
export class LibraryRun {
  private readonly host: MemoryHost;
  private readonly errors = new Collector();
  private readonly run: Run;
  private readonly audit: Audit | undefined;

  constructor(
    program: LibraryProgram,
    private readonly options: Options,
    given: RunOptions,
    stdin: Readable,
    stdout: Writable,
    stderr?: Writable,
  ) {
    this.host = hostOf(given);
    stderr ??= writeChunks((bytes) => this.errors.add(bytes));
    this.audit = given.audit ? auditOf(program.files, program.parsed, options) : undefined;
    const auditing = { ...options, createEvaluator: this.audit?.createEngine };
    this.run = new Run(program.compiledFor(options), auditing, this.host, { stdin, stdout, stderr });
  }

  /** What the audit, if any, adds to a result or an error. */
  audited(): Pick<TransformResult, "findings"> {
    return this.audit ? { findings: findingsOf(this.audit) } : {};
  }

  /** Returns nothing if standard input has asked for a pause. */
  proceed(): TransformResult | undefined {
    const status = this.run.proceed();
    if (status === undefined) return undefined;
    const errorOutput = this.errors.finish();
    const written = Array.from(this.host.written, ([name, chunks]) => [
      fromByteString(name),
      chunks.reduce((all, chunk) => all.add(chunk), new Collector()).finish(),
    ]);
    const globals = this.options.observed?.flatMap((name) => {
      const value = this.run.global(name);
      return hasValue(value) ? [[name, withinStack(() => valueOf(value))]] : [];
    });
    return {
      status,
      ...(errorOutput && { errorOutput }),
      ...(written.length > 0 && { files: Object.fromEntries(written) }),
      ...(globals && { globals: Object.fromEntries(globals) }),
      ...this.audited(),
    };
  }

  abandon(): void {
    this.run.abandon();
  }
}

/** A file is read from its start each time it is opened. */
function chunksOnDemand(data: Data, name: string): Iterable<Uint8Array> {
  return { [Symbol.iterator]: () => chunksOf(data, `the file ${fromByteString(name)}`) };
}

export function inlineProgram(program: string): [{ name: string; text: string }] {
  if (typeof program !== "string") throw new TypeError("the program must be a string");
  return [{ name: INLINE_NAME, text: toByteString(program) }];
}

/** A program that is parsed once, and checked and compiled once for each way of running it. */
export class LibraryProgram {
  readonly files: readonly SourceFile[];
  readonly parsed: ParsedProgram;
  private readonly versions = new Map<string, { readonly checked: CheckedProgram; compiled?: CompiledProgram }>();

  /** Throws an AwkSyntaxError. */
  constructor(text: string, given: CompileOptions) {
    const dialect = dialectFor(given);
    this.files = inlineProgram(text);
    this.parsed = guarded(() => parseProgram(this.files, dialect, includerOf(hostOf(given), false, new Map())));
    guarded(() => this.versionFor(optionsOf(given, dialect)));
  }

  private versionFor(options: Options): { readonly checked: CheckedProgram; compiled?: CompiledProgram } {
    const key = JSON.stringify(compileTimeOptions(options));
    const version = this.versions.get(key) ?? { checked: checkProgram(this.parsed, options) };
    this.versions.set(key, version);
    return version;
  }

  compiledFor(options: Options): CompiledProgram {
    const version = this.versionFor(options);
    return (version.compiled ??= compileProgram(this.parsed, options, version.checked));
  }
}
