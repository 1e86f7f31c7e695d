/** How the author laid a program out. Tokens are known by their offsets. */
import type { IToken } from "chevrotain";
import type { Span } from "../../syntax/ast.ts";
import { columnAfter, type Style } from "./style.ts";

/** The blanks before a token or a comment, and the columns at which they start and end. */
export interface Gap {
  readonly blanks: string;
  readonly from: number;
  readonly to: number;
}

export class Original {
  private readonly indexes: ReadonlyMap<number, number>;
  private last = { offset: 0, column: 0 };

  constructor(
    readonly text: string,
    readonly tokens: readonly IToken[],
    private readonly regions: readonly Span[],
    private readonly style: Style,
  ) {
    this.indexes = new Map(tokens.map(({ startOffset }, i) => [startOffset, i]));
  }

  /** The nearest token from that at `offset`, going by `step`, that is not one of the characters in `skipped`. */
  beside(offset: number, step: 1 | -1, skipped = "\n"): number {
    let at = (this.indexes.get(offset) as number) + step;
    while (this.tokens[at].image.length === 1 && skipped.includes(this.tokens[at].image)) at += step;
    return this.tokens[at].startOffset;
  }

  /** The text between the token at `offset` and the one before, with any newlines and comments. */
  before(offset: number): string {
    const { startOffset, image } = this.tokens[this.indexes.get(this.beside(offset, -1)) as number];
    return this.text.slice(startOffset + image.length, offset);
  }

  isSwitchedOff(offset: number): boolean {
    return this.regions.some(({ start, end }) => start <= offset && offset < end);
  }

  isOneLine(start: number, end: number): boolean {
    return !this.text.slice(start, end).includes("\n");
  }

  /** The bytes of the tokens in a stretch. Blanks and semicolons do not count, so formatting leaves it the same. */
  sizeOf(start: number, end: number): number {
    let size = 0;
    for (let at = this.indexes.get(start) as number; this.tokens[at]?.startOffset < end; at++)
      if (this.tokens[at].image !== ";") size += this.tokens[at].image.length;
    return size;
  }

  lineStart(offset: number): number {
    return offset === 0 ? 0 : this.text.lastIndexOf("\n", offset - 1) + 1;
  }

  /** That of the line which holds `offset`. */
  indentationAt(offset: number): string {
    const blanks = /[ \t]*/y;
    blanks.lastIndex = this.lineStart(offset);
    return (blanks.exec(this.text) as RegExpExecArray)[0];
  }

  /** Counts on from the last place where it can, so that many places on one long line stay cheap. */
  columnOf(offset: number): number {
    const from = this.last.offset <= offset ? this.last : { offset: this.lineStart(offset), column: 0 };
    this.last = { offset, column: columnAfter(this.text.slice(from.offset, offset), this.style, from.column) };
    return this.last.column;
  }

  /** Nothing if the line starts there. */
  gapBefore(offset: number): Gap | undefined {
    let start = offset;
    while (this.text[start - 1] === " " || this.text[start - 1] === "\t") start--;
    if (start === 0 || this.text[start - 1] === "\n") return undefined;
    return { blanks: this.text.slice(start, offset), from: this.columnOf(start), to: this.columnOf(offset) };
  }
}
