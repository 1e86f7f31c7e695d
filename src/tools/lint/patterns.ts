/** Finds the constants that a program uses as regular expressions, and parses each once. */
import { checkSize } from "../../regex/nfa.ts";
import { parseRegex, RegexError, type RegexNote } from "../../regex/parse.ts";
import { isOneCharacter } from "../../regex/utf8.ts";
import type * as Ast from "../../syntax/ast.ts";
import type { Constant, Facts } from "./facts.ts";
import { UNKNOWN } from "./options.ts";
import type { Correction, Report } from "./rule.ts";

export interface Pattern {
  readonly text: string;
  /** Written between slashes. */
  readonly isLiteral: boolean;
  readonly notes: readonly RegexNote[];
  readonly error?: RegexError;
  /** The place in the program of a part of the text. In a string it is the whole string. */
  readonly spanOf: (start: number, end: number) => Ast.Span;
}

export function hasSeveralCharacters({ value }: Constant<string>): boolean {
  return value !== "" && !isOneCharacter(value, true);
}

function findPatterns(facts: Facts): Pattern[] {
  const parsed = new Map<string, Pick<Pattern, "notes" | "error">>();
  const read = (text: string): Pick<Pattern, "notes" | "error"> => {
    try {
      const { root, notes } = parseRegex(text, true);
      checkSize(root);
      return { notes };
    } catch (error) {
      if (!(error instanceof RegexError)) throw error;
      return { notes: [], error };
    }
  };
  const pattern = (text: string, isLiteral: boolean, spanOf: Pattern["spanOf"]): Pattern => {
    const result = parsed.get(text) ?? read(text);
    parsed.set(text, result);
    return { text, isLiteral, spanOf, notes: result.notes, error: result.error };
  };
  const isKnown = (pattern: string): boolean => !facts.around.options.shell || !pattern.includes(UNKNOWN);
  const literals = facts
    .all("regex", "typedRegex")
    .filter((node) => isKnown(node.pattern))
    .map((node) => {
      const base = node.span.start + facts.textOf(node).indexOf("/") + 1;
      return pattern(node.pattern, true, (start, end) => ({ start: base + start, end: base + end }));
    });
  const strings = [...facts.settingsOf("FS"), ...facts.settingsOf("RS")].filter(hasSeveralCharacters);
  const operands = [
    ...facts.all("match").map((match) => match.pattern),
    ...facts.callsOf("match", "sub", "gsub", "gensub", "split", "patsplit").flatMap((call) => call.args),
  ];
  for (const operand of operands) {
    const role = facts.regexRole(operand);
    if (role)
      strings.push(...facts.stringsOf(operand).filter((text) => role === "regex" || hasSeveralCharacters(text)));
  }
  return [...literals, ...strings.map(({ value, span }) => pattern(value, false, () => span))];
}

const known = new WeakMap<Facts, readonly Pattern[]>();

export function patternsOf(facts: Facts): readonly Pattern[] {
  if (!known.has(facts)) known.set(facts, findPatterns(facts));
  return known.get(facts) as readonly Pattern[];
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
        if (message) report(span, message, { correction: pattern.isLiteral ? correct?.(written, span) : undefined });
      }
    }
  };
}
