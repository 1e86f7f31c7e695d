/** The numeric conversions of printf, written into a buffer. */
import { tuning } from "../tuning.ts";
import type { ByteBuffer } from "../text/buffer.ts";
import { hexadecimalDigits, POWERS_OF_TEN, scaledDigits, scaledQuickly, significantDigits } from "./decimal.ts";
import { writeDigits } from "./digits.ts";
import { ABSENT, conversion, type Conversion } from "./parse.ts";

const SPACE = 32;
const MINUS = 45;
const ZERO = 48;
const GENERAL = conversion("g", "", 0, ABSENT);

/** Pads what was written from `start` on, which is `size` wide. Zeros go at `zerosAt`, unless that is -1. */
export function pad(out: ByteBuffer, start: number, size: number, spec: Conversion, zerosAt: number): void {
  const missing = spec.width - size;
  if (missing <= 0) return;
  if (spec.left) out.insert(out.length, SPACE, missing);
  else if (spec.zeros && zerosAt >= 0) out.insert(zerosAt, ZERO, missing);
  else out.insert(start, SPACE, missing);
}

export class NumberWriter {
  private readonly point: number;
  private readonly quick = tuning.fastPaths;

  /** With `signsInfinities`, an infinity or NaN has a sign, so that it reads back as a number. */
  constructor(
    private readonly radix: string,
    private readonly signsInfinities: boolean,
  ) {
    this.point = radix.charCodeAt(0);
  }

  write(out: ByteBuffer, spec: Conversion, value: number): void {
    const { letter } = spec;
    if (letter === "d" || letter === "i") this.signed(out, spec, value);
    else if (letter === "x" || letter === "X" || letter === "o" || letter === "u") this.unsigned(out, spec, value);
    else this.float(out, spec, value);
  }

  /** A whole number with all its digits. */
  whole(out: ByteBuffer, value: number): void {
    if (value < 0) out.byte(MINUS);
    this.magnitude(out, Math.abs(value), 1);
  }

  private magnitude(out: ByteBuffer, value: number, least: number): void {
    if (value <= Number.MAX_SAFE_INTEGER && this.quick) writeDigits(out, value, least);
    else out.text(BigInt(value).toString().padStart(least, "0"));
  }

  signed(out: ByteBuffer, spec: Conversion, value: number): void {
    if (!Number.isFinite(value)) return this.notFinite(out, spec, value);
    const whole = Math.trunc(value);
    const start = out.length;
    if (whole < 0) out.byte(MINUS);
    else if (spec.sign !== "") out.text(spec.sign);
    const digitsAt = out.length;
    if (whole !== 0 || spec.precision !== 0) this.magnitude(out, Math.abs(whole), spec.precision);
    pad(out, start, out.length - start, spec, spec.precision === ABSENT ? digitsAt : -1);
  }

  /** As in gawk, a negative value wraps around at 2^64, and one that does not fit 64 bits is written by `%g`. */
  private unsigned(out: ByteBuffer, spec: Conversion, value: number): void {
    if (!(value >= -(2 ** 63) && value < 2 ** 64)) return this.float(out, { ...spec, letter: "g" }, value);
    const whole = Math.trunc(value);
    this.inBase(out, spec, whole >= 0 && whole <= Number.MAX_SAFE_INTEGER ? whole : BigInt.asUintN(64, BigInt(whole)));
  }

  /** As `write`, for an integer of `-M`. Only `%a` and a negative one below 64 bits go by its double. */
  writeInteger(out: ByteBuffer, spec: Conversion, value: bigint): void {
    const { letter, precision } = spec;
    if ("ouxX".includes(letter) && value >= -(2 ** 63))
      return this.inBase(out, spec, value < 0 ? BigInt.asUintN(64, value) : value);
    if ("ouxXaA".includes(letter)) return this.write(out, spec, Number(value));
    const start = out.length;
    out.text(value < 0 ? "-" : spec.sign);
    const digitsAt = out.length;
    out.text(this.integerText(value < 0 ? -value : value, spec));
    pad(out, start, out.length - start, spec, "di".includes(letter) && precision !== ABSENT ? -1 : digitsAt);
  }

  private integerText(magnitude: bigint, spec: Conversion): string {
    const { letter, alternative } = spec;
    if ("di".includes(letter)) return `${magnitude}`.padStart(spec.precision, "0");
    const precision = spec.precision === ABSENT ? 6 : spec.precision;
    if ("gG".includes(letter)) return this.generalText(magnitude, precision || 1, spec);
    if ("eE".includes(letter)) return this.scientificText(magnitude, precision, spec);
    return this.withPoint(magnitude + "0".repeat(precision), `${magnitude}`.length, alternative);
  }

  /** `whole` is not negative, and is a bigint only if it is large. */
  private inBase(out: ByteBuffer, spec: Conversion, whole: number | bigint): void {
    const { letter, precision, alternative } = spec;
    let digits = whole === 0 && precision === 0 ? "" : whole.toString(letter === "o" ? 8 : letter === "u" ? 10 : 16);
    digits = (letter === "X" ? digits.toUpperCase() : digits).padStart(precision, "0");
    if (alternative && letter === "o" && digits[0] !== "0") digits = `0${digits}`;
    const start = out.length;
    if (alternative && whole !== 0 && (letter === "x" || letter === "X")) out.text(`0${letter}`);
    const digitsAt = out.length;
    out.text(digits);
    pad(out, start, out.length - start, spec, precision === ABSENT ? digitsAt : -1);
  }

