/** The script checker: from the problems in a program to those that are wanted. */
import type { Source } from "../../syntax/source.ts";
import type { Choice } from "./options.ts";
import { problemOf, type Reading } from "./reading.ts";
import { isAboutPortability, type Problem } from "./rule.ts";

/** `problems` are in the order of the text. */
function withoutExplained(problems: readonly Problem[]): Problem[] {
  const spans = problems.flatMap(({ explains = [] }) => explains).sort((a, b) => a.start - b.start);
  let [next, explainedUpTo] = [0, 0];
  return problems.filter(({ span: { start }, explains }) => {
    while (next < spans.length && spans[next].start <= start)
      explainedUpTo = Math.max(explainedUpTo, spans[next++].end);
    return explains !== undefined || start >= explainedUpTo;
  });
}

/** One problem of a rule at each place, by the id of the rule and the offset. The last counts. */
export function distinctOf(problems: readonly Problem[]): Map<string, Problem> {
  return new Map(problems.map((each) => [`${each.rule.id} ${each.span.start}`, each]));
}

/** The problems that are wanted, in the order of the text. `commentOn` tells what the directives say of each. */
export function select(
  problems: readonly Problem[],
  choice: Choice,
  commentOn: (problem: Problem) => boolean | undefined,
): Problem[] {
  const isOn = (problem: Problem): boolean => {
    const { rule, doubtful, isTargeted, portability = isAboutPortability(rule) } = problem;
    const byOption = choice.disable.includes(rule.id) ? false : choice.enable.includes(rule.id) || undefined;
    const isWanted = choice.forGawk ? !portability && rule.category !== "extension" : choice.posix || !portability;
    const byDefault = (isTargeted || (isWanted && !rule.optIn)) && !doubtful;
    return commentOn(problem) ?? byOption ?? choice.switches?.get(rule.id) ?? byDefault;
  };
  // A constant that is used twice is at fault once.
  const distinct = distinctOf(problems.filter(isOn));
  for (const { rule, span } of distinct.values())
    for (const id of rule.outranks ?? []) distinct.delete(`${id} ${span.start}`);
  return withoutExplained([...distinct.values()].sort((a, b) => a.span.start - b.span.start));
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

/** `others` are problems that were found outside the program proper. */
export function check(reading: Reading, choice: Choice, others: readonly Problem[] = []): Checked {
  const { source, directives, facts, rules } = reading;
  const commentOn = ({ rule, span }: Problem): boolean | undefined => directives.isOn(rule.id, span.start);
  const all = [...directives.diagnostics.map((each) => problemOf(each, rules)), ...reading.problems(), ...others];
  const problems = select(all, choice, commentOn);
  return { source, problems, failure: facts ? undefined : hiddenSyntaxError(all, problems, commentOn) };
}
