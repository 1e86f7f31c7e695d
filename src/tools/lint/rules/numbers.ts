/** Counting and dividing. */
import type { Binding } from "../../../analysis/program.ts";
import type * as Ast from "../../../syntax/ast.ts";
import { contains, walk } from "../../../syntax/walk.ts";
import type { Facts } from "../facts.ts";
import { memoized } from "../memo.ts";
import type { Report, Rule } from "../rule.ts";
import { encloses, isNamed, isNumber, startOf } from "../shapes.ts";

/** Whether the program alone gives a variable its values. */
function isSetOnlyHere(facts: Facts, binding: Binding): boolean {
  const { assigned, isWhole } = facts.around;
  if (binding.owner)
    return facts.argumentsFor(binding).length === 0 && facts.callsOf(binding.owner.definition.name).length > 0;
  return isWhole && !binding.special && !assigned.has(binding.name);
}

/** Tells what a node takes a numbered part of, and that number. */
type PartFinder = (node: Ast.Node) => readonly [whole: string, number: Ast.Expression] | undefined;

function partFinder(facts: Facts): PartFinder {
  const isFilledBySplit = memoized((binding: Binding): boolean => {
    const { writes } = facts.usageOf(binding);
    const isSplit = (write: Ast.Node): boolean => write.kind === "call" && write.name === "split";
    return writes.length > 0 && writes.every(isSplit) && isSetOnlyHere(facts, binding);
  });
  return (node) => {
    if (node.kind === "field") return ["the fields", node.index];
    if (node.kind === "call" && node.name === "substr" && node.args[2] && isNumber(node.args[2], 1))
      return ["the characters", node.args[1]];
    if (node.kind !== "element" || node.path || node.subscripts.length > 1) return undefined;
    const isPart = isFilledBySplit(facts.program.bindingOf(node.array));
    return isPart ? [`the parts in ${node.array.name}`, node.subscripts[0]] : undefined;
  };
}

function loopsFromZero(facts: Facts, partTakenBy: PartFinder, report: Report): void {
  for (const loop of facts.all("for")) {
    const [start, { condition, update, body }] = [startOf(loop), loop];
    if (!start || !isNumber(start.value, 0)) continue;
    const isCounter = isNamed(start.target.name);
    const steps = (node: Ast.Node): boolean =>
      (node.kind === "increment" || node.kind === "assignment") && isCounter(node.target);
    if (condition?.kind !== "comparison" || !isCounter(condition.left) || !update || contains(body, steps)) continue;
    const wholes = new Set<string>();
    // `$(i + 1)` beside `$i`, or a test of the counter, shows that the 0 has been thought of.
    let allowsForZero = false;
    walk(body, (node) => {
      const [whole, number] = partTakenBy(node) ?? [];
      if (whole && number && isCounter(number)) wholes.add(whole);
      else allowsForZero ||= number !== undefined && contains(number, isCounter);
      allowsForZero ||= node.kind === "comparison" && isCounter(node.left);
    });
    const [whole] = wholes;
    if (!whole || allowsForZero) continue;
    // A bound that is a constant need not be the number of parts.
    if (condition.operator === "<" && condition.right.kind !== "number")
      report(start.span, `${whole} count from 1, so this loop misses the last`);
    else if (condition.operator.startsWith("<"))
      report(start.span, `${whole} count from 1, and this loop starts at 0`, { severity: "note" });
  }
}

function countsFromOne(facts: Facts, report: Report): void {
  const partTakenBy = partFinder(facts);
  loopsFromZero(facts, partTakenBy, report);
  for (const node of facts.all("element")) {
    const [whole, number] = isNumber(node.subscripts[0], 0) ? (partTakenBy(node) ?? []) : [];
    if (number && facts.parentOf(node).kind !== "expression")
      report(node.span, `${whole} count from 1, so this is empty`);
  }
}

/** Whether a node runs only under some test, within its item. */
function isConditional(facts: Facts, node: Ast.Node): boolean {
  const parent = facts.parentOf(node);
  if (parent.kind === "rule") return parent.pattern !== undefined;
  if (parent.kind === "program") return false;
  return (
    ["if", "conditional", "logical", "while", "for", "forIn", "switch"].includes(parent.kind) ||
    isConditional(facts, parent)
  );
}

/** The steps by which the rules add to a variable, if nothing else changes it. */
function additionsTo(facts: Facts, { name }: Ast.Variable): readonly Ast.Node[] | undefined {
  if (name === "NR" || name === "FNR") return [];
  const binding = facts.program.globals.get(name);
  if (!binding || !isSetOnlyHere(facts, binding)) return undefined;
  const isReset = (write: Ast.Node): boolean =>
    write.kind === "assignment" && !write.operator && isNumber(write.value, 0);
  const writes = facts.usageOf(binding).writes.filter((write) => !isReset(write));
  const adds = (write: Ast.Node): boolean =>
    facts.itemOf(write).kind === "rule" &&
    (write.kind === "increment" ? write.operator === "++" : write.kind === "assignment" && write.operator === "+");
  return writes.length > 0 && writes.every(adds) ? writes : undefined;
}

