/** Shapes of code that several rules look for. */
import type * as Ast from "../../syntax/ast.ts";

export function isJump({ kind }: Ast.Node): boolean {
  return ["next", "nextfile", "exit", "return", "break", "continue"].includes(kind);
}

/** An expression that gives 0 or 1. */
export function isTest(node: Ast.Expression): boolean {
  const isNegation = node.kind === "unary" && node.operator === "!";
  return isNegation || ["comparison", "match", "membership", "logical", "regex"].includes(node.kind);
}

export function isNumber(node: Ast.Expression, value: number): boolean {
  return node.kind === "number" && node.value === value;
}

/** `x ""`, the way to ask for a string. */
export function forcesString(node: Ast.Node): boolean {
  return node.kind === "concatenation" && node.parts.some((part) => part.kind === "string" && part.value === "");
}

/** `NR == 1`, or the same of another counter. */
export function isFirstRecord(pattern: Ast.Expression | undefined, counters: readonly string[]): boolean {
  if (pattern?.kind === "logical" && pattern.operator === "&&")
    return pattern.operands.some((operand) => isFirstRecord(operand, counters));
  if (pattern?.kind !== "comparison" || pattern.operator !== "==") return false;
  const sides = [pattern.left, pattern.right];
  return (
    sides.some((side) => side.kind === "variable" && counters.includes(side.name)) &&
    sides.some((side) => isNumber(side, 1))
  );
}

export function encloses(outer: Ast.Node | undefined, inner: Ast.Node): boolean {
  return outer !== undefined && outer.span.start <= inner.span.start && inner.span.end <= outer.span.end;
}

/** The span of the name in a call. */
export function nameSpan(call: Ast.Call): Ast.Span {
  return call.parenthesized ? call.span : { start: call.span.start, end: call.span.start + call.name.length };
}

export function isNamed(name: string): (node: Ast.Node) => boolean {
  return (node) => node.kind === "variable" && node.name === name;
}

/** The `i = 1` of a for statement. */
export function startOf({ init }: Ast.For): (Ast.Assignment & { readonly target: Ast.Variable }) | undefined {
  const start = init?.kind === "expression" ? init.expression : undefined;
  if (start?.kind !== "assignment" || start.operator) return undefined;
  return start.target.kind === "variable" ? { ...start, target: start.target } : undefined;
}

/** A statement of bare names, such as the shell's `fi` or a comment that has lost its `#`. */
export function isStrayText(node: Ast.Node): boolean {
  if (node.kind !== "expression") return false;
  const { expression } = node;
  return (expression.kind === "concatenation" ? expression.parts : [expression]).every(
    ({ kind }) => kind === "variable",
  );
}
