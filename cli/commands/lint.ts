/** `--lint` and `--explain`. Strings hold one byte a character. */
import { PAWK_VERSION } from "../../src/versions.ts";
import { IS_WINDOWS } from "../../src/host/node/windows.ts";
import { withinStack } from "../../src/program/failure.ts";
import { parseAssignment } from "../../src/syntax/escapes.ts";
import type { Includer } from "../../src/syntax/includes.ts";
import { INLINE_NAME, type SourceFile } from "../../src/syntax/source.ts";
import { allRules, faultInRuleIds } from "../../src/tools/lint/catalogue.ts";
import type { Checked } from "../../src/tools/lint/check.ts";
import { explainRule } from "../../src/tools/lint/output/explain.ts";
import { formatFindings } from "../../src/tools/lint/output/findings.ts";
import { formatSarif } from "../../src/tools/lint/output/sarif.ts";
import type { CheckOptions, Choice, Target } from "../../src/tools/lint/options.ts";
import { severityOfProblem, type Severity } from "../../src/tools/lint/rule.ts";
import { isTarget, unknownTarget } from "../../src/tools/lint/targets/targets.ts";
import { kindByName } from "../../src/tools/project/kinds.ts";
import { checkOneProgram } from "../../src/tools/project/program.ts";
import { checkProject } from "../../src/tools/project/project.ts";
import { rewritten, safeEdits } from "../../src/tools/project/rewrite.ts";
import { NO_SETTINGS, type Settings } from "../../src/tools/project/settings.ts";
import { diffOf } from "../files/diff.ts";
import type { CommandLine } from "../arguments/command-line.ts";
import { UsageError } from "../arguments/options.ts";
import type { Outcome } from "./outcome.ts";
import { save } from "../files/save.ts";
import { Search } from "../files/search.ts";

const itemsOf = (lists: readonly string[]): string[] =>
  lists.flatMap((list) => list.split(",")).map((item) => item.trim());

function ruleIds(lists: readonly string[] = []): string[] {
  const ids = itemsOf(lists);
  const fault = faultInRuleIds(ids);
  if (fault !== undefined) throw new UsageError(fault, false);
  return ids;
}

function targetsIn(lists: readonly string[]): Target[] {
  return itemsOf(lists).map((name) => {
    if (!isTarget(name)) throw new UsageError(unknownTarget(name), false);
    return name;
  });
}

export function explain(lists: readonly string[]): string {
  return ruleIds(lists)
    .flatMap((id) => allRules().get(id) ?? [])
    .map(explainRule)
    .join("\n");
}

/** Files, and how to check them with whatever texts they have by then. */
interface Task {
  readonly files: readonly SourceFile[];
  check(texts: readonly string[]): Checked[];
}

export function choiceOf(options: CommandLine["options"]): {
  posix: boolean;
  header: boolean;
  enable: string[];
  disable: string[];
  targets?: Target[];
} {
  const [enable, disable] = [ruleIds(options.get("enable")), ruleIds(options.get("disable"))];
  const lists = options.get("target");
  return {
    posix: options.has("posix"),
    header: options.has("header"),
    enable,
    disable,
    targets: lists && targetsIn(lists),
  };
}

export function checkOptionsOf(
  { options, dialect, assignments, operands }: CommandLine,
  include: Includer,
): CheckOptions & Choice {
  const choice = choiceOf(options);
  return {
    ...choice,
    include,
    assignments: [
      ...assignments,
      ...(options.has("E") ? [] : operands).flatMap((operand) => parseAssignment(operand, dialect) ?? []),
    ],
  };
}

/** Those of the `.pawk-lint` files above the first file of a program. `--target` replaces theirs. */
export function settingsOfProgram(options: CommandLine["options"], search: Search): Settings {
  const [first] = [...(options.get("f") ?? []), ...(options.get("E") ?? [])];
  const settings = first === undefined ? NO_SETTINGS : search.settingsFor(first);
  return { ...settings, targets: choiceOf(options).targets ?? settings.targets };
}

/** pre-commit sets this. It hands a hook the files that have changed, of whatever kind. */
const isHook = (): boolean => process.env.PRE_COMMIT === "1";

