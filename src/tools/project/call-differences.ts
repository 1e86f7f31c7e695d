/** The words of a call that some awks refuse, warn about or read otherwise. Spans are those of the file. */
import { ESCAPE, isKnownEscape, unescape } from "../../syntax/escapes.ts";
import type { Facts } from "../lint/facts.ts";
import { UNKNOWN, type Target } from "../lint/options.ts";
import type { Details, Problem } from "../lint/rule.ts";
import { isReservedInGawk, isUsedAsRegex } from "../lint/rules/calls.ts";
import { needlessEscapeOf } from "../lint/rules/escapes.ts";
import { escapesOfOperators } from "../lint/rules/idioms.ts";
import { aimedAt } from "../lint/targets/aim.ts";
import { holdsOfAll } from "../lint/targets/targets.ts";
import { problem } from "./call-faults.ts";
import type { AwkCall } from "./calls.ts";

function claimOfOption(option: string): Details["claim"] {
  if (option === "-e") return "sourceOption";
  if (option === "-Winteractive") return "mawkOption";
  return /^-(?:-|[bcEilMnNOPrSst]$)/.test(option) ? "gawkOption" : undefined;
}

/** Nothing for an option of POSIX, or one that the shell has a part in. */
export function foreignOption(option: string, span: Problem["span"]): Problem[] {
  if (/^-[Ffv]$/.test(option) || option.includes(UNKNOWN)) return [];
  return [problem("extension-option", span, `the option ${option} is not in POSIX`, { claim: claimOfOption(option) })];
}

function foreignOptions({ options, isPawk }: AwkCall): Problem[] {
  return isPawk ? [] : options.flatMap(({ option, word }) => foreignOption(option, word.spanOf()));
}

/** Each is the fault of one awk, and so nothing to a call that names another. */
function refusedAssignments({ assignments, awk }: AwkCall): Problem[] {
  return assignments.flatMap(({ word, name, offset }) => {
    const isOptionF = word.text[offset - 1] !== "=";
    if (isOptionF) return [];
    const span = word.spanOf(Math.max(0, offset - name.length - 1), offset - 1);
    if ((awk ?? "gawk") === "gawk" && isReservedInGawk(name))
      return problem("gawk-keyword", span, `${name} is a reserved word in gawk`, { claim: "reservedWord" });
    return (awk ?? "macos") === "macos" && /(?<!\\)\n/.test(word.text.slice(offset))
      ? problem("newline-in-assignment", span, `the value of ${name} has several lines`, { claim: "newlineInValue" })
      : [];
  });
}

function unknownEscapes({ assignments }: AwkCall, facts: Facts | undefined, targets: readonly Target[]): Problem[] {
  return assignments.flatMap(({ word, name, offset }) => {
    const value = word.text.slice(offset);
    if (value.startsWith("@/")) return [];
    const spanOf = ({ index }: RegExpExecArray): Problem["span"] => word.spanOf(offset + index, offset + index + 2);
    // A separator of one character is no regular expression.
    const isRegex = /^[FR]S$/.test(name) ? unescape(value).length > 1 : facts && isUsedAsRegex(facts, name);
    const [lost] = isRegex && !holdsOfAll("keptBackslash", targets) ? escapesOfOperators(value) : [];
    if (lost) {
      const message = `the assignment drops this backslash, so the regular expression gets a bare ${lost[1]}`;
      const fix = "Double the backslash that awk gets, or put the character in a list, as in [.].";
      return problem("lost-escape", spanOf(lost), message, { fix });
    }
    // What the shell puts in may start with a backslash too.
    const needless = [...value.matchAll(ESCAPE)].find(
      ({ 1: body, index }) =>
        !isKnownEscape(body) && !word.splices.some(({ span }) => span.start === offset + index + 1),
    );
    return needless ? problem("needless-escape", spanOf(needless), ...needlessEscapeOf(needless[0], targets)) : [];
  });
}

/** `facts` are absent if the program does not parse. */
export function differencesOfCall(call: AwkCall, facts: Facts | undefined, targets: readonly Target[]): Problem[] {
  return [...foreignOptions(call), ...refusedAssignments(call), ...unknownEscapes(call, facts, targets)].map((each) =>
    aimedAt(targets, each),
  );
}
