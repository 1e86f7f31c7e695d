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
  readonly width: number;
  readonly precision: number;
}

export interface Format {
  /** The text before each conversion, and after the last. An unknown conversion is text. */
  readonly texts: readonly string[];
  readonly conversions: readonly Conversion[];
  readonly argumentCount: number;
}

const SPECIFICATION = /%([-+ #0']*)(\*|\d*)(?:\.(\*|\d*))?(?:hh|ll|[hlLjzt])?([diouxXeEfFgGaAcs%])/g;

export function conversion(letter: string, flags: string, width: number, precision: number): Conversion {
  const sign = flags.includes("+") ? "+" : flags.includes(" ") ? " " : "";
  return {
    letter,
    left: flags.includes("-"),
    sign,
    alternative: flags.includes("#"),
    zeros: flags.includes("0"),
    width,
    precision,
  };
}

export function parseFormat(format: string): Format {
  const texts = [""];
  const conversions: Conversion[] = [];
  let argumentCount = 0;
  let at = 0;
  const amount = (written: string): number => (written === "*" ? (argumentCount++, STAR) : Number(written));
  for (const match of format.matchAll(SPECIFICATION)) {
    const [whole, flags, width, precision, letter] = match;
    texts[texts.length - 1] += format.slice(at, match.index) + (letter === "%" ? "%" : "");
    at = match.index + whole.length;
    if (letter === "%") continue;
    conversions.push(conversion(letter, flags, amount(width), precision === undefined ? ABSENT : amount(precision)));
    texts.push("");
    argumentCount++;
  }
  texts[texts.length - 1] += format.slice(at);
  return { texts, conversions, argumentCount };
}
