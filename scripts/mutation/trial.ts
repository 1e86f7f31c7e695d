/** Runs cases on the installed build. A mutant can loop, fill memory or write without end, so all that is bounded. */
import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import type { Case } from "../../cli/spec/cases.ts";
import type { Workspace } from "./workspace.ts";

export type Result = "passed" | "failed" | "hung";

/**
 * No core files, 2 GiB of data, files of 64 MiB and two minutes of processor time. The limit is not on the address
 * space, of which V8 reserves far more than it uses.
 */
const LIMITS = "ulimit -c 0 && ulimit -d 2097152 && ulimit -f 131072 && ulimit -t 120";

/** A process that leads a group, and the groups of its descendants: the shell of a case starts one of its own. */
function groupsUnder(leader: number): Set<number> {
  const table = execFileSync("ps", ["-A", "-o", "pid=,ppid=,pgid="], { encoding: "utf8" });
  const rows = table.split("\n").map((row) => row.trim().split(/ +/).map(Number));
  const below = (parent: number): number[] =>
    rows.flatMap(([pid, ppid, group]) => (ppid === parent ? [group, ...below(pid)] : []));
  return new Set([leader, ...below(leader)]);
}

export class Trial {
  private static current: Trial | undefined;
  private readonly runner: ChildProcess;

  constructor(workspace: Workspace, mode: "resident" | "processes") {
    this.runner = spawn("sh", ["-c", `${LIMITS} && exec "$@"`, "sh", process.execPath, workspace.runner, mode], {
      cwd: workspace.directory,
      env: { ...process.env, TMPDIR: workspace.newScratch() },
      detached: true,
      stdio: ["ignore", "ignore", "ignore", "ipc"],
    });
    Trial.current = this;
  }

  /** A signal from the terminal does not reach the groups of a trial. */
  static interrupt(): void {
    Trial.current?.end();
  }

  /** After any result but "passed", the trial is only fit to be ended. */
  run(test: Case, milliseconds: number): Promise<Result> {
    const { runner } = this;
    return new Promise((resolve) => {
      const finish = (result: Result): void => {
        clearTimeout(timer);
        runner.removeAllListeners("message").removeAllListeners("exit");
        resolve(result);
      };
      const timer = setTimeout(() => finish("hung"), milliseconds);
      runner.on("message", (passed) => finish(passed ? "passed" : "failed")).on("exit", () => finish("failed"));
      runner.send(test, (error) => error && finish("failed"));
    });
  }

  end(): void {
    Trial.current = undefined;
    for (const group of groupsUnder(this.runner.pid!)) {
      try {
        process.kill(-group, "SIGKILL");
      } catch {
        // It has ended by itself.
      }
    }
  }
}
