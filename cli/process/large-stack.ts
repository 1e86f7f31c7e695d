/** A thread's stack is fixed when it starts, so a program that needs a larger one moves to a worker. */
import type { Worker } from "node:worker_threads";
import { HostError } from "../../src/host/host.ts";
import { load } from "../../src/host/node/modules.ts";
import { offerToSpawn, spawnThrough, type Link } from "../../src/host/node/spawner.ts";
import { hasAddressSpace, passGate, startThread } from "../../src/host/node/threads.ts";
import type { Invocation } from "../arguments/command-line.ts";

/** Only what is used takes memory. Each collection scans all of that, so endless recursion ends late on a larger one. */
const STACK_MEGABYTES = 512;

/** No real argument can hold a NUL. */
const WORKER_MARK = "\0";

export function isWorker(args: readonly string[]): boolean {
  return args[0] === WORKER_MARK;
}

/** The worker runs `launcher` again. Returns nothing if the system has no room for one. */
export function startOnLargeStack(launcher: string, invocation: Invocation): Worker | undefined {
  if (!hasAddressSpace(STACK_MEGABYTES)) return undefined;
  const link = offerToSpawn();
  try {
    return startThread(launcher, {
      workerData: { invocation, link },
      transferList: [link.port],
      argv: [WORKER_MARK],
      resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxYoungGenerationSizeMb: 384 },
    });
  } catch (error) {
    if (error instanceof HostError) return undefined;
    throw error;
  }
}

/** In the worker: what it is to do. */
export function takeOver(): Invocation {
  const { gate, invocation, link } = load("node:worker_threads").workerData as {
    gate: Int32Array;
    invocation: Invocation;
    link: Link;
  };
  passGate(gate);
  spawnThrough(link);
  return invocation;
}
