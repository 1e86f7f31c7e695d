/** Runs cases against a command. */
import { spawn, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { UsageError } from "../arguments/options.ts";
import { withoutFinalNewlines, type Case } from "./cases.ts";

export interface Outcome {
  readonly passed: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** Ends a case that hangs. No case measures time. */
export const PATIENCE_MS = 60_000;

/** Ends a case in which a faulty awk prints without end. */
const MOST_OUTPUT_BYTES = 2 ** 26;

function findCommand(name: string, cwd: string): string | undefined {
  const directories = name.includes("/") ? [""] : (process.env.PATH ?? "").split(":");
  return directories.map((directory) => resolve(cwd, directory, name)).find((path) => existsSync(path));
}

export const isLocale = (need: string): boolean => need.endsWith(".UTF-8");

let installedLocales: string[] | undefined;

export function isPresent(need: string): boolean {
  if (!isLocale(need)) return findCommand(need, ".") !== undefined;
  const normalize = (names: string): string => names.toLowerCase().replaceAll("-", "");
  installedLocales ??= normalize(spawnSync("locale", ["-a"], { encoding: "utf8" }).stdout ?? "").split("\n");
  return installedLocales.includes(normalize(need));
}

/** Splits a command line as sh does, and makes its paths absolute, since cases run in other directories. */
export function parseCommand(line: string, cwd: string): string[] {
  const { stdout, status } = spawnSync("sh", ["-c", `printf '%s\\0' ${line}`], { cwd, encoding: "utf8" });
  if (status !== 0) throw new UsageError(`sh cannot split the command ${JSON.stringify(line)} into words`, false);
  const [name, ...args] = stdout.split("\0").slice(0, -1);
  const program = name && findCommand(name, cwd);
  if (!program) throw new UsageError(`no such command: ${name ?? ""}`, false);
  return [
    program,
    ...args.map((arg) =>
      /^[^-]/.test(arg) && existsSync(resolve(cwd, arg)) && /[./]/.test(arg) ? resolve(cwd, arg) : arg,
    ),
  ];
}

/** The caller's locale must not leak in, and extra certificates triple the start-up time of Node. */
function environmentWith(shims: string): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(([name]) => !/^(?:LC_.*|LANG.*|NODE_EXTRA_CA_CERTS)$/.test(name));
  return {
    ...Object.fromEntries(kept),
    PATH: `${shims}:${dirname(process.execPath)}:${process.env.PATH}`,
    LC_ALL: "C.UTF-8",
    TZ: "UTC",
  };
}

function runInNewShell(
  script: string,
  cwd: string,
  messages: string,
  env: NodeJS.ProcessEnv,
  patience: number,
): Promise<Buffer> {
  return new Promise((done, fail) => {
    // Node's "pipes" are sockets; cat gives the script a real one, and a file takes its messages.
    const shell = spawn("sh", ["-c", 'sh -c "$1" 2>>"$2" | cat', "sh", script, messages], {
      cwd,
      env,
      detached: true,
      stdio: ["ignore", "pipe", "ignore"],
    });
    const stdout: Buffer[] = [];
    let size = 0;
    const stop = (why: string): void => {
      stdout.push(Buffer.from(why));
      shell.stdout.destroy();
      spawnSync("sh", ["-c", `kill -s KILL -- -${shell.pid}`]);
    };
    shell.stdout.on("data", (chunk: Buffer) =>
      (size += chunk.length) > MOST_OUTPUT_BYTES ? stop("(too much output)") : stdout.push(chunk),
    );
    const timer = setTimeout(() => stop("(timed out)"), patience);
    shell.on("error", fail).on("close", () => {
      clearTimeout(timer);
      done(Buffer.concat(stdout));
    });
  });
}

export const shellWords = (words: readonly string[]): string =>
  words.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");

/** A command, installed under the name `awk` until it is disposed of. */
export class AwkUnderTest {
  /** How many milliseconds a case may take. */
  patience = PATIENCE_MS;
  protected readonly directory = mkdtempSync(join(tmpdir(), "awk-shim-"));
  protected readonly environment = environmentWith(this.directory);

  /** `prelude` gives lines of sh that run before the command. */
  constructor(command: readonly string[], prelude = (_directory: string): string => "") {
    const script = `#!/bin/sh\n${prelude(this.directory)}\nexec ${shellWords(command)} "$@"\n`;
    writeFileSync(join(this.directory, "awk"), script, { mode: 0o755 });
  }

  /** Returns the standard output. Standard error is added to the file `messages`. */
  protected runScript(script: string, cwd: string, messages: string): Promise<Buffer> {
    return runInNewShell(script, cwd, messages, this.environment, this.patience);
  }

  async run({ script, expected }: Pick<Case, "script" | "expected">): Promise<Outcome> {
    const directory = mkdtempSync(join(tmpdir(), "awk-case-"));
    const messages = `${directory}.messages`;
    try {
      const stdout = await this.runScript(script, directory, messages);
      return {
        passed: withoutFinalNewlines(stdout.toString("latin1")) === Buffer.from(expected).toString("latin1"),
        stdout: withoutFinalNewlines(stdout.toString()),
        stderr: withoutFinalNewlines(readFileSync(messages, "utf8")),
      };
    } finally {
      for (const path of [directory, messages]) rmSync(path, { recursive: true, force: true });
    }
  }

  dispose(): void {
    rmSync(this.directory, { recursive: true, force: true });
  }
}

/** Has each processor take jobs until there are none left. */
export async function inParallel<Job>(jobs: IterableIterator<Job>, work: (job: Job) => Promise<void>): Promise<void> {
  const takeAll = async (): Promise<void> => {
    for (let next = jobs.next(); !next.done; next = jobs.next()) await work(next.value);
  };
  await Promise.all(Array.from({ length: availableParallelism() }, takeAll));
}

export function describeFailure({ script, expected }: Case, { stdout, stderr }: Outcome): string {
  return Object.entries({ script, expected, got: stdout, stderr })
    .filter(([title, text]) => title !== "stderr" || text !== "")
    .map(([title, text]) => `${title}:\n${text.slice(0, 2000).replace(/^/gm, "  ")}`)
    .join("\n");
}
