/** Translates comparisons, deciding from the types whether one is numeric wherever they can tell. */
import { isWithin, STRING, UNINITIALIZED } from "../analysis/types.ts";
import type * as Ast from "../syntax/ast.ts";
import { code, literal, sequence } from "./code.ts";
import type { Expressions } from "./expressions.ts";

export function comparison(expressions: Expressions, { operator, left, right }: Ast.Comparison): string {
  const js = operator === "==" || operator === "!=" ? `${operator}=` : operator;
  const isEquality = js !== operator;
  const not = operator === "!=" ? "!" : "";
  const leftType = expressions.typeOf(left);
  const rightType = expressions.typeOf(right);
  if (((leftType | rightType) & STRING) === 0)
    return `(${expressions.number(left)} ${js} ${expressions.number(right)})`;

  if (leftType === STRING || rightType === STRING || isWithin(leftType | rightType, STRING | UNINITIALIZED)) {
    if (isEquality && left.kind === "field" && right.kind === "string") {
      return `${not}record.equals(${expressions.fieldNumber(left)}, ${literal(right.value)})`;
    }
    const [a, b] = [expressions.glance(left), expressions.glance(right)];
    return !isEquality && expressions.module.options.collates
      ? `(values.compareText(${a}, ${b}) ${js} 0)`
      : `(${a} ${js} ${b})`;
  }

  const plainly = (a: string, b: string): string =>
    isEquality ? `${not}values.equal(${a}, ${b})` : `values.compare(${a}, ${b}) ${js} 0`;
  const steps: string[] = [];
  if (left.kind === "field" && (rightType & STRING) === 0 && expressions.isPure(right)) {
    const field = expressions.hold(code("number", expressions.fieldNumber(left)), steps).js;
    const other = code("value", expressions.hold(code("value", expressions.value(right)), steps).js);
    const number = expressions.hold(code("number", `record.comparable(${field})`), steps).js;
    const quickly = `${number} ${js} ${expressions.number(right.kind === "number" ? right : other)}`;
    return sequence([
      ...steps,
      `${number} === ${number} ? ${quickly} : ${plainly(`record.value(${field})`, other.js)}`,
    ]);
  }
  const [a, b] = [left, right].map((side) => expressions.hold(code("value", expressions.value(side)), steps).js);
  return sequence([
    ...steps,
    `typeof ${a} === "number" && typeof ${b} === "number" ? ${a} ${js} ${b} : ${plainly(a, b)}`,
  ]);
}
