/** What a word of a shell command comes to, as far as that is known without running the script. */
import type { DoubleQuotedChild, HereDocBody, Word, WordPart } from "unbash";
import { UNKNOWN, type Splice } from "../lint/options.ts";
import { align, type Traced } from "./traced.ts";
import { HOLE } from "./workflow.ts";

/** The text of a word, in which a name stands for each value that the shell puts in. */
export class Expanded {
  text = "";
  readonly splices: Splice[] = [];
  /** For each character, its offset in the file, and whether an edit there needs no quoting. */
  readonly origins: number[] = [];
  readonly verbatim: boolean[] = [];
  /** It may come to several words, or to none. */
  splits = false;

  constructor(private readonly script: Traced) {}

  get isKnown(): boolean {
    return this.splices.length === 0;
  }

  get isAllUnknown(): boolean {
    return this.splices.reduce((sum, { span }) => sum + span.end - span.start, 0) === this.text.length && !this.isKnown;
  }

  addWord(word: Word | HereDocBody): this {
    if (word.parts) for (const part of word.parts) this.addPart(part, false, false);
    else if (word.type === "Word") this.addText(word.value, word.pos, word.end, false);
    else this.addText(word.text, word.pos, word.end, false);
    return this;
  }

  addText(value: string, start: number, end: number, verbatim: boolean): void {
    const places = align(value, this.script.text.slice(start, end));
    for (let i = 0; i < value.length; i++) {
      if (value[i] !== HOLE) this.push(value[i], start + places[i], verbatim && this.script.isVerbatim);
      else if (value[i - 1] !== HOLE) this.addSplice("${{ }}", start + places[i], false);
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
        if (!part.text.includes("$")) return this.addText(part.text, pos, end, false);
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
