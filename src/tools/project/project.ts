/** Checks the files of a project together: each as a program of its own, that knows of the others. */
import { allRules } from "../lint/catalogue.ts";
import { check, hiddenSyntaxError, select, type Checked } from "../lint/check.ts";
import { problemOf, Reading } from "../lint/reading.ts";
import { Directives } from "../lint/directives.ts";
import { introduce } from "../lint/libraries.ts";
import { Neighbours } from "../lint/neighbours.ts";
import type { CheckOptions, Choice } from "../lint/options.ts";
import type { Problem } from "../lint/rule.ts";
import { isStackOverflow } from "../../runtime/errors.ts";
import type { Includer } from "../../syntax/includes.ts";
import { Source, type SourceFile } from "../../syntax/source.ts";
import { readArguments } from "./arguments.ts";
import { problemsOfCall } from "./embedded.ts";
import { interpreterOf, type Kind } from "./kinds.ts";
import { escapesUnreadWith, linesReadByShell } from "./sensitive.ts";
import type { Settings } from "./settings.ts";
import { ShellScript } from "./shell.ts";
import { scriptsOfWorkflow } from "./workflow.ts";

export interface ProjectFile extends SourceFile {
  readonly kind: Kind;
  readonly settings: Settings;
}

export type ProjectOptions = Pick<CheckOptions, "header" | "assignments" | "include"> & Choice;

/** AWKPATH is not known, so a file is also looked for beside the one that names it, and among the project's. */
export function includerFor(file: SourceFile, files: readonly SourceFile[], include: Includer): Includer {
  return (name) => {
    const found = [file.name.replace(/[^/]*$/, () => name), name].map(include);
    const endings = [name, `${name}.awk`].map((each) => `/${each.replace(/^(?:\.\.?\/)+/, "")}`);
    return (
      found.find((each) => !("failure" in each)) ??
      files.find((each) => endings.some((end) => `/${each.name}`.endsWith(end))) ??
      found[1]
    );
  };
}

/** Reads the file. The result checks it, once all have been read. */
function readAwk(file: ProjectFile, options: ProjectOptions, neighbours: Neighbours): () => Checked {
  const { switches, externals, isLibrary } = file.settings;
  const { text: program } = new Source([file]);
  const [interpreter, ...words] = interpreterOf(program);
  const { assignments, flags } = readArguments(
    words.map((text) => ({ text, isKnown: true, isAllUnknown: false, splits: false })),
  );
  const forGawk = interpreter === "gawk" || file.name.endsWith(".gawk");
  const reading = new Reading(
    [file],
    {
      ...options,
      posix: options.posix && !forGawk,
      externals: [...externals, ...assignments.map(({ name }) => name)],
      isLibrary,
      openEnded: true,
      sensitive: [...linesReadByShell(program), ...escapesUnreadWith(flags, program)],
    },
    allRules(),
    neighbours,
  );
  if (reading.facts) introduce(reading.facts);
  return () => {
    const checked = check(reading, { ...options, forGawk, switches });
    // An included file is checked by itself, but one that does not parse keeps this one from being checked.
    return {
      ...checked,
      problems: checked.problems.filter(({ span }) => span.start < reading.programEnd || !reading.facts),
    };
  };
}

function checkScripts(file: ProjectFile, options: ProjectOptions, neighbours: Neighbours): Checked {
  const source = new Source([file]);
  if (!/awk/i.test(source.text)) return { source, problems: [] };
  const whole = { text: source.text, origin: (offset: number) => offset, isVerbatim: true };
  const scripts = file.kind === "workflow" ? scriptsOfWorkflow(whole) : [whole];
  const unparsed = (language: string, offset: number): string =>
    `it is not valid ${language} at line ${source.locate(offset).line}`;
  if ("offset" in scripts) return { source, problems: [], failure: unparsed("YAML", scripts.offset) };
  const { calls, variables, errors } = new ShellScript(scripts);
  const comments = Array.from(source.text.matchAll(/(?<=^|[\s;'])#+\s*pawk-lint.*/gm), ({ 0: image, index }) => ({
    image,
    startOffset: index,
  }));
  const directives = new Directives(source, comments, [...allRules().keys()]);
  const { switches, externals } = file.settings;
  const problems = select(
    directives.diagnostics.map((each) => problemOf(each, allRules())),
    { ...options, switches },
    ({ rule, span }) => directives.isOn(rule.id, span.start),
  );
  let failure =
    errors.length > 0 && directives.isOn("syntax", errors[0]) !== false ? unparsed("shell", errors[0]) : undefined;
  for (const call of calls) {
    if (call.files.length > 0) for (const { name } of call.assignments) neighbours.note("writes", name, file);
    if (call.pieces.length === 0) continue;
    const posix = options.posix && !call.isGawk;
    const all = problemsOfCall(call, source, variables, {
      ...options,
      posix,
      externals: [...externals, ...directives.externals],
    });
    const commentOn = ({ rule, span }: Problem): boolean | undefined =>
      directives.isOn(rule.id, span.start, call.statements);
    const wanted = select(all, { ...options, forGawk: call.isGawk, switches }, commentOn);
    problems.push(...wanted);
    failure ??= hiddenSyntaxError(all, wanted, commentOn);
  }
  return { source, problems: problems.sort((a, b) => a.span.start - b.span.start), failure };
}

/**
 * The results are in the order of the files. One that nests past the stack is a failure of that file alone. The files
 * `around` them are only read.
 */
export function checkProject(
  files: readonly ProjectFile[],
  options: ProjectOptions,
  around: readonly ProjectFile[] = [],
): Checked[] {
  const all = [...files, ...around];
  const neighbours = new Neighbours();
  const awkFiles = all.filter(({ kind }) => kind === "awk");
  const guarded = <T>(file: ProjectFile, work: () => T): T | Checked => {
    try {
      return work();
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      return { source: new Source([file]), problems: [], failure: "it nests past the limit of the JavaScript stack" };
    }
  };
  const read = all.map((file) => {
    const own = { ...options, include: includerFor(file, awkFiles, options.include) };
    return guarded(file, () =>
      file.kind === "awk" ? readAwk(file, own, neighbours) : checkScripts(file, own, neighbours),
    );
  });
  return read.slice(0, files.length).map((each, i) => (typeof each === "function" ? guarded(files[i], each) : each));
}
