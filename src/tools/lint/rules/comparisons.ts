/** Comparisons that order text where numbers are meant. */
import type { Binding } from "../../../analysis/program.ts";
import { NUMBER, STRING } from "../../../analysis/types.ts";
import type * as Ast from "../../../syntax/ast.ts";
import { isLvalue, isWholeRecord } from "../../../syntax/walk.ts";
import type { Facts } from "../facts.ts";
import { memoized } from "../memo.ts";
import type { Report, Rule } from "../rule.ts";
import { forcesString, isNumber } from "../shapes.ts";
import { typeFinder } from "../values.ts";

/** Returns a test for digit strings as long as a number. They have its order, so `substr(date, 1, 4) > 1999` is sound. */
function widthMatcher(facts: Facts): (text: Ast.Expression, number: Ast.Expression) => boolean {
  const widthOf = (source: Ast.Node): string | number | undefined => {
    if (source.kind === "assignment") return widthOf(source.value);
    if (source.kind !== "call") return source.kind === "forIn" ? "key" : undefined;
    return source.name === "strftime"
      ? "padded"
      : source.name === "substr"
        ? facts.constantOf(source.args[2])?.value
        : undefined;
  };
  const widthsIn = memoized((binding: Binding) => new Set(facts.usageOf(binding).writes.map(widthOf)));
  return (text, number) => {
    const digits = `${facts.constantOf(number)?.value ?? ""}`.length;
    const widths = text.kind === "variable" ? widthsIn(facts.program.bindingOf(text)) : new Set([widthOf(text)]);
    // As text too, 0 and 1 come before every other key that counts.
    if (widths.has("key") && (isNumber(number, 0) || isNumber(number, 1))) return true;
    return widths.has(digits) || (digits > 1 && widths.has("padded"));
  };
}

/** The compared values that sub() was the last to write in their item, as in `sub(/%/, "", $5); if ($5 > 80)`. */
function editedOperands(facts: Facts): Set<Ast.Node> {
  const edits = new Set<Ast.Node>(facts.callsOf("sub", "gsub"));
  const edited = new Set<Ast.Node>();
  if (edits.size === 0) return edited;
  const operands = facts
    .all("comparison")
    .flatMap(({ left, right }) => [left, right])
    .filter((node) => isLvalue(node) && !isWholeRecord(node));
  const keyOf = (place: Ast.Node): string => `${facts.itemOf(place).span.start} ${facts.textOf(place)}`;
  const isEdited = new Map<string, boolean>();
  const inOrder = [...edits, ...facts.all("assignment", "increment", "getline"), ...operands].sort(
    (a, b) => a.span.end - b.span.end,
  );
  for (const node of inOrder) {
    const target = facts.program.targetOf(node);
    if (target) isEdited.set(keyOf(target), edits.has(node));
    else if (isEdited.get(keyOf(node))) edited.add(node);
  }
  return edited;
}

/** `$3 >= "1000"`. A year or a date has as many digits as what it is compared with, and one digit may be a character. */
function isQuotedNumber(text: Ast.Expression, other: Ast.Expression): boolean {
  const isField = other.kind === "field" && !isWholeRecord(other);
  return isField && text.kind === "string" && /^(?!(?:19|20)\d\d)[1-9]\d{1,5}%?$/.test(text.value);
}

function stringComparedWithNumber(facts: Facts, report: Report): void {
  const typeOf = typeFinder(facts);
  const hasWidthOf = widthMatcher(facts);
  const edited = editedOperands(facts);
  for (const { operator, left, right, span } of facts.all("comparison")) {
    if (operator === "==" || operator === "!=") continue;
    const mixes = (text: Ast.Expression, number: Ast.Expression): boolean =>
      isQuotedNumber(text, number) ||
      (typeOf(number) === NUMBER &&
        (typeOf(text) === STRING || (!isNumber(number, 0) && edited.has(text))) &&
        !forcesString(text) &&
        !hasWidthOf(text, number));
    const side = mixes(left, right) ? "left" : mixes(right, left) ? "right" : undefined;
    if (!side) continue;
    // As text, a minus sign comes before "0", and every other digit after it.
    const severity = isNumber(side === "left" ? right : left, 0) ? "note" : undefined;
    report(span, `the ${side} side is a string, so this compares text, where "10" comes before "9"`, { severity });
  }
}

export function comparisonRules(): Rule[] {
  return [
    {
      id: "string-compared-with-number",
      category: "likely bug",
      reason:
        "A string is ordered against a number, so both are compared as text. Only input can be a numeric string: a " +
        "constant, a concatenation, a key, the result of substr() and what sub() has changed never are.",
      clause: "Expressions in awk",
      fix: "Add 0 to the string to compare numbers.",
      bad: "substr($1, 2) > 9",
      good: "substr($1, 2) + 0 > 9",
      check: stringComparedWithNumber,
    },
  ];
}
