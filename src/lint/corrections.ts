/** The POSIX spellings of the extensions that have one. */
import type { Span } from "../syntax/ast.ts";
import type { Source } from "../syntax/source.ts";
import { replacing, type Correction } from "./rule.ts";

/** The rules whose findings in the parser mark a spelling, and never a name. */
export const SPELLING_RULES = ["extension-operator", "extension-syntax", "non-decimal-constant"];

const SPELLINGS: Readonly<Record<string, string>> = {
  "**": "^",
  "**=": "^=",
  func: "function",
  "\\w": "[[:alnum:]_]",
  "\\W": "[^[:alnum:]_]",
  "\\s": "[[:space:]]",
  "\\S": "[^[:space:]]",
};

function spellingOf(written: string, next: string): string | undefined {
  if (/^next\s+file$/.test(written)) return "nextfile";
  if (/^\\x[\da-f]{1,2}$/i.test(written)) return `\\${parseInt(written.slice(2), 16).toString(8).padStart(3, "0")}`;
  if (/^0x[\da-f]{1,13}$/i.test(written) && next !== ".") return `${Number(written)}`;
  if (/^\{,\d+\}$/.test(written)) return `{0${written.slice(1)}`;
  if ((written === "?" || written === ":") && next === "\n") return `${written} \\`;
  return Object.hasOwn(SPELLINGS, written) ? SPELLINGS[written] : undefined;
}

/** `span` is that of a finding about an extension. */
export function portableSpelling(source: Source, span: Span): Correction | undefined {
  const spelling = spellingOf(source.slice(span), source.text[span.end]);
  return spelling === undefined ? undefined : replacing(span, spelling, true);
}
