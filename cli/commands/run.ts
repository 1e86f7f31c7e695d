/** Runs a program: from the cache if it is there, and with a pool of workers if its input is large. */
import { proveIndependence, type Independence } from "../../src/analysis/independence.ts";
import type { CheckedProgram } from "../../src/analysis/program.ts";
import type { Host, StandardStreams } from "../../src/host/host.ts";
import { checkProgram, parseProgram, type ParsedProgram } from "../../src/program/check.ts";
import { compileProgram } from "../../src/program/compile.ts";
import { CompiledProgram } from "../../src/program/compiled-program.ts";
import { TooDeep, withinStack } from "../../src/program/failure.ts";
import { compileTimeOptions, type Options } from "../../src/program/options.ts";
import { Run } from "../../src/program/run.ts";
import type { Includer } from "../../src/syntax/includes.ts";
import type { CommandLine } from "../arguments/command-line.ts";
import { CacheEntry, SHORTEST_CACHED } from "../cache/program-cache.ts";
import { workerPoolFor } from "../process/worker-pool.ts";

/** Returns the exit status. Without a `digest` of pawk's code, the cache is not used. */
export function run(
  commandLine: CommandLine,
  digest: string | undefined,
  options: Options,
  include: Includer,
  host: Host,
  standard: StandardStreams,
): number {
  const { files } = commandLine;
  let parsed: ParsedProgram | undefined;
  let checked: CheckedProgram | undefined;
  const parse = (): ParsedProgram => (parsed ??= parseProgram(files, options.dialect, include));
  const check = (): CheckedProgram => (checked ??= checkProgram(parse(), options));
  // That is asked in mid-run, where the stack may be too full to parse or prove. The run then has no workers.
  const prove = (): Independence | undefined => {
    try {
      return withinStack(() => proveIndependence(check()));
    } catch (error) {
      if (error instanceof TooDeep) return undefined;
      throw error;
    }
  };

  // Neither the cache nor workers serve the evaluator, or a program that has needed the large stack.
  const isUsual = options.engine === "compiler" && options.hasLargerStack === true;
  const mayBeLong =
    files.reduce((sum, { text }) => sum + text.length, 0) >= SHORTEST_CACHED ||
    files.some(({ text }) => /@[ \t]*include/.test(text));
  const entry =
    isUsual && mayBeLong && digest !== undefined
      ? new CacheEntry(JSON.stringify([digest, compileTimeOptions(options), files]))
      : undefined;
  const stored = entry?.read();
  let program = stored && CompiledProgram.restore(stored, files, include, options);
  if (!program) {
    program = compileProgram(parse(), options, check());
    if (program.source.text.length >= SHORTEST_CACHED) entry?.write(program.toStored());
  }

  const isPlainInput = !options.text && !options.header && !standard.stdout.isTerminal;
  const pool = isUsual && isPlainInput && program.js ? workerPoolFor(commandLine, prove) : undefined;
  return new Run(program, options, host, standard, { pool }).finish();
}
