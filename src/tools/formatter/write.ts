/** Writes the tokens of a program in their places. It drops and adds nothing but blanks, newlines and terminators. */
import type { IToken } from "chevrotain";
import { spanOf } from "../../syntax/cst.ts";
import type { Layout, Place } from "./layout.ts";
import { Lines, type Line } from "./lines.ts";
import type { Gap, Original } from "./original.ts";
import { isSwitch } from "./regions.ts";
import type { Spacing } from "./spacing.ts";
import { blanksTo, columnAfter, indentationOf, type Style } from "./style.ts";

const ASSIGNMENT = /^(?:[-+*/%^]|\*\*)?=$/;

export const trimmed = (comment: string): string => comment.replace(/(?<![ \t])[ \t]+$/, "");

/** What may stand before a token. */
interface Lead {
  /** That of a comment on a line of its own. */
  readonly indentation: string;
  readonly mayEndBlank?: boolean;
  /** A comment in the first column stays there. */
  readonly keepsMargin?: boolean;
  /** That of the token, for a comment that was level with it. Absent if such a comment is like any other. */
  readonly levelIndentation?: string;
}

export class Writer {
  private readonly lines: Lines;
  private previous: IToken | undefined;
  /** The line on which each token that has a place was written. */
  private readonly placed = new Map<number, Line>();
  /** The offset of the token that starts the last line of code. */
  private firstOnLine = 0;
  /** The last token that is no closing brace, and its line. */
  private content: { offset: number; line: Line } | undefined;
  /** The statement or clause that is being written. */
  private head = { offset: 0, indentation: "", furtherDepth: 0 };

  constructor(
    private readonly original: Original,
    private readonly layout: Layout,
    private readonly spacing: Spacing,
    private readonly style: Style,
  ) {
    this.lines = new Lines(style);
  }

  write(): string {
    let [parentheses, sawNewline] = [0, false];
    for (const token of this.original.tokens) {
      const { image, startOffset } = token;
      const place = this.layout.places.get(startOffset);
      sawNewline ||= image === "\n";
      if (image === "\n" || (image === ";" && parentheses === 0 && !place)) continue;
      parentheses += Number(image === "(") - Number(image === ")");
      if (place) this.place(token, place);
      else this.goOn(token, sawNewline);
      [this.previous, sawNewline] = [token, false];
      if (this.layout.terminated.has(this.end)) this.lines.append(";");
      if (image !== "}") this.content = { offset: startOffset, line: this.lines.last };
    }
    this.comments(this.original.text.length, { indentation: "" });
    return this.lines.toString();
  }

  private get end(): number {
    return this.previous ? spanOf(this.previous).end : 0;
  }

  /** What is switched off will be put back as it was, so nothing is aligned with it. */
  private gapBefore(offset: number): Gap | undefined {
    return this.original.isSwitchedOff(offset) ? undefined : this.original.gapBefore(offset);
  }

  /** The columns of code say nothing once its line has been joined to another. */
  private gapBeforeCode(offset: number): Gap | undefined {
    return this.original.isOneLine(this.firstOnLine, offset) ? this.gapBefore(offset) : undefined;
  }

  private startLine(indentation: string, { image, startOffset }: IToken): void {
    this.lines.start(indentation, image);
    this.firstOnLine = startOffset;
  }

  private place(token: IToken, place: Place): void {
    const { image, startOffset } = token;
    const { lines, style } = this;
    const { depth, lead, commentDepth = depth, furtherDepth = depth + 1 } = place;
    this.comments(startOffset, {
      indentation: indentationOf(commentDepth, style),
      mayEndBlank: place.isListed || place.startsElse,
      levelIndentation:
        place.startsElse && !this.original.isSwitchedOff(startOffset) ? indentationOf(depth, style) : undefined,
      keepsMargin: depth > 0 && lead === "\n",
    });
    if (lead === "\n" || lines.endsInComment) this.startLine(indentationOf(depth, style), token);
    else if (lead === "") lines.append(image);
    else {
      lines.append(lead.trim());
      lines.appendCell(place.isAction ? "action" : "statement", image, this.gapBeforeCode(startOffset));
    }
    this.placed.set(startOffset, lines.last);
    this.head = { offset: startOffset, indentation: lines.last.cells[0].blanks, furtherDepth };
  }

