/** gawk's `@include`: puts the tokens of each included file after its directive. */
import type { IToken } from "chevrotain";
import { tokenize, type Lexed } from "../../grammar/lexer.ts";
import { Directive, StringLiteral } from "../../grammar/tokens.ts";
import { join, spanOf } from "./cst.ts";
import type { Diagnostic } from "./diagnostics.ts";
import { unescape } from "./escapes.ts";
import type { Source, SourceFile } from "./source.ts";

/** Gives the file that a directive names, or says why it cannot. */
export type Includer = (name: string) => SourceFile | { readonly failure: string };

/** gawk's library for editing in place is built in, so no file can take its place. */
export function isInplace(name: string): boolean {
  return /^(?:\/usr(?:\/local)?\/share\/awk\/)?inplace(?:\.awk)?$/.test(name);
}

/** Each new file is added to `source`. Returns what could not be included. */
export function spliceIncludes(source: Source, lexed: Lexed, include: Includer): Diagnostic[] {
  const failures: Diagnostic[] = [];
  const moved = (tokens: IToken[], by: number): IToken[] => (
    tokens.forEach((token) => (token.startOffset += by)),
    tokens
  );
  let depth = 0;
  for (let at = 0; at < lexed.tokens.length; at++) {
    const token = lexed.tokens[at];
    depth += Number(token.image === "{") - Number(token.image === "}");
    if (depth !== 0 || token.tokenType !== Directive || !token.image.endsWith("include")) continue;
    const argument = lexed.tokens[at + 1];
    const name = unescape(argument.image.slice(1, -1));
    if (argument.tokenType !== StringLiteral || isInplace(name)) continue;
    const file = include(name);
    if ("failure" in file) {
      const span = join(spanOf(token), spanOf(argument));
      failures.push({
        rule: "missing-include",
        severity: "error",
        message: `cannot include "${name}": ${file.failure}`,
        span,
      });
    } else if (!source.has(file)) {
      const span = source.add(file);
      const { tokens, comments } = tokenize(source.slice(span));
      lexed.tokens = lexed.tokens.slice(0, at + 2).concat(moved(tokens, span.start), lexed.tokens.slice(at + 2));
      lexed.comments = [...lexed.comments, ...moved(comments, span.start)];
    }
  }
  return failures;
}
