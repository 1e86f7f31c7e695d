/** The functions that keep every bit of an integer under `-M`. Their arguments arrive unconverted. */
import { RuntimeError } from "../errors.ts";
import { integerIn, valueOfInteger, type ExactValues } from "../values/exact-values.ts";
import type { Value } from "../values/value.ts";

export class ExactFunctions {
  constructor(private readonly values: ExactValues) {}

  private operand(name: string, value: Value): bigint {
    const exact = this.values.toExact(value);
    if (exact >= 0 && exact !== Infinity) return typeof exact === "bigint" ? exact : BigInt(Math.trunc(exact));
    throw new RuntimeError(`${name}() cannot take ${exact}: it needs finite numbers that are not negative`);
  }

  private combine(name: string, operands: readonly Value[], operator: (a: bigint, b: bigint) => bigint): Value {
    return valueOfInteger(operands.map((value) => this.operand(name, value)).reduce(operator));
  }

  int(value: Value): Value {
    const exact = this.values.toExact(value);
    if (typeof exact === "bigint") return valueOfInteger(exact);
    return Number.isFinite(exact) ? valueOfInteger(BigInt(Math.trunc(exact))) : exact;
  }

  and(...operands: Value[]): Value {
    return this.combine("and", operands, (a, b) => a & b);
  }

  or(...operands: Value[]): Value {
    return this.combine("or", operands, (a, b) => a | b);
  }

  xor(...operands: Value[]): Value {
    return this.combine("xor", operands, (a, b) => a ^ b);
  }

  lshift(...operands: Value[]): Value {
    return this.combine("lshift", operands, (a, count) => a << count);
  }

  rshift(...operands: Value[]): Value {
    return this.combine("rshift", operands, (a, count) => a >> count);
  }

  /** With no width to keep to, the result is negative. */
  compl(value: Value): Value {
    return valueOfInteger(~this.operand("compl", value));
  }

  strtonum(value: Value): Value {
    const isNonDecimal = typeof value === "string" && value.startsWith("0");
    const exact = (isNonDecimal ? integerIn(value, true) : undefined) ?? this.values.toExact(value);
    return typeof exact === "bigint" ? valueOfInteger(exact) : exact;
  }
}
