/** The lexer. Its two modes differ only in what a slash means. */
import { Lexer, type IToken } from "chevrotain";
import { AFTER_OPERAND, BEFORE_OPERAND, COMMON_TOKENS, DivAssign, Ere, Slash, Stray } from "./tokens.ts";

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

let lexer: Lexer | undefined;

/** `text` holds one byte a character. Lexing cannot fail: whatever starts no token becomes a Stray. */
export function tokenize(text: string): { tokens: IToken[]; comments: IToken[] } {
  const { tokens, groups } = (lexer ??= createLexer()).tokenize(text);
  return { tokens, comments: groups.comments };
}
