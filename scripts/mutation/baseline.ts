/** The run without a mutation: every case must pass, and it shows which sites each reaches and how long it takes. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PATIENCE_MS } from "../../cli/spec/awk-under-test.ts";
import type { Case } from "../../cli/spec/cases.ts";
import type { Mutation } from "./mutations.ts";
import { AT_LOAD, probedSources, recorder } from "./probes.ts";
import { Trial } from "./trial.ts";
import type { Workspace } from "./workspace.ts";

export interface TimedCase {
  readonly test: Case;
  readonly milliseconds: number;
}

/** For each mutation, the cases that reach it, the quickest first. */
export async function casesReaching(
  workspace: Workspace,
  mutations: readonly Mutation[],
  cases: readonly Case[],
): Promise<TimedCase[][]> {
  const log = join(workspace.directory, "reached");
  await workspace.install(probedSources(mutations), recorder(log));
  const runs: (TimedCase & { readonly sites: ReadonlySet<string> })[] = [];
  const trial = new Trial(workspace, "resident");
  try {
    for (const test of cases) {
      writeFileSync(log, "");
      const start = performance.now();
      if ((await trial.run(test, PATIENCE_MS)) !== "passed") throw new Error(`${test.name} fails without a mutation`);
      const milliseconds = performance.now() - start;
      runs.push({ test, milliseconds, sites: new Set(readFileSync(log, "utf8").split(" ")) });
    }
  } finally {
    trial.end();
  }
  runs.sort((a, b) => a.milliseconds - b.milliseconds);
  return mutations.map((_, site) =>
    runs.some(({ sites }) => sites.has(AT_LOAD + site)) ? runs : runs.filter(({ sites }) => sites.has(`${site}`)),
  );
}
