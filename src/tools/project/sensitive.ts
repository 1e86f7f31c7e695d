/** The places in a program where no fix is safe because of how it is started. */
import { spansOf } from "../lint/safety.ts";
import type { Span } from "../../syntax/ast.ts";
import { startsInShell } from "./kinds.ts";

/** `gawk --posix` reads `\x41` as `x41`. `flags` are those that awk is called with. */
export function escapesUnreadWith(flags: readonly string[], text: string): Span[] {
  return flags.includes("--posix") ? spansOf(/\\x/g, text) : [];
}

/** Of a script that has the shell start awk on it, the lines that the shell reads too: up to the call, or else all. */
export function linesReadByShell(text: string): Span[] {
  if (!startsInShell(text)) return [];
  const call = /^[^#\n]*awk\b.*\$\{?0.*/im.exec(text);
  return [{ start: 0, end: call ? call.index + call[0].length : text.length }];
}
