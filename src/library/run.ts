/** `run`, `compile` and `parse`: the way between JavaScript's values and those of a Script. */
import { Failure } from "../failure.ts";
import { MemoryHost, readChunks, writeChunks } from "../host/memory.ts";
import { isCsvSeparator, jobFor, type Job } from "../job.ts";
import { includerOf } from "../program-files.ts";
import { encodingNamed } from "../runtime/io/encodings.ts";
import { NumericString, TypedRegex, type Value } from "../runtime/values/value.ts";
import { Script, withinStack } from "../script.ts";
import type { Program } from "../syntax/ast.ts";
import { INLINE_NAME } from "../syntax/source.ts";
import { fromByteString, toByteString } from "../syntax/text.ts";
import { AwkLimitError, AwkRuntimeError, AwkSyntaxError } from "./errors.ts";
import type { AwkFunction, CompiledProgram, CompileOptions, Data, RunOptions, RunResult } from "./options.ts";

const ERRORS = { syntax: AwkSyntaxError, runtime: AwkRuntimeError, limit: AwkLimitError };

/** Throws the library's error in place of a Failure. */
export function guarded<T>(work: () => T, output?: () => string): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    const { kind, message, reason, location, input } = error;
    throw new ERRORS[kind](fromByteString(message), {
      reason: fromByteString(reason),
      ...(location && { line: location.line, column: location.column }),
      ...(input && { inputFile: fromByteString(input.file), record: input.record }),
      ...(output && { output: output() }),
    });
  }
}

function* chunksOf(data: Data, name: string): Generator<Uint8Array> {
  const encoder = new TextEncoder();
  const chunks = typeof data === "string" || ArrayBuffer.isView(data) ? [data as string | Uint8Array] : data;
  const wrong = `${name} must be a string, a Uint8Array or a synchronous iterable of those`;
  if (typeof chunks?.[Symbol.iterator] !== "function") throw new TypeError(wrong);
  // The end of a chunk may fall between the halves of a surrogate pair.
  let held = "";
  for (const chunk of chunks) {
    if (typeof chunk !== "string" && !ArrayBuffer.isView(chunk)) throw new TypeError(wrong);
    const text = typeof chunk === "string" ? held + chunk : held;
    held = typeof chunk === "string" && /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
    yield encoder.encode(held ? text.slice(0, -1) : text);
    if (typeof chunk !== "string") yield chunk;
  }
  yield encoder.encode(held);
}

/** Decodes chunks of output, and keeps them unless there is someone to `take` them. */
class Collector {
  private text = "";
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });

  constructor(private readonly take?: (chunk: string) => void) {}

  add(bytes?: Uint8Array): this {
    const chunk = this.decoder.decode(bytes, { stream: bytes !== undefined });
    if (!this.take) this.text += chunk;
    else if (chunk !== "") this.take(chunk);
    return this;
  }

  finish(): string {
    this.add();
    return this.text;
  }
}

function adapt(name: string, implementation: AwkFunction): (args: Value[]) => Value {
  return (args) => {
    const result = implementation(
      ...args.map((value) => {
        if (value instanceof NumericString) return `${value.number}` === value.text ? value.number : value.text;
        return typeof value === "number"
          ? value
          : fromByteString(value instanceof TypedRegex ? value.text : (value ?? ""));
      }),
    );
    if (typeof result === "string") return toByteString(result);
    if (typeof result === "number" || typeof result === "boolean") return Number(result);
    if (result === undefined || result === null) return undefined;
    throw new TypeError(`the function ${name} must return a string, a number, a boolean or nothing, and at once`);
  };
}

function byteMap<T>(record: Readonly<Record<string, T>> | undefined): [string, T][] {
  return Object.entries(record ?? {}).map(([name, value]) => [toByteString(name), value]);
}

