// The grammar in the EBNF notation of the W3C.
import {
  Alternation,
  NonTerminal,
  Option,
  Repetition,
  Terminal,
  type Alternative,
  type IProduction,
  type Rule,
  type TokenType,
} from "chevrotain";
import { ALL_TOKENS, CATEGORIES } from "../../grammar/tokens.ts";

export const labelOf = (type: TokenType): string => type.LABEL ?? type.name;

/** Each class of operators, with its spellings. */
export function tokenClasses(): [name: string, spellings: string[]][] {
  return CATEGORIES.map((category) => [
    labelOf(category),
    ALL_TOKENS.filter((type) => type.CATEGORIES?.includes(category)).map(labelOf),
  ]);
}

function sequence(productions: readonly IProduction[]): string {
  return productions.map(term).join(" ") || "/* empty */";
}

function term(production: IProduction): string {
  if (production instanceof Terminal) return labelOf(production.terminalType);
  if (production instanceof NonTerminal) return production.nonTerminalName;
  if (production instanceof Alternation) return `( ${alternatives(production).join(" | ")} )`;
  if (!(production instanceof Option || production instanceof Repetition))
    throw new Error(`no EBNF for ${production.constructor.name}`);
  const { definition } = production;
  return (
    (definition.length === 1 ? term(definition[0]) : `( ${sequence(definition)} )`) +
    (production instanceof Option ? "?" : "*")
  );
}

function alternatives(alternation: Alternation): string[] {
  return (alternation.definition as Alternative[]).map(({ definition }) => sequence(definition));
}

export function ebnf(rules: readonly Rule[]): string {
  const line = (name: string, branches: readonly string[], separator: string): string =>
    `${name.padEnd(22)} ::= ${branches.join(separator)}\n`;
  const productions = rules.map(({ name, definition }) => {
    const [only] = definition;
    return line(
      name,
      definition.length === 1 && only instanceof Alternation ? alternatives(only) : [sequence(definition)],
      `\n${"|".padStart(26)} `,
    );
  });
  const heading =
    "/* Generated from parser.ts by `npm run generate`. docs/grammar.md says how its ambiguities are settled.\n" +
    "   What has a name that starts with gawk_ is not in POSIX. */\n\n";
  return `${heading}${productions.join("")}\n${tokenClasses()
    .map(([name, spellings]) => line(name, spellings, " | "))
    .join("")}`;
}
