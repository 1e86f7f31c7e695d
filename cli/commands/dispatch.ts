/** Carries out a command line: runs the program, checks or formats it, or shows one of its stages. */
import { decoded } from "../../src/library/run.ts";
import { checkProgram, parseProgram, type ParsedProgram } from "../../src/program/check.ts";
import { generateCode } from "../../src/program/compile.ts";
import { withinStack } from "../../src/program/failure.ts";
import { includerOf } from "../../src/program/files.ts";
import { isCsvSeparator, resolveOptions, type Options } from "../../src/program/options.ts";
import { runWorker } from "../../src/program/parallel.ts";
import { unescape } from "../../src/syntax/escapes.ts";
import { listTokens } from "../../src/syntax/parse.ts";
import { printProgram } from "../../src/syntax/print.ts";
import { Source } from "../../src/syntax/source.ts";
import { fromByteString } from "../../src/syntax/text.ts";
import type { Host, StandardStreams, Writable } from "../../src/host/host.ts";
import { IS_WINDOWS } from "../../src/host/node/windows.ts";
import type { CommandLine } from "../arguments/command-line.ts";
import { asksForAuditLog } from "../arguments/tool-options.ts";
import { writeListing } from "./listing.ts";
import { run } from "./run.ts";
import { takeWorkerData } from "../process/worker-pool.ts";
import type { Tools } from "./tools.ts";

/** All that differs between the bundles of the command. */
export interface Bundle {
  /** Of the code. Without it no program is cached. */
  readonly digest?: string;
  readonly tools?: Tools;
}

/** The launcher picks the bundle with the tools for each command line that asks for one. */
export function toolsOf({ tools }: Bundle): Tools {
  if (!tools) throw new Error("this bundle has no tools");
  return tools;
}

export function say(stream: Writable, text: string, encoding: "latin1" | "utf8" = "latin1"): number {
  stream.write(Buffer.from(text, encoding));
  return 0;
}

function optionsOf(
  { command, words, dialect, options, assignments, operands }: CommandLine,
  hasLargerStack: boolean,
): Options {
  const separator = unescape(options.get("F")?.at(-1) ?? "");
  return resolveOptions({
    engine: options.get("engine")?.at(-1) === "evaluator" ? "evaluator" : "compiler",
    argv: [command, ...operands],
    assignments,
    commandLine: words,
    dialect,
    lookUp: (name) => process.env[name] || (name === "LANG" && IS_WINDOWS ? "C.UTF-8" : undefined),
    bytes: options.has("b"),
    operandsAssign: !options.has("E"),
    text: options.has("text"),
    encoding: options.get("encoding")?.at(-1),
    csv: options.has("csv") ? (isCsvSeparator(separator) ? separator : ",") : undefined,
    header: options.has("header"),
    csvOutput: options.has("csv-output"),
    sandbox: options.has("sandbox"),
    hasLargerStack,
  });
}

/** Returns the exit status. With `hasLargerStack`, a program that may need a larger stack gives a TooDeep. */
export function dispatch(
  commandLine: CommandLine,
  bundle: Bundle,
  host: Host,
  standard: StandardStreams,
  hasLargerStack: boolean,
): number {
  const { options, files, dialect } = commandLine;
  const include = includerOf(host, options.has("sandbox") && !dialect.includesInSandbox, commandLine.texts);
  if (options.has("lint") || options.has("tidy")) {
    const { report, failures, status } = options.has("tidy")
      ? toolsOf(bundle).formatAll(commandLine)
      : toolsOf(bundle).lint(commandLine, include, standard.stdout.isTerminal);
    say(standard.stdout, report);
    for (const failure of failures) say(standard.stderr, `pawk: ${failure}\n`);
    return status;
  }
  const json = (value: unknown): number =>
    say(standard.stdout, `${withinStack(() => JSON.stringify(value, undefined, 2))}\n`, "utf8");
  if (options.has("dump-tokens")) {
    return json(
      listTokens(new Source(files)).map((token) => ({
        ...token,
        text: fromByteString(token.text),
        file: fromByteString(token.file),
      })),
    );
  }
  const parse = (): ParsedProgram => parseProgram(files, dialect, include);
  if (options.has("dump-ast")) return json(decoded(parse().ast));
  if (options.has("pretty-print"))
    return writeListing(
      commandLine,
      "pretty-print",
      withinStack(() => printProgram(parse().ast)),
      host,
      standard.stdout,
    );
  const runOptions = optionsOf(commandLine, hasLargerStack);
  if (options.has("dump-js")) return say(standard.stdout, generateCode(checkProgram(parse(), runOptions), runOptions));
  const stdout = options.has("interactive") ? { ...standard.stdout, isTerminal: true } : standard.stdout;
  const runWith = (chosen: Options): number =>
    options.has("coverage") || options.has("profile")
      ? toolsOf(bundle).runCounting(commandLine, chosen, include, host, { ...standard, stdout })
      : run(commandLine, bundle.digest, chosen, include, host, { ...standard, stdout });
  // The audit knows doubles alone.
  const log = asksForAuditLog() && !dialect.bignum ? host.environment().get("PAWK_AUDIT") : undefined;
  if (!options.has("audit") && log === undefined) return runWith(runOptions);
  return toolsOf(bundle).runAudited(commandLine, log, runOptions, include, standard, runWith);
}

/** The work of a worker thread. Whatever ends it, the coordinator goes on. */
export function workForPool(host: Host): void {
  try {
    const { commandLine, channel } = takeWorkerData();
    runWorker(parseProgram(commandLine.files, commandLine.dialect), optionsOf(commandLine, false), host, channel);
  } catch {
    // The coordinator comes upon the same by itself, if it matters.
  }
}
