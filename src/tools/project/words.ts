/** What a word of a shell command comes to, as far as that is known without running the script. */
import type { DoubleQuotedChild, HereDocBody, Word, WordPart } from "unbash";
import { UNKNOWN, type Splice } from "../lint/options.ts";
import type { Span } from "../../syntax/ast.ts";
import { align, EATEN, HOLE, OUTER_DOLLAR, type Traced } from "./traced.ts";

/** What was replaced before the shell started, or else one character. */
const PIECE = new RegExp(`${HOLE}+|${EATEN}+|${OUTER_DOLLAR}(?:\\d|NF)|[^]`, "g");

/** The text of a word, in which a name stands for each value that the shell puts in. */
export class Expanded {
  text = "";
  readonly splices: Splice[] = [];
  /** For each character, its offset in the file, and whether an edit there needs no quoting. */
  readonly origins: number[] = [];
  readonly verbatim: boolean[] = [];
  /** It may come to several words, or to none. */
  splits = false;
  /** It has a pattern for file names, or a list in braces. */
  hasGlob = false;
  /** It ends outside any quotes. */
  endsUnquoted = true;
  /** The places in the file of the references that make replaces with nothing. */
  readonly eaten: Span[] = [];

  constructor(private readonly script: Traced) {}

  get isKnown(): boolean {
    return this.splices.length === 0;
  }

  get isAllUnknown(): boolean {
    return this.splices.reduce((sum, { span }) => sum + span.end - span.start, 0) === this.text.length && !this.isKnown;
  }

  /** The place in the file of a part of the text. */
  spanOf(start = 0, end = this.text.length): Span {
    return { start: this.origins[start], end: this.origins[end - 1] + 1 };
  }

  addWord(word: Word | HereDocBody): this {
    this.endsUnquoted = !/['"]$/.test(word.text);
    this.splits ||= word.text.startsWith(HOLE);
    if (word.parts) for (const part of word.parts) this.addPart(part, false, false);
    else if (word.type === "Word") this.addText(word.value, word.pos, word.end, false);
    else this.addText(word.text, word.pos, word.end, false);
    return this;
  }

  addText(value: string, start: number, end: number, verbatim: boolean): void {
    const places = align(value, this.script.text.slice(start, end));
    for (const { 0: piece, index } of value.matchAll(PIECE)) {
      const offset = start + places[index];
      if (piece[0] === OUTER_DOLLAR) this.addSplice(`$${piece.slice(1)}`, offset, true);
      else if (piece[0] === HOLE || piece[0] === EATEN) this.addSplice(piece, offset, false);
      else this.push(piece, offset, verbatim && this.script.isVerbatim);
      if (piece[0] === EATEN) this.eaten.push(this.spanOf(this.text.length - UNKNOWN.length));
    }
  }

  private push(character: string, offset: number, verbatim: boolean): void {
    this.text += character;
    this.origins.push(this.script.origin(offset));
    this.verbatim.push(verbatim);
  }

  private addSplice(written: string, offset: number, amidCode: boolean): void {
    const start = this.text.length;
    for (const [i, character] of [...UNKNOWN].entries())
      this.push(character, i === 0 ? offset : offset + written.length - 1, false);
    this.splices.push({ span: { start, end: this.text.length }, written, amidCode });
  }

  private addPart(part: WordPart | DoubleQuotedChild, isQuoted: boolean, amidCode: boolean): void {
    const { pos, end } = part;
    switch (part.type) {
      case "Literal":
        return this.addText(part.value, pos, end, false);
      case "Glob":
      case "BraceExpansion":
      case "ExtendedGlob":
        this.hasGlob ||= part.text === "*" || part.type === "BraceExpansion";
        if (!part.text.includes("$")) return this.addText("value" in part ? part.value : part.text, pos, end, false);
        return this.addSplice(part.text, pos, false);
      case "SingleQuoted":
        return this.addText(part.value, pos + 1, end - 1, true);
      case "AnsiCQuoted":
        return this.addText(part.value.replace(/[^\0-\xff]/g, "?"), pos + 2, end - 1, false);
      case "DoubleQuoted":
      case "LocaleString": {
        const hasCode = part.parts.some((inner) => inner.type === "Literal" && /[{}]|[=!]=|~/.test(inner.value));
        return part.parts.forEach((inner) => this.addPart(inner, true, hasCode));
      }
      default:
        this.splits ||= !isQuoted || part.text.includes("@");
        return this.addSplice(part.text, pos, amidCode);
    }
  }
}
