/** Which claim about other awks a finding of the checker rests on. */
import type { RegexNote } from "../../../regex/parse.ts";
import { SPECIFICATION } from "../../../runtime/format/parse.ts";
import type { Source } from "../../../syntax/source.ts";
import { allClaims, type ClaimId } from "../../peers/claims.ts";
import type { Problem } from "../rule.ts";

const TIME_FUNCTION = /^(?:systime|strftime|mktime)\b/;
const SHARED_FUNCTION = /^(?:gensub|and|or|xor|compl|[lr]shift)\b/;

/**
 * For the findings that bring no claim, as those of the parser and the analyzer do not. A claim is for its own rule, and
 * for the text that starts at the finding. The first that fits counts. Without a claim, all peers agree with pawk.
 */
const BY_TEXT: readonly (readonly [claim: ClaimId, text?: RegExp])[] = [
  ["timeFunction", TIME_FUNCTION],
  ["sharedFunction", SHARED_FUNCTION],
  ["gawkFunction"],
  ["extraArgument"],
  ["ignoreCase", /^IGNORECASE/],
  ["sharedVariable", /^(?:RT|ERRNO|ARGIND)\b/],
  ["gawkVariable"],
  ["filePattern"],
  ["powerOperator", /^\*\*/],
  ["coprocess"],
  ["shortKeyword", /^func\b/],
  ["hexEscape", /^\\x[\da-f]{3}/i],
  ["unicodeEscape", /^\\u/],
  ["splitNextfile", /^next\s/],
  ["processFile", /^\(*"\/dev\//],
  ["sharedSyntax", /^(?:[?:]|delete\b)/],
  ["gawkSyntax", /^(?!\\x)/],
  ["hexConstant", /^0x/i],
  ["octalConstant"],
  ["comparisonInPrint"],
  ["slashInList"],
  ["strayHyphen"],
  ["reservedTimeName", TIME_FUNCTION],
  ["reservedSharedName", SHARED_FUNCTION],
  ["reservedFunc", /^func\b/],
  ["reservedWord"],
  ["partOrder"],
  ["spareArgument"],
  ["undefinedFunction"],
];

/** Enough for the longest of those texts. */
const LOOKAHEAD = 16;

export function claimOf({ claim, rule, span: { start } }: Problem, source: Source): ClaimId | undefined {
  const text = source.text.slice(start, start + LOOKAHEAD);
  return claim ?? BY_TEXT.find(([id, form]) => allClaims()[id].rule === rule.id && (form?.test(text) ?? true))?.[0];
}

/** `written` is the part of a regular expression that the note marks. */
export function claimOfNote({ kind }: RegexNote, written: string): ClaimId | undefined {
  switch (kind) {
    case "gnuOperator":
      return written === "\\y" ? "wordEdge" : "gnuOperator";
    case "emptyBranch":
      return written === "|" ? "emptyBranch" : "emptyGroup";
    case "strayOperator":
      return written === "{" ? "strayBrace" : "repeatedAnchor";
    case "interval":
    case "openInterval":
    case "leadingRepetition":
      return kind;
    default:
      return undefined;
  }
}

/** The claim that stops another awk at this format, whatever its arguments. */
export function claimOfFormat(format: string): ClaimId | false {
  const written = format.match(SPECIFICATION) ?? [];
  const has = (form: RegExp): boolean => written.some((spec) => form.test(spec));
  if (format.replace(SPECIFICATION, "").includes("%") || has(/^%.+%$/)) return "unknownConversion";
  if (has(/\$/)) return "gawkSyntax";
  if (has(/[hlLjzt].$/)) return "lengthModifier";
  if (has(/\*/)) return "starInFormat";
  return has(/[FaA]$/) && "rareConversion";
}
