/** Starts worker threads so that they leave the process as it is. */
import { realpathSync } from "node:fs";
import type { Worker, WorkerOptions } from "node:worker_threads";
import { HostError } from "../host.ts";
import { close, contentsOf, hasFree, makeRoom, open } from "./descriptors.ts";
import { load } from "./modules.ts";
import { attempt } from "./system.ts";

/** A thread's event loop, and a file that it reads as it starts. */
const DESCRIPTORS_OF_A_THREAD = 6;
/** The address space that V8 and malloc may reserve for one, beside its stack. */
const THREAD_MEGABYTES = 1536;
/** What a spare thread must leave to the others. */
const SPARE_MEGABYTES = 1024;
const START_TIMEOUT_MILLISECONDS = 60_000;

/** Without these, a worker makes the streams of the process non-blocking, for everyone who shares them. */
const OWN_STREAMS = { stdout: true, stderr: true };

/** The values of a gate, which starts at 0. */
const RUNNING = 1;
const ALLOWED = 2;

/** The first thing that a worker runs, given `workerData.gate`. */
export function passGate(gate: Int32Array): void {
  Atomics.store(gate, 0, RUNNING);
  Atomics.notify(gate, 0);
  Atomics.wait(gate, 0, RUNNING);
}

/** A worker cannot start in a directory that has no name, so on Linux the process steps out of it meanwhile. */
function inNamedDirectory<T>(work: () => T): T {
  try {
    realpathSync.native(".");
  } catch {
    const directory = open(".", "r");
    const way = `/proc/self/fd/${directory}`;
    try {
      attempt(() => (process.chdir(way), process.chdir("/")));
      return work();
    } finally {
      attempt(() => process.chdir(way));
      close(directory);
    }
  }
  return work();
}

/** Whether a limit on address space leaves room for some threads. Without it V8 would abort. */
export function hasAddressSpace(stackMegabytes: number, threads = 1): boolean {
  const numberIn = (file: string, pattern: RegExp): number =>
    Number(pattern.exec(`${contentsOf(`/proc/self/${file}`)}`)?.[1]);
  const limit = numberIn("limits", /address space +(\d+)/);
  return (
    Number.isNaN(limit) ||
    limit - 1024 * numberIn("status", /VmSize:\s+(\d+)/) > threads * (THREAD_MEGABYTES + stackMegabytes) * 2 ** 20
  );
}

/** Starts threads that the run can do without, so only where there is plenty of room. Returns how many, without waiting. */
export function startSpareThreads(wanted: number, entry: string, options: () => WorkerOptions): number {
  let count = 0;
  try {
    realpathSync.native(".");
    if (wanted < 1 || !hasAddressSpace(SPARE_MEGABYTES, wanted) || !hasFree((wanted + 2) * DESCRIPTORS_OF_A_THREAD))
      return 0;
    for (const { Worker } = load("node:worker_threads"); count < wanted; count++)
      new Worker(entry, { ...options(), ...OWN_STREAMS }).on("error", () => {}).unref();
  } catch {
    // The directory has no name, or the system grants no more threads or memory.
  }
  return count;
}

/** Throws a HostError if it cannot. */
export function startThread(entry: string, options: WorkerOptions): Worker {
  const gate = new Int32Array(new SharedArrayBuffer(4));
  const own = { ...OWN_STREAMS, workerData: { ...options.workerData, gate } };
  const worker = inNamedDirectory(() => {
    makeRoom(DESCRIPTORS_OF_A_THREAD);
    const started = attempt(() => new (load("node:worker_threads").Worker)(entry, { ...options, ...own }));
    Atomics.wait(gate, 0, 0, START_TIMEOUT_MILLISECONDS);
    return started;
  });
  if (Atomics.compareExchange(gate, 0, RUNNING, ALLOWED) !== RUNNING)
    throw new HostError("EAGAIN", "A thread could not be started");
  Atomics.notify(gate, 0);
  return worker;
}
