/** Where `switch`, `case` and `default` are gawk's keywords. Anywhere else they are names, as in POSIX. */
import type { IToken } from "chevrotain";
import { scanEre, scanString } from "./context.ts";

/** The index of the first token from `from` on that is no newline, going by `step`. */
function pastNewlines(tokens: readonly IToken[], from: number, step: 1 | -1): number {
  let at = from;
  while (tokens[at]?.image === "\n") at += step;
  return at;
}

/** The index of the word `switch`, if the brace at `brace` follows `switch (...)`, and otherwise -1. */
function switchBefore(tokens: readonly IToken[], brace: number): number {
  let at = pastNewlines(tokens, brace - 1, -1);
  if (tokens[at]?.image !== ")") return -1;
  for (let depth = 0; at >= 0; at--) {
    depth += Number(tokens[at].image === ")") - Number(tokens[at].image === "(");
    if (depth === 0) break;
  }
  return tokens[at - 1]?.image === "switch" ? at - 1 : -1;
}

const isLabel = (token: IToken | undefined): boolean => /^(?:Case|Default)$/.test(token?.tokenType.name ?? "");

function isInSwitch(tokens: readonly IToken[]): boolean {
  for (let at = tokens.length - 1, depth = 0; at >= 0; at--) {
    if (depth === 0 && isLabel(tokens[at])) return true;
    depth += Number(tokens[at].image === "}") - Number(tokens[at].image === "{");
    if (depth < 0) return switchBefore(tokens, at) >= 0;
  }
  return false;
}

const BLANKS = /(?:[ \t]|\\\n)*/y;
const NUMBER = /[-+]?[ \t]*[\d.](?:[eE][-+]|[\w.])*/y;

function past(pattern: RegExp, text: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(text) ? pattern.lastIndex : offset;
}

/** `case` before a constant and a colon, or `default` before a colon, directly within the braces of a switch. */
export function startsLabel(tokens: readonly IToken[], text: string, offset: number): boolean {
  const isCase = text[offset] === "c";
  let at = offset + (isCase ? "case" : "default").length;
  if (/\w/.test(text[at])) return false;
  if (isCase) {
    at = past(BLANKS, text, at);
    if (text[at] === "@") at++;
    const quoted = scanString(text, at) ?? scanEre(text, at);
    at = quoted ? at + quoted[0].length : past(NUMBER, text, at);
  }
  return text[past(BLANKS, text, at)] === ":" && tokens.at(-1)?.image !== "?" && isInSwitch(tokens);
}

/** The indexes of the words that start a switch: its block opens with a label, or is empty and on the same line. */
export function findSwitches(tokens: readonly IToken[]): number[] {
  const found: number[] = [];
  for (let at = 0, depth = 0; at < tokens.length; at++) {
    if (tokens[at].image === "}") depth--;
    if (tokens[at].image !== "{" || depth++ === 0) continue;
    const first = tokens[pastNewlines(tokens, at + 1, 1)];
    if (isLabel(first) || (first?.image === "}" && tokens[at - 1].image === ")")) found.push(switchBefore(tokens, at));
  }
  return found.filter((index) => index >= 0);
}
