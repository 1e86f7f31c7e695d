/**
 * Starting Node is most of what a case costs. So on Linux a case's `awk` can be a few lines of sh that hand the call to
 * a resident process of the built command. A call that finds it busy, as in `awk | awk`, starts a process as usual.
 */
import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { fileURLToPath } from "node:url";
import { AwkUnderTest, PATIENCE_MS, shellWords, type Outcome } from "../../cli/spec/awk-under-test.ts";
import type { Case } from "../../cli/spec/cases.ts";
import type { Tuning } from "./tunings.ts";

const SERVER = fileURLToPath(new URL("resident-server.cjs", import.meta.url));
export const LAUNCHER = fileURLToPath(new URL("../../dist/pawk.cjs", import.meta.url));

/** What a script can set or see of a process that a resident one does not take over. */
const ABOUT_THE_PROCESS =
  /\b(?:ulimit|umask|trap|kill|exec|nohup|timeout|script|setpriv|ps|PPID|NODE_OPTIONS)\b|\/dev\/(?:p|user|fd)|\/proc\/| [3-9][<>]|&-|\$\$/;

function prelude(directory: string): string {
  const path = (name: string) => shellWords([`${directory}/${name}`]);
  return `set -C
if true 2>/dev/null >${path("busy")}; then
  { echo $$ >|${path("requests")}; read -r resident_status <${path("replies")}; } 7<&0 8>&1 9>&2
  true >|${path("receipts")}
  [ "$resident_status" = declined ] || exit "$resident_status"
fi`;
}

/** It has a resident shell too, since a fork of the test runner is slow. */
class Resident extends AwkUnderTest {
  private readonly server: ChildProcess;
  private readonly shell = spawn("sh", { env: this.environment, detached: true, stdio: ["pipe", "pipe", "ignore"] });

  constructor(node: readonly string[], options: readonly string[]) {
    super([...node, LAUNCHER, ...options], prelude);
    execFileSync("mkfifo", ["requests", "replies", "receipts"], { cwd: this.directory });
    this.server = spawn(node[0], [...node.slice(1), SERVER, this.directory, LAUNCHER, ...options], { stdio: "ignore" });
  }

  protected override async runScript(script: string, cwd: string, messages: string): Promise<Buffer> {
    const output = `${this.directory}/output`;
    const [code, from, to, log] = [script, cwd, output, messages].map((word) => shellWords([word]));
    this.shell.stdin.write(`(cd ${from} && eval ${code}) </dev/null 2>>${log} | cat >${to}; echo\n`);
    const ended = once(this.shell.stdout, "data", { signal: AbortSignal.timeout(PATIENCE_MS) });
    return ended.then(
      () => readFileSync(output),
      () => Buffer.from("(timed out)"),
    );
  }

  override dispose(): void {
    this.server.kill("SIGKILL");
    process.kill(-this.shell.pid!, "SIGKILL");
    super.dispose();
  }
}

/** The built command with some options, tuned in some way. */
export class PawkUnderTest {
  private readonly node = [process.execPath];
  private readonly directory = mkdtempSync(`${tmpdir()}/pawk-tuning-`);
  private readonly alone: AwkUnderTest;
  private readonly idle: Resident[] = [];

  constructor(
    private readonly options: readonly string[],
    thresholds: Tuning,
    private readonly mayReside: boolean,
  ) {
    const preload = `${this.directory}/tuning.cjs`;
    writeFileSync(preload, `globalThis[Symbol.for("pawk.tuning")] = ${JSON.stringify(thresholds)};`);
    if (Object.keys(thresholds).length > 0) this.node.push("--require", preload);
    this.alone = new AwkUnderTest([...this.node, LAUNCHER, ...options]);
  }

  async run(test: Case): Promise<Outcome> {
    const code = test.script.replace(/^#.*/gm, "");
    const needsProcess = test.file === "process" || ABOUT_THE_PROCESS.test(code);
    if (!this.mayReside || process.platform !== "linux" || needsProcess) return this.alone.run(test);
    const resident = this.idle.pop() ?? new Resident(this.node, this.options);
    const outcome = await resident.run(test);
    if (outcome.passed) this.idle.push(resident);
    else resident.dispose();
    return outcome;
  }

  dispose(): void {
    for (const awk of [this.alone, ...this.idle]) awk.dispose();
    rmSync(this.directory, { recursive: true });
  }
}
