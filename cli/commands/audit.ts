/** `--audit` and PAWK_AUDIT. Strings hold one byte a character. */
import { appendFileSync } from "node:fs";
import { resolve } from "node:path";
import { HostError, type StandardStreams } from "../../src/host/host.ts";
import { attempt, exists, fromText, toBuffer } from "../../src/host/node/system.ts";
import { Failure, TooDeep } from "../../src/program/failure.ts";
import type { Options } from "../../src/program/options.ts";
import { quote } from "../../src/runtime/errors.ts";
import type { Includer } from "../../src/syntax/includes.ts";
import { Audit } from "../../src/tools/audit/audit.ts";
import type { Checked } from "../../src/tools/lint/check.ts";
import { formatFindings } from "../../src/tools/lint/output/findings.ts";
import type { CommandLine } from "../arguments/command-line.ts";
import { Search } from "../files/search.ts";
import { severityOf } from "../../src/tools/lint/rule.ts";
import { checkOptionsOf, isSevere, reportOf, settingsOfProgram } from "./lint.ts";

/** A line of the gcc format has no place of its own for the fix. */
function withFixes({ source, problems }: Checked, more = ""): Checked {
  return {
    source,
    problems: problems.map((each) => ({ ...each, message: `${each.message}. ${each.fix ?? each.rule.fix}${more}` })),
  };
}

/** A line that means something among those of a whole build: a file goes by its full path, and other text by its start. */
function logLineOf(checked: Checked): string {
  const { source, problems } = checked;
  const { file } = source.locate(problems[0].span.start);
  const directory = fromText(process.cwd());
  if (exists(file))
    return resolve(directory, file) + formatFindings([withFixes(checked)], "gcc", false).slice(file.length);
  const program = quote(source.text.trim().replace(/\s+/g, " ").slice(0, 80));
  return formatFindings([withFixes(checked, ` The program starts ${program}, and ran in ${directory}.`)], "gcc", false);
}

/** Each line is one write to the end of the file, so runs in parallel do not mix theirs. */
function logTo(path: string, { stderr }: StandardStreams): (checked: Checked) => void {
  let hasFailed = false;
  return (checked) => {
    try {
      attempt(() => appendFileSync(toBuffer(path), toBuffer(logLineOf(checked))));
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      if (!hasFailed) stderr.write(toBuffer(`pawk: warning: cannot add to PAWK_AUDIT, "${path}": ${error.message}\n`));
      hasFailed = true;
    }
  };
}

/** Has `run` run the program with the auditor for its engine, and returns the exit status. `log` is PAWK_AUDIT. */
export function runAudited(
  commandLine: CommandLine,
  log: string | undefined,
  runOptions: Options,
  include: Includer,
  standard: StandardStreams,
  run: (options: Options) => number,
): number {
  const { options, files, operands } = commandLine;
  const audit = new Audit(files, {
    ...checkOptionsOf(commandLine, include),
    ...settingsOfProgram(options, new Search()),
    typed: {
      separators: options.get("F") ?? [],
      assignments: options.get("v") ?? [],
      operands: options.has("E") ? [] : operands,
    },
    isSevere: (rule) => isSevere(severityOf(rule), options),
    onFinding: log === undefined ? undefined : logTo(log, standard),
  });
  const auditing: Options = { ...runOptions, engine: "evaluator", createEvaluator: audit.createEngine };
  if (!options.has("audit")) return run(auditing);
  const report = (): void => {
    const results = audit.results().map((each) => (options.get("format")?.at(-1) === "gcc" ? withFixes(each) : each));
    standard.stderr.write(toBuffer(reportOf(results, options, standard.stderr.isTerminal)));
  };
  let status: number;
  try {
    status = run(auditing);
  } catch (error) {
    if (error instanceof Failure && !(error instanceof TooDeep)) report();
    throw error;
  }
  report();
  return status || Number(audit.results().some(({ problems }) => problems.length > 0));
}