  /** Within a statement, lines break where their author broke them. */
  private goOn(token: IToken, sawNewline: boolean): void {
    const { lines, original } = this;
    const { image, startOffset } = token;
    const previous = this.previous as IToken;
    if (original.isOneLine(this.end, startOffset)) {
      const blanks = this.spacing.between(previous, token);
      const mayAlign = blanks === " " && (previous.image === "," || previous.image === "=" || ASSIGNMENT.test(image));
      if (mayAlign) lines.appendCell("expression", image, this.gapBeforeCode(startOffset));
      else lines.append(blanks + image);
      return;
    }
    const indentation = this.furtherIndentation(startOffset);
    if (sawNewline) this.comments(startOffset, { indentation });
    else lines.appendCell("backslash", "\\", this.gapBefore(original.text.indexOf("\\", this.end)));
    this.startLine(indentation, token);
  }

  /** A further line may be aligned with something above it, so it stays where it is if its statement does. */
  private furtherIndentation(offset: number): string {
    const { head, original, style } = this;
    const written = original.indentationAt(offset);
    const [column, headColumn] = [columnAfter(written, style), columnAfter(head.indentation, style)];
    const stays = columnAfter(original.indentationAt(head.offset), style) === headColumn && column >= headColumn;
    if (!stays || original.isSwitchedOff(offset)) return indentationOf(head.furtherDepth, style);
    const isSpelledWell = style.usesTabs
      ? original.indentationAt(head.offset) === head.indentation
      : !written.includes("\t");
    return isSpelledWell ? written : blanksTo(column, style);
  }

  /** Where a line is split, the comment at its end goes to the start of its statement, and never to a bare brace. */
  private lineOfRemark(): Line {
    const { content, end } = this;
    const start = this.layout.oneLiners.get(end);
    if (start !== undefined) return this.placed.get(start) as Line;
    return content && this.original.isOneLine(content.offset, end) ? content.line : this.lines.last;
  }

  /** Writes a comment that follows code, and returns its line. */
  private remark(comment: string, offset: number): Line {
    const { lines } = this;
    // A switch that moved would take code into its region or out of it.
    const line = isSwitch(comment) ? lines.last : this.lineOfRemark();
    lines.appendCell("comment", comment, line === lines.last ? this.gapBefore(offset) : undefined, line);
    return line;
  }

  /** Writes the comments and blank lines up to `offset`. */
  private comments(offset: number, { indentation, mayEndBlank, keepsMargin, levelIndentation }: Lead): void {
    const { lines, original, previous } = this;
    const rows = original.text.slice(this.end, offset).split("\n");
    let [at, hasComment, blankLines] = [this.end, false, 0];
    let remark: { line: Line; column: number } | undefined;
    const writeBlanks = (): void => {
      const most = previous !== undefined && indentation === "" ? 2 : 1;
      if (hasComment || (previous !== undefined && previous.image !== "{"))
        for (let count = Math.min(blankLines, most); count > 0; count--) lines.start("", "");
      blankLines = 0;
    };
    rows.forEach((row, i) => {
      // A lone carriage return ends a comment too.
      for (const { 0: image, index } of row.matchAll(/#.*/g)) {
        const text = this.style.trimsComments ? trimmed(image) : image;
        const column = original.columnOf(at + index);
        writeBlanks();
        if (i === 0 && previous !== undefined && !hasComment) {
          const line = this.remark(text, at + index);
          if (!original.isSwitchedOff(at + index)) remark = { line, column };
        } else if (column === remark?.column && !isSwitch(text))
          remark.line.sequel.push({ blanks: original.indentationAt(at + index), text });
        else {
          // In code that is indented, such a comment is mostly a line that has been taken out.
          const staysInMargin = keepsMargin && column === 0 && original.indentationAt(offset) !== "";
          const isLevel = original.indentationAt(at + index) === original.indentationAt(offset);
          const own = (isLevel ? levelIndentation : undefined) ?? indentation;
          lines.start(staysInMargin ? "" : own, text, "comment");
          remark = undefined;
        }
        hasComment = true;
      }
      if (i > 0 && i < rows.length - 1 && /^[ \t\r\f\v]*$/.test(row))
        [blankLines, remark] = [blankLines + 1, undefined];
      at += row.length + 1;
    });
    if (mayEndBlank) writeBlanks();
  }
}
