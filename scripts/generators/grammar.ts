// The CST types, the lookahead table, the EBNF and the railroad diagrams, all from the Chevrotain parser.
import { EOF, generateCstDts, type IToken, type TokenType } from "chevrotain";
import { AwkParser } from "../../grammar/gawk-parser.ts";
import type { Internals, Lookahead } from "../../grammar/tabled-parser.ts";
import { ALL_TOKENS } from "../../grammar/tokens.ts";
import { ebnf } from "./ebnf.ts";
import { railroadPage } from "./railroad.ts";

const HEADING = "// Generated from parser.ts by `npm run generate`.\n";

function decide(lookahead: Lookahead, tokenType: TokenType | undefined, gate: boolean): ReturnType<Lookahead> {
  const next = (): IToken => ({ tokenType, tokenTypeIdx: tokenType?.tokenTypeIdx ?? -1 }) as IToken;
  const parser = { LA: next, LA_FAST: next };
  const open = Array.from({ length: 10 }, () => ({ ALT: () => {} }));
  const first = lookahead.call(parser, open);
  return gate
    ? first
    : lookahead.call(
        parser,
        open.map((alternative, i) => ({ ...alternative, GATE: () => i !== first })),
      );
}

function lookaheadTable(parser: AwkParser): string {
  const types: TokenType[] = [];
  for (const type of [EOF, ...ALL_TOKENS]) types[type.tokenTypeIdx as number] = type;
  const entries = Array.from((parser as unknown as Internals).lookAheadFuncsCache, ([key, lookahead]) => {
    const row = (gate: boolean): string =>
      Array.from(types, (type) => decide(lookahead, type, gate))
        .map((choice) => (typeof choice === "number" ? choice : choice ? "y" : "-"))
        .join("");
    const isChoice = /\d/.test(row(true));
    return `  [${key}, ["${row(true)}"${isChoice ? `, "${row(false) === row(true) ? "" : row(false)}"` : ""}]],\n`;
  });
  return `${HEADING}export const LOOKAHEAD = new Map<number, string[]>([\n${entries.join("")}]);\n`;
}

export function grammarFiles(): Record<string, string> {
  const parser = new AwkParser({ skipValidations: false });
  const rules = parser.getGAstProductions();
  return {
    "grammar/cst.generated.ts": HEADING + generateCstDts(rules),
    "grammar/lookahead.generated.ts": lookaheadTable(parser),
    "grammar/awk.ebnf": ebnf(Object.values(rules)),
    "docs/railroad.html": railroadPage(Object.values(rules)),
  };
}
