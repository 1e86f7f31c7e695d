/** Translates arithmetic. Constants are folded by the functions that would run, and each cheaper form is exact. */
import { power } from "../runtime/values/arithmetic.ts";
import type * as Ast from "../syntax/ast.ts";
import { code, grouped, type Code } from "./code.ts";
import type { Unit } from "./unit.ts";

/** The value of arithmetic on constants alone, unless it fails. */
export function constantOf(node: Ast.Expression): number | undefined {
  if (node.kind === "number") return node.value;
  if (node.kind === "unary" && node.operator !== "!") {
    const operand = constantOf(node.operand);
    return operand !== undefined && node.operator === "-" ? -operand : operand;
  }
  if (node.kind !== "arithmetic") return undefined;
  const right = constantOf(node.right);
  const left = right === undefined ? undefined : constantOf(node.left);
  if (left === undefined || right === undefined) return undefined;
  switch (node.operator) {
    case "+":
      return left + right;
    case "-":
      return left - right;
    case "*":
      return left * right;
    case "^":
      return power(left, right);
    default:
      return right === 0 ? undefined : node.operator === "/" ? left / right : left % right;
  }
}

export function numberLiteral(value: number): Code {
  return value < 0 || Object.is(value, -0) ? grouped("number", `-${-value}`) : code("number", `${value}`);
}

/** To divide by such a number, or to multiply by it, only moves the point. */
function isPowerOfTwo(value: number): boolean {
  return value >= 1 && value <= 2 ** 64 && 2 ** Math.round(Math.log2(value)) === value;
}

/** `left` and `right` are JavaScript, and `operand` is the right one as the program has it. */
export function arithmetic(
  unit: Unit,
  operator: Ast.ArithmeticOperator,
  left: string,
  right: string,
  operand: Ast.Expression,
): Code {
  const constant = constantOf(operand);
  const at = operand.span.start;
  if (operator === "^") return code("number", `power(${left}, ${right})`);
  if (operator === "/" && !constant) return code("number", `divide(${left}, ${right}, ${at})`);
  if (operator !== "%") return grouped("number", `${left} ${operator} ${right}`);
  if (!constant || !isPowerOfTwo(constant)) return code("number", `modulo(${left}, ${right}, ${at})`);
  const held = unit.temporary();
  const remainder = `${held} - Math.floor(${held} / ${right}) * ${right}`;
  return grouped("number", `(${held} = ${left}) > 0 ? ${remainder} : modulo(${held}, ${right}, ${at})`);
}
