/** The rules of "Expressions in awk" for converting and comparing values. */
import type { Dialect } from "../../dialects.ts";
import { ByteBuffer } from "../text/buffer.ts";
import { formatTooWide, LIMITS } from "../errors.ts";
import { FEW_DIGITS, writeFewDigits } from "../format/digits.ts";
import { NumberWriter } from "../format/numbers.ts";
import { parseFormat, STAR, type Conversion, type Format } from "../format/parse.ts";
import type { Locale } from "../text/locale.ts";
import { tuning } from "../tuning.ts";
import { NumeralReader } from "./numerals.ts";
import { isTextual, TypedRegex, type Value } from "./value.ts";

/** The parsed form of CONVFMT or OFMT. The default has none. */
export function numberFormat(text: string): Format | undefined {
  if (text === "%.6g") return undefined;
  const format = parseFormat(text);
  if (format.conversions.some((spec) => Math.max(spec.width, spec.precision) > LIMITS.formatWidth)) {
    throw formatTooWide();
  }
  return format;
}

export class Values {
  readonly reader: NumeralReader;
  readonly writer: NumberWriter;
  convfmt: Format | undefined = undefined;
  ofmt: Format | undefined = undefined;
  /** Present while IGNORECASE is on. */
  fold: ((text: string) => string) | undefined = undefined;
  private readonly collate: Locale["collate"];
  private readonly buffer = new ByteBuffer();
  private readonly fewDigits = tuning.fastPaths ? FEW_DIGITS : 0;

  constructor(locale: Locale, dialect: Dialect, tellsTypes = false) {
    this.reader = new NumeralReader(locale.radix, dialect, tellsTypes);
    this.writer = new NumberWriter(locale.radix, dialect.signedInfinities);
    this.collate = locale.collate;
  }

  toNumber(value: Value): number {
    if (typeof value === "number") return value;
    if (typeof value === "string") return this.reader.numberOfText(value);
    return value === undefined ? 0 : value.number;
  }

  toText(value: Value): string {
    if (typeof value === "string") return value;
    if (typeof value === "number") return this.numberText(value);
    return value === undefined ? "" : value.text;
  }

  numberText(value: number): string {
    if (Number.isSafeInteger(value)) return `${value}`;
    this.writeNumber(this.buffer, value, this.convfmt);
    return this.buffer.pop(0);
  }

  /** The text of FS, RS or a separator for split(). A typed regex of one character must not be taken for plain text. */
  toSeparator(value: Value): string {
    return value instanceof TypedRegex && value.text.length === 1 ? `(${value.text})` : this.toText(value);
  }

  /** A value that names the same element now, and will whatever becomes of CONVFMT. */
  toSubscript(value: Value): Value {
    return typeof value === "number" && !Number.isInteger(value) ? this.numberText(value) : value;
  }

  /** Writes what `toText` returns. */
  write(out: ByteBuffer, value: Value): void {
    if (typeof value === "number") this.writeNumber(out, value, this.convfmt);
    else if (value !== undefined) out.text(typeof value === "string" ? value : value.text);
  }

  /** As `write`, but with OFMT. */
  print(out: ByteBuffer, value: Value): void {
    if (typeof value === "number") this.writeNumber(out, value, this.ofmt);
    else if (value !== undefined) out.text(typeof value === "string" ? value : value.text);
  }

  /** A numeric conversion of printf. */
  writeAs(out: ByteBuffer, spec: Conversion, value: Value): void {
    this.writer.write(out, spec, this.toNumber(value));
  }

  /** An integer ignores the format. */
  writeNumber(out: ByteBuffer, value: number, format: Format | undefined): void {
    if ((value | 0) === value && value >= 0 && value < this.fewDigits) writeFewDigits(out, value | 0);
    else this.writeAnyNumber(out, value, format);
  }

  private writeAnyNumber(out: ByteBuffer, value: number, format: Format | undefined): void {
    if (Number.isInteger(value)) this.writer.whole(out, value);
    else if (format === undefined || !Number.isFinite(value)) this.writer.general(out, value);
    else this.writeFormatted(out, value, format);
  }

  /** A conversion that cannot take the number, such as `%s`, acts as the default format. */
  private writeFormatted(out: ByteBuffer, value: number, { texts, conversions }: Format): void {
    conversions.forEach((spec, i) => {
      out.text(texts[i]);
      if ("sc".includes(spec.letter) || spec.width === STAR || spec.precision === STAR) this.writer.general(out, value);
      else this.writer.write(out, spec, value);
    });
    out.text(texts[conversions.length]);
  }

  /** Negative, zero or positive as `left` is less than, equal to or greater than `right`; NaN if unordered. */
  compare(left: Value, right: Value): number {
    if (isTextual(left) || isTextual(right))
      return this.compareText(this.folded(this.toText(left)), this.folded(this.toText(right)));
    const a = this.toNumber(left);
    const b = this.toNumber(right);
    return a === b ? 0 : a - b;
  }

  /** Numbers that are in the order of the values' numbers. */
  sortKeys(subjects: readonly Value[]): Float64Array {
    const keys = new Float64Array(subjects.length);
    for (let i = 0; i < keys.length; i++) keys[i] = this.toNumber(subjects[i]);
    return keys;
  }

  /** A string as it is compared and searched. */
  folded(text: string): string {
    return this.fold === undefined ? text : this.fold(text);
  }

  compareText(left: string, right: string): number {
    if (this.collate !== undefined) return this.collate(left, right);
    return left < right ? -1 : left === right ? 0 : 1;
  }

  /** Whether the text of a value is `word`, which is no number's by the default format. */
  equalsNonNumeric(value: Value, word: string): boolean {
    return (typeof value !== "number" || this.convfmt !== undefined) && this.toText(value) === word;
  }

  /** Strings are equal only if identical, whatever the collation. */
  equal(left: Value, right: Value): boolean {
    if (isTextual(left) || isTextual(right)) return this.folded(this.toText(left)) === this.folded(this.toText(right));
    return this.toNumber(left) === this.toNumber(right);
  }
}
