/** Checks the files of a project together: each as a program of its own, that knows of the others. */
import { allRules } from "../lint/catalogue.ts";
import { check, distinctOf, hiddenSyntaxError, select, type Checked } from "../lint/check.ts";
import { problemOf, Reading } from "../lint/reading.ts";
import { Directives } from "../lint/directives.ts";
import { introduce } from "../lint/libraries.ts";
import { Neighbours } from "../lint/neighbours.ts";
import type { CheckOptions, Choice } from "../lint/options.ts";
import type { Problem } from "../lint/rule.ts";
import { isStackOverflow } from "../../runtime/errors.ts";
import type { Includer } from "../../syntax/includes.ts";
import { Source, type SourceFile } from "../../syntax/source.ts";
import type { AwkCall } from "./calls.ts";
import { problemsOfCall } from "./embedded.ts";
import type { Kind } from "./kinds.ts";
import { correctionIn, scriptsOf } from "./scripts.ts";
import type { Settings } from "./settings.ts";
import { readShebangs } from "./shebang.ts";
import { ShellScript } from "./shell.ts";

export interface ProjectFile extends SourceFile {
  readonly kind: Kind;
  readonly settings: Settings;
}

export type ProjectOptions = Pick<CheckOptions, "header" | "assignments" | "include" | "targets"> & Choice;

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
  const { namedAwk, assigned, sensitive, faultsFor } = readShebangs([file]);
  const forGawk = namedAwk === "gawk";
  const reading = new Reading(
    [file],
    {
      ...options,
      posix: options.posix && !forGawk,
      externals: [...externals, ...assigned],
      isLibrary,
      namedAwk,
      targets: options.targets ?? file.settings.targets,
      openEnded: true,
      sensitive,
    },
    allRules(),
    neighbours,
  );
  if (reading.facts) introduce(reading.facts);
  return () => {
    const checked = check(reading, { ...options, forGawk, switches }, faultsFor(reading.targets));
    // An included file is checked by itself, but one that does not parse keeps this one from being checked.
    return {
      ...checked,
      problems: checked.problems.filter(({ span }) => span.start < reading.programEnd || !reading.facts),
    };
  };
}

/** A variable that one call of a program passes is an option that the other calls may leave out. */
function namesPassedTo({ isProgramShared, pieces }: AwkCall, calls: readonly AwkCall[]): string[] {
  const same = isProgramShared ? calls.filter((other) => other.pieces[0]?.word === pieces[0].word) : [];
  return same.flatMap(({ assignments }) => assignments.map(({ name }) => name));
}

function checkScripts(file: ProjectFile, options: ProjectOptions, neighbours: Neighbours): Checked {
  const source = new Source([file]);
  if (!/awk/i.test(source.text)) return { source, problems: [] };
  const scripts = scriptsOf(file.kind, file.name, source.text);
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
    const forGawk = call.awk === "gawk";
    const all = problemsOfCall(call, source, variables, {
      ...options,
      posix: options.posix && !forGawk,
      targets: directives.targets ?? options.targets ?? file.settings.targets,
      externals: [...externals, ...directives.externals, ...namesPassedTo(call, calls)],
    });
    const commentOn = ({ rule, span }: Problem): boolean | undefined =>
      directives.isOn(rule.id, span.start, call.statements);
    const wanted = select(all, { ...options, forGawk, switches }, commentOn);
    problems.push(...wanted);
    failure ??= hiddenSyntaxError(all, wanted, commentOn);
  }
  // A program in a variable or under a YAML anchor is at fault once, however often it runs.
  const placed = [...distinctOf(problems).values()].map((each) => ({
    ...each,
    correction: correctionIn(file.kind, each.correction),
  }));
  return { source, problems: placed.sort((a, b) => a.span.start - b.span.start), failure };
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