  notFinite(out: ByteBuffer, spec: Conversion, value: number): void {
    // JavaScript hides the sign of a NaN. The one that x86 makes, and so gawk shows, is negative.
    const negative = value < 0 || (Number.isNaN(value) && this.signsInfinities);
    const text = (negative ? "-" : this.signsInfinities ? "+" : spec.sign) + (Number.isNaN(value) ? "nan" : "inf");
    out.text(spec.letter < "a" ? text.toUpperCase() : text);
    pad(out, out.length - text.length, text.length, spec, -1);
  }

  /** The default of CONVFMT and OFMT. */
  general(out: ByteBuffer, value: number): void {
    this.float(out, GENERAL, value);
  }

  float(out: ByteBuffer, spec: Conversion, value: number): void {
    if (!Number.isFinite(value)) return this.notFinite(out, spec, value);
    const { letter, alternative } = spec;
    const precision = spec.precision === ABSENT ? 6 : spec.precision;
    const magnitude = Math.abs(value);
    const start = out.length;
    if (value < 0 || Object.is(value, -0)) out.byte(MINUS);
    else if (spec.sign !== "") out.text(spec.sign);
    let digitsAt = out.length;
    if (letter === "f" || letter === "F") this.fixed(out, magnitude, precision, alternative);
    else if (letter === "g" || letter === "G") {
      if (alternative || !this.generalQuickly(out, magnitude, precision || 1)) {
        out.text(this.generalText(magnitude, precision || 1, spec));
      }
    } else if (letter === "e" || letter === "E") out.text(this.scientificText(magnitude, precision, spec));
    else {
      const { digits, exponent } = hexadecimalDigits(magnitude, spec.precision);
      const text = `0x${this.withPoint(digits, 1, alternative)}${exponentText("p", exponent, 1)}`;
      out.text(letter === "A" ? text.toUpperCase() : text);
      digitsAt += 2;
    }
    pad(out, start, out.length - start, spec, digitsAt);
  }

  private withPoint(digits: string, before: number, always: boolean): string {
    return digits.length > before || always ? digits.slice(0, before) + this.radix + digits.slice(before) : digits;
  }

  private fixed(out: ByteBuffer, value: number, places: number, alwaysPoint: boolean): void {
    const scaled = alwaysPoint ? -1 : scaledQuickly(value, places);
    if (scaled >= 0) return this.scaled(out, scaled, places);
    const digits = scaledDigits(value, places).padStart(places + 1, "0");
    out.text(this.withPoint(digits, digits.length - places, alwaysPoint));
  }

  /** Writes a whole number with a point before its last `places` digits. */
  private scaled(out: ByteBuffer, scaled: number, places: number): void {
    writeDigits(out, scaled, places + 1);
    if (places > 0) out.insert(out.length - places, this.point, 1);
  }

  private scientificText(value: number | bigint, places: number, { letter, alternative }: Conversion): string {
    const { digits, exponent } = significantDigits(value, places + 1);
    return this.withPoint(digits, 1, alternative) + exponentText(letter, exponent, 2);
  }

  private generalText(value: number | bigint, count: number, { letter, alternative }: Conversion): string {
    const { digits, exponent } = significantDigits(value, count);
    const scientific = exponent < -4 || exponent >= count;
    const all = scientific || exponent >= 0 ? digits : "0".repeat(-exponent) + digits;
    const before = scientific || exponent < 0 ? 1 : exponent + 1;
    let end = all.length;
    while (!alternative && end > before && all[end - 1] === "0") end--;
    const text = this.withPoint(all.slice(0, end), before, alternative);
    return scientific ? text + exponentText(letter === "G" ? "E" : "e", exponent, 2) : text;
  }

  /** The fast path of `generalText`, for values that need no exponent. Returns false if it wrote nothing. */
  private generalQuickly(out: ByteBuffer, value: number, count: number): boolean {
    if (count > 14 || value < 1e-4 || value >= POWERS_OF_TEN[count]) return false;
    let places = count + 3;
    for (
      let exponent = -3;
      exponent < 0 ? value * POWERS_OF_TEN[-exponent] >= 1 : value >= POWERS_OF_TEN[exponent];
      exponent++
    )
      places--;
    const scaled = scaledQuickly(value, places);
    if (scaled <= POWERS_OF_TEN[count - 1] || scaled >= POWERS_OF_TEN[count]) return false;
    this.scaled(out, scaled, places);
    if (places === 0) return true;
    while (out.bytes[out.length - 1] === ZERO) out.length--;
    if (out.bytes[out.length - 1] === this.point) out.length--;
    return true;
  }
}

function exponentText(letter: string, exponent: number, least: number): string {
  return letter + (exponent < 0 ? "-" : "+") + String(Math.abs(exponent)).padStart(least, "0");
}
