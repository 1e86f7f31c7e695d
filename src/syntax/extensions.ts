/** Finds the spellings that pawk accepts and POSIX does not have. */
import type { IToken } from "chevrotain";
import * as T from "../../grammar/tokens.ts";
import { extension, type Diagnostic } from "./diagnostics.ts";
import { ESCAPE } from "./escapes.ts";
import { spanOf } from "./expression-visitor.ts";

export function findExtensions(tokens: readonly IToken[]): Diagnostic[] {
  const found: Diagnostic[] = [];
  for (let i = 0; i < tokens.length; i++) {
    const token = tokens[i];
    switch (token.tokenType) {
      case T.StarStar:
      case T.StarStarAssign:
        found.push(extension("extension-operator", spanOf(token), `the operator ${token.image}`));
        break;
      case T.Func:
      case T.NextFile:
        found.push(extension("extension-syntax", spanOf(token), `the spelling '${token.image}'`));
        break;
      case T.Question:
      case T.Colon:
        if (tokens[i + 1]?.tokenType !== T.Newline) break;
        found.push(extension("extension-syntax", spanOf(token), `a new line after '${token.image}'`));
        break;
      case T.NumberLiteral:
        if (/^0x/i.test(token.image))
          found.push(extension("non-decimal-constant", spanOf(token), "a hexadecimal constant"));
        break;
      case T.StringLiteral:
        if (!token.image.includes("\\x")) break;
        for (const escape of token.image.matchAll(ESCAPE)) {
          const start = token.startOffset + escape.index;
          const span = { start, end: start + escape[0].length };
          if (/^x./.test(escape[1])) found.push(extension("extension-syntax", span, "the escape \\x"));
        }
    }
  }
  return found;
}
