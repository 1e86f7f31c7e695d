/** Finds the syntax errors after the first, by parsing a faulty program again with Chevrotain's recovery on. */
import {
  createTokenInstance,
  EOF,
  type IRuleConfig,
  type IToken,
  type ParserMethod,
  type CstNode,
  type TokenType,
} from "chevrotain";
import { AwkParser } from "../../grammar/parser.ts";
import * as T from "../../grammar/tokens.ts";
import type { Diagnostic } from "../syntax/diagnostics.ts";
import type { Source } from "../syntax/source.ts";
import { AN_ITEM, EXPECTATIONS, explain, type Stop } from "../syntax/syntax-errors.ts";

/** Text with more errors than this is hardly awk. */
const MAX_ERRORS = 50;

const opens = (image: string): number => Number(image === "(") - Number(image === ")");

/**
 * Left to itself, Chevrotain guesses at single tokens and resumes at any that can start an operand, which in awk is
 * nearly every one. This parser resumes only at the next statement or item.
 */
class RecoveringParser extends AwkParser {
  /** Chevrotain takes a run of lines that start no statement for one error, but each `@include` is its own. */
  readonly strays: IToken[] = [];

  constructor() {
    super({ recoveryEnabled: true, errorMessageProvider: EXPECTATIONS });
  }

  protected override RULE<F extends () => void>(
    name: string,
    implementation: F,
    config?: IRuleConfig<CstNode>,
  ): ParserMethod<Parameters<F>, CstNode> {
    return super.RULE(name, implementation, { ...config, resyncEnabled: name === "statement" || name === "item" });
  }

  protected override canTokenTypeBeInsertedInRecovery(): boolean {
    return false;
  }

  protected override canTokenTypeBeDeletedInRecovery(): boolean {
    return false;
  }

  // Chevrotain's types leave out the next three, the steps of its re-sync recovery.

  protected findReSyncTokenType(): TokenType {
    return EOF;
  }

  protected isInCurrentRuleReSyncSet(): boolean {
    return true;
  }

  protected reSyncTo(): IToken[] {
    if (!this.isAtBrace(1)) this.SKIP_TOKEN();
    return [];
  }

  /** Skips the rest of a statement, but no block: its statements are checked too. */
  protected override SKIP_TOKEN(): IToken {
    const giveUp = this.errors.length >= MAX_ERRORS;
    if (this.LA(1).tokenType === T.Stray) this.strays.push(this.LA(1));
    let depth = this.openParentheses();
    for (let ended = false; !ended && this.LA(1).tokenType !== EOF;) {
      const { image } = this.LA(1);
      const continued = /^(?:,|&&|\|\|)$/.test(this.LA(0).image);
      depth += opens(image);
      if (image === ";") ended = depth <= 0;
      else if (image === "\n") ended = !continued && !(depth > 0 && this.closesAhead(depth));
      super.SKIP_TOKEN();
      ended = (ended || this.isAtBrace(1)) && !giveUp;
    }
    while (this.LA(1).tokenType === T.Newline) super.SKIP_TOKEN();
    return this.LA(1);
  }

  private isAtBrace(distance: number): boolean {
    const { tokenType } = this.LA(distance);
    return tokenType === T.LBrace || tokenType === T.RBrace || tokenType === EOF;
  }

  private openParentheses(): number {
    let depth = 0;
    for (let back = 0; this.LA(back) !== undefined && !this.isAtBrace(back); back--) {
      if (this.LA(back).image === "\n" && !/^(?:,|&&|\|\||;)$/.test(this.LA(back - 1)?.image ?? "")) break;
      depth += opens(this.LA(back).image);
    }
    return depth;
  }

  private closesAhead(open: number): boolean {
    let depth = open;
    for (let ahead = 1; depth > 0 && !this.isAtBrace(ahead); ahead++) depth += opens(this.LA(ahead).image);
    return depth === 0;
  }
}

/** An unclosed string or ERE takes the rest of its line. The braces at the end of that were not meant to be in it. */
function withLostBraces(token: IToken): IToken[] {
  if (token.tokenType !== T.Stray) return [token];
  const { image, startOffset: at } = token;
  const braces = image[0] === "/" || /[{}][\s;]*$/.test(image) ? (image.match(/[{}]/g) ?? []) : [];
  const made = braces.map((brace) => {
    return createTokenInstance(brace === "{" ? T.LBrace : T.RBrace, brace, at, at, NaN, NaN, NaN, NaN);
  });
  return [token, ...made];
}

/** Whether an error is what a brace too many, or one too few, would lead to. */
function comesOfBraces({ token, message }: Stop, surplus: number): boolean {
  if (surplus < 0) return message === AN_ITEM;
  return surplus > 0 && [EOF, T.LBrace, T.Begin, T.End, T.FunctionKeyword, T.Func, T.Comma].includes(token.tokenType);
}

/** `first` is the error at which the plain parser stopped. */
export function allSyntaxErrors(source: Source, lexed: readonly IToken[], first: Diagnostic): Diagnostic[] {
  const tokens = lexed.flatMap(withLostBraces);
  const parser = new RecoveringParser();
  parser.input = [...tokens];
  parser.program();
  const surplus = tokens.reduce((sum, { image }) => sum + Number(image === "{") - Number(image === "}"), 0);
  const found: Diagnostic[] = [];
  const once = new Set<string>();
  let previous: IToken | undefined;
  let lostIf = false;
  const faulted = new Set(parser.errors.map(({ token }) => token));
  const strays = parser.strays.filter((token) => !faulted.has(token)).map((token) => ({ token, message: "" }));
  const offsetOf = ({ token }: Stop): number => (token.tokenType === EOF ? source.text.length : token.startOffset);
  for (const error of [...parser.errors, ...strays].sort((a, b) => offsetOf(a) - offsetOf(b)).slice(0, MAX_ERRORS)) {
    const diagnostic = previous ? explain(error, tokens, source) : first;
    const { token } = error;
    // A skipped `if` leaves its `else` behind, and a skipped `switch` its labels.
    const isLabel = /^(?:case|default)$/.test(source.slice(diagnostic.span)) && diagnostic.rule !== "syntax";
    const isElse = lostIf && token.tokenType === T.Else && diagnostic.message.includes("follows no");
    const isEnd = token.tokenType === EOF && surplus <= 0;
    const follows = previous && (token.startOffset === previous.startOffset || isElse || isEnd);
    const cause = diagnostic.message.includes("switch statement") ? "switch" : comesOfBraces(error, surplus) && "brace";
    const repeats = cause && once.has(cause) && (cause === "brace" || isLabel);
    if (!follows && !repeats) found.push(diagnostic);
    if (cause) once.add(cause);
    lostIf ||= /\bif\b/.test(source.slice(source.lineAt(diagnostic.span.start)));
    previous = token;
  }
  return found.length > 0 ? found : [first];
}
