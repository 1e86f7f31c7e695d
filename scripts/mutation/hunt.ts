/** Looks for a case that catches the installed mutant. */
import type { TimedCase } from "./baseline.ts";
import { Trial, type Result } from "./trial.ts";
import type { Workspace } from "./workspace.ts";

export interface Catch {
  readonly by: TimedCase;
  readonly result: Exclude<Result, "passed">;
}

async function firstFailure(trial: Trial, cases: readonly TimedCase[], graceMs: number): Promise<Catch | undefined> {
  try {
    for (const by of cases) {
      const result = await trial.run(by.test, graceMs + 5 * by.milliseconds);
      if (result !== "passed") return { by, result };
    }
    return undefined;
  } finally {
    trial.end();
  }
}

/**
 * A failure counts only if it comes again with a process for each call. Otherwise a busy machine, or what an earlier case
 * left in the resident process, would add to the score.
 */
export async function hunt(workspace: Workspace, cases: readonly TimedCase[]): Promise<Catch | undefined> {
  for (let rest = cases; rest.length > 0;) {
    const suspected = await firstFailure(new Trial(workspace, "resident"), rest, 1500);
    if (!suspected) break;
    const confirmed = await firstFailure(new Trial(workspace, "processes"), [suspected.by], 4000);
    if (confirmed) return confirmed;
    rest = rest.slice(rest.indexOf(suspected.by) + 1);
  }
  return undefined;
}
