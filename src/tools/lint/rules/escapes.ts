/** Backslashes that do nothing, of which gawk warns. */
import { ESCAPE, isKnownEscape } from "../../../syntax/escapes.ts";
import type { Facts } from "../facts.ts";
import type { Target } from "../options.ts";
import { isInList, patternsOf, type Pattern } from "../patterns.ts";
import type { Details, Report, Rule } from "../rule.ts";
import { affectedBy } from "../targets/targets.ts";
import { lostEscapesIn } from "./idioms.ts";

/** What gawk takes after a backslash in a regular expression without a word, and `\d`, which has a rule of its own. */
const QUIET_IN_REGEX = /^(?:[-{}()|*+?.^$\\[\]/<>`'BywWsSdDabfnrtv0-7\n]|[xu].)/;

/** In a list BusyBox takes the backslash for a member. A bare comma could make an interval, and `/=` is an operator. */
function isPlainToAll(pattern: Pattern, { 1: body, index }: RegExpExecArray): boolean {
  const isMark =
    /[!"#%&:;@_~ ]/.test(body) || (body === "," && !pattern.text.includes("{")) || (body === "=" && index > 0);
  // BusyBox ends a list at `\]`, so for it the rest may be in another.
  return isMark && !isInList(pattern, index) && !/\\\]/.test(pattern.text);
}

/** Where no target is named, gawk counts as one, since most systems run it. */
export function needlessEscapeOf(escape: string, targets: readonly Target[]): [message: string, details: Details] {
  const message = `${/^\\[!-~]$/.test(escape) ? `the backslash in ${escape}` : "this backslash"} escapes nothing`;
  if (targets.length === 0) return [`${message}, and gawk warns of it on every run`, {}];
  return [message, { claim: "warnedEscape", doubtful: affectedBy("warnedEscape", targets).length === 0 }];
}

function needlessEscape(facts: Facts, report: Report): void {
  /** One finding for a constant. With no word on safety, there is no fix. */
  const complain = (escapes: readonly RegExpExecArray[], spanOf: Pattern["spanOf"], safe?: boolean): void => {
    if (escapes.length === 0) return;
    const [{ 0: first, index: start }] = escapes;
    const [message, details] = needlessEscapeOf(first, facts.around.targets);
    const edits = escapes.map(({ index }) => ({ span: spanOf(index, index + 1), text: "" }));
    const correction = safe === undefined ? undefined : { safe, edits };
    report(spanOf(start, start + first.length), message, { ...details, correction });
  };
  for (const pattern of patternsOf(facts)) {
    const escapes = [...pattern.text.matchAll(ESCAPE)].filter(({ 1: body }) => !QUIET_IN_REGEX.test(body));
    complain(
      escapes,
      pattern.spanOf,
      pattern.isLiteral ? escapes.every((each) => isPlainToAll(pattern, each)) : undefined,
    );
  }
  for (const node of facts.all("string")) {
    const text = facts.textOf(node);
    if (!text.includes("\\") || lostEscapesIn(facts, node).length > 0) continue;
    const escapes = [...text.matchAll(ESCAPE)].filter(({ 1: body }) => !isKnownEscape(body));
    // mawk keeps the backslash in a string, so no fix is safe.
    complain(escapes, (start, end) => ({ start: node.span.start + start, end: node.span.start + end }), false);
  }
}

export function escapeRules(): Rule[] {
  return [
    {
      id: "needless-escape",
      category: "likely bug",
      reason:
        "A backslash stands before a character that needs none. gawk then writes a warning to standard error on every " +
        "run: for a string always, and for a regular expression since version 5. If there are targets and gawk " +
        "is not one, it is reported only if the rule is enabled.",
      clause: "Regular Expressions",
      fix: "Remove the backslash, or double it if one is meant.",
      outranks: ["unknown-escape"],
      bad: '{ gsub(/\\"/, ""); print }',
      good: '{ gsub(/"/, ""); print }',
      check: needlessEscape,
    },
  ];
}
