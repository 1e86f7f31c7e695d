/** Finds the constants that a program uses as regular expressions, and parses each once. */
import { argumentKind } from "../analysis/builtins.ts";
import { parseRegex, RegexError, type RegexNote } from "../regex/parse.ts";
import type * as Ast from "../syntax/ast.ts";
import { fromByteString } from "../syntax/text.ts";
import type { Constant, Facts } from "./facts.ts";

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
  return Array.from(fromByteString(value)).length > 1;
}

/** Whether the value of an expression is taken as an ERE, or as a separator, which may be one. */
export function regexRole(facts: Facts, node: Ast.Expression): "regex" | "separator" | undefined {
  const parent = facts.parentOf(node);
  if (parent.kind === "match") return parent.pattern === node ? "regex" : undefined;
  const builtin = facts.program.builtinOf(parent);
  const kind = builtin && parent.kind === "call" && argumentKind(builtin, parent.args.indexOf(node));
  return kind === "regex" || kind === "separator" ? kind : undefined;
}

export function findPatterns(facts: Facts): Pattern[] {
  const parsed = new Map<string, Pick<Pattern, "notes" | "error">>();
  const read = (text: string): Pick<Pattern, "notes" | "error"> => {
    try {
      const { root, notes } = parseRegex(text, true);
      facts.around.options.checkRegexSize(root);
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
  const literals = facts.all("regex").map((node) => {
    const base = node.span.start + facts.textOf(node).indexOf("/") + 1;
    return pattern(node.pattern, true, (start, end) => ({ start: base + start, end: base + end }));
  });
  const strings = [...facts.settingsOf("FS"), ...facts.settingsOf("RS")].filter(hasSeveralCharacters);
  const operands = [
    ...facts.all("match").map((match) => match.pattern),
    ...facts.callsOf("match", "sub", "gsub", "gensub", "split").flatMap((call) => call.args),
  ];
  for (const operand of operands) {
    const role = regexRole(facts, operand);
    if (role)
      strings.push(...facts.stringsOf(operand).filter((text) => role === "regex" || hasSeveralCharacters(text)));
  }
  return [...literals, ...strings.map(({ value, span }) => pattern(value, false, () => span))];
}
