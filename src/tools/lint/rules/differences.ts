/** Valid POSIX that some awk in use refuses, or runs otherwise than its author expects. */
import { BUILTINS } from "../../../analysis/builtins.ts";
import { usesOfReservedWords } from "../../../analysis/dialect.ts";
import type * as Ast from "../../../syntax/ast.ts";
import { contains } from "../../../syntax/walk.ts";
import type { Facts } from "../facts.ts";
import { surrounding, type Report, type Rule } from "../rule.ts";
import { canEnclose } from "../safety.ts";

function forInOrder(facts: Facts, report: Report): void {
  const { program } = facts;
  const showsOrder = (node: Ast.Node): boolean =>
    node.kind === "print" ||
    node.kind === "printf" ||
    (node.kind === "assignment" &&
      node.value.kind === "concatenation" &&
      node.value.parts.some((part) => facts.textOf(part) === facts.textOf(node.target)));
  for (const { array, body } of program.globals.has("PROCINFO") ? [] : facts.all("forIn")) {
    const { writes } = facts.usageOf(program.bindingOf(array));
    const isSplit = writes.length > 0 && writes.every((write) => write.kind === "call" && write.name === "split");
    if (isSplit && contains(body, showsOrder))
      report(array.span, `this loop need not take the parts of ${array.name} in order`);
  }
}

function hasBareComparison(node: Ast.Expression): boolean {
  if (node.parenthesized) return false;
  if (node.kind === "logical") return node.operands.some(hasBareComparison);
  return node.kind === "conditional"
    ? [node.condition, node.whenTrue, node.whenFalse].some(hasBareComparison)
    : node.kind === "comparison";
}

function comparisonInPrint(facts: Facts, report: Report): void {
  for (const print of facts.all("print", "printf")) {
    for (const argument of facts.hasEnclosedList(print) ? [] : print.args.filter(hasBareComparison))
      report(argument.span, "One True Awk takes no comparison here without parentheses", {
        correction: surrounding(argument.span, "(", ")", canEnclose(facts, argument)),
      });
  }
}

function gawkKeyword(facts: Facts, report: Report): void {
  // A program that defines one of gawk's functions is written for the awks that lack it, unless a target says otherwise.
  const standsIn = (name: string): boolean =>
    facts.around.targets.length === 0 && facts.program.functions.has(name) && BUILTINS.has(name);
  for (const { name, span } of usesOfReservedWords(facts.program))
    if (!standsIn(name)) report(span, `${name} is a reserved word in gawk`);
}

export function differenceRules(): Rule[] {
  return [
    {
      id: "for-in-order",
      category: "differs",
      reason: "for-in takes the parts of a split() in no set order. mawk, One True Awk and BusyBox shuffle them.",
      clause: "Actions",
      fix: "Count from 1 to what split() returns.",
      bad: '{ split($0, part, ","); for (i in part) printf "%s ", part[i] }',
      good: '{ n = split($0, part, ","); for (i = 1; i <= n; i++) printf "%s ", part[i] }',
      check: forInOrder,
    },
    {
      id: "comparison-in-print",
      category: "differs",
      reason:
        "A comparison in the list of a print statement is a syntax error in One True Awk, the awk of macOS and the BSDs.",
      clause: "Output Statements",
      fix: "Put the expression in parentheses.",
      bad: '{ print $1 == "" ? "none" : $1 }',
      good: '{ print ($1 == "" ? "none" : $1) }',
      check: comparisonInPrint,
    },
    {
      id: "gawk-keyword",
      category: "differs",
      reason: "A name that POSIX leaves free is a reserved word in gawk, which refuses the program.",
      clause: "Lexical Conventions",
      fix: "Choose another name.",
      bad: "{ default = $2; print default }",
      good: "{ fallback = $2; print fallback }",
      check: gawkKeyword,
    },
  ];
}
