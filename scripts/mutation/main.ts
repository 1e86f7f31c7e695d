/** `npm run mutate`: plants mutations in the POSIX paths, one at a time, and tells which the required cases catch. */
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { isLocale, isPresent } from "../../cli/spec/awk-under-test.ts";
import type { Case } from "../../cli/spec/cases.ts";
import { readRequiredCases } from "../../cli/spec/requirements.ts";
import { casesReaching } from "./baseline.ts";
import { hunt } from "./hunt.ts";
import { allMutations, describe, mutatedSource, sample, type Mutation } from "./mutations.ts";
import { Trial } from "./trial.ts";
import { Workspace } from "./workspace.ts";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const USAGE = "usage: npm run mutate -- [--count N] [--seed S] [--only NUMBER,...] [--cases NAME,...]";

/** pawk takes its locales from Intl, so none has to be installed. */
const isRunnable = ({ needs, knownToFail }: Case): boolean =>
  !knownToFail && needs.every((need) => isLocale(need) || isPresent(need));

/** `--only` and `--cases` are for trying a new case on a survivor, which keeps its number. */
function select(): { numbered: Map<number, Mutation>; cases: Case[]; population: number } {
  const text = { type: "string" } as const;
  const { values } = parseArgs({ options: { count: text, seed: text, only: text, cases: text } });
  const { count = "200", seed = "1" } = values;
  if (!/^[1-9]\d*$/.test(count)) throw new Error(`--count takes a whole number above 0\n${USAGE}`);
  const all = allMutations(ROOT);
  const drawn = sample(all, Number(count), seed);
  const numbers = values.only?.split(",").map(Number) ?? drawn.map((_, i) => i + 1);
  if (numbers.some((number) => !drawn[number - 1])) throw new Error(`--only takes numbers from 1 to ${drawn.length}`);
  const runnable = readRequiredCases(ROOT).filter(isRunnable);
  const cases = values.cases?.split(",").map((wanted) => {
    const test = runnable.find(({ name }) => name === wanted);
    if (!test) throw new Error(`no case that can run here is called ${wanted}`);
    return test;
  });
  const numbered = new Map(numbers.map((number) => [number, drawn[number - 1]]));
  return { numbered, cases: cases ?? runnable, population: all.length };
}

async function main(workspace: Workspace): Promise<void> {
  const { numbered, cases, population } = select();
  console.log(`${numbered.size} of ${population} mutations, ${cases.length} cases`);
  await workspace.prepare();
  const reaching = await casesReaching(workspace, [...numbered.values()], cases);
  const counts = { failed: 0, hung: 0, survived: 0, unreached: 0 };
  for (const [i, [number, mutation]] of [...numbered].entries()) {
    const isReached = reaching[i].length > 0;
    if (isReached) await workspace.install(new Map([[mutation.file, mutatedSource(mutation)]]));
    const caught = await hunt(workspace, reaching[i]);
    const outcome = caught?.result ?? (isReached ? "survived" : "unreached");
    counts[outcome]++;
    console.log(`${number} ${outcome} ${describe(mutation)}${caught ? `  [${caught.by.test.name}]` : ""}`);
  }
  const { failed, hung, survived, unreached } = counts;
  console.log(`Caught: ${failed + hung}, of which ${hung} hung a case`);
  console.log(`Survived: ${survived + unreached}, of which no case reaches ${unreached}`);
}

const workspace = new Workspace(ROOT);

async function leave(status: number): Promise<never> {
  Trial.interrupt();
  await workspace.dispose();
  process.exit(status);
}

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => leave(2));
await main(workspace).then(
  () => leave(0),
  (error: Error) => {
    console.error(`mutate: ${error.message}`);
    return leave(2);
  },
);
