/** The command: from arguments to an exit status, with every failure turned into a message. */
import { dialectFor } from "../../src/dialects.ts";
import { Failure, TooDeep } from "../../src/program/failure.ts";
import { BROKEN_PIPE_STATUS } from "../../src/runtime/errors.ts";
import { tuning } from "../../src/runtime/tuning.ts";
import { toByteString } from "../../src/syntax/text.ts";
import { HostError, type Host, type StandardStreams } from "../../src/host/host.ts";
import { hostIn } from "../../src/host/node/host.ts";
import { inheritedDescriptors } from "../../src/host/node/inherited.ts";
import { StandardInput } from "../../src/host/node/standard-input.ts";
import { rawStrings } from "../../src/host/node/system.ts";
import { standardOutput } from "../../src/host/node/windows.ts";
import { endByBrokenPipe, endWithStatus, leaveProcessAlone } from "../process/signals.ts";
import { callersEnvironment, ignoredSignals, restoration } from "../process/wrapper.ts";
import { mayTakeOptions, OPTION_FILE, readCommandLine, type CommandLine } from "../arguments/command-line.ts";
import { isLargeStackThread, startOnLargeStack, takeOver } from "../process/large-stack.ts";
import { about } from "../arguments/help.ts";
import { isNamedGawk } from "../process/command-name.ts";
import { UsageError } from "../arguments/options.ts";
import { scan } from "../arguments/scan.ts";
import { workForPool, dispatch, say, toolsOf, type Bundle } from "./dispatch.ts";
import type { Tools } from "./tools.ts";
import { isPoolWorker } from "../process/worker-pool.ts";

const ERROR_STATUS = 2;

type Finish = (status: number) => void;

function messageFor(error: unknown): string {
  if (error instanceof Failure) return error.report;
  if (error instanceof UsageError)
    return error.message + (error.helpWouldHelp ? "; pawk --help lists the options" : "");
  if (error instanceof HostError) return `cannot write to standard output: ${error.message}`;
  if ((error as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY")
    return "memory is past the limit of the JavaScript heap";
  return `internal error: ${toByteString(error instanceof Error ? error.message : String(error))}`;
}

function complain(message: string, { stderr }: StandardStreams, status: number = ERROR_STATUS): number {
  try {
    say(stderr, `pawk: ${message}\n`);
  } catch {
    // Standard error is gone too. The status is all that is left.
  }
  return status;
}

/** A fault in the program's text or in the options. A file or a library that an option names and that is missing is none. */
function isRefusal(error: unknown): boolean {
  if (error instanceof Failure) return error.kind === "syntax" && error.location?.file !== OPTION_FILE;
  return error instanceof UsageError && error.helpWouldHelp;
}

function report(error: unknown, standard: StandardStreams, refusalStatus: number = ERROR_STATUS): number {
  if (error instanceof HostError && error.code === "EPIPE") return BROKEN_PIPE_STATUS;
  return complain(messageFor(error), standard, isRefusal(error) ? refusalStatus : ERROR_STATUS);
}

function standardStreams(): StandardStreams {
  return { stdin: new StandardInput(), stdout: standardOutput(1), stderr: standardOutput(2) };
}

/** False on another thread, and where one process stands in for many. */
let ownsProcess = false;

function hostFor({ stdin }: StandardStreams): Host {
  let environment: ReadonlyMap<string, string> | undefined;
  return hostIn({
    environment: () => (environment ??= callersEnvironment()),
    inherited: inheritedDescriptors,
    hasDescriptor: (descriptor) => inheritedDescriptors().includes(descriptor),
    standardInput: () => (stdin instanceof StandardInput ? stdin.lend() : 0),
    restoration: restoration(),
    allowsForkServer: ownsProcess && tuning.fastPaths,
  });
}

async function startServer(
  commandLine: CommandLine,
  tools: Tools,
  host: Host,
  { stdout }: StandardStreams,
): Promise<void> {
  if (commandLine.options.has("lsp")) (await tools.languageServer()).serve(commandLine, host);
  else say(stdout, `The playground is at ${await (await tools.playground()).serve()}\n`);
}

/** Returns the exit status, or nothing if a worker or a server has taken over. `onRead` is shown the command line. */
function start(
  args: readonly string[],
  bundle: Bundle,
  standard: StandardStreams,
  finish: Finish,
  onRead: (commandLine: CommandLine) => CommandLine,
): number | undefined {
  const host = hostFor(standard);
  if (isLargeStackThread(args)) return dispatch(onRead(takeOver()), bundle, host, standard, false);
  const fail = (error: unknown): void => finish(report(error, standard));
  if (args[0] === "--spec") {
    const test = toolsOf(bundle)
      .spec()
      .then(({ runSpec }) => runSpec(args.slice(1), standard));
    return void test.then(finish, fail);
  }
  const line = scan(rawStrings(args, "cmdline"), { isNamedGawk: isNamedGawk(), mayTakeOptions });
  for (const [name] of line.options)
    if (name === "help" || name === "version") return say(standard.stdout, about(name));
  const topics = line.options.flatMap(([name, value]) => (name === "explain" ? [value] : []));
  if (topics.length > 0) return say(standard.stdout, toolsOf(bundle).explain(topics));
  const commandLine = onRead(readCommandLine(line, host, standard));
  if (commandLine.options.has("lsp") || commandLine.options.has("playground"))
    return void startServer(commandLine, toolsOf(bundle), host, standard).catch(fail);
  try {
    return dispatch(commandLine, bundle, host, standard, true);
  } catch (error) {
    if (!(error instanceof TooDeep)) throw error;
  }
  const worker = startOnLargeStack(commandLine);
  // A worker that fails also exits.
  worker?.on("exit", finish).on("error", (error) => (worker.off("exit", finish), fail(error)));
  return worker ? undefined : dispatch(commandLine, bundle, host, standard, false);
}

/** Calls `finish` with the exit status, at once or when a worker has done the work. */
export function main(args: readonly string[], bundle: Bundle, finish: Finish, standard = standardStreams()): void {
  let status: number | undefined;
  let { refusalStatus } = dialectFor({ gawk: isNamedGawk() || args[0] === "--gawk" });
  const onRead = (commandLine: CommandLine): CommandLine => {
    // To a tool, 1 means findings.
    const usesTool = ["lint", "tidy", "audit"].some((name) => commandLine.options.has(name));
    refusalStatus = usesTool ? ERROR_STATUS : commandLine.dialect.refusalStatus;
    return commandLine;
  };
  try {
    status = start(args, bundle, standard, finish, onRead);
  } catch (error) {
    status = report(error, standard, refusalStatus);
  }
  if (status !== undefined) finish(status);
}

/** As `main`, for a process or worker that is pawk's alone. */
export function mainOfProcess(bundle: Bundle): void {
  const args = process.argv.slice(2);
  if (isPoolWorker(args)) return workForPool(hostFor(standardStreams()));
  if (isLargeStackThread(args)) return main(args, bundle, process.exit);
  const ignored = ignoredSignals();
  leaveProcessAlone(ignored);
  ownsProcess = true;
  main(args, bundle, (status) => {
    if (status !== BROKEN_PIPE_STATUS) return endWithStatus(status);
    if (!ignored.includes("PIPE")) endByBrokenPipe();
    endWithStatus(complain("cannot write to standard output: Broken pipe", standardStreams()));
  });
}
