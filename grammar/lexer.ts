/** The lexer. Its two modes differ only in what a slash means. */
import { Lexer, type IToken, type TokenType } from "chevrotain";
import { findSwitches } from "./switch.ts";
import { AFTER_OPERAND, BEFORE_OPERAND, COMMON_TOKENS, DivAssign, Ere, Slash, Stray, Switch } from "./tokens.ts";

/** Validation costs start-up time, so only a test asks for it. */
export function createLexer(validate = false): Lexer {
  return new Lexer(
    {
      modes: {
        [BEFORE_OPERAND]: [...COMMON_TOKENS, Ere, Stray],
        [AFTER_OPERAND]: [...COMMON_TOKENS, DivAssign, Slash, Stray],
      },
      defaultMode: BEFORE_OPERAND,
    },
    { positionTracking: "onlyOffset", skipValidations: !validate },
  );
}

export function retyped(token: IToken, tokenType: TokenType): IToken {
  return { ...token, tokenType, tokenTypeIdx: tokenType.tokenTypeIdx as number };
}

export interface Lexed {
  tokens: IToken[];
  comments: IToken[];
}

let lexer: Lexer | undefined;

/** `text` holds one byte a character. Lexing cannot fail: whatever starts no token becomes a Stray. */
export function tokenize(text: string): Lexed {
  const { tokens, groups } = (lexer ??= createLexer()).tokenize(text);
  if (text.includes("switch")) for (const at of findSwitches(tokens)) tokens[at] = retyped(tokens[at], Switch);
  return { tokens, comments: groups.comments };
}
