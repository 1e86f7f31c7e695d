/** A thread's stack is fixed when it starts, so a program that needs a larger one moves to a worker. */
import type { Worker } from "node:worker_threads";
import { HostError } from "../../src/host/host.ts";
import { load } from "../../src/host/node/modules.ts";
import { offerToSpawn, spawnThrough, type Link } from "../../src/host/node/spawner.ts";
import { hasAddressSpace, passGate, startThread } from "../../src/host/node/threads.ts";
import type { CommandLine } from "../arguments/command-line.ts";
import { launcherPath } from "./launcher-path.ts";

/** Only what is used takes memory. Each collection scans all of that, so endless recursion ends late on a larger one. */
const STACK_MEGABYTES = 512;

/** No real argument can hold a NUL. */
const LARGE_STACK_MARK = "\0";

export function isLargeStackThread(args: readonly string[]): boolean {
  return args[0] === LARGE_STACK_MARK;
}

/** The worker runs the launcher again. Returns nothing if the system has no room for one. */
export function startOnLargeStack(commandLine: CommandLine): Worker | undefined {
  if (!hasAddressSpace(STACK_MEGABYTES)) return undefined;
  const link = offerToSpawn();
  try {
    return startThread(launcherPath(), {
      workerData: { commandLine, link },
      transferList: [link.port],
      // The launcher picks the bundle by the names of the options.
      argv: [LARGE_STACK_MARK, ...Array.from(commandLine.options.keys(), (name) => `--${name}`)],
      resourceLimits: { stackSizeMb: STACK_MEGABYTES, maxYoungGenerationSizeMb: 384 },
    });
  } catch (error) {
    if (error instanceof HostError) return undefined;
    throw error;
  }
}

/** In the worker: what it is to do. */
export function takeOver(): CommandLine {
  const { gate, commandLine, link } = load("node:worker_threads").workerData as {
    gate: Int32Array;
    commandLine: CommandLine;
    link: Link;
  };
  passGate(gate);
  spawnThrough(link);
  return commandLine;
}
