/**
 * Starts processes and waits for them. Only an event loop can reap a child, and an awk program never yields to its own.
 * So another thread does that, and answers through shared memory. Where there is no room for one, children are started
 * here, and are not reaped before the program ends.
 */
import type { MessagePort } from "node:worker_threads";
import { HostError } from "../host.ts";
import { lookAt } from "./children.ts";
import { makeRoom } from "./descriptors.ts";
import { load } from "./modules.ts";
import { ANSWER, ANSWERED, BELL, serve, type Launch, type Order } from "./spawner-thread.ts";
import { SPAWNER } from "./spawner.generated.ts";
import { attempt, sleep } from "./system.ts";
import { hasAddressSpace, startThread } from "./threads.ts";

/** One end of the way to the thread that spawns. */
export interface Link {
  readonly port: MessagePort;
  readonly shared: Int32Array;
}

/** Node learns through a pipe whether a child has started. */
const DESCRIPTORS_TO_SPAWN = 2;

/** One thread serves every run in the process. */
let link: Link | "no room" | undefined;

function newLinks(): [Link, Link] {
  const { port1, port2 } = new (load("node:worker_threads").MessageChannel)();
  const shared = new Int32Array(new SharedArrayBuffer(12));
  return [
    { port: port1, shared },
    { port: port2, shared },
  ];
}

/** For a program that runs on a worker: this thread, which alone gets signals, will spawn for whoever has the link. */
export function offerToSpawn(): Link {
  const [near, far] = newLinks();
  void serve(near.port, near.shared);
  return far;
}

export function spawnThrough(offered: Link): void {
  link = offered;
}

/** Throws a HostError if there is no thread and none can be had. */
export function connect(): Link | "no room" {
  if (link) return link;
  if (!hasAddressSpace(1)) return (link = "no room");
  const [near, far] = newLinks();
  // With its own environment it runs nothing that NODE_OPTIONS preloads.
  startThread(SPAWNER, { eval: true, execArgv: [], env: {}, workerData: far, transferList: [far.port] }).unref();
  return (link = near);
}

/** Why a start has failed is told only through the event loop, so the likeliest reason stands for all. */
export function startHere({ args, stdio, env }: Launch): number {
  const child = attempt(() => load("node:child_process").spawn("/bin/sh", args, { stdio, env, argv0: "sh" }));
  child.unref();
  return child.on("error", () => {}).pid ?? -load("node:os").constants.errno.EAGAIN;
}

/** Needs no thread, but more descriptors. */
export function runHere({ args, stdio, env }: Launch): number {
  return load("node:child_process").spawnSync("/bin/sh", args, { stdio, env, argv0: "sh" }).status ?? 255;
}

/** A status that is hidden counts as a failure. */
function waitHere(pid: number, meanwhile?: () => void): number {
  for (let pause = 0.05; ; pause = Math.min(1.15 * pause, 10)) {
    const found = lookAt(pid);
    if (found !== "running") return found ?? 255;
    sleep(pause);
    meanwhile?.();
  }
}

/** `meanwhile` is called ever more seldom until the answer has come. */
function ask(order: Order, meanwhile?: () => void): number {
  const way = connect();
  if (way === "no room") return "pid" in order ? waitHere(order.pid, meanwhile) : startHere(order);
  const { port, shared } = way;
  Atomics.store(shared, ANSWERED, 0);
  port.postMessage(order);
  Atomics.store(shared, BELL, 1);
  Atomics.notify(shared, BELL);
  // The notice of the last answer may come late, so only the shared word counts.
  for (let wait = 5; Atomics.load(shared, ANSWERED) === 0; wait = Math.min(2 * wait, 200))
    if (Atomics.wait(shared, ANSWERED, 0, wait) === "timed-out") meanwhile?.();
  return Atomics.load(shared, ANSWER);
}

/** Starts /bin/sh, and returns the ID of its process. Throws a HostError if it cannot. */
export function startShell(launch: Launch): number {
  connect();
  makeRoom(DESCRIPTORS_TO_SPAWN);
  const result = ask(launch);
  if (result <= 0) throw errorOfNumber(result);
  return result;
}

/** For the negative of an `errno`. */
export function errorOfNumber(negative: number): HostError {
  const [code, words] = load("node:util").getSystemErrorMap().get(negative) ?? ["EINVAL", "invalid argument"];
  return new HostError(code, words[0].toUpperCase() + words.slice(1));
}

/** Returns the exit status, or 256 plus the number of the signal that ended the process. */
export function waitFor(pid: number, meanwhile?: () => void): number {
  return ask({ pid }, meanwhile);
}
