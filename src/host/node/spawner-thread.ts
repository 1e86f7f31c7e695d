/** The other side of spawner.ts. */
import type { MessagePort } from "node:worker_threads";
import { lookAt } from "./children.ts";
import { load } from "./modules.ts";
import { sleep } from "./system.ts";

export interface Launch {
  readonly args: readonly string[];
  readonly stdio: (number | "ignore")[];
  readonly env: Readonly<Record<string, string>>;
  /** As in system(), the interrupt and quit keys are for this process alone until it has been waited for. */
  readonly shields?: boolean;
}

/** A launch is answered by an ID or a negative error number, and an ID by the status of that process. */
export type Order = Launch | { readonly pid: number };

interface Child {
  readonly pid: number;
  readonly shields: boolean;
  /** Known once it has ended, from /proc or else from Node. */
  status?: number;
  readonly reaped: Promise<void>;
}

/** The shared words: one rings for an order, one says that it has been answered, and one has the answer. */
export const BELL = 0;
export const ANSWERED = 1;
export const ANSWER = 2;

/** While there are children this keeps away from the event loop, which would reap them before they are looked at. */
export async function serve(port: MessagePort, shared: Int32Array): Promise<void> {
  const { receiveMessageOnPort, isMainThread } = load("node:worker_threads");
  const children = new Map<number, Child>();
  let unreaped = 0;
  const ignore = (): void => {};

  /** Returns whether it is certainly still running. */
  const look = (child: Child): boolean => {
    const found = child.status ?? lookAt(child.pid);
    if (found !== "running") child.status = found;
    return found === "running";
  };

  const reap = (turn: Promise<unknown>): Promise<unknown> => {
    children.forEach(look);
    unreaped = 0;
    return turn;
  };

  const launch = ({ args, stdio, env, shields = false }: Launch): number | Promise<number> => {
    const failed = (error: NodeJS.ErrnoException): number => error.errno ?? 0;
    try {
      const started = load("node:child_process").spawn("/bin/sh", args, { stdio, env, argv0: "sh" });
      const { pid } = started;
      if (pid === undefined) return new Promise((answer) => started.on("error", (error) => answer(failed(error))));
      const reaped = new Promise<void>((done) =>
        started.on("exit", (code, signal) => {
          child.status ??= signal ? 256 + load("node:os").constants.signals[signal] : (code ?? 255);
          done();
        }),
      );
      const child: Child = { pid, shields, reaped };
      children.set(pid, child);
      return pid;
    } catch (error) {
      return failed(error as NodeJS.ErrnoException);
    }
  };

  const wait = async (child: Child): Promise<number> => {
    for (let pause = 0.2; look(child); pause = Math.min(1.15 * pause, 10)) sleep(pause);
    children.delete(child.pid);
    if (child.status === undefined) await reap(child.reaped);
    return child.status as number;
  };

  const nextOrder = async (): Promise<Order> => {
    // Only the main thread has other work for its event loop. Deno loses messages on a port that is read in both ways.
    if (isMainThread && children.size === 0) return new Promise((take) => port.once("message", take));
    for (;;) {
      Atomics.store(shared, BELL, 0);
      const received = receiveMessageOnPort(port);
      if (received) return received.message as Order;
      // The main thread must also notice if the worker that it serves has died.
      if (Atomics.wait(shared, BELL, 0, isMainThread ? 1000 : Infinity) === "timed-out")
        await reap(new Promise(setImmediate));
    }
  };

  for (;;) {
    const order = await nextOrder();
    const child = "pid" in order ? (children.get(order.pid) as Child) : undefined;
    if ("shields" in order && order.shields) process.on("SIGINT", ignore).on("SIGQUIT", ignore);
    const answer = await (child ? wait(child) : launch(order as Launch));
    Atomics.store(shared, ANSWER, answer);
    if (child ? child.shields : answer <= 0) process.off("SIGINT", ignore).off("SIGQUIT", ignore);
    Atomics.store(shared, ANSWERED, 1);
    Atomics.notify(shared, ANSWERED);
    // To reap one means to look at all, so among many that is put off.
    if (child && 8 * ++unreaped > children.size) await reap(child.reaped);
  }
}
