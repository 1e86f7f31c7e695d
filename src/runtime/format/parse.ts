/** The parser of printf formats (XBD 5). */

export const ABSENT = -1;
/** A width or precision written as `*`. */
export const STAR = -2;

export interface Conversion {
  /** One of `diouxXeEfFgGaAcs`. */
  readonly letter: string;
  readonly left: boolean;
  /** What a value that is not negative starts with: "+", " " or nothing. */
  readonly sign: string;
  readonly alternative: boolean;
  readonly zeros: boolean;
  /** The `'` flag, which is an extension. */
  readonly grouped: boolean;
  readonly width: number;
  readonly precision: number;
}

export interface Format {
  /** The text before each conversion, and after the last. An unknown conversion is text. */
  readonly texts: readonly string[];
  readonly conversions: readonly Conversion[];
  readonly argumentCount: number;
  /** With gawk's `%2$s`: the index of each argument, in the order of use. -1 where a number is lacking. */
  readonly order?: readonly number[];
  /** It has a flag after a width, as in gawk's `%5-d`. */
  readonly hasLateFlags?: boolean;
}

export const SPECIFICATION =
  /%(?:([1-9]\d*)\$)?([-+ #0']*)(?:(\*(?:[1-9]\d*\$)?|[1-9]\d*)([-+ #'][-+ #'\d]*)?)?(?:\.(\*(?:[1-9]\d*\$)?|\d*))?(?:hh|ll|[hlLjzt])?([diouxXeEfFgGaAcs%])/g;

export function conversion(letter: string, flags: string, width: number, precision: number): Conversion {
  const sign = flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  return {
    letter,
    left: flags.includes("-"),
    sign,
    alternative: flags.includes("#"),
    zeros: flags.includes("0"),
    grouped: flags.includes("'"),
    width,
    precision,
  };
}

/** Without `extensions`, a conversion that numbers an argument or has a flag after its width is an unknown one. */
export function parseFormat(format: string, extensions = true): Format {
  const texts = [""];
  const conversions: Conversion[] = [];
  const order: number[] = [];
  let at = 0;
  let hasLateFlags = false;
  const take = (number = ""): number => order.push((parseInt(number) || 0) - 1);
  const amount = (written: string): number => (written[0] === "*" ? (take(written.slice(1)), STAR) : Number(written));
  for (const match of format.matchAll(SPECIFICATION)) {
    const [whole, number, flags, width = "", late = "", precision, letter] = match;
    if (!extensions && (whole.includes("$") || late !== "")) continue;
    hasLateFlags ||= late !== "";
    texts[texts.length - 1] += format.slice(at, match.index) + (letter === "%" ? "%" : "");
    at = match.index + whole.length;
    if (letter === "%") continue;
    // Of several widths, the last counts.
    const first = amount(width);
    const last = first === STAR ? STAR : Number(late.match(/\d+/g)?.at(-1) ?? first);
    const allFlags = flags + late.replace(/\d/g, "");
    conversions.push(conversion(letter, allFlags, last, precision === undefined ? ABSENT : amount(precision)));
    texts.push("");
    take(number);
  }
  texts[texts.length - 1] += format.slice(at);
  const highest = order.reduce((most, index) => Math.max(most, index), -1);
  return highest < 0
    ? { texts, conversions, argumentCount: order.length, hasLateFlags }
    : { texts, conversions, argumentCount: highest + 1, hasLateFlags, order };
}
