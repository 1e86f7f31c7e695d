/** Looks for a case that catches the installed mutant. */
import type { TimedCase } from "./baseline.ts";
import { Trial, type Result } from "./trial.ts";
import type { Workspace } from "./workspace.ts";

export interface Catch {
  readonly by: TimedCase;
  readonly result: Exclude<Result, "passed">;
}

/** A mutant that crashes after its output is complete ends the resident process in every case, yet passes most. */
const RESIDENT_ATTEMPTS = 2;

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
  const inProcesses = (some: readonly TimedCase[]): Promise<Catch | undefined> =>
    firstFailure(new Trial(workspace, "processes"), some, 3000);
  let rest = cases;
  for (let attempt = 0; attempt < RESIDENT_ATTEMPTS && rest.length > 0; attempt++) {
    const suspected = await firstFailure(new Trial(workspace, "resident"), rest, 1200);
    if (!suspected) return undefined;
    const confirmed = await inProcesses([suspected.by]);
    if (confirmed) return confirmed;
    rest = rest.slice(rest.indexOf(suspected.by) + 1);
  }
  return rest.length > 0 ? inProcesses(rest) : undefined;
}
