/** The command: from arguments to an exit status, with every failure turned into a message. */
import { BROKEN_PIPE_STATUS, Failure, toByteString, TooDeep } from "../src/command.ts";
import { HostError, type StandardStreams } from "../src/host/host.ts";
import { nodeHost, standardStreams } from "../src/host/node/host.ts";
import { load } from "../src/host/node/modules.ts";
import { rawStrings } from "../src/host/node/system.ts";
import { invocationOf, type Invocation } from "./invocation.ts";
import { explain } from "./lint.ts";
import { about, scan, UsageError } from "./options.ts";
import { perform, say } from "./perform.ts";

const ERROR_STATUS = 2;
/** Only what is used takes memory. Each collection scans all of that, so endless recursion ends late on a larger one. */
const LARGE_STACK_MEGABYTES = 512;

function messageFor(error: unknown): string {
  if (error instanceof Failure) return error.report;
  if (error instanceof UsageError)
    return error.message + (error.helpWouldHelp ? "; pawk --help lists the options" : "");
  if (error instanceof HostError) return `cannot write to standard output: ${error.message}`;
  if ((error as NodeJS.ErrnoException).code === "ERR_WORKER_OUT_OF_MEMORY")
    return "memory is past the limit of the JavaScript heap";
  return `internal error: ${toByteString(error instanceof Error ? error.message : String(error))}`;
}

function report(error: unknown, { stderr }: StandardStreams): number {
  if (error instanceof HostError && error.code === "EPIPE") return BROKEN_PIPE_STATUS;
  try {
    say(stderr, `pawk: ${messageFor(error)}\n`);
  } catch {
    // Standard error is gone too. The status is all that is left.
  }
  return ERROR_STATUS;
}

type Finish = (status: number) => void;

/** A thread's stack is fixed when it starts, so a larger one takes a worker, which runs `launcher` again. */
function onLargeStack(launcher: string, invocation: Invocation, standard: StandardStreams, finish: Finish): void {
  const resourceLimits = { stackSizeMb: LARGE_STACK_MEGABYTES, maxYoungGenerationSizeMb: 384 };
  const options = { workerData: invocation, argv: [WORKER_MARK], resourceLimits, stdout: true, stderr: true };
  new (load("node:worker_threads").Worker)(launcher, options)
    .on("error", (error) => finish(report(error, standard)))
    .on("exit", finish);
}

/** No real argument can hold a NUL. */
const WORKER_MARK = "\0";

/** Returns the exit status, or nothing if a worker has taken over. */
function start(
  args: readonly string[],
  launcher: string,
  standard: StandardStreams,
  finish: Finish,
): number | undefined {
  const host = nodeHost();
  try {
    if (args[0] === WORKER_MARK)
      return perform(load("node:worker_threads").workerData as Invocation, host, standard, false);
    const line = scan(rawStrings(args, "cmdline"));
    for (const [name] of line.options)
      if (name === "help" || name === "version") return say(standard.stdout, about(name));
    const topics = line.options.flatMap(([name, value]) => (name === "explain" ? [value] : []));
    if (topics.length > 0) return say(standard.stdout, explain(topics));
    const invocation = invocationOf(line, host, standard);
    try {
      return perform(invocation, host, standard, true);
    } catch (error) {
      if (!(error instanceof TooDeep)) throw error;
      return void onLargeStack(launcher, invocation, standard, finish);
    }
  } catch (error) {
    return report(error, standard);
  }
}

/** Calls `finish` with the exit status, at once or when a worker has done the work. */
export function main(args: readonly string[], launcher: string, finish: Finish, standard = standardStreams()): void {
  const status = start(args, launcher, standard, finish);
  if (status !== undefined) finish(status);
}
