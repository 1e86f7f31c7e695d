/**
 * Values under `-M`. Invariant: a whole number is exact if it is a safe integer, a BigInteger, or text that spells an
 * integer. Any other number is a double, and so is the result of any operation that has one as an operand.
 */
import type { Dialect } from "../../dialects.ts";
import type { Conversion } from "../format/parse.ts";
import type { ByteBuffer } from "../text/buffer.ts";
import type { Locale } from "../text/locale.ts";
import { BigInteger, isTextual, type Value } from "./value.ts";
import { Values } from "./values.ts";

const DECIMAL = /^[ \t-\r]*([-+]?)(\d+)(?![\d.]|e[-+]?\d)/i;
const NON_DECIMAL = /^[ \t-\r]*(?:([-+]?)(0x[\da-f]+)|0([0-7]+)(?![\d.e]))/i;

/** The integer at the start of a text. */
export function integerIn(text: string, nonDecimal: boolean): bigint | undefined {
  const [, sign, digits, octal] = (nonDecimal && NON_DECIMAL.exec(text)) || DECIMAL.exec(text) || [];
  if (octal !== undefined) return BigInt(`0o${octal}`);
  return digits === undefined ? undefined : sign === "-" ? -BigInt(digits) : BigInt(digits);
}

export function valueOfInteger(integer: bigint): number | BigInteger {
  const number = Number(integer);
  return Number.isSafeInteger(number) ? number : new BigInteger(integer);
}

export class ExactValues extends Values {
  private readonly nonDecimal: boolean;

  constructor(locale: Locale, dialect: Dialect, tellsTypes: boolean) {
    super(locale, dialect, tellsTypes);
    this.nonDecimal = dialect.nonDecimalData === true;
  }

  /** As `toNumber`, but an integer that a double may not hold is a bigint. */
  toExact(value: Value): number | bigint {
    if (value instanceof BigInteger) return value.integer;
    const number = this.toNumber(value);
    if (typeof value === "number" || !(Math.abs(number) > Number.MAX_SAFE_INTEGER)) return number;
    return integerIn(this.toText(value), this.nonDecimal) ?? number;
  }

  /** Nothing for a double that is a fraction, or that may have been rounded. */
  toInteger(value: Value): bigint | undefined {
    const exact = this.toExact(value);
    return typeof exact === "bigint" ? exact : Number.isSafeInteger(exact) ? BigInt(exact) : undefined;
  }

  override compare(left: Value, right: Value): number {
    if (isTextual(left) || isTextual(right)) return super.compare(left, right);
    const [a, b] = [this.toExact(left), this.toExact(right)];
    return a < b ? -1 : a > b ? 1 : a >= b ? 0 : NaN;
  }

  override equal(left: Value, right: Value): boolean {
    return isTextual(left) || isTextual(right) ? super.equal(left, right) : this.compare(left, right) === 0;
  }

  override writeAs(out: ByteBuffer, spec: Conversion, value: Value): void {
    const exact = this.toExact(value);
    if (typeof exact === "bigint") this.writer.writeInteger(out, spec, exact);
    else this.writer.write(out, spec, exact);
  }

  override sortKeys(subjects: readonly Value[]): Float64Array {
    const exact = subjects.map((subject) => this.toExact(subject));
    const ascending = exact.filter((each) => !Number.isNaN(each)).sort((a, b) => (a < b ? -1 : Number(a > b)));
    const ranks = new Map<number | bigint, number>();
    ascending.forEach((each, i) => ranks.set(each, each > ascending[i - 1] ? i : (ranks.get(ascending[i - 1]) ?? 0)));
    return Float64Array.from(exact, (each) => ranks.get(each) ?? NaN);
  }
}
