/** Reads numbers from text: "Expressions in awk", on the conversion of strings and on numeric strings. */
import type { Dialect } from "../../dialects.ts";
import { tuning } from "../tuning.ts";
import { POWERS_OF_TEN } from "../format/decimal.ts";
import { ByteBuffer } from "../text/buffer.ts";
import { NumericString, type Value } from "./value.ts";

/** How much of a text was a number. */
const NOT_NUMERIC = 0;
/** All of it, but for blanks. */
const NUMERIC = 1;
/** All of it, spelt just as that number converts to a string. */
const CANONICAL = 2;

const CR = 13;
const PLUS = 43;
const MINUS = 45;
const ZERO = 48;
const NINE = 57;
/** Up to this many digits add up without rounding. */
const EXACT_DIGITS = 15;

const isSpace = (byte: number): boolean => byte === 32 || (byte >= 9 && byte <= CR);

/** From `+` on come the signs, the radix characters and the digits. */
const mayStartNumeral = (byte: number): boolean => byte <= NINE && (byte >= PLUS || byte <= 32);

export class NumeralReader {
  /** Told of each text that is converted although it is not a number throughout, with the result. */
  onLoss: ((text: string, number: number) => void) | undefined = undefined;
  /** The second result of each `read` method, in a field for speed. Its caller looks at it straight away. */
  private shape = NOT_NUMERIC;
  private readonly canonical: number;
  private readonly point: number;
  private readonly numeral: RegExp;
  private readonly buffer = new ByteBuffer();
  private readonly quick: boolean;
  private readonly anySpaceEndsNumber: boolean;
  /** Under `-n`. It has the groups of `numeral`, and comes before that. */
  private readonly nonDecimal: RegExp | undefined;

  /**
   * By the letter, numbers are decimal and only blanks may follow them. A dialect may allow any white space, such as the
   * CR of a CRLF file, and an infinity or NaN that has a sign, so that words like "nancy" stay 0. With `tellsTypes`, the
   * program can tell a numeric string from its number.
   */
  constructor(
    radix: string,
    { anySpaceEndsNumber, signedInfinities, nonDecimalData }: Dialect,
    readonly tellsTypes = false,
  ) {
    this.quick = tuning.fastPaths && !nonDecimalData;
    this.anySpaceEndsNumber = anySpaceEndsNumber;
    this.canonical = tellsTypes ? NUMERIC : CANONICAL;
    this.point = radix.charCodeAt(0);
    const decimal = `[-+]?(?:\\d+(?:[${radix}]\\d*)?|[${radix}]\\d+)(?:e[-+]?\\d+)?`;
    const rest = anySpaceEndsNumber ? "[ \\t-\\r]*$" : "[ \\t]*$";
    const named = signedInfinities ? "[-+](?:inf|nan)" : "(?!)";
    this.numeral = new RegExp(`^[ \\t-\\r]*(?:(${decimal})|(${named})(?=${rest}))(?:(${rest})|)`, "i");
    if (nonDecimalData)
      this.nonDecimal = new RegExp(`^[ \\t-\\r]*(?:([-+]?0x[\\da-f]+)|(0[0-7]+)(?![\\d${radix}e]))(?:(${rest})|)`, "i");
  }

  /** The number that a string converts to. */
  numberOfText(text: string): number {
    const number = this.readText(text);
    if (this.shape === NOT_NUMERIC) this.onLoss?.(text, number);
    return number;
  }

  numberIn(buffer: ByteBuffer, start: number, end: number): number {
    const number = this.read(buffer, start, end);
    if (this.shape === NOT_NUMERIC && start < end) this.onLoss?.(buffer.peek(start, end), number);
    return number;
  }

  /** The number of bytes that would make a numeric string, and otherwise NaN. */
  numeralIn(buffer: ByteBuffer, start: number, end: number): number {
    const number = this.read(buffer, start, end);
    return this.shape === NOT_NUMERIC ? NaN : number;
  }

  /** The value of text from outside: a field, an operand, what getline or split yields. */
  valueOfText(text: string): Value {
    const number = this.readText(text);
    return this.shape === NOT_NUMERIC ? text : this.shape === CANONICAL ? number : new NumericString(text, number);
  }

  /** As `valueOfText`, but makes a string only if the value needs one. With `brief`, the value is not stored. */
  valueIn(buffer: ByteBuffer, start: number, end: number, brief = false): Value {
    if (!mayStartNumeral(buffer.bytes[start])) return buffer.take(start, end, brief);
    const number = this.read(buffer, start, end);
    const { shape } = this;
    if (shape === CANONICAL) return number;
    const text = buffer.take(start, end, brief);
    return shape === NOT_NUMERIC ? text : new NumericString(text, number);
  }

  private readPlainly(text: string): number {
    const nonDecimal = this.nonDecimal?.exec(text);
    const match = nonDecimal ?? this.numeral.exec(text);
    this.shape = match?.[3] === undefined ? NOT_NUMERIC : NUMERIC;
    if (nonDecimal) return nonDecimal[1] === undefined ? parseInt(nonDecimal[2], 8) : parseInt(nonDecimal[1], 16);
    if (!match) return 0;
    if (match[1] !== undefined) return Number(match[1].replace(",", "."));
    return /nan/i.test(match[2]) ? NaN : match[2][0] === "-" ? -Infinity : Infinity;
  }

  private readText(text: string): number {
    if (text === "" || !mayStartNumeral(text.charCodeAt(0))) {
      this.shape = NOT_NUMERIC;
      return 0;
    }
    if (text.length > 40) return this.readPlainly(text);
    const { buffer } = this;
    buffer.length = 0;
    buffer.text(text);
    return this.read(buffer, 0, text.length);
  }

  /** The fast path of `readPlainly`, for a few digits with a sign, a point and white space at most. */
  private read(buffer: ByteBuffer, start: number, end: number): number {
    if (!this.quick) return this.readPlainly(buffer.string(start, end));
    const { bytes } = buffer;
    const negative = bytes[start] === MINUS && start < end;
    const first = negative ? start + 1 : start;
    let at = first;
    let value = 0;
    let digit = 0;
    for (; at < end && (digit = bytes[at] - ZERO) >>> 0 <= 9; at++) value = value * 10 + digit;
    if (at === end && at > first && at - first <= EXACT_DIGITS) {
      this.shape = bytes[first] !== ZERO || end - start === 1 ? this.canonical : NUMERIC;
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
    // A plus sign, an exponent, an infinity or NaN, and many digits
    const unusual =
      count === 0 ? next === PLUS || (negative && next > NINE) : (next | 32) === 101 || count > EXACT_DIGITS;
    if (unusual) return this.readPlainly(buffer.string(start, end));
    if (isSpace(next) && at === start) return this.readPastSpace(buffer, start, end);
    if (isSpace(next) && count > 0) while (at < end && this.mayFollow(bytes[at])) at++;
    this.shape = count > 0 && at === end ? NUMERIC : NOT_NUMERIC;
    return negative && count > 0 ? -value : value;
  }

  private mayFollow(byte: number): boolean {
    return this.anySpaceEndsNumber ? isSpace(byte) : byte === 32 || byte === 9;
  }

  private readPastSpace(buffer: ByteBuffer, start: number, end: number): number {
    let at = start;
    while (at < end && isSpace(buffer.bytes[at])) at++;
    const number = this.read(buffer, at, end);
    if (this.shape === CANONICAL) this.shape = NUMERIC;
    return number;
  }
}
