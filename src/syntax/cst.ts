/** What the visitors need to read tokens and the nodes of the CST. */
import type { IToken } from "chevrotain";
import type * as Ast from "./ast.ts";

export function spanOf(token: IToken): Ast.Span {
  return { start: token.startOffset, end: token.startOffset + token.image.length };
}

export function join(first: Ast.Span, last: Ast.Span): Ast.Span {
  return { start: first.start, end: last.end };
}

/** How many more braces the tokens open than they close. */
export function surplusOfBraces(tokens: readonly IToken[]): number {
  return tokens.reduce((sum, { image }) => sum + Number(image === "{") - Number(image === "}"), 0);
}

/** A name in full. namespaces.ts notes that on the token, where it differs from what is written. */
export function nameOf(token: IToken): string {
  return (token.payload as string | undefined) ?? token.image;
}

export function variable(token: IToken): Ast.Variable {
  return { kind: "variable", span: spanOf(token), name: nameOf(token) };
}

/** The one child that the grammar guarantees once the other alternatives are ruled out. */
export function only<T>(children: T[] | undefined): T {
  return (children as T[])[0];
}
