/** Runs the required cases against any awk. */
import { UsageError } from "../arguments/options.ts";
import { describeFailure, inParallel, isPresent, type AwkUnderTest } from "./awk-under-test.ts";
import type { Case } from "./cases.ts";
import type { Result } from "./report.ts";
import { readRequiredCases, readTable, sectionsOf } from "./requirements.ts";

export type Job = Pick<Result, "section" | "test" | "requirements">;

/** `only` lists requirements, files and cases. */
export function selectJobs(root: string, only: readonly string[] | undefined): Job[] {
  const isWanted = ({ file, name, covers }: Case): boolean =>
    only?.some((word) => [file, name, ...covers].includes(word)) ?? true;
  const cases = readRequiredCases(root).filter(isWanted);
  if (cases.length === 0) throw new UsageError(`no requirement, file or case is called ${only?.join(" or ")}`, false);
  const sections = sectionsOf(readTable(root));
  const wordings = new Map(sections.flatMap(({ requirements }) => [...requirements]));
  return sections.flatMap(({ title, file }) =>
    cases
      .filter((test) => test.file === file)
      .map((test) => ({ section: title, test, requirements: test.covers.map((id) => `${id}: ${wordings.get(id)}`) })),
  );
}

async function runOne(awk: AwkUnderTest, job: Job): Promise<Result> {
  const missing = job.test.needs.filter((need) => !isPresent(need));
  if (missing.length > 0) return { ...job, status: "skipped", detail: `needs ${missing.join(", ")}` };
  const outcome = await awk.run(job.test);
  if (outcome.passed) return { ...job, status: "passed", detail: "" };
  return { ...job, status: "failed", detail: describeFailure(job.test, outcome) };
}

export async function runRequired(awk: AwkUnderTest, jobs: readonly Job[]): Promise<Result[]> {
  const results: Result[] = [];
  await inParallel(jobs.entries(), async ([index, job]) => void (results[index] = await runOne(awk, job)));
  return results;
}
