/** Translates comparisons, deciding from the types whether one is numeric wherever they can tell. */
import { isWithin, NUMBER, STRING, UNINITIALIZED } from "../analysis/types.ts";
import type * as Ast from "../syntax/ast.ts";
import { code, grouped, literal, sequence, type Code, type Operand } from "./code.ts";
import type { Expressions } from "./expressions.ts";

interface Sides {
  readonly operator: Ast.CompareOperator;
  readonly left: Operand;
  readonly right: Operand;
}

export function comparison(expressions: Expressions, { operator, left, right }: Sides): Code {
  const js = operator === "==" || operator === "!=" ? `${operator}=` : operator;
  const isEquality = js !== operator;
  const not = operator === "!=" ? "!" : "";
  const leftType = expressions.typeOf(left);
  const rightType = expressions.typeOf(right);
  if (((leftType | rightType) & STRING) === 0)
    return grouped("boolean", `${expressions.number(left)} ${js} ${expressions.number(right)}`);

  const steps: string[] = [];
  const isTextual =
    leftType === STRING || rightType === STRING || isWithin(leftType | rightType, STRING | UNINITIALIZED);
  const { mayFold } = expressions.module;
  const range = isEquality && right.kind === "string" && expressions.range(left);
  if (range)
    return code(
      "boolean",
      `${not}${range.reads}.${mayFold ? "equalsInAnyCase" : "equals"}(${range.field}, ${literal(right.value)})`,
    );
  if (isTextual && !mayFold) {
    // A number on the left is converted only after the right side, which may change CONVFMT.
    const waits = (leftType & NUMBER) !== 0 && !expressions.isPure(right);
    const sides: Operand[] = waits ? [left, right].map((side) => expressions.hold(side, steps)) : [left, right];
    const [a, b] = sides.map((side) => expressions.text(side));
    const collates = !isEquality && expressions.module.options.collates;
    const builder = !isEquality && !collates && left.kind !== "code" && expressions.module.builderFor(left);
    if (builder && right.kind === "string")
      return grouped("boolean", `${builder}.start(${a}, ${right.value.length + 1}) ${js} ${b}`);
    return sequence("boolean", [...steps, collates ? `values.compareText(${a}, ${b}) ${js} 0` : `${a} ${js} ${b}`]);
  }

  const plainly = (a: string, b: string): string =>
    isEquality ? `${not}values.equal(${a}, ${b})` : `values.compare(${a}, ${b}) ${js} 0`;
  if (left.kind === "field" && (rightType & STRING) === 0 && expressions.isPure(right)) {
    const field = expressions.hold(code("number", expressions.fieldNumber(left)), steps).js;
    const other = code("value", expressions.hold(code("value", expressions.value(right)), steps).js);
    const number = expressions.hold(code("number", `reads.comparable(${field})`), steps).js;
    const quickly = `${number} ${js} ${expressions.number(right.kind === "number" ? right : other)}`;
    return sequence("boolean", [
      ...steps,
      `${number} === ${number} ? ${quickly} : ${plainly(`record.value(${field})`, other.js)}`,
    ]);
  }
  const [a, b] = [left, right].map((side) => expressions.hold(code("value", expressions.value(side)), steps).js);
  return sequence("boolean", [
    ...steps,
    `typeof ${a} === "number" && typeof ${b} === "number" ? ${a} ${js} ${b} : ${plainly(a, b)}`,
  ]);
}
