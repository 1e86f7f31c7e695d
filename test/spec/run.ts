/** `npm run spec`: runs the required cases against any awk. */
import { availableParallelism } from "node:os";
import { parseArgs } from "node:util";
import { AwkUnderTest, describeFailure, isPresent, parseCommand, type Case } from "../support/cases.ts";
import { asMatrix, asTap, asText, type Result } from "./report.ts";
import { readRequiredCases, readTable, sectionsOf } from "./requirements.ts";

const USAGE = `usage: npm run spec -- [--tap] [--verbose] [--only ID|FILE|CASE]... 'AWK COMMAND'
       npm run spec -- --matrix [--only ID|FILE|CASE]... 'AWK COMMAND'...`;

type Job = Pick<Result, "section" | "test">;

function select(only: readonly string[] | undefined): Job[] {
  const isWanted = ({ file, name, covers }: Case): boolean =>
    only?.some((word) => [file, name, ...covers].includes(word)) ?? true;
  const cases = readRequiredCases().filter(isWanted);
  if (cases.length === 0) throw new Error(`no requirement, file or case is called ${only?.join(" or ")}`);
  return sectionsOf(readTable()).flatMap(({ title, file }) =>
    cases.filter((test) => test.file === file).map((test) => ({ section: title, test })),
  );
}

async function runOne(awk: AwkUnderTest, job: Job): Promise<Result> {
  const missing = job.test.needs.filter((need) => !isPresent(need));
  if (missing.length > 0) return { ...job, status: "skipped", detail: `needs ${missing.join(", ")}` };
  const outcome = await awk.run(job.test);
  if (outcome.passed) return { ...job, status: "passed", detail: "" };
  return { ...job, status: "failed", detail: describeFailure(job.test, outcome) };
}

async function runAll(command: readonly string[], jobs: readonly Job[]): Promise<Result[]> {
  const awk = new AwkUnderTest(command);
  const results: Result[] = [];
  const queue = jobs.entries();
  const work = async (): Promise<void> => {
    for (const [index, job] of queue) results[index] = await runOne(awk, job);
  };
  try {
    await Promise.all(Array.from({ length: availableParallelism() }, work));
  } finally {
    awk.dispose();
  }
  return results;
}

async function main(): Promise<number> {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      matrix: { type: "boolean" },
      tap: { type: "boolean" },
      verbose: { type: "boolean" },
      only: { type: "string", multiple: true },
    },
  });
  if (positionals.length === 0 || (positionals.length > 1 && !values.matrix))
    throw new Error("give the awk command as one argument");
  // npm runs scripts at the root of the package, and keeps the caller's directory in INIT_CWD.
  const commands = positionals.map((line) => parseCommand(line, process.env.INIT_CWD ?? process.cwd()));
  const jobs = select(values.only);
  const runs: Result[][] = [];
  for (const command of commands) runs.push(await runAll(command, jobs));
  if (values.matrix) console.log(asMatrix(positionals, runs));
  else console.log(values.tap ? asTap(runs[0]) : asText(runs[0], values.verbose ?? false));
  return runs.flat().some(({ status }) => status === "failed") ? 1 : 0;
}

process.exitCode = await main().catch((error: Error) => {
  console.error(`spec: ${error.message}\n${USAGE}`);
  return 2;
});
