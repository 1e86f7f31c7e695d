/** Arguments of built-in functions that are valid, and not what the function takes. */
import type * as Ast from "../../../syntax/ast.ts";
import type { Facts } from "../facts.ts";
import { replacing, type Report, type Rule } from "../rule.ts";

function gensubWithoutHow(facts: Facts, report: Report): void {
  for (const call of facts.callsOf("gensub")) {
    const [, , how, target] = call.args;
    if (!how || !facts.program.builtinOf(call)) continue;
    const value = facts.constantOf(how)?.value;
    if (value !== undefined && !/^g/i.test(`${value}`) && !(parseFloat(`${value}`) >= 1))
      report(how.span, 'this is neither "g" nor the number of a match, so gawk warns at each call and takes 1', {
        correction: replacing(how.span, "1", false),
      });
    else if (how.kind === "field" && !target)
      report(how.span, "this says which match to replace, and the text to change comes after it", {
        correction: replacing(how.span, `1, ${facts.textOf(how)}`, false),
      });
  }
}

/** Why a call does nothing sensible with a pattern of one operator. To mask or underline text with `.` is an idiom. */
function effectOf(facts: Facts, call: Ast.Call, operator: string): string | undefined {
  if (call.name === "split")
    return call.args[2].kind === "regex" && operator === "." ? "splits at every character" : undefined;
  const replacement = facts.constantOf(call.args[1])?.value;
  if (operator === "|" || ((operator === "^" || operator === "$") && replacement === "")) return "matches no character";
  const wipesText = call.name === "gsub" && replacement === "" && facts.parentOf(call).kind === "expression";
  return operator === "." && (wipesText || replacement === ",") ? "matches any character" : undefined;
}

function operatorAsText(facts: Facts, report: Report): void {
  for (const call of facts.callsOf("sub", "gsub", "split")) {
    const pattern = call.args[call.name === "split" ? 2 : 0];
    // A backslash that a string has lost has a rule of its own.
    const [, operator] = /^["/]([.^$|])["/]$/.exec(pattern ? facts.textOf(pattern) : "") ?? [];
    const effect = operator && effectOf(facts, call, operator);
    if (effect)
      report(pattern.span, `this ${operator} is an operator, which ${effect}`, {
        correction: replacing(pattern.span, `/\\${operator}/`, false),
        explains: [pattern.span],
      });
  }
}

export function argumentRules(): Rule[] {
  return [
    {
      id: "gensub-without-how",
      category: "likely bug",
      reason: "The third argument of gensub() says which matches to replace. The text to change is the fourth.",
      clause: "String Functions",
      fix: 'Pass "g" for all matches, or 1 for the first.',
      bad: '{ print gensub(/a/, "b", $2) }',
      good: '# pawk-lint disable=extension-function\n{ print gensub(/a/, "b", "g", $2) }',
      check: gensubWithoutHow,
    },
    {
      id: "operator-as-text",
      category: "likely bug",
      reason:
        "The pattern of sub() or gsub() is a regular expression even between quotes. A lone . ^ $ or | is an operator there.",
      clause: "String Functions",
      fix: "Put a backslash before it, between slashes.",
      bad: '{ gsub("$", ""); print }',
      good: '{ gsub(/\\$/, ""); print }',
      check: operatorAsText,
    },
  ];
}
