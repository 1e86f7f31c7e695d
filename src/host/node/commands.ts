/**
 * Commands, as popen() and system() run them. An awk program never yields to the event loop, and only that can reap a
 * child, so a worker thread starts the commands of pipes and reports on them through shared memory.
 */
import type { Worker } from "node:worker_threads";
import { HostError, type Readable, type Writable } from "../host.ts";
import { readable, writable, type Files } from "./files.ts";
import { load } from "./modules.ts";
import { Pipes } from "./pipes.ts";
import { attempt, fromText, hostError, rawEnvironment, toBuffer } from "./system.ts";

type Stdio = (number | "ignore")[];

interface Order {
  readonly script: string;
  readonly stdio: Stdio;
  /** Cell 0 becomes 1 once the command has started, or an error number. Cell 1 becomes its status plus one. */
  readonly report: Int32Array;
}

/** The body of the worker. It is passed as text, so it can refer to nothing outside itself. */
function serve(need: typeof load): void {
  const { signals } = need("node:os").constants;
  need("node:worker_threads").parentPort?.on("message", ({ script, stdio, report }: Order) => {
    const tell = [0, 1].map(
      (cell) => (value: number) => (Atomics.store(report, cell, value), Atomics.notify(report, cell)),
    );
    try {
      const child = need("node:child_process").spawn("/bin/sh", ["-c", "--", script], { stdio, argv0: "sh" });
      child.on("error", (error: NodeJS.ErrnoException) => tell[0](error.errno ?? -1));
      child.on("exit", (code, signal) => tell[1](1 + (signal ? 256 + signals[signal] : (code ?? 0))));
      if (child.pid !== undefined) tell[0](1);
    } catch (error) {
      tell[0]((error as NodeJS.ErrnoException).errno ?? -1);
    }
  });
}

const START_TIMEOUT_MILLISECONDS = 60_000;
/** Starting a command, and the worker with the first, takes up to this many descriptors that Node opens itself. */
const DESCRIPTORS_TO_START = 16;

const isUtf8 = (text: string): boolean => fromText(toBuffer(text).toString()) === text;

/** A shell word for any bytes, followed by a dot that keeps final newlines from being dropped. */
function spelledOut(text: string): string {
  return `"$(printf '${text.replace(/[^\w ]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`)}.')"`;
}

/** As in system(), the interrupt and quit keys are for the command alone. */
function uninterrupted<T>(call: () => T): T {
  const ignore = (): void => {};
  process.on("SIGINT", ignore).on("SIGQUIT", ignore);
  try {
    return attempt(call);
  } finally {
    process.off("SIGINT", ignore).off("SIGQUIT", ignore);
  }
}

/** One worker serves every run in the process. */
let worker: Worker | undefined;

export class Commands {
  private readonly pipes: Pipes;
  private exports: string | undefined;

  constructor(private readonly files: Files) {
    this.pipes = new Pipes(files);
  }

  /** Node passes only UTF-8 to a child, so the shell is made to spell out any other bytes. */
  private scriptFor(command: string): string {
    if (command.includes("\0")) throw new HostError("EINVAL", "The command holds a NUL byte");
    this.exports ??= [...rawEnvironment()]
      .filter(([name, value]) => /^[A-Za-z_]\w*$/.test(name) && !isUtf8(value))
      .map(([name, value]) => `${name}=${spelledOut(value)}; ${name}=\${${name}%.}; `)
      .join("");
    return (
      this.exports +
      (isUtf8(command) ? toBuffer(command).toString() : `set -- ${spelledOut(command)}; eval "shift; \${1%.}"`)
    );
  }

  private stdio(input: number, output: number): Stdio {
    const inherited = this.files.inherited();
    const rest = Array.from({ length: Math.max(2, ...inherited) - 2 }, (_, i) =>
      inherited.includes(i + 3) ? i + 3 : "ignore",
    );
    return [input, output, 2, ...rest];
  }

  system(command: string): number {
    this.files.makeRoom(DESCRIPTORS_TO_START);
    const args = ["-c", "--", this.scriptFor(command)];
    const { status, signal, error } = uninterrupted(() =>
      load("node:child_process").spawnSync("/bin/sh", args, { stdio: this.stdio(0, 1), argv0: "sh" }),
    );
    if (error) throw hostError(error);
    return signal ? 256 + load("node:os").constants.signals[signal] : (status ?? 0);
  }

  read(command: string): Readable {
    const { end, close } = this.start(command, true);
    return readable(end, close);
  }

  write(command: string): Writable {
    const { end, close } = this.start(command, false);
    return writable(end, close);
  }

  private start(command: string, reading: boolean): { end: number; close: () => number } {
    const { files, pipes } = this;
    const script = this.scriptFor(command);
    files.makeRoom(DESCRIPTORS_TO_START);
    files.inherited();
    if (!worker) {
      worker = attempt(
        () =>
          new (load("node:worker_threads").Worker)(`(${serve})(require)`, {
            eval: true,
            execArgv: [],
            stdout: true,
            stderr: true,
            env: load("node:worker_threads").SHARE_ENV,
          }),
      );
      worker.unref();
    }
    const { readEnd, writeEnd } = pipes.take();
    files.makeRoom(DESCRIPTORS_TO_START);
    const [end, childEnd] = reading ? [readEnd, writeEnd] : [writeEnd, readEnd];
    const report = new Int32Array(new SharedArrayBuffer(8));
    worker.postMessage({
      script,
      stdio: reading ? this.stdio(0, childEnd) : this.stdio(childEnd, 1),
      report,
    } satisfies Order);
    Atomics.wait(report, 0, 0, START_TIMEOUT_MILLISECONDS);
    files.close(childEnd);
    if (report[0] !== 1) {
      files.close(end);
      const [code = "EAGAIN"] =
        Object.entries(load("node:os").constants.errno).find(([, number]) => number === -report[0]) ?? [];
      throw hostError(Object.assign(new Error(), { code }));
    }
    const close = (): number => {
      pipes.closeAndWait(end, (milliseconds) => Atomics.wait(report, 1, 0, milliseconds) !== "timed-out");
      return report[1] - 1;
    };
    return { end, close };
  }
}
