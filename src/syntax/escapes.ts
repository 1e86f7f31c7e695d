/** The escapes of string constants, which command-line assignments share. */
import type { Dialect } from "../dialects.ts";
import { CONTROLS, unicodeEscape } from "../regex/controls.ts";
import { withoutDefaultNamespace } from "./namespaces.ts";

/** Captures what follows the backslash. A backslash that ends the text is no escape. */
export const ESCAPE = /\\([0-7]{1,3}|x[\da-fA-F]{1,2}|u[\da-fA-F]{1,8}|[^])/g;

/** Whether an escape means more than its character without the backslash. `body` is what ESCAPE captures. */
export function isKnownEscape(body: string): boolean {
  return /^(?:["\\abfnrtv0-7\n]|[xu].)/.test(body);
}

/** Without `unicode`, `\u` is an unknown escape. */
export function unescape(text: string, unicode = true): string {
  if (!text.includes("\\")) return text;
  return text.replace(ESCAPE, (_, body: string) => {
    if (/^[0-7]/.test(body)) return String.fromCharCode(parseInt(body, 8) & 0xff);
    if (body.length > 1 && body[0] === "u") return unicode ? unicodeEscape(body.slice(1)) : body;
    if (body.length > 1) return String.fromCharCode(parseInt(body.slice(1), 16));
    return body === "\n" ? "" : (CONTROLS[body] ?? body);
  });
}

/** From the command line. Strings hold one byte a character. */
export interface Assignment {
  readonly name: string;
  readonly value: string;
  /** The value is the pattern of a typed regex. */
  readonly isRegex?: boolean;
}

/** Reads a `-v` argument or an operand of the form `name=value`. `lib::name=value` is an extension. */
export function parseAssignment(argument: string, dialect: Dialect): Assignment | undefined {
  const fullName = /^[A-Za-z_]\w*(?:::[A-Za-z_]\w*)?(?==)/.exec(argument)?.[0];
  if (fullName === undefined || (!dialect.extensions && fullName.includes(":"))) return undefined;
  const name = withoutDefaultNamespace(fullName);
  const written = argument.slice(fullName.length + 1);
  if (dialect.assignsTypedRegexes && /^@\/.*\/$/s.test(written))
    return { name, value: written.slice(2, -1), isRegex: true };
  const escaped = dialect.dropsFinalBackslash ? written.replace(/(\\[^])|\\$/g, "$1") : written;
  return { name, value: unescape(escaped, dialect.extensions) };
}
