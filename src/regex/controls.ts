/** The escapes of XBD 5 for control characters, by their letters. Strings and regexes share them. */
import { encode, isCodePoint } from "./utf8.ts";

export const CONTROLS: Readonly<Record<string, string>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

/** What `\u` and these hexadecimal digits stand for: UTF-8 in any locale. As in gawk, what is no character gives `?`. */
export function unicodeEscape(digits: string): string {
  const code = parseInt(digits, 16);
  return isCodePoint(code) ? encode(code) : "?";
}
