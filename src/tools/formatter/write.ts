/** Writes the tokens of a program in their places. It drops and adds nothing but blanks, newlines and terminators. */
import type { IToken } from "chevrotain";
import * as T from "../../../grammar/tokens.ts";
import { spanOf } from "../../syntax/cst.ts";
import { fromByteString } from "../../syntax/text.ts";
import type { Layout, Place } from "./layout.ts";
import { Lines } from "./lines.ts";

const GAP_BEFORE_LOCALS = "    ";
const TAB_STOP = 8;

export class Writer {
  private readonly lines = new Lines();
  private previous: IToken | undefined;
  private furtherDepth = 0;

  constructor(
    private readonly text: string,
    private readonly layout: Layout,
  ) {}

  write(tokens: readonly IToken[]): string {
    let [parentheses, sawNewline] = [0, false];
    for (const token of tokens) {
      const { image, startOffset } = token;
      const place = this.layout.places.get(startOffset);
      sawNewline ||= image === "\n";
      if (image === "\n" || (image === ";" && parentheses === 0 && !place)) continue;
      parentheses += Number(image === "(") - Number(image === ")");
      if (place) this.place(token, place);
      else this.goOn(token, sawNewline);
      [this.previous, sawNewline] = [token, false];
    }
    this.comments(this.text.length, 0, false);
    return this.lines.toString();
  }

  private get end(): number {
    return this.previous ? spanOf(this.previous).end : 0;
  }

  private place({ image, startOffset }: IToken, place: Place): void {
    const { depth, lead, isListed = false, commentDepth = depth, furtherDepth = depth + 1 } = place;
    if (this.comments(startOffset, commentDepth, isListed) || lead === "\n") this.lines.start(depth, image);
    else this.lines.append(lead + image);
    this.furtherDepth = furtherDepth;
  }

  /** Within a statement, lines break where their author broke them. */
  private goOn(token: IToken, sawNewline: boolean): void {
    const isContinued = !sawNewline && this.text.slice(this.end, token.startOffset).includes("\n");
    if (isContinued) this.lines.append(" \\");
    if (sawNewline) this.comments(token.startOffset, this.furtherDepth, false);
    if (sawNewline || isContinued) this.lines.start(this.furtherDepth, token.image);
    else this.lines.append(this.spaceBefore(token) + token.image);
  }

  private spaceBefore({ image, startOffset, tokenType }: IToken): string {
    const { locals, prefixes, touching } = this.layout;
    const previous = this.previous as IToken;
    const asWritten = this.end === startOffset ? "" : " ";
    if (locals.has(startOffset)) return GAP_BEFORE_LOCALS;
    if (touching.has(startOffset) || /^[)[\],;]$/.test(image) || /^[([$@]$/.test(previous.image)) return "";
    // `- -a` is not `--a`.
    if (prefixes.has(previous.startOffset)) return previous.image !== "!" && image[0] === previous.image[0] ? " " : "";
    if (tokenType === T.Incr || tokenType === T.Decr) return prefixes.has(startOffset) ? " " : "";
    if (image === "(" && previous.tokenType === T.BuiltinFuncName) return "";
    // A blank decides what `strftime (x)` and `1.0f` mean under --posix.
    if (image === "(" && previous.tokenType === T.FuncName) return asWritten;
    // It also decides what `_"text"` means to gawk.
    if ((previous.image === "_" && tokenType === T.StringLiteral) || (image === "(" && previous.tokenType === T.Delete))
      return asWritten;
    return previous.tokenType === T.NumberLiteral && /^[fl]$/i.test(image) ? asWritten : " ";
  }

  private columnOf(offset: number): number {
    const before = fromByteString(this.text.slice(this.text.lastIndexOf("\n", offset) + 1, offset));
    return Array.from(before).reduce((at, each) => at + (each === "\t" ? TAB_STOP - (at % TAB_STOP) : 1), 0);
  }

  /** Writes the comments and blank lines up to `offset`, and tells whether there was a comment. */
  private comments(offset: number, depth: number, mayEndBlank: boolean): boolean {
    const { lines, previous } = this;
    const rows = this.text.slice(this.end, offset).split("\n");
    let [at, hasComment, isAfterBlank, remarkColumn] = [this.end, false, false, -1];
    const writeBlank = (): void => {
      if (isAfterBlank && (hasComment || (previous !== undefined && previous.image !== "{"))) lines.start(0, "");
      isAfterBlank = false;
    };
    rows.forEach((row, i) => {
      // A lone carriage return ends a comment too.
      for (const { 0: comment, index } of row.matchAll(/#.*/g)) {
        const column = this.columnOf(at + index);
        const isRemark = (i === 0 && previous !== undefined && !hasComment) || column === remarkColumn;
        writeBlank();
        if (isRemark) lines.remark(comment);
        else lines.start(depth, comment);
        [hasComment, remarkColumn] = [true, isRemark ? column : -1];
      }
      if (i > 0 && i < rows.length - 1 && /^[ \t\r\f\v]*$/.test(row)) [isAfterBlank, remarkColumn] = [true, -1];
      at += row.length + 1;
    });
    if (mayEndBlank) writeBlank();
    return hasComment;
  }
}
