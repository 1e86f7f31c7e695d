/** The operators under `-M`, for two integers. Each returns nothing where the operator on doubles is to be used. */
import { LimitError } from "../errors.ts";
import { valueOfInteger } from "./exact-values.ts";
import type { Value } from "./value.ts";

/** V8 has no larger bigint, and takes long to find that a power is. */
const MOST_BITS = 2 ** 30;

function bitsOf(integer: bigint): number {
  return 4 * integer.toString(16).length;
}

export function integerTooLarge(): LimitError {
  return new LimitError(`an integer is past the limit of ${MOST_BITS} bits`);
}

/** The double that is nearest to a quotient that is not whole. */
function fraction(left: bigint, right: bigint): number {
  // With bits to spare, and a last one for the remainder, the one rounding is that of the conversion.
  const shift = 72 - bitsOf(left) + bitsOf(right);
  const [dividend, divisor] = shift > 0 ? [left << BigInt(shift), right] : [left, right << BigInt(-shift)];
  const sticky = dividend % divisor === 0n ? 0n : left < 0n === right < 0n ? 1n : -1n;
  const half = Math.trunc((shift + 1) / 2);
  return Number(2n * (dividend / divisor) + sticky) / 2 ** half / 2 ** (shift + 1 - half);
}

function power(base: bigint, exponent: bigint): Value {
  if (exponent < 0n || (base >= -1n && base <= 1n && exponent < Number.MAX_SAFE_INTEGER)) return undefined;
  if (Math.log2(Math.min(Math.abs(Number(base)), Number.MAX_VALUE)) * Number(exponent) >= MOST_BITS)
    throw integerTooLarge();
  return valueOfInteger(base ** exponent);
}

export const EXACT_ARITHMETIC: Readonly<Record<string, (left: bigint, right: bigint) => Value>> = {
  "+": (left, right) => valueOfInteger(left + right),
  "-": (left, right) => valueOfInteger(left - right),
  "*": (left, right) => valueOfInteger(left * right),
  "/": (left, right) =>
    right === 0n ? undefined : left % right === 0n ? valueOfInteger(left / right) : fraction(left, right),
  "%": (left, right) => (right === 0n ? undefined : valueOfInteger(left % right)),
  "^": power,
};
