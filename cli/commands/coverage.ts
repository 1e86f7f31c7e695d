/** `--coverage` and `--profile`. Paths and texts hold one byte a character. */
import { closeSync, openSync, readFileSync, realpathSync, statSync } from "node:fs";
import { parseProgram } from "../../src/program/check.ts";
import { compileProgram } from "../../src/program/compile.ts";
import { Run } from "../../src/program/run.ts";
import { Failure, withinStack } from "../../src/program/failure.ts";
import type { Options } from "../../src/program/options.ts";
import type { Includer } from "../../src/syntax/includes.ts";
import { INLINE_NAME } from "../../src/syntax/source.ts";
import { HostError, type Host, type StandardStreams } from "../../src/host/host.ts";
import { isStandardInput } from "../../src/host/names.ts";
import { attempt, toBuffer } from "../../src/host/node/system.ts";
import { COUNT, Counters } from "../../src/tools/coverage/counters.ts";
import { countedFiles, lcovOf, listingOf, type CountedFile } from "../../src/tools/coverage/reports.ts";
import { OPTION_FILE, type CommandLine } from "../arguments/command-line.ts";
import { UsageError } from "../arguments/options.ts";
import { writeListing } from "./listing.ts";

function writing<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    throw new UsageError(`cannot write the coverage to "${path}": ${error.message}`, false);
  }
}

/** Before the run: `--coverage prog.awk data` must not cost the program, nor a wrong path the work of a long run. */
function checkTarget(path: string): void {
  const stats = attempt(() => statSync(toBuffer(path), { throwIfNoEntry: false }));
  if (path.startsWith("/dev/") || stats?.isFIFO()) return;
  if (stats?.isFile() && !/^(?:TN:|SF:|$)/.test(attempt(() => readFileSync(toBuffer(path)).toString("latin1", 0, 3))))
    throw new HostError("EEXIST", "It holds something other than coverage");
  closeSync(attempt(() => openSync(toBuffer(path), "a")));
}

/** Nothing for text that is in no file, which genhtml could not show. */
function pathOf(name: string): string | undefined {
  if (name === INLINE_NAME || name === OPTION_FILE || isStandardInput(name)) return undefined;
  try {
    return statSync(toBuffer(name)).isFile() ? realpathSync.native(toBuffer(name), "latin1") : undefined;
  } catch {
    return undefined;
  }
}

/** Returns the exit status. The counts are written however the run ends, short of a signal. */
export function runCounting(
  commandLine: CommandLine,
  runOptions: Options,
  include: Includer,
  host: Host,
  standard: StandardStreams,
): number {
  const { files, options } = commandLine;
  const counters = new Counters();
  const parsed = parseProgram(files, runOptions.dialect, include);
  const counting = { ...runOptions, hostFunctions: new Map([[COUNT, counters.count]]) };
  const program = compileProgram({ ...parsed, ast: withinStack(() => counters.addTo(parsed.ast)) }, counting);
  const target = options.get("coverage")?.at(-1);
  const paths = program.source.files.map(({ name }) => pathOf(name));
  if (target !== undefined) {
    if (paths.every((path) => path === undefined))
      throw new UsageError("--coverage needs the program in a file", false);
    writing(target, () => checkTarget(target));
  }
  const writeCoverage = (path: string, counted: readonly CountedFile[]): void => {
    const output = host.openWrite(
      path.replace(/^\/dev\/stdout$/, "/dev/fd/1").replace(/^\/dev\/stderr$/, "/dev/fd/2"),
      false,
    );
    output.write(toBuffer(counted.map((file, i) => (paths[i] === undefined ? "" : lcovOf(file, paths[i]))).join("")));
    output.close();
  };
  const report = (): void => {
    const counted = countedFiles(program.source, counters.all);
    if (options.has("profile"))
      writeListing(
        commandLine,
        "profile",
        listingOf(counted.filter(({ name }) => name !== OPTION_FILE)),
        host,
        standard.stderr,
      );
    if (target !== undefined) writing(target, () => writeCoverage(target, counted));
  };
  let status: number;
  try {
    status = new Run(program, counting, host, standard).finish();
  } catch (error) {
    if (error instanceof Failure) report();
    throw error;
  }
  report();
  return status;
}
