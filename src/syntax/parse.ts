/** From program text to AST. */
import type { IRecognitionException, IToken } from "chevrotain";
import type { ItemCstNode } from "../../grammar/cst.generated.ts";
import { retyped, tokenize } from "../../grammar/lexer.ts";
import { TabledParser } from "../../grammar/tabled-parser.ts";
import { FuncName, LParen, Name, NumberLiteral, StringLiteral } from "../../grammar/tokens.ts";
import { DIALECTS, type Dialect } from "../dialects.ts";
import type { Item, Program } from "./ast.ts";
import type { Diagnostic } from "./diagnostics.ts";
import { spanOf } from "./cst.ts";
import { findExtensions } from "./extensions.ts";
import { spliceIncludes, type Includer } from "./includes.ts";
import { qualifyNames } from "./namespaces.ts";
import type { Location, Source } from "./source.ts";
import { EXPECTATIONS, explain } from "./syntax-errors.ts";
import { Visitor } from "./visitor.ts";

export interface Parsed {
  /** Absent after a syntax error. */
  readonly program?: Program;
  readonly diagnostics: readonly Diagnostic[];
  readonly tokens: readonly IToken[];
  readonly comments: readonly IToken[];
}

/**
 * `strftime ("%F")` is a call in awks that reserve the name. It is one here too, unless the program shows the name
 * to be a variable by using it without a parenthesis somewhere.
 */
export function markSpacedCalls(tokens: IToken[], functionNames: readonly string[]): void {
  const uses = new Map(functionNames.map((name): [string, number[]] => [name, []]));
  for (let i = 0; uses.size > 0 && i < tokens.length; i++)
    if (tokens[i].tokenType === Name) uses.get(tokens[i].image)?.push(i);
  for (const places of uses.values()) {
    if (!places.every((i) => tokens[i + 1].tokenType === LParen)) continue;
    for (const i of places) tokens[i] = retyped(tokens[i], FuncName);
  }
}

/** Each level of nesting takes kilobytes of the parser's stack, and a very deep stack makes V8 slow. */
const MOST_LEVELS = 10_000;

function tooDeep(tokens: readonly IToken[]): IToken | undefined {
  for (let i = 0, depth = 0; i < tokens.length; i++) {
    const { image } = tokens[i];
    if (image === ")" || image === "]" || image === "}") depth--;
    else if ((image === "(" || image === "[" || image === "{") && ++depth > MOST_LEVELS) return tokens[i];
  }
  return undefined;
}

/** By the letter, a floating constant is C's, which may end in `f` or `l`. Awks in use see a variable there. */
function withSuffixes(tokens: readonly IToken[]): IToken[] {
  return tokens.filter((token, i) => {
    if (token.tokenType !== Name || i === 0 || !/^[fl]$/i.test(token.image)) return true;
    const previous = tokens[i - 1];
    return (
      previous.tokenType !== NumberLiteral ||
      !/^\d*[.e]/i.test(previous.image) ||
      spanOf(previous).end < token.startOffset
    );
  });
}

/** gawk's `_"text"` marks a string for translation. With no catalogue, it is that string. */
function withoutTranslationMarks(tokens: readonly IToken[]): IToken[] {
  return tokens.filter(({ image, startOffset }, i) => {
    const next = tokens[i + 1];
    return image !== "_" || next.tokenType !== StringLiteral || next.startOffset > startOffset + 1;
  });
}

/** The tokens that the parser is to see. */
function tokensIn(dialect: Dialect, tokens: IToken[], text: string): IToken[] {
  if (dialect.floatSuffixes && /[\d.][fl]\b/i.test(text)) return withSuffixes(tokens);
  return dialect.translatableStrings && text.includes('_"') ? withoutTranslationMarks(tokens) : tokens;
}

let idleParser: TabledParser | undefined;

/** Each item is visited as soon as it is read, so that its CST is garbage before the collector has to move it. */
function runParser(tokens: IToken[], visitor: Visitor): { items: Item[]; error?: IRecognitionException } {
  const parser = idleParser ?? new TabledParser({ errorMessageProvider: EXPECTATIONS });
  idleParser = undefined;
  parser.input = tokens;
  const items: Item[] = [];
  parser.takeItem = (node) => items.push(visitor.item(node as ItemCstNode));
  try {
    parser.program();
  } catch (cause) {
    // Syntax errors are not thrown. An overflow is, and Chevrotain's unwinding turns it into some other error.
    throw new RangeError("Maximum call stack size exceeded", { cause });
  }
  const [error] = parser.errors;
  parser.input = [];
  parser.takeItem = undefined;
  idleParser = parser;
  return { items, error };
}

export interface ParseOptions {
  /** The built-in functions whose names the grammar leaves free. */
  readonly unreservedFunctions?: readonly string[];
  readonly dialect?: Dialect;
  /** Without it, no file is included. */
  readonly include?: Includer;
}

/** The files that the program includes are added to `source`. */
export function parse(
  source: Source,
  { unreservedFunctions = [], dialect = DIALECTS.pawk, include }: ParseOptions = {},
): Parsed {
  const lexed = tokenize(source.text);
  const missing = include && /@[ \t]*include/.test(source.text) ? spliceIncludes(source, lexed, include) : [];
  const { tokens, comments } = lexed;
  markSpacedCalls(
    tokens,
    unreservedFunctions.filter((name) => source.text.includes(name)),
  );
  const deepest = tokens.length > MOST_LEVELS ? tooDeep(tokens) : undefined;
  if (deepest) {
    const message = `the program nests past the limit of ${MOST_LEVELS} levels`;
    return { diagnostics: [{ rule: "limit", severity: "error", message, span: spanOf(deepest) }], tokens, comments };
  }
  const visitor = new Visitor(dialect);
  if (/\w::\w|@[ \t]*namespace/.test(source.text))
    visitor.diagnostics.push(...qualifyNames(tokens, source, unreservedFunctions));
  const { items, error } = runParser(tokensIn(dialect, tokens, source.text), visitor);
  if (error) return { diagnostics: [explain(error, tokens, source)], tokens, comments };
  const program = visitor.programOf(items, { start: 0, end: source.text.length });
  if (visitor.diagnostics.length > 0) return { diagnostics: visitor.diagnostics, tokens, comments };
  return { program, diagnostics: [...findExtensions(tokens), ...missing], tokens, comments };
}

/** The tokens of a program, whether or not they parse. */
export function listTokens(source: Source): ({ type: string; text: string } & Location)[] {
  return tokenize(source.text).tokens.map((token) => ({
    type: token.tokenType.name,
    text: token.image,
    ...source.locate(token.startOffset),
  }));
}
