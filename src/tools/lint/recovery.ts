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
import { AwkParser } from "../../../grammar/gawk-parser.ts";
import * as T from "../../../grammar/tokens.ts";
import { surplusOfBraces } from "../../syntax/cst.ts";
import type { Diagnostic } from "../../syntax/diagnostics.ts";
import type { Source } from "../../syntax/source.ts";
import { AN_ITEM, EXPECTATIONS, explain, type Stop } from "../../syntax/syntax-errors.ts";

/** Text with more errors than this is hardly awk. */
const MAX_ERRORS = 50;
const MOST_ALIKE = 3;
/** How many bytes before an error an `if` may stand and still have been lost to it. */
const LONGEST_HEAD = 300;

const opens = (image: string): number => Number(image === "(") - Number(image === ")");

/**
 * Left to itself, Chevrotain guesses at single tokens and resumes at any that can start an operand, which in awk is
 * nearly every one. This parser resumes only at the next statement or item.
 */
class RecoveringParser extends AwkParser {
  /** Chevrotain takes a run of lines that start no statement for one error, but each stray character is its own. */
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

/** An unclosed string or regex takes the rest of its line. The braces at the end of that were not meant to be in it. */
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
  const { tokenType } = token;
  if (surplus === 0) return false;
  if (tokenType === T.Else) return !message.startsWith("';'");
  if (surplus < 0) return message === AN_ITEM || message === "'{'";
  return [EOF, T.LBrace, T.Begin, T.End, T.FunctionKeyword, T.Func, T.Comma].includes(tokenType);
}

/** The places where the parser stopped, in order. After an unclosed string of several lines, all is guesswork. */
function stopsIn(tokens: readonly IToken[]): Stop[] {
  const parser = new RecoveringParser();
  parser.input = [...tokens];
  try {
    parser.program();
  } catch {
    // Syntax errors are not thrown, so the text nests past the stack. The errors before that place still stand.
    parser.errors = parser.errors.filter(({ name }) => name !== "NotAllInputParsedException");
  }
  const strays = parser.strays.map((token) => ({ token, message: "" }));
  const indexes = new Map(tokens.map((token, i) => [token, i]));
  const indexOf = ({ token }: Stop): number => indexes.get(token) ?? tokens.length;
  const stops = [...parser.errors, ...strays]
    .sort((a, b) => indexOf(a) - indexOf(b))
    .filter((stop, i, all) => i === 0 || indexOf(stop) > indexOf(all[i - 1]));
  const lost = stops.findIndex(({ token }) => token.tokenType === T.Stray && /^".*\\$/.test(token.image));
  return stops.slice(0, Math.min(MAX_ERRORS, lost < 0 ? Infinity : lost + 1));
}

/** `first` is the error at which the plain parser stopped. */
export function allSyntaxErrors(source: Source, lexed: readonly IToken[], first: Diagnostic): Diagnostic[] {
  const tokens = lexed.flatMap(withLostBraces);
  const surplus = surplusOfBraces(tokens);
  const found = [first];
  /** The faults so far that later errors would only repeat. */
  const known = new Set<string>();
  for (const [i, stop] of stopsIn(tokens).entries()) {
    const diagnostic = i === 0 ? first : explain(stop, tokens, source);
    const { tokenType } = stop.token;
    const isSwitch = diagnostic.message.includes("a switch");
    const repeats =
      (comesOfBraces(stop, surplus) && known.has("brace")) ||
      (isSwitch && tokenType !== T.LBrace && known.has("switch")) ||
      (tokenType === T.Else && !stop.message.startsWith("';'") && known.has("if")) ||
      (stop.token.image === ")" && known.has("(")) ||
      // The braces of `${name}` have been taken for a block.
      source.text.slice(source.lineAt(diagnostic.span.start).start, diagnostic.span.start).includes("${") ||
      (tokenType === EOF && surplus <= 0);
    // A template may have the same placeholder on every line.
    const isHabit =
      tokenType === T.Stray && found.filter(({ message }) => message === diagnostic.message).length >= MOST_ALIKE;
    if (i > 0 && !repeats && !isHabit) found.push(diagnostic);
    if (comesOfBraces(stop, surplus)) known.add("brace");
    if (isSwitch) known.add("switch");
    if (stop.message === "'('") known.add("(");
    else known.delete("(");
    // An `if` that is skipped leaves its `else` behind. Its head may start on an earlier line, or lack its keyword.
    const lead = source.text.slice(0, source.lineAt(diagnostic.span.start).end).slice(-LONGEST_HEAD);
    if (/\bif\b/.test(lead) || tokenType === T.LBrace) known.add("if");
  }
  return found;
}
