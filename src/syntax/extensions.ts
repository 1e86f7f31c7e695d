/** Finds the spellings that pawk accepts and POSIX does not have. */
import type { IToken } from "chevrotain";
import * as T from "../../grammar/tokens.ts";
import { extension, type Diagnostic } from "./diagnostics.ts";
import { ESCAPE } from "./escapes.ts";
import { spanOf } from "./cst.ts";

const AFTER_AT_SIGN = new Map([
  [T.Ere, "a typed regular expression, @/.../,"],
  [T.FuncName, "an indirect call"],
]);

/** Whether the bracket at `at` shows an array of arrays, as in `a[i][j]` or `k in a[i]`. */
function isSecondLevel(tokens: readonly IToken[], at: number): boolean {
  return tokens[at - 1].tokenType === T.RBracket || tokens[at - 2]?.tokenType === T.In;
}

export function findExtensions(tokens: readonly IToken[]): Diagnostic[] {
  const found: Diagnostic[] = [];
  const syntax = (token: IToken, what: string): number =>
    found.push(extension("extension-syntax", spanOf(token), what));
  for (let i = 0, inLabel = false; i < tokens.length; i++) {
    const token = tokens[i];
    switch (token.tokenType) {
      case T.StarStar:
      case T.StarStarAssign:
      case T.ToCoprocess:
      case T.FromCoprocess:
        found.push(extension("extension-operator", spanOf(token), `the operator ${token.image}`));
        break;
      case T.Func:
      case T.NextFile:
        syntax(token, `the spelling '${token.image}'`);
        break;
      case T.Question:
      case T.Colon:
        if (tokens[i + 1].tokenType === T.Newline && !inLabel) syntax(token, `a new line after '${token.image}'`);
        inLabel = false;
        break;
      case T.Case:
      case T.Default:
        inLabel = true;
        break;
      case T.Delete:
        if (tokens[i + 1].tokenType === T.LParen) syntax(token, "delete with parentheses");
        break;
      case T.Switch:
        syntax(token, "the switch statement");
        break;
      case T.Directive:
        syntax(token, token.image);
        break;
      case T.At:
        syntax(token, AFTER_AT_SIGN.get(tokens[i + 1].tokenType) as string);
        break;
      case T.LBracket:
        if (isSecondLevel(tokens, i)) syntax(token, "an array of arrays");
        break;
      case T.Name:
      case T.FuncName:
        if (token.image.includes("::")) syntax(token, "a name with a namespace");
        break;
      case T.NumberLiteral:
        if (/^0x/i.test(token.image))
          found.push(extension("non-decimal-constant", spanOf(token), "a hexadecimal constant"));
        break;
      case T.StringLiteral:
        if (!/\\[xu]/.test(token.image)) break;
        for (const escape of token.image.matchAll(ESCAPE)) {
          const start = token.startOffset + escape.index;
          const span = { start, end: start + escape[0].length };
          if (/^[xu]./.test(escape[1])) found.push(extension("extension-syntax", span, `the escape \\${escape[1][0]}`));
        }
    }
  }
  return found;
}
