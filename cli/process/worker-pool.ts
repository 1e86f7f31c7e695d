/** The threads that help with a large file. Each runs the launcher again. */
import { readSync, statSync, type Stats } from "node:fs";
import type { WorkerPool } from "../../src/runtime/parallel/coordinator.ts";
import { ResultQueue } from "../../src/runtime/parallel/result-queue.ts";
import type { WorkerChannel } from "../../src/runtime/parallel/worker.ts";
import { statOf } from "../../src/host/node/descriptors.ts";
import { inheritedDescriptors } from "../../src/host/node/inherited.ts";
import { load } from "../../src/host/node/modules.ts";
import { usableProcessors } from "../../src/host/node/processors.ts";
import { toBuffer } from "../../src/host/node/system.ts";
import { startSpareThreads } from "../../src/host/node/threads.ts";
import { tryTo } from "../cache/cache-files.ts";
import type { CommandLine } from "../arguments/command-line.ts";
import { launcherPath } from "./launcher-path.ts";

/** No real argument can hold a NUL. */
const POOL_WORKER_MARK = "\0help";

/** The coordinator writes all the output, so more threads than these gain little. Each takes about 40 MB. */
const MOST_BY_DEFAULT = 8;
const MOST = 64;

export function isPoolWorker(args: readonly string[]): boolean {
  return args[0] === POOL_WORKER_MARK;
}

function writesToInput(operands: readonly string[]): boolean {
  const outputs = [statOf(1), statOf(2)].filter((stats) => stats?.isFile());
  const isOutput = (input: Stats | undefined): boolean =>
    outputs.some((output) => output?.ino === input?.ino && output?.dev === input?.dev);
  if (outputs.length === 0) return false;
  return isOutput(statOf(0)) || operands.some((name) => isOutput(tryTo(() => statSync(toBuffer(name)))));
}

export function workerPoolFor(commandLine: CommandLine, prove: WorkerPool["prove"]): WorkerPool | undefined {
  const jobs = commandLine.options.get("jobs")?.map(Number).at(-1);
  if (jobs === 1) return undefined;
  const start = (most: number): SharedArrayBuffer | undefined => {
    const workers = Math.min(most, (jobs ? Math.min(jobs, MOST) : Math.min(usableProcessors(), MOST_BY_DEFAULT)) - 1);
    // Later these could not be told from the files that a worker has open as it starts.
    if (workers > 0) inheritedDescriptors();
    let memory: SharedArrayBuffer | undefined;
    const started = startSpareThreads(workers, launcherPath(), () => ({
      argv: [POOL_WORKER_MARK],
      workerData: { commandLine, memory: (memory ??= ResultQueue.memoryFor(workers + 1)) },
    }));
    return started > 0 ? memory : undefined;
  };
  return { isEager: jobs !== undefined, now: () => 1000 * process.uptime(), writesToInput, prove, start };
}

/** In a worker: what it is to do. */
export function takeWorkerData(): { commandLine: CommandLine; channel: WorkerChannel } {
  const { commandLine, memory } = load("node:worker_threads").workerData as {
    commandLine: CommandLine;
    memory: SharedArrayBuffer;
  };
  return { commandLine, channel: { memory, readAt: readSync, idle: (wait) => wait() } };
}
