/** The script checker: from the text of a program to the problems in it. */
import { analyze } from "../../analysis/analyze.ts";
import { EXTENSION_FUNCTIONS } from "../../analysis/builtins.ts";
import type { Diagnostic } from "../../syntax/diagnostics.ts";
import { foreignFunctions } from "../../syntax/foreign.ts";
import { parse } from "../../syntax/parse.ts";
import { Source, type SourceFile } from "../../syntax/source.ts";
import { allRules } from "./catalogue.ts";
import { portableSpelling, SPELLING_RULES } from "./fixes.ts";
import { Directives } from "./directives.ts";
import { Facts, type Setting } from "./facts.ts";
import { Neighbours } from "./neighbours.ts";
import type { CheckOptions, Choice } from "./options.ts";
import { allSyntaxErrors } from "./recovery.ts";
import { isAboutPortability, type Problem, type Rule } from "./rule.ts";
import { spellingSensitiveSpans, unsafeWithin } from "./safety.ts";

export function problemOf({ rule, severity, span, message }: Diagnostic): Problem {
  return {
    rule: allRules().get(rule) as Rule,
    span,
    message: message.replace(/^syntax error: /, ""),
    portability: severity === "extension",
  };
}

/** Writes the assignments one a line, as they would lie in a file at the offset `start`. */
function layOut(assignments: CheckOptions["assignments"], start: number): { file: SourceFile; settings: Setting[] } {
  let text = "";
  const settings = assignments.map(({ name, value }) => {
    const line = `${name}=${JSON.stringify(value).slice(1, -1)}`;
    const span = { start: start + text.length, end: start + text.length + line.length };
    text += `${line}\n`;
    return { name, value, span };
  });
  return { file: { name: "command-line", text }, settings };
}

/** A program that has been parsed and analysed. */
export class Reading {
  /** The program, then the files that it includes, and then the assignments, as a file that a problem can point into. */
  readonly source: Source;
  /** Where the included files start. */
  readonly programEnd: number;
  readonly directives: Directives;
  /** Absent after a syntax error. */
  readonly facts: Facts | undefined;
  readonly settings: readonly Setting[];
  private readonly diagnostics: readonly Diagnostic[];

  /** `neighbours` need know all files only by the time that the problems are asked for. */
  constructor(
    files: readonly SourceFile[],
    private readonly options: CheckOptions,
    neighbours = new Neighbours(),
  ) {
    const source = (this.source = new Source(files));
    this.programEnd = source.text.length;
    const unreservedFunctions = [...EXTENSION_FUNCTIONS, ...foreignFunctions().keys()];
    const { program, diagnostics, tokens, comments } = parse(source, { ...options, unreservedFunctions });
    const [first, ...rest] = diagnostics;
    if (program) this.diagnostics = diagnostics;
    else if (first.rule === "limit") this.diagnostics = [{ ...first, rule: "syntax" }];
    else this.diagnostics = [...allSyntaxErrors(source, tokens, first), ...rest];
    const directives = (this.directives = new Directives(source, comments, [...allRules().keys()]));
    const { file, settings } = layOut(options.assignments, source.text.length);
    this.settings = settings;
    if (settings.length > 0) source.add(file);
    if (!program) return;
    const assigned = new Set([
      ...settings.map(({ name }) => name),
      ...directives.externals,
      ...(options.externals ?? []),
    ]);
    const checked = analyze(program, { ...options, assigned: [...assigned] });
    const lacksFile =
      diagnostics.some(({ rule }) => rule === "missing-include") || program.items.some(({ kind }) => kind === "load");
    const around = { source, directives, assigned, settings, options, neighbours, programEnd: this.programEnd };
    this.facts = new Facts(checked, { ...around, isWhole: !lacksFile && !options.partial });
  }

  /** What any rule finds, wanted or not. */
  problems(): Problem[] {
    const { facts, source, options } = this;
    // AWKPATH belongs to the command line, and so does the choice of an awk that has `@load`.
    const isOfUnknownCall = ({ rule, severity }: Diagnostic): boolean =>
      rule === "missing-include" || (rule === "extension-syntax" && severity === "error" && !options.posix);
    const problems = [...this.diagnostics, ...(facts?.program.diagnostics ?? [])].map((diagnostic): Problem => ({
      ...problemOf(diagnostic),
      correction: SPELLING_RULES.includes(diagnostic.rule) ? portableSpelling(source, diagnostic.span) : undefined,
      doubtful: options.openEnded && isOfUnknownCall(diagnostic),
    }));
    if (facts) {
      for (const rule of allRules().values())
        rule.check?.(facts, (span, message, details) => problems.push({ rule, span, message, ...details }));
    }
    const sensitive = [...spellingSensitiveSpans(source.text, facts), ...(options.sensitive ?? [])];
    return problems.map((problem) => unsafeWithin(sensitive, problem));
  }
}

/** The problems that are wanted, in the order of the text. `commentOn` tells what the directives say of each. */
export function select(
  problems: readonly Problem[],
  choice: Choice,
  commentOn: (problem: Problem) => boolean | undefined,
): Problem[] {
  const isOn = (problem: Problem): boolean => {
    const { rule, doubtful, portability = isAboutPortability(rule) } = problem;
    const byOption = choice.disable.includes(rule.id) ? false : choice.enable.includes(rule.id) || undefined;
    const isWanted = choice.forGawk ? !portability && rule.category !== "extension" : choice.posix || !portability;
    return commentOn(problem) ?? byOption ?? choice.switches?.get(rule.id) ?? (isWanted && !rule.optIn && !doubtful);
  };
  // A constant that is used twice is at fault once.
  const distinct = new Map(problems.filter(isOn).map((each) => [`${each.rule.id} ${each.span.start}`, each]));
  for (const { rule, span } of distinct.values())
    for (const id of rule.outranks ?? []) distinct.delete(`${id} ${span.start}`);
  return [...distinct.values()].sort((a, b) => a.span.start - b.span.start);
}

/** The problems of one file or program. */
export interface Checked {
  readonly source: Source;
  readonly problems: readonly Problem[];
  /** Why the rules could not be applied to all of it, if no finding tells and no comment allows for that. */
  readonly failure?: string;
}

/** Without a word, a syntax error that is switched off would silence every other rule. */
export function hiddenSyntaxError(
  all: readonly Problem[],
  wanted: readonly Problem[],
  commentOn: (problem: Problem) => boolean | undefined,
): string | undefined {
  const isSyntax = ({ rule }: Problem): boolean => rule.id === "syntax";
  const isHidden =
    !wanted.some(isSyntax) && all.some((problem) => isSyntax(problem) && commentOn(problem) === undefined);
  return isHidden ? "it has a syntax error, and the rule syntax is off" : undefined;
}

export function check(reading: Reading, choice: Choice): Checked {
  const { source, directives, facts } = reading;
  const commentOn = ({ rule, span }: Problem): boolean | undefined => directives.isOn(rule.id, span.start);
  const all = [...directives.diagnostics.map(problemOf), ...reading.problems()];
  const problems = select(all, choice, commentOn);
  return { source, problems, failure: facts ? undefined : hiddenSyntaxError(all, problems, commentOn) };
}
