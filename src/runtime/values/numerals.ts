/** Reads numbers from text: "Expressions in awk", on the conversion of strings and on numeric strings. */
import { ByteBuffer } from "../text/buffer.ts";
import { POWERS_OF_TEN } from "../format/decimal.ts";

/** How much of a text was a number. */
export const NOT_NUMERIC = 0;
/** All of it, but for blanks. */
export const NUMERIC = 1;
/** All of it, spelt just as that number converts to a string. */
export const CANONICAL = 2;

const MINUS = 45;
const ZERO = 48;
const NINE = 57;
/** Up to this many digits add up without rounding. */
const EXACT_DIGITS = 15;

export class NumeralReader {
  /** What the last text was. */
  shape = NOT_NUMERIC;
  private readonly point: number;
  private readonly numeral: RegExp;
  private readonly buffer = new ByteBuffer();

  constructor(radix: string) {
    this.point = radix.charCodeAt(0);
    const decimal = `[-+]?(?:\\d+(?:[${radix}]\\d*)?|[${radix}]\\d+)(?:e[-+]?\\d+)?`;
    this.numeral = new RegExp(`^[ \\t-\\r]*(?:(${decimal})|([-+](?:inf|nan))(?=[ \\t]*$))(?:([ \\t]*$)|)`, "i");
  }

  /** The plain path. An infinity or NaN needs a sign, so that words like "nancy" count as 0. */
  readSlowly(text: string): number {
    const match = this.numeral.exec(text);
    this.shape = match?.[3] === undefined ? NOT_NUMERIC : NUMERIC;
    if (!match) return 0;
    if (match[1] !== undefined) return Number(match[1].replace(",", "."));
    return /nan/i.test(match[2]) ? NaN : match[2][0] === "-" ? -Infinity : Infinity;
  }

  readText(text: string): number {
    if (text === "" || text.charCodeAt(0) > NINE) {
      this.shape = NOT_NUMERIC;
      return 0;
    }
    if (text.length > 40) return this.readSlowly(text);
    const { buffer } = this;
    buffer.length = 0;
    buffer.text(text);
    return this.read(buffer, 0, text.length);
  }

  /** The fast path of `readSlowly`, for a few digits with a sign and a point at most. */
  read(buffer: ByteBuffer, start: number, end: number): number {
    const { bytes } = buffer;
    const negative = bytes[start] === MINUS && start < end;
    const first = negative ? start + 1 : start;
    let at = first;
    let value = 0;
    let digit = 0;
    for (; at < end && (digit = bytes[at] - ZERO) >>> 0 <= 9; at++) value = value * 10 + digit;
    if (at === end && at > first && at - first <= EXACT_DIGITS) {
      this.shape = bytes[first] !== ZERO || end - start === 1 ? CANONICAL : NUMERIC;
      return negative ? -value : value;
    }
    let count = at - first;
    if (at < end && bytes[at] === this.point) {
      const fraction = ++at;
      for (; at < end && (digit = bytes[at] - ZERO) >>> 0 <= 9; at++) value = value * 10 + digit;
      count += at - fraction;
      if (count <= EXACT_DIGITS) value /= POWERS_OF_TEN[at - fraction];
    }
    const next = at < end ? bytes[at] : -1;
    // Blanks, a plus sign, an exponent, an infinity or NaN, and many digits
    const unusual =
      count === 0 ? next === 43 || (negative && next > NINE) : (next | 32) === 101 || count > EXACT_DIGITS;
    if (unusual || (next >= 9 && next <= 32)) return this.readSlowly(buffer.string(start, end));
    this.shape = count > 0 && at === end ? NUMERIC : NOT_NUMERIC;
    return negative && count > 0 ? -value : value;
  }
}
