/** Shell patterns (XCU 2.14), as fnmatch() takes them. Each becomes an ERE, so no match takes exponential time. */
import { FNM_FLAGS } from "./constants.ts";

/** A list, a run of stars, an escape, or any other byte. A `[` that is never closed is an ordinary character. */
const pieces = (escapes: boolean): RegExp =>
  escapes
    ? /\[([!^]?)(?![!^])(\]?(?:\[:\w*:\]|\[[.=][^][.=]\]|\\[^]|[^\]\\])*)(?<!\[[!^]?)\]|\*+|\\[^]?|[^]/g
    : /\[([!^]?)(?![!^])(\]?(?:\[:\w*:\]|\[[.=][^][.=]\]|[^\]])*)(?<!\[[!^]?)\]|\*+|[^]/g;

const literal = (byte: string): string => (/[\\^$.[\]()*+?{}|]/.test(byte) ? `\\${byte}` : byte);

/** A backslash in a list makes the next character a member, and never starts an escape of awk. */
function members(list: string, escapes: boolean): string {
  return escapes
    ? list.replace(/\\([^])/g, (pair, byte: string) => (/\w/.test(byte) ? byte : pair))
    : list.replaceAll("\\", "\\\\");
}

/** Nothing for a pattern that ends in a lone backslash, which matches no name. */
function toRegex(pattern: string, escapes: boolean): string | undefined {
  let regex = "";
  for (const [piece, negation, list] of pattern.matchAll(pieces(escapes))) {
    if (list !== undefined) regex += `[${negation && "^"}${members(list, escapes)}]`;
    else if (piece[0] === "*") regex += ".*";
    else if (piece === "?") regex += ".";
    else if (escapes && piece === "\\") return undefined;
    else regex += literal(piece[piece.length - 1]);
  }
  return regex;
}

/** `matches` tells whether a text matches an ERE, with or without regard to case. */
export function matchesPattern(
  pattern: string,
  name: string,
  flags: number,
  matches: (regex: string, text: string, ignoresCase: boolean) => boolean,
): boolean {
  const has = (flag: keyof typeof FNM_FLAGS): boolean => (flags & FNM_FLAGS[flag]) !== 0;
  const escapes = !has("NOESCAPE");
  const matchesPart = (part: string, text: string, rest: string): boolean => {
    const hidesPeriod =
      has("PERIOD") && text[0] === "." && !part.startsWith(".") && !(escapes && part.startsWith("\\."));
    const regex = hidesPeriod ? undefined : toRegex(part, escapes);
    return regex !== undefined && matches(`^${regex}${rest}$`, text, has("CASEFOLD"));
  };
  if (!has("PATHNAME")) return matchesPart(pattern, name, has("LEADING_DIR") ? "(/.*)?" : "");
  const [parts, names] = [pattern.split(escapes ? /\\?\// : "/"), name.split("/")];
  const hasRightDepth = has("LEADING_DIR") ? names.length >= parts.length : names.length === parts.length;
  return hasRightDepth && parts.every((part, i) => matchesPart(part, names[i], ""));
}
