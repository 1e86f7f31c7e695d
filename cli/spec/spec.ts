/** `--spec`: tests any awk, with the required cases or with random programs. */
import { dirname } from "node:path";
import { parseArgs } from "node:util";
import type { StandardStreams } from "../../src/host/host.ts";
import { IS_WINDOWS } from "../../src/host/node/windows.ts";
import { toByteString } from "../../src/syntax/text.ts";
import { UsageError } from "../arguments/options.ts";
import { launcherPath } from "../process/launcher-path.ts";
import { AwkUnderTest, parseCommand } from "./awk-under-test.ts";
import { runRandom } from "./random.ts";
import { asMatrix, asTap, asText, type Result } from "./report.ts";
import { runRequired, selectJobs } from "./required.ts";

const USAGE = `usage: pawk --spec [--tap] [--verbose] [--only ID|FILE|CASE]... 'AWK COMMAND'
       pawk --spec --matrix [--only ID|FILE|CASE]... 'AWK COMMAND'...
       pawk --spec --random N [--seed S] [--verbose] 'AWK COMMAND'`;

const OPTIONS = {
  help: { type: "boolean", short: "h" },
  matrix: { type: "boolean" },
  tap: { type: "boolean" },
  verbose: { type: "boolean" },
  only: { type: "string", multiple: true },
  random: { type: "string" },
  seed: { type: "string" },
} as const;

const mistake = (message: string): UsageError => new UsageError(toByteString(`${message}\n${USAGE}`), false);

function readArguments(
  args: string[],
): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw mistake((error as Error).message.replace(/\.\s[^]*/, ""));
  }
}

function wholeNumber(option: string, text: string, least: number): number {
  if (/^\d{1,9}$/.test(text) && Number(text) >= least) return Number(text);
  throw mistake(`--${option} takes a whole number from ${least} to 999999999, not "${text}"`);
}

async function testing<T>(command: readonly string[], work: (awk: AwkUnderTest) => Promise<T>): Promise<T> {
  const awk = new AwkUnderTest(command);
  try {
    return await work(awk);
  } finally {
    awk.dispose();
  }
}

/** Returns the exit status. */
export async function runSpec(args: string[], { stdout }: StandardStreams): Promise<number> {
  const print = (text: string): void => stdout.write(Buffer.from(`${text}\n`));
  const { values, positionals } = readArguments(args);
  const { help, matrix, tap, verbose = false, only, random, seed } = values;
  if (help) return (print(USAGE), 0);
  if (IS_WINDOWS) throw new UsageError("--spec runs scripts for sh, which Windows lacks; run it under WSL", false);
  if (positionals.length === 0 || (positionals.length > 1 && !matrix))
    throw mistake("give the awk command as one argument");
  if (random === undefined ? seed !== undefined : matrix || tap || only)
    throw mistake(random === undefined ? "--seed goes with --random" : "--random takes only --seed and --verbose");
  const commands = positionals.map((line) => parseCommand(line, process.cwd()));
  if (random !== undefined) {
    const count = wholeNumber("random", random, 1);
    const firstSeed = seed === undefined ? Date.now() % 1e9 : wholeNumber("seed", seed, 0);
    return Number(!(await testing(commands[0], (awk) => runRandom(awk, { count, seed: firstSeed, verbose }, print))));
  }
  const jobs = selectJobs(dirname(dirname(launcherPath())), only);
  const runs: Result[][] = [];
  for (const command of commands) runs.push(await testing(command, (awk) => runRequired(awk, jobs)));
  print(matrix ? asMatrix(positionals, runs) : tap ? asTap(runs[0]) : asText(runs[0], verbose));
  return Number(runs.flat().some(({ status }) => status === "failed"));
}
