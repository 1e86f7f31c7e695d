/** Other readings of a regular expression, each as the pattern that means the same to pawk. */
import { parseRegex, RegexError, type RegexNote } from "../../../regex/parse.ts";
import { Cache } from "../../../runtime/cache.ts";
import { TypedRegex, type Value } from "../../../runtime/values/value.ts";
import { hasInnerAnchor } from "../../lint/patterns.ts";
import type { ClaimId } from "../../peers/claims.ts";
import { MATCHES, SPLITS } from "../operations.ts";
import { UNKNOWN } from "../shadows.ts";
import { STOPS, USUAL, type Variation, type VariationContext } from "../variation.ts";

type Reading = string | typeof STOPS | typeof UNKNOWN;

interface Pattern {
  readonly text: string;
  readonly notes: readonly RegexNote[];
  /** Written between slashes. */
  readonly isConstant: boolean;
}

/** A list as an ERE has it, in which a backslash is a member like any other. */
const PLAIN_LIST = /\\[^]|(\[\^?\]?(?:\[([:.=]).*?\2\]|[^\]])*\])/g;

const writtenAs = ({ text }: Pattern, { start, end }: RegexNote): string => text.slice(start, end);

function hasNote(pattern: Pattern, kind: RegexNote["kind"], form = /^/): boolean {
  return pattern.notes.some((note) => note.kind === kind && form.test(writtenAs(pattern, note)));
}

function rewriting(kind: RegexNote["kind"], rewrite: (written: string) => string): (pattern: Pattern) => string {
  return (pattern) =>
    pattern.notes
      .filter((note) => note.kind === kind)
      .reduceRight(
        (text, note) => text.slice(0, note.start) + rewrite(writtenAs(pattern, note)) + text.slice(note.end),
        pattern.text,
      );
}

function giving(reading: Reading, kind: RegexNote["kind"], form?: RegExp): (pattern: Pattern) => Reading {
  return (pattern) => (hasNote(pattern, kind, form) ? reading : pattern.text);
}

/** BusyBox has read the escapes of C in a constant before it looks for lists. */
function withPlainLists({ text, isConstant }: Pattern): string {
  const keepBackslashes = (list: string): string =>
    list.replace(/\\[^\]]?/g, (escape) =>
      escape === "\\\\" || (isConstant && /[abfnrtv0-7x]/.test(escape)) ? escape : `\\${escape}`,
    );
  return text.replace(PLAIN_LIST, (whole, list?: string) => (list ? keepBackslashes(list) : whole));
}

const READINGS: Partial<Record<ClaimId, (pattern: Pattern) => Reading>> = {
  leadingRepetition: giving(STOPS, "leadingRepetition"),
  repeatedAnchor: giving(STOPS, "strayOperator", /[*+?]/),
  strayBrace: giving(STOPS, "strayOperator", /\{/),
  emptyBranch: giving(STOPS, "emptyBranch", /\|/),
  emptyGroup: giving(STOPS, "emptyBranch", /\(/),
  innerAnchor: (pattern) => (hasInnerAnchor(pattern) ? STOPS : pattern.text),
  wordEdge: rewriting("gnuOperator", (written) => (written[1] === "y" ? "y" : written)),
  gnuOperator: rewriting("gnuOperator", (written) => (written[1] === "y" ? written : written[1])),
  openInterval: rewriting("openInterval", (written) => `\\${written}`),
  letterEscape: giving(UNKNOWN, "unknownEscape", /\w/),
  otherEscape: giving(UNKNOWN, "unknownEscape"),
  stackedRepetition: giving(UNKNOWN, "stackedRepetition"),
  interval: rewriting("interval", (written) => `\\${written}`),
  shortestRepetition: rewriting("shortestRepetition", (written) => `${written.slice(0, -1)}{0,1}`),
  collatingSymbol: giving(UNKNOWN, "list", /.\[[.=]/),
  backslashInList: withPlainLists,
  escapeInString: ({ text, isConstant }) =>
    isConstant ? text : text.replace(/\\([afnrtv])|\\[^]/g, (escape, letter?: string) => letter ?? escape),
  octalOperator: ({ text }) =>
    text.replace(/\\([0-7]{2,3})|\\[^]/g, (escape, digits = "0") => {
      const character = String.fromCharCode(parseInt(digits, 8));
      return "$()*+.?[^{|".includes(character) ? `\\${character}` : escape;
    }),
};

/** The readings that differ from pawk's. */
export function readingsOf(text: string, isConstant: boolean, utf8: boolean): Map<ClaimId, Reading> {
  let notes: readonly RegexNote[];
  try {
    ({ notes } = parseRegex(text, utf8));
  } catch (error) {
    if (error instanceof RegexError) return new Map();
    throw error;
  }
  const all = Object.entries(READINGS).map(([claim, read]) => [claim, read({ text, notes, isConstant })]);
  return new Map((all as [ClaimId, Reading][]).filter(([, reading]) => reading !== text));
}

export function regexVariations({ runtime, usual }: VariationContext): Variation[] {
  const { utf8 } = runtime.settings.locale;
  const [ofStrings, ofConstants] = [false, true].map(
    (isConstant) => new Cache((text) => readingsOf(text, isConstant, utf8)),
  );
  const readings = (pattern: Value): ReadonlyMap<ClaimId, Reading> =>
    pattern instanceof TypedRegex ? ofConstants.get(pattern.text) : ofStrings.get(pattern as string);
  return (Object.keys(READINGS) as ClaimId[]).map((claim) => ({
    claim,
    on: [...MATCHES, ...SPLITS],
    give(operands, operation) {
      const pattern = operands[0];
      const reading = readings(pattern).get(claim);
      if (reading === undefined) return USUAL;
      const isPlainSeparator =
        typeof pattern === "string" && pattern.length === 1 && SPLITS.some((name) => name === operation);
      if (isPlainSeparator) return USUAL;
      return typeof reading === "string" ? usual.apply(operation, operands.with(0, new TypedRegex(reading))) : reading;
    },
  }));
}