function divisorMayBeZero(facts: Facts, report: Report): void {
  const judged = new Set<string>();
  const firstExitIn = new Map(
    facts
      .all("exit")
      .map((exit) => [facts.itemOf(exit), exit.span.start] as const)
      .reverse(),
  );
  for (const node of facts.all("arithmetic", "assignment")) {
    const divisor = node.kind === "arithmetic" ? node.right : node.value;
    const end = facts.itemOf(node);
    if ((node.operator !== "/" && node.operator !== "%") || divisor.kind !== "variable" || end.kind !== "end") continue;
    const mayHaveLeft = (firstExitIn.get(end) ?? Infinity) < node.span.start;
    if (mayHaveLeft || isConditional(facts, node) || judged.has(divisor.name)) continue;
    judged.add(divisor.name);
    const steps = additionsTo(facts, divisor);
    if (!steps) continue;
    const needsMatch = steps.length > 0 && steps.every((step) => isConditional(facts, step));
    const cause = needsMatch ? "no record adds to it" : "there is no input";
    // A sum is as a rule of lines that are always there, and a count of ones that may not be.
    report(divisor.span, `${divisor.name} is 0 if ${cause}, and then this division stops the run`, {
      severity: needsMatch && steps.every(({ kind }) => kind === "increment") ? "warning" : "note",
    });
  }
}

function minimumNeverSet(facts: Facts, report: Report): void {
  for (const node of facts.all("comparison")) {
    const isLess = node.operator.startsWith("<");
    const [value, least] = isLess ? [node.left, node.right] : [node.right, node.left];
    const guard = facts.parentOf(node);
    if (/^[=!]/.test(node.operator) || least.kind !== "variable" || (guard.kind !== "if" && guard.kind !== "rule"))
      continue;
    const binding = facts.program.bindingOf(least);
    const { writes } = facts.usageOf(binding);
    if (writes.length !== 1) continue;
    const [write] = writes;
    const body =
      guard.kind === "rule" ? guard.action : guard.branches.find(({ condition }) => condition === node)?.body;
    const keepsValue =
      write.kind === "assignment" && !write.operator && facts.textOf(write.value) === facts.textOf(value);
    // Where the command line is not known, the first value may come from there.
    const isKnownUnset =
      isSetOnlyHere(facts, binding) && (binding.owner !== undefined || !facts.around.options.openEnded);
    if (keepsValue && encloses(body, write) && isKnownUnset)
      report(least.span, `${least.name} starts as 0, so no positive number is ever below it`);
  }
}

function randWithoutSeed(facts: Facts, report: Report): void {
  const { isWhole, options } = facts.around;
  const [call] = facts.callsOf("rand");
  // An awk file may be one of several, or a test that wants the same numbers.
  if (call && isWhole && options.shell && facts.callsOf("srand").length === 0)
    report(call.span, "with no call of srand(), most awks draw the same numbers in every run");
}

export function numberRules(): Rule[] {
  return [
    {
      id: "counts-from-one",
      category: "likely bug",
      reason:
        "Fields, characters and the parts that split() makes are counted from 1. There is no part 0, and $0 is the whole record.",
      clause: "String Functions",
      fix: "Count from 1, up to and including the number of parts.",
      bad: '{ n = split($1, part, ","); for (i = 0; i < n; i++) print part[i] }',
      good: '{ n = split($1, part, ","); for (i = 1; i <= n; i++) print part[i] }',
      check: countsFromOne,
    },
    {
      id: "divisor-may-be-zero",
      category: "likely bug",
      reason:
        "END divides by a count or a sum that may still be 0, which is a fatal error in most awks. It is a warning for a " +
        "count of matching records, and otherwise a note.",
      clause: "Expressions in awk",
      fix: "Test the divisor first, as in: if (n) print sum / n",
      bad: '$1 == "ok" { sum += $2; n++ }\nEND { print sum / n }',
      good: '$1 == "ok" { sum += $2; n++ }\nEND { if (n) print sum / n }',
      check: divisorMayBeZero,
    },
    {
      id: "minimum-never-set",
      category: "likely bug",
      reason:
        "A variable keeps the least value so far, and has no first value. It then acts as 0, and no positive number replaces it.",
      clause: "Variables and Special Variables",
      fix: "Take the first value in any case, as with: NR == 1 || $1 < least",
      bad: "$1 < least { least = $1 }\nEND { print least }",
      good: "NR == 1 || $1 < least { least = $1 }\nEND { print least }",
      check: minimumNeverSet,
    },
    {
      id: "rand-without-seed",
      category: "likely bug",
      severity: "note",
      reason:
        "A program in a shell script calls rand() and never srand(). Only mawk then varies its numbers from run to run.",
      clause: "Arithmetic Functions",
      fix: "Call srand() in BEGIN, with a seed of its own if the script runs more than once a second.",
      inShell: true,
      bad: "awk 'BEGIN { print int(rand() * 6) }'",
      good: "awk 'BEGIN { srand(); print int(rand() * 6) }'",
      check: randWithoutSeed,
    },
  ];
}