function taskOf(commandLine: CommandLine, include: Includer, search: Search): Task {
  const { options, files, operands, paths } = commandLine;
  const common = checkOptionsOf(commandLine, include);
  const withTexts = <File extends SourceFile>(all: readonly File[], texts: readonly string[]): File[] =>
    all.map((file, i) => ({ ...file, text: texts[i] }));
  if (paths) {
    for (const path of paths) search.add(path);
    const around = isHook() ? search.othersIn(".") : [];
    return { files: search.files, check: (texts) => checkProject(withTexts(search.files, texts), common, around) };
  }
  for (const operand of options.has("f") ? operands : []) {
    if (kindByName(operand) === "awk" && !parseAssignment(operand, commandLine.dialect))
      search.failures.push(`"${operand}" is input here, and was not checked; to check each file, leave out -f`);
  }
  const all = { ...common, ...settingsOfProgram(options, search) };
  return {
    files,
    check: (texts) => [withinStack(() => checkOneProgram(withTexts(files, texts), all))],
  };
}

/** A correction that waits for another needs one pass more. */
const MOST_PASSES = 10;

/** The texts after the safe corrections. */
function fixedTexts(task: Task, check: Task["check"]): string[] {
  let texts = task.files.map(({ text }) => text);
  for (let pass = 0; pass < MOST_PASSES; pass++) {
    // Each result has some of the files, in order, and then those that they include.
    const results = check(texts);
    const placed = results.flatMap(({ source, problems }) => {
      const edits = safeEdits(problems);
      return source.files
        .slice(0, task.files.length / results.length)
        .map(({ span: { start, end } }) =>
          edits
            .filter(({ span }) => span.start >= start && span.start < end)
            .map(({ span, text }) => ({ text, span: { start: span.start - start, end: span.end - start } })),
        );
    });
    const next = texts.map((text, i) => (placed[i].length > 0 ? rewritten(text, placed[i]) : text));
    if (next.every((text, i) => text === texts[i])) break;
    texts = next;
  }
  return texts;
}

const SEVERITIES = ["error", "warning", "note"];

/** Whether `--severity` asks for such findings. */
export function isSevere(severity: Severity, options: CommandLine["options"]): boolean {
  return SEVERITIES.indexOf(severity) <= SEVERITIES.indexOf(options.get("severity")?.at(-1) ?? "note");
}

export function severeIn(result: Checked, options: CommandLine["options"]): Checked {
  return { ...result, problems: result.problems.filter((problem) => isSevere(severityOfProblem(problem), options)) };
}

/** The findings, as `--format` asks for them. */
export function reportOf(results: readonly Checked[], options: CommandLine["options"], toTerminal: boolean): string {
  const format = options.get("format")?.at(-1) ?? "text";
  const colour = toTerminal && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return format === "sarif" ? formatSarif(results, PAWK_VERSION, IS_WINDOWS) : formatFindings(results, format, colour);
}

export function lint(commandLine: CommandLine, include: Includer, toTerminal: boolean): Outcome {
  const { options } = commandLine;
  const search = new Search({ passesOverOthers: isHook() });
  const task = taskOf(commandLine, include, search);
  const { failures } = search;
  const severe = (result: Checked): Checked => severeIn(result, options);
  const checkAll = (texts: readonly string[]): Checked[] => task.check(texts).map(severe);
  if (options.has("fix") && task.files.some(({ name }) => [INLINE_NAME, "-"].includes(name)) && !commandLine.paths)
    throw new UsageError("--fix needs the program in a file");
  const original = task.files.map(({ text }) => text);
  const texts = options.has("fix") || options.has("diff") ? fixedTexts(task, checkAll) : original;
  const changed = task.files.flatMap((file, i) => (texts[i] === file.text ? [] : [{ file, i }]));
  if (options.has("diff")) {
    const report = diffOf(changed.map(({ file, i }) => ({ file, changed: texts[i] })));
    return { report, failures, status: failures.length > 0 ? 2 : Number(report !== "") };
  }
  for (const { file, i } of changed) {
    const failure = save(file, texts[i]);
    if (failure === undefined) continue;
    failures.push(failure);
    texts[i] = file.text;
  }
  const results = [...search.checked.map(severe), ...checkAll(texts)];
  for (const { source, failure } of results)
    if (failure) failures.push(`"${source.files[0].name}" was not checked in full: ${failure}`);
  return {
    report: reportOf(results, options, toTerminal),
    failures,
    status: failures.length > 0 ? 2 : Number(results.some(({ problems }) => problems.length > 0)),
  };
}