function jobOf(options: RunOptions, posix: boolean): Job {
  const { csv, encoding, limits, engine = "compiler" } = options;
  if (typeof csv === "string" && !isCsvSeparator(csv)) throw new TypeError("csv must be true, or one ASCII character");
  if (encoding !== undefined && !encodingNamed(encoding)) throw new TypeError(`unknown encoding ${encoding}`);
  if (engine !== "compiler" && engine !== "evaluator") throw new TypeError('engine must be "compiler" or "evaluator"');
  for (const [name, limit] of Object.entries(limits ?? {})) {
    if (!["steps", "outputBytes"].includes(name))
      throw new TypeError(`limits has no ${name}; it has steps and outputBytes`);
    if (limit !== undefined && !(limit >= 0)) throw new TypeError(`limits.${name} must be a number, and not negative`);
  }
  return jobFor({
    engine,
    argv: ["pawk", ...(options.args ?? []).map(toByteString)],
    assignments: byteMap(options.variables).map(([name, value]) => [
      name,
      typeof value === "number" ? value : toByteString(String(value)),
    ]),
    posix,
    lookUp: (name) => options.env?.[name] || (name === "LANG" ? "C.UTF-8" : undefined),
    text: options.text,
    encoding,
    csv: csv === true ? "," : csv || undefined,
    header: options.header,
    csvOutput: options.csvOutput,
    hostFunctions: new Map(
      byteMap(options.functions).map(([name, implementation]) => [name, adapt(name, implementation)]),
    ),
    maxSteps: limits?.steps,
    maxOutputBytes: limits?.outputBytes,
  });
}

export function hostOf(options: Pick<RunOptions, "files" | "env" | "host">): MemoryHost {
  const files = new Map(byteMap(options.files).map(([name, data]) => [name, chunksOnDemand(data, name)]));
  const env = new Map(byteMap(options.env).map(([name, value]) => [name, toByteString(value)]));
  return new MemoryHost(files, env, options.host);
}

function runScript(script: Script, options: RunOptions, posix: boolean): RunResult {
  const host = hostOf(options);
  const output = new Collector(options.onOutput);
  const errors = new Collector();
  const stdin = readChunks(chunksOf(options.input ?? "", "input"), options.onOutput !== undefined);
  const standard = {
    stdin,
    stdout: writeChunks((bytes) => output.add(bytes)),
    stderr: writeChunks((bytes) => errors.add(bytes)),
  };
  try {
    const status = guarded(
      () => script.run(jobOf(options, posix), host, standard),
      () => output.finish(),
    );
    const errorOutput = errors.finish();
    const written = Array.from(host.written, ([name, chunks]) => [
      fromByteString(name),
      chunks.reduce((all, chunk) => all.add(chunk), new Collector()).finish(),
    ]);
    return {
      output: output.finish(),
      status,
      ...(errorOutput && { errorOutput }),
      ...(written.length > 0 && { files: Object.fromEntries(written) }),
    };
  } finally {
    stdin.close();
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

/** Checks a program once, to run it many times. Throws an AwkSyntaxError. */
export function compile(program: string, options: CompileOptions = {}): CompiledProgram {
  const { posix = false } = options;
  const script = guarded(() => new Script(inlineProgram(program), posix, includerOf(hostOf(options))));
  guarded(() => script.check(jobOf(options, posix)));
  return { run: (more) => runScript(script, { ...options, ...more }, posix) };
}

/** Runs a program to its end. Throws an AwkError; a status that the program sets with `exit` is no error. */
export function run(program: string, options: CompileOptions = {}): RunResult {
  return compile(program, options).run();
}

/** A copy of an AST for outside: its strings are text and not bytes, and it does not say where parentheses stood. */
export function decoded(ast: Program): Program {
  const copy = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null) return typeof value === "string" ? fromByteString(value) : value;
    if (Array.isArray(value)) return value.map(copy);
    return Object.fromEntries(
      Object.entries(value).flatMap(([key, child]) =>
        child === undefined || key === "parenthesized" ? [] : [[key, copy(child)]],
      ),
    );
  };
  return withinStack(() => copy(ast) as Program);
}

/** The syntax tree of a program. Spans count bytes of UTF-8. Throws an AwkSyntaxError. */
export function parse(program: string, options: { readonly posix?: boolean } = {}): Program {
  return guarded(() => decoded(new Script(inlineProgram(program), options.posix ?? false).ast));
}
