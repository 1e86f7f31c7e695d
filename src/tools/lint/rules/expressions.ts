/** Expressions that group otherwise than they read. */
import type * as Ast from "../../../syntax/ast.ts";
import { isWholeRecord } from "../../../syntax/walk.ts";
import { isLoop, type Facts } from "../facts.ts";
import { replacing, type Report, type Rule } from "../rule.ts";
import { isNumber, isTest } from "../shapes.ts";

/** Few tables have so many columns. */
const FIRST_SPARE_FIELD = 30;

/** `$50 = name { print $50, $1 }` keeps a value in a field past all others, and then reads it. */
function isSpareField(facts: Facts, target: Ast.Lvalue): boolean {
  const numberOf = (node: Ast.Expression): number =>
    node.kind === "field" && node.index.kind === "number" ? node.index.value : 0;
  if (numberOf(target) < FIRST_SPARE_FIELD) return false;
  const others = facts
    .all("field")
    .filter((field) => field !== target)
    .map(numberOf);
  return others.includes(numberOf(target)) && others.every((number) => number <= numberOf(target));
}

/** To test what a call or a sum gave while keeping it is an idiom. To test a constant is not. */
function looksLikeComparison(facts: Facts, node: Ast.Assignment): boolean {
  const { target } = node;
  const value = node.value.kind === "logical" && !node.value.parenthesized ? node.value.operands[0] : node.value;
  const isLiteral = value.kind !== "variable" && value.kind !== "assignment" && facts.constantOf(value) !== undefined;
  let parent = facts.parentOf(node);
  // Parentheses that nothing else calls for say that the assignment is meant.
  if (node.parenthesized && !(isLiteral && parent.kind !== "if" && !isLoop(parent))) return false;
  const isNegated = parent.kind === "unary";
  while (parent.kind === "logical" || parent.kind === "unary") parent = facts.parentOf(parent);
  // As a statement, `a > top && top = a` is an `if`, and nothing tests the assignment.
  if (parent.kind === "expression" && parent.span.end === node.span.end) return false;
  if (parent.kind === "rule" && !parent.action) {
    // One-liners edit the record in a bare pattern: `$1 = $1`, `NF = 2`, `ORS = " "`, `!($2 = "")`.
    return isLiteral && !isNegated && !isWholeRecord(target) && !/^(?:NF|O[FR]S)$/.test(facts.textOf(target));
  }
  if (isLiteral) return true;
  if (isSpareField(facts, target)) return false;
  if (facts.textOf(target) === facts.textOf(value) || isWholeRecord(target)) return false;
  if (value.kind === "element") return target.kind !== "variable";
  return value.kind === "variable" || (value.kind === "field" && !isLoop(parent));
}

/** `total = 0` on a line of its own. It is false, and so prints nothing. */
function isDeclaration(facts: Facts, node: Ast.Assignment): boolean {
  const parent = facts.parentOf(node);
  const isOwnVariable = node.target.kind === "variable" && !facts.program.bindingOf(node.target).special;
  return parent.kind === "rule" && !parent.action && isOwnVariable && !facts.constantOf(node.value)?.value;
}

function assignmentAsCondition(facts: Facts, report: Report): void {
  for (const node of facts.all("assignment")) {
    if (node.operator || !facts.isCondition(node) || !looksLikeComparison(facts, node)) continue;
    const start = facts.around.source.text.indexOf("=", node.target.span.end);
    const correction = replacing({ start, end: start + 1 }, "==", false);
    if (isDeclaration(facts, node))
      report(node.span, "outside an action this is a pattern, which assigns anew for every record", {
        severity: "note",
        fix: "Move it into BEGIN.",
      });
    else report(node.span, "this condition assigns with = and does not compare", { correction });
  }
}

function notBindsFirst(facts: Facts, report: Report): void {
  for (const node of facts.all("unary")) {
    if (node.operator !== "!" || node.parenthesized) continue;
    const parent = facts.parentOf(node);
    if (parent.span.start > node.span.start) continue;
    let operator: string | undefined;
    if (parent.kind === "match" && parent.subject === node) operator = parent.negated ? "!~" : "~";
    else if (parent.kind === "membership" && parent.subscripts.length === 1) operator = "in";
    else if (parent.kind === "comparison" && parent.left === node && !isTest(parent.right)) operator = parent.operator;
    if (operator) report(node.span, `! applies before ${operator}, so the left side is just 0 or 1`);
  }
}

function minusAfterString(facts: Facts, report: Report): void {
  for (const node of facts.all("arithmetic")) {
    const { operator, left, right } = node;
    if ((operator !== "-" && operator !== "+") || left.parenthesized || isNumber(right, 0)) continue;
    const parent = facts.parentOf(node);
    const isJoined = parent.kind === "concatenation" && !node.parenthesized;
    if (left.kind !== "string" && !isJoined) continue;
    const text = left.kind === "variable" && /^O[FR]S$/.test(left.name) ? " " : facts.constantOf(left)?.value;
    if (typeof text !== "string" || /^\s*[-+]?(?:\.?\d|inf|nan)/i.test(text)) continue;
    const verb = operator === "-" ? "subtracts from" : "adds to";
    report(node.span, `this ${operator} ${verb} the string before it, whose text is lost`);
  }
}

function substrBeforeStart(facts: Facts, report: Report): void {
  for (const { args } of facts.callsOf("substr")) {
    const start = facts.constantOf(args[1])?.value;
    if (typeof start === "number" && (start < 0 || (start < 1 && args.length > 2)))
      report(args[1].span, `substr() starts at ${start}, but the first character is number 1`, {
        claim: start < 0 && args.length > 2 ? "startBelowZero" : undefined,
      });
  }
}

export function expressionRules(): Rule[] {
  return [
    {
      id: "assignment-as-condition",
      category: "likely bug",
      reason: "A condition assigns a plain value where a comparison seems meant. It overwrites what it was to test.",
      clause: "Expressions in awk",
      fix: "Write == to compare. If the assignment is meant, compare its result: (a = b) != 0",
      bad: '{ if ($1 = "x") print }',
      good: '{ if ($1 == "x") print }',
      check: assignmentAsCondition,
    },
    {
      id: "not-binds-first",
      category: "likely bug",
      reason:
        "The operator ! binds tighter than a match, a comparison or in. It negates the left operand, not the test.",
      clause: "Expressions in awk",
      fix: "Put the test in parentheses after the !, or use !~ or !=.",
      bad: "!$1 ~ /^#/",
      good: "!($1 ~ /^#/)",
      check: notBindsFirst,
    },
    {
      id: "minus-after-string",
      category: "likely bug",
      reason: "A sign after a string is read as a subtraction or an addition. That binds tighter than concatenation.",
      clause: "Expressions in awk",
      fix: "Put the signed value in parentheses. To join strings, write them side by side.",
      bad: '{ print $1 " " -$2 }',
      good: '{ print $1 " " (-$2) }',
      check: minusAfterString,
    },
    {
      id: "substr-before-start",
      category: "differs",
      reason:
        "substr() starts before the first character, which is number 1. POSIX leaves that open, and for a negative " +
        "start awks disagree on how many characters to take.",
      clause: "String Functions",
      fix: "Count from 1. For the last n characters, start at length(s) - n + 1.",
      bad: "{ print substr($0, -1, 3) }",
      good: "{ print substr($0, 1, 3) }",
      check: substrBeforeStart,
    },
  ];
}
