/** The items of a program and the names in them. They are found in the tokens, so a syntax error hides none. */
import type { IToken } from "chevrotain";
import { CONTINUES_LINE } from "../../../grammar/context.ts";
import { tokenize } from "../../../grammar/lexer.ts";
import * as T from "../../../grammar/tokens.ts";
import { EXTENSION_FUNCTIONS, libraryNamed } from "../../analysis/builtins.ts";
import type { Span } from "../../syntax/ast.ts";
import { join, nameOf, spanOf, surplusOfBraces } from "../../syntax/cst.ts";
import { unescape } from "../../syntax/escapes.ts";
import { qualifyNames } from "../../syntax/namespaces.ts";
import { markSpacedCalls } from "../../syntax/parse.ts";
import type { Source } from "../../syntax/source.ts";

export interface Item {
  readonly span: Span;
  /** What comes before its action, or else the brace of that. */
  readonly head: Span;
  /** A function has a name and parameters. */
  name?: Mention;
  readonly parameters: Mention[];
}

export interface Mention {
  /** In full, with its namespace. */
  readonly name: string;
  readonly span: Span;
  readonly isFunction: boolean;
  /** "declares" is for the name and the parameters in the head of a function. */
  readonly role: "declares" | "assigns" | "uses";
  /** The function whose parameter it is. */
  readonly owner?: Item;
}

const isFunctionKeyword = (token?: IToken): boolean =>
  token?.tokenType === T.FunctionKeyword || token?.tokenType === T.Func;

/** The tokens of each item. Where the braces do not balance, one at the margin ends an item. */
function cut(tokens: readonly IToken[], text: string): IToken[][] {
  const items: IToken[][] = [];
  const surplus = surplusOfBraces(tokens);
  let [item, depth]: [IToken[], number] = [[], 0];
  const close = (): void => {
    if (item.length > 0) items.push(item);
    [item, depth] = [[], 0];
  };
  for (const token of tokens) {
    const { image, tokenType, startOffset } = token;
    if (isFunctionKeyword(token) || tokenType === T.Begin || tokenType === T.End || tokenType === T.Directive) close();
    if (depth === 0 && (image === "\n" || image === ";")) {
      if (!isFunctionKeyword(item[0]) && !CONTINUES_LINE.has(item.at(-1)?.image ?? "")) close();
    } else if (image !== "\n" && (depth > 0 || image !== "}")) {
      item.push(token);
      depth += Number(image === "{") - Number(image === "}");
      if (image === "}" && (depth === 0 || (surplus > 0 && text[startOffset - 1] === "\n"))) close();
    }
  }
  close();
  return items;
}

/** Whether the name at `at` is given a value there, as far as its neighbours show. */
function isAssigned(tokens: readonly IToken[], at: number): boolean {
  let after = at + 1;
  for (let depth = 0; after < tokens.length && (depth > 0 || tokens[after].image === "["); after++)
    depth += Number(tokens[after].image === "[") - Number(tokens[after].image === "]");
  const [before, next] = [tokens[at - 1]?.image ?? "", tokens[after]?.image ?? ""];
  if (before === "$") return false;
  return (
    /^(?:\+\+|--|getline)$/.test(before) ||
    /^(?:\+\+|--|[-+*/%^]*=)$/.test(next) ||
    (next === "in" && tokens[at - 2]?.image === "for")
  );
}

export class Outline {
  readonly tokens: readonly IToken[];
  readonly comments: readonly IToken[];
  readonly items: Item[] = [];
  /** In the order of the text. */
  readonly mentions: Mention[] = [];
  /** The files that `@include` names. */
  readonly includes: string[] = [];
  /** Those of pawk's libraries that `@load` names. */
  readonly libraries: string[] = [];

  constructor(source: Source) {
    const lexed = tokenize(source.text);
    markSpacedCalls(lexed.tokens, EXTENSION_FUNCTIONS);
    qualifyNames(lexed.tokens, source, EXTENSION_FUNCTIONS);
    this.tokens = lexed.tokens;
    this.comments = lexed.comments;
    for (const tokens of cut(this.tokens, source.text)) {
      const [first, second] = tokens;
      if (first.tokenType !== T.Directive) this.read(tokens);
      else if (second) this.readDirective(first.image, unescape(second.image.slice(1, -1)));
    }
  }

  private readDirective(directive: string, argument: string): void {
    const library = directive.endsWith("load") ? libraryNamed(argument) : undefined;
    if (library !== undefined) this.libraries.push(library);
    if (directive.endsWith("include")) this.includes.push(argument);
  }

  private read(tokens: readonly IToken[]): void {
    const isDefinition = isFunctionKeyword(tokens[0]);
    const brace = tokens.findIndex(({ image }) => image === "{");
    const headLength = (isDefinition && tokens.findIndex(({ image }) => image === ")") + 1) || tokens.length;
    const inHead = brace < 0 ? headLength : Math.min(brace, headLength);
    const upTo = (count: number): Span => join(spanOf(tokens[0]), spanOf(tokens[Math.max(0, count - 1)]));
    const item: Item = { span: upTo(tokens.length), head: upTo(inHead), parameters: [] };
    this.items.push(item);
    tokens.forEach((token, i) => {
      const { tokenType } = token;
      if (tokenType !== T.Name && tokenType !== T.FuncName && tokenType !== T.BuiltinFuncName) return;
      const [name, declares] = [nameOf(token), isDefinition && i < inHead];
      // In `@f(x)` the name is that of a variable.
      const isFunction = declares ? i === 1 : tokenType !== T.Name && tokens[i - 1]?.tokenType !== T.At;
      const isLocal = !isFunction && (declares || item.parameters.some((parameter) => parameter.name === name));
      const role = declares ? "declares" : isAssigned(tokens, i) ? "assigns" : "uses";
      const mention: Mention = { name, span: spanOf(token), isFunction, role, owner: isLocal ? item : undefined };
      this.mentions.push(mention);
      if (declares && isFunction) item.name = mention;
      else if (declares) item.parameters.push(mention);
    });
  }

  /** A cursor just after a name is on it too. */
  mentionAt(offset: number): Mention | undefined {
    return this.mentions.findLast(({ span }) => span.start <= offset && offset <= span.end);
  }

  definitionOf(name: string): Item | undefined {
    return this.items.find((item) => item.name?.name === name);
  }
}
