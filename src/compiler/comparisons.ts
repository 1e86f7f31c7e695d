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

/** A text that no number has by the default format. */
const isNonNumeric = (text: string): boolean => !/^(?:[-+\d]|inf|nan)/.test(text);

const inJavaScript = (operator: Ast.CompareOperator): string =>
  operator === "==" || operator === "!=" ? `${operator}=` : operator;

export function comparison(expressions: Expressions, sides: Sides): Code {
  const { operator, left, right } = sides;
  const leftType = expressions.typeOf(left);
  const rightType = expressions.typeOf(right);
  if (((leftType | rightType) & STRING) === 0)
    return grouped("boolean", `${expressions.number(left)} ${inJavaScript(operator)} ${expressions.number(right)}`);
  const { mayFold } = expressions.module;
  const range = inJavaScript(operator) !== operator && right.kind === "string" && expressions.range(left);
  if (range) {
    const equals = `${range.reads}.${mayFold ? "equalsInAnyCase" : "equals"}(${range.field}, ${literal(right.value)})`;
    return code("boolean", operator === "!=" ? `!${equals}` : equals);
  }
  const isTextual =
    leftType === STRING || rightType === STRING || isWithin(leftType | rightType, STRING | UNINITIALIZED);
  return isTextual && !mayFold ? ofTexts(expressions, sides) : ofValues(expressions, sides);
}

function ofTexts(expressions: Expressions, { operator, left, right }: Sides): Code {
  const js = inJavaScript(operator);
  const isEquality = js !== operator;
  const steps: string[] = [];
  const mayBeNumber = (expressions.typeOf(left) & NUMBER) !== 0;
  if (isEquality && mayBeNumber && right.kind === "string" && isNonNumeric(right.value)) {
    const value = expressions.hold(code("value", expressions.value(left)), steps).js;
    const word = literal(right.value);
    const otherwise = `${operator === "!=" ? "!" : ""}values.equalsNonNumeric(${value}, ${word})`;
    return sequence("boolean", [...steps, `typeof ${value} === "string" ? ${value} ${js} ${word} : ${otherwise}`]);
  }
  const collates = !isEquality && expressions.module.options.collates;
  // A number on the left is converted only after the right side, which may change CONVFMT.
  const waits = mayBeNumber && !expressions.isPure(right);
  const sides: Operand[] = waits ? [left, right].map((side) => expressions.hold(side, steps)) : [left, right];
  const [a, b] = (collates ? sides : withoutCommonStart(sides)).map((side) => expressions.text(side));
  if (collates) return sequence("boolean", [...steps, `values.compareText(${a}, ${b}) ${js} 0`]);
  if (!isEquality && right.kind === "string") {
    const builder = left.kind !== "code" && expressions.module.builderFor(left);
    if (builder) return grouped("boolean", `${builder}.start(${a}, ${right.value.length + 1}) ${js} ${b}`);
    if (right.value.length === 1)
      return grouped("boolean", `compareWithByte(${a}, ${right.value.charCodeAt(0)}) ${js} 0`);
  }
  return sequence("boolean", [...steps, `${a} ${js} ${b}`]);
}

/** Programs write `"x" a < "x" b` to compare as strings. */
function withoutCommonStart(sides: readonly Operand[]): readonly Operand[] {
  const [left, right] = sides;
  if (left.kind !== "concatenation" || right.kind !== "concatenation") return sides;
  const [[a], [b]] = [left.parts, right.parts];
  const startAlike = a.kind === "string" && b.kind === "string" && a.value === b.value;
  return startAlike ? [left, right].map((side) => ({ ...side, parts: side.parts.slice(1) })) : sides;
}

function ofValues(expressions: Expressions, { operator, left, right }: Sides): Code {
  const js = inJavaScript(operator);
  const steps: string[] = [];
  const plainly = (a: string, b: string): string =>
    js === operator ? `values.compare(${a}, ${b}) ${js} 0` : `${operator === "!=" ? "!" : ""}values.equal(${a}, ${b})`;
  const bothMayBeStrings = (expressions.typeOf(left) & expressions.typeOf(right) & STRING) !== 0;
  if (left.kind === "field" && (expressions.typeOf(right) & STRING) === 0 && expressions.isPure(right)) {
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
  const { mayFold, options } = expressions.module;
  const comparesBytes = bothMayBeStrings && !mayFold && (js !== operator || !options.collates);
  const directly = (comparesBytes ? ["number", "string"] : ["number"]).map(
    (type) => `typeof ${a} === "${type}" && typeof ${b} === "${type}" ? ${a} ${js} ${b} : `,
  );
  return sequence("boolean", [...steps, directly.join("") + plainly(a, b)]);
}
