/** The evaluator for `-M`. An operation on two integers is exact, and any other is that on doubles. */
import { EXACT_ARITHMETIC } from "../runtime/values/exact-arithmetic.ts";
import { valueOfInteger, type ExactValues } from "../runtime/values/exact-values.ts";
import type { Value } from "../runtime/values/value.ts";
import type * as Ast from "../syntax/ast.ts";
import { Evaluator } from "./evaluator.ts";

export class ExactEvaluator extends Evaluator {
  private readonly values = this.runtime.values as ExactValues;

  /** The number of a value. */
  private numeric(value: Value, sign: 1 | -1 = 1): Value {
    const exact = this.values.toExact(value);
    return typeof exact === "bigint" ? valueOfInteger(BigInt(sign) * exact) : sign * exact;
  }

  protected override calculate(operator: Ast.ArithmeticOperator, left: Value, right: Value, at: number): Value {
    const { values } = this;
    const [a, b] = [values.toInteger(left), values.toInteger(right)];
    const exact = a === undefined || b === undefined ? undefined : EXACT_ARITHMETIC[operator](a, b);
    return exact ?? super.calculate(operator, left, right, at);
  }

  protected override evaluate(node: Ast.Expression): Value {
    if (node.kind === "number" && node.digits !== undefined) return valueOfInteger(BigInt(node.digits));
    if (node.kind === "unary" && node.operator !== "!")
      return this.numeric(this.evaluate(node.operand), node.operator === "-" ? -1 : 1);
    if (node.kind === "arithmetic")
      return this.calculate(node.operator, this.evaluate(node.left), this.evaluate(node.right), node.right.span.start);
    if (node.kind !== "increment") return super.evaluate(node);
    const target = this.target(node.target);
    const before = this.numeric(target.get());
    const after = this.calculate(node.operator === "++" ? "+" : "-", before, 1, node.span.start);
    target.set(after);
    return node.prefix ? after : before;
  }
}
