/** `run`, `compile` and `parse`. */
import { dialectFor, type Dialect } from "../dialects.ts";
import { readChunks, writeChunks } from "../host/memory.ts";
import { parseProgram } from "../program/check.ts";
import { withinStack } from "../program/failure.ts";
import type { Program } from "../syntax/ast.ts";
import { fromByteString } from "../syntax/text.ts";
import { chunksOf, Collector } from "./data.ts";
import type { CompiledProgram, CompileOptions, RunOptions, RunResult, TransformResult } from "./options.ts";
import { guarded, inlineProgram, LibraryProgram, LibraryRun, optionsOf } from "./bridge.ts";

function runOnce(program: LibraryProgram, options: RunOptions, dialect: Dialect): RunResult {
  const output = new Collector(options.onOutput);
  const stdin = readChunks(chunksOf(options.input ?? "", "input"), options.onOutput !== undefined);
  const stdout = writeChunks((bytes) => output.add(bytes));
  let started: LibraryRun | undefined;
  try {
    const result = guarded(
      () =>
        (started = new LibraryRun(
          program,
          optionsOf(options, dialect),
          options,
          stdin,
          stdout,
        )).proceed() as TransformResult,
      () => ({ output: output.finish(), ...started?.audited() }),
    );
    return { output: output.finish(), ...result };
  } finally {
    stdin.close();
  }
}

/** Checks a program once, to run it many times. Throws an AwkSyntaxError. */
export function compile(program: string, options: CompileOptions = {}): CompiledProgram {
  const dialect = dialectFor(options);
  const checked = new LibraryProgram(program, options);
  return { run: (more) => runOnce(checked, { ...options, ...more }, dialect) };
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
export function parse(program: string, options: Pick<CompileOptions, "posix" | "gawk"> = {}): Program {
  return guarded(() => decoded(parseProgram(inlineProgram(program), dialectFor(options)).ast));
}
