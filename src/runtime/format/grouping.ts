/** The `'` flag of printf: digits in groups, and the radix character, as LC_NUMERIC has them. */
import { encode } from "../../regex/utf8.ts";

/** Returns a function that rewrites a number whose radix character is `radix`. */
export function grouping(language: string, radix: string): (text: string) => string {
  const format = new Intl.NumberFormat(language, { numberingSystem: "latn", useGrouping: true });
  const point = format.formatToParts(0.5)[1].value;
  const inGroups = (digits: string): string =>
    Array.from(format.format(BigInt(digits)), (character) => encode(character.codePointAt(0) as number)).join("");
  return (text) =>
    text.replace(
      /(\d+)(.?)/,
      (_, digits: string, next: string) => digits.replace(/[1-9]\d*/, inGroups) + (next === radix ? point : next),
    );
}
