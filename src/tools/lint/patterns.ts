/** Finds the constants that a program uses as regular expressions, and parses each once. */
import { checkSize } from "../../regex/nfa.ts";
import { parseRegex, RegexError, type RegexNode, type RegexNote } from "../../regex/parse.ts";
import { isOneCharacter } from "../../regex/utf8.ts";
import type * as Ast from "../../syntax/ast.ts";
import type { Constant, Facts } from "./facts.ts";
import { UNKNOWN } from "./options.ts";
import type { Correction, Report } from "./rule.ts";
import { claimOfNote } from "./targets/claimed.ts";

export interface Pattern {
  readonly text: string;
  /** Written between slashes. */
  readonly isLiteral: boolean;
  /** Only whether it matches counts, and not where. */
  readonly isTest: boolean;
  /** Absent if there is an error. */
  readonly root?: RegexNode;
  readonly notes: readonly RegexNote[];
  readonly error?: RegexError;
  /** The place in the program of a part of the text. In a string it is the whole string. */
  readonly spanOf: (start: number, end: number) => Ast.Span;
}

export function hasSeveralCharacters({ value }: Constant<string>): boolean {
  return value !== "" && !isOneCharacter(value, true);
}

function findPatterns(facts: Facts): Pattern[] {
  type Parsed = Pick<Pattern, "root" | "notes" | "error">;
  const parsed = new Map<string, Parsed>();
  const read = (text: string): Parsed => {
    try {
      const { root, notes } = parseRegex(text, true);
      checkSize(root);
      return { root, notes };
    } catch (error) {
      if (!(error instanceof RegexError)) throw error;
      return { notes: [], error };
    }
  };
  const pattern = (text: string, isLiteral: boolean, isTest: boolean, spanOf: Pattern["spanOf"]): Pattern => {
    const result = parsed.get(text) ?? read(text);
    parsed.set(text, result);
    return { text, isLiteral, isTest, spanOf, ...result };
  };
  const isKnown = (pattern: string): boolean => !facts.around.options.shell || !pattern.includes(UNKNOWN);
  const literals = facts
    .all("regex", "typedRegex")
    .filter((node) => isKnown(node.pattern))
    .map((node) => {
      const base = node.span.start + facts.textOf(node).indexOf("/") + 1;
      return pattern(
        node.pattern,
        true,
        node.kind === "regex" && facts.parentOf(node).kind !== "call",
        (start, end) => ({ start: base + start, end: base + end }),
      );
    });
  const ofString = ({ value, span }: Constant<string>, isTest = false): Pattern =>
    pattern(value, false, isTest, () => span);
  const separators = [...facts.settingsOf("FS"), ...facts.settingsOf("RS")].filter(hasSeveralCharacters);
  const operands = [
    ...facts.all("match").map((match) => match.pattern),
    ...facts.callsOf("match", "sub", "gsub", "gensub", "split", "patsplit").flatMap((call) => call.args),
  ];
  const strings = operands.flatMap((operand) => {
    const role = facts.regexRole(operand);
    return (role ? facts.stringsOf(operand) : [])
      .filter((text) => role === "regex" || hasSeveralCharacters(text))
      .map((text) => ofString(text, facts.parentOf(operand).kind === "match"));
  });
  return [...literals, ...separators.map((text) => ofString(text)), ...strings];
}

const known = new WeakMap<Facts, readonly Pattern[]>();

export function patternsOf(facts: Facts): readonly Pattern[] {
  if (!known.has(facts)) known.set(facts, findPatterns(facts));
  return known.get(facts) as readonly Pattern[];
}

/** The bracket expressions of a pattern. `start` is an offset into its text. */
export function listsOf({ text, notes }: Pick<Pattern, "text" | "notes">): { written: string; start: number }[] {
  return notes
    .filter(({ kind }) => kind === "list")
    .map(({ start, end }) => ({ written: text.slice(start, end), start }));
}

export function isInList({ notes }: Pattern, offset: number): boolean {
  return notes.some(({ kind, start, end }) => kind === "list" && start < offset && offset < end);
}

/** Whether a `^` stands anywhere but at the start of a pattern, a group or an alternative. */
export function hasInnerAnchor(pattern: Pick<Pattern, "text" | "notes">): boolean {
  const withoutLists = listsOf(pattern).reduceRight(
    (text, { written, start }) => `${text.slice(0, start)}x${text.slice(start + written.length)}`,
    pattern.text,
  );
  return /[^(|]\^/.test(withoutLists.replace(/\\[^]/g, "x"));
}

/**
 * A check that reports each note of the regex parser for which `describe` has a message. Only a literal can be
 * corrected.
 */
export function onNotes(
  describe: (note: RegexNote, written: string, pattern: Pattern) => string | false | undefined,
  correct?: (written: string, span: Ast.Span) => Correction | undefined,
): (facts: Facts, report: Report) => void {
  return (facts, report) => {
    for (const pattern of patternsOf(facts)) {
      for (const note of pattern.notes) {
        const [written, span] = [pattern.text.slice(note.start, note.end), pattern.spanOf(note.start, note.end)];
        const message = describe(note, written, pattern);
        if (!message) continue;
        const correction = pattern.isLiteral ? correct?.(written, span) : undefined;
        report(span, message, { correction, claim: claimOfNote(note, written) });
      }
    }
  };
}
