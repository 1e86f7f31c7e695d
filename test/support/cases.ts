/**
 * Reads and runs `.cases` files. A case is a name, a sh script and the exact standard output of that script:
 *
 *     ## name-of-the-case
 *     # covers: FS-2 FS-3
 *     # needs: iconv /dev/full de_DE.UTF-8
 *     # pawk: --posix
 *     # Why this is the right answer.
 *     echo 'a b' | awk '{ print $2 }'
 *     -----
 *     b
 *
 * `covers` cites docs/requirements.md. `needs` lists the commands, paths and locales without which the case is skipped.
 * On the `pawk` line, `--posix` marks a case that is not asked of plain pawk, and `fails` one that only
 * pawk-unix passes: `npm test` insists that pawk still fails it, and `npm run spec` counts it.
 * `slow` keeps a case that works for seconds out of `npm test`. All three lines are optional.
 *
 * The script runs in an empty directory under LC_ALL=C.UTF-8 and TZ=UTC, with no standard input, and `awk` on its PATH is
 * the command under test. Empty lines that end either output are ignored. Text before a file's first case is a comment.
 */
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";

export interface Case {
  /** The name of its file, without the extension. */
  readonly file: string;
  readonly name: string;
  readonly script: string;
  readonly expected: string;
  readonly covers: readonly string[];
  readonly needs: readonly string[];
  readonly posixOnly: boolean;
  readonly knownToFail: boolean;
  readonly slow: boolean;
}

export interface Outcome {
  readonly passed: boolean;
  readonly stdout: string;
  readonly stderr: string;
}

/** Ends a case that hangs. No case measures time. */
export const PATIENCE_MS = 60_000;

const withoutFinalNewlines = (text: string): string => text.replace(/\n+$/, "");

export function parseCases(file: string, text: string): Case[] {
  const [, ...blocks] = text.split(/(?:^|(?<=\n))## /);
  return blocks.map((block) => {
    const [, name, script, expected] = /^(.*)\n([^]*?)\n-----\n([^]*)$/.exec(block) ?? [];
    if (script === undefined) throw new Error(`${file}: case ${block.split("\n")[0]} has no ----- line`);
    const words = (key: string): string[] => new RegExp(`^# ${key}: (.*)`, "m").exec(script)?.[1].split(" ") ?? [];
    return {
      file,
      name,
      script,
      expected: withoutFinalNewlines(expected),
      covers: words("covers"),
      needs: words("needs"),
      posixOnly: words("pawk").includes("--posix"),
      knownToFail: words("pawk").includes("fails"),
      slow: words("pawk").includes("slow"),
    };
  });
}

export function readCases(directory: string): Case[] {
  return readdirSync(directory)
    .filter((entry) => entry.endsWith(".cases"))
    .sort()
    .flatMap((entry) => parseCases(basename(entry, ".cases"), readFileSync(join(directory, entry), "utf8")));
}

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
  const words = execFileSync("sh", ["-c", `printf '%s\\0' ${line}`], { cwd, encoding: "utf8" });
  const [name, ...args] = words.split("\0").slice(0, -1);
  const program = name && findCommand(name, cwd);
  if (!program) throw new Error(`no such command: ${name}`);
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

function runInNewShell(script: string, cwd: string, messages: string, env: NodeJS.ProcessEnv): Promise<Buffer> {
  return new Promise((done, fail) => {
    // Node's "pipes" are sockets; cat gives the script a real one, and a file takes its messages.
    const shell = spawn("sh", ["-c", 'sh -c "$1" 2>>"$2" | cat', "sh", script, messages], {
      cwd,
      env,
      detached: true,
      stdio: ["ignore", "pipe", "ignore"],
    });
    const stdout: Buffer[] = [];
    shell.stdout.on("data", (chunk: Buffer) => stdout.push(chunk));
    const timer = setTimeout(() => {
      stdout.push(Buffer.from("(timed out)"));
      shell.stdout.destroy();
      spawnSync("sh", ["-c", `kill -s KILL -- -${shell.pid}`]);
    }, PATIENCE_MS);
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
  protected readonly directory = mkdtempSync(join(tmpdir(), "awk-shim-"));
  protected readonly environment = environmentWith(this.directory);

  /** `prelude` gives lines of sh that run before the command. */
  constructor(command: readonly string[], prelude = (_directory: string): string => "") {
    const script = `#!/bin/sh\n${prelude(this.directory)}\nexec ${shellWords(command)} "$@"\n`;
    writeFileSync(join(this.directory, "awk"), script, { mode: 0o755 });
  }

  /** Returns the standard output. Standard error is added to the file `messages`. */
  protected runScript(script: string, cwd: string, messages: string): Promise<Buffer> {
    return runInNewShell(script, cwd, messages, this.environment);
  }

  async run({ script, expected }: Case): Promise<Outcome> {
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

export function describeFailure({ script, expected }: Case, { stdout, stderr }: Outcome): string {
  return Object.entries({ script, expected, got: stdout, stderr })
    .filter(([title, text]) => title !== "stderr" || text !== "")
    .map(([title, text]) => `${title}:\n${text.slice(0, 2000).replace(/^/gm, "  ")}`)
    .join("\n");
}
