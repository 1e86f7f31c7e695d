/** The escapes of string constants, which command-line assignments share. */
import { CONTROLS } from "../regex/controls.ts";
import { withoutDefaultNamespace } from "./namespaces.ts";

/** Captures what follows the backslash. A backslash that ends the text is no escape. */
export const ESCAPE = /\\([0-7]{1,3}|x[\da-fA-F]{1,2}|[^])/g;

/** Whether an escape means more than its character without the backslash. `body` is what ESCAPE captures. */
export function isKnownEscape(body: string): boolean {
  return /^(?:["\\abfnrtv0-7\n]|x.)/.test(body);
}

export function unescape(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(ESCAPE, (_, body: string) => {
    if (/^[0-7]/.test(body)) return String.fromCharCode(parseInt(body, 8) & 0xff);
    if (body.length > 1) return String.fromCharCode(parseInt(body.slice(1), 16));
    return body === "\n" ? "" : (CONTROLS[body] ?? body);
  });
}

/** Reads a `-v` argument or an operand of the form `name=value`. Only gawk's dialect has `lib::name=value`. */
export function parseAssignment(argument: string, posix: boolean): { name: string; value: string } | undefined {
  const name = /^[A-Za-z_]\w*(?:::[A-Za-z_]\w*)?(?==)/.exec(argument)?.[0];
  if (name === undefined || (posix && name.includes(":"))) return undefined;
  return { name: withoutDefaultNamespace(name), value: unescape(argument.slice(name.length + 1)) };
}
