/** The POSIX spellings of the extensions that have one. safety.ts says what makes one safe. */
import type { Span } from "../../syntax/ast.ts";
import type { Source } from "../../syntax/source.ts";
import { replacing, type Correction } from "./rule.ts";
import { endsHexDigits, nameTouchesParenthesis, nextLineHasCode } from "./safety.ts";

/** The rules whose findings in the parser mark a spelling, and never a name. */
export const SPELLING_RULES = ["extension-operator", "extension-syntax", "non-decimal-constant"];

const CLASSES: Readonly<Record<string, string>> = {
  "\\w": "[[:alnum:]_]",
  "\\W": "[^[:alnum:]_]",
  "\\s": "[[:space:]]",
  "\\S": "[^[:space:]]",
};

const isHexEscape = (written: string): boolean => /^\\x[\da-f]{1,2}$/i.test(written);
const inOctal = (escape: string): string => `\\${parseInt(escape.slice(2), 16).toString(8).padStart(3, "0")}`;

/** `span` is that of a finding about an extension, outside any regex constant. */
export function portableSpelling(source: Source, span: Span): Correction | undefined {
  const { text } = source;
  const [written, next] = [source.slice(span), text[span.end]];
  if (written === "**" || written === "**=") return replacing(span, written.replace("**", "^"), true);
  if (written === "func") return replacing(span, "function", nameTouchesParenthesis(text, span.end));
  if (isHexEscape(written)) return replacing(span, inOctal(written), endsHexDigits(text, span.end));
  if ((written === "?" || written === ":") && next === "\n")
    return replacing(span, `${written} \\`, nextLineHasCode(text, span.end));
  // BusyBox runs it as `next`.
  if (/^next\s+file$/.test(written)) return replacing(span, "nextfile", false);
  // mawk and One True Awk read 0 joined to a variable.
  if (/^0x[\da-f]{1,13}$/i.test(written) && next !== ".") return replacing(span, `${Number(written)}`, false);
  return undefined;
}

/** `written` is an extension in a regex constant, at `span`. */
export function portableRegexSpelling(written: string, span: Span): Correction | undefined {
  if (isHexEscape(written)) return replacing(span, inOctal(written), true);
  // mawk and One True Awk take these for plain characters.
  if (/^\{,\d+\}$/.test(written)) return replacing(span, `{0${written.slice(1)}`, false);
  return Object.hasOwn(CLASSES, written) ? replacing(span, CLASSES[written], false) : undefined;
}
