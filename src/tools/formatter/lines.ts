/** The lines of a formatted program, with the comments at their ends aligned. */
import { fromByteString } from "../../syntax/text.ts";

const INDENT = "    ";

interface Line {
  code: string;
  comment?: string;
  /** The lines that go on with that comment, straight below it. */
  readonly sequel: string[];
}

const widthOf = (code: string): number => Array.from(fromByteString(code.slice(code.lastIndexOf("\n") + 1))).length;

/** Comments are not aligned across lines whose code differs by more than this in width. */
const MOST_PADDING = 24;

export class Lines {
  private readonly lines: Line[] = [];

  private get last(): Line {
    return this.lines[this.lines.length - 1];
  }

  start(depth: number, code: string): void {
    this.lines.push({ code: INDENT.repeat(depth) + code, sequel: [] });
  }

  append(code: string): void {
    this.last.code += code;
  }

  /** Adds a comment to the end of the last line, or below the one that is there. */
  remark(comment: string): void {
    if (this.last.comment === undefined) this.last.comment = comment;
    else this.last.sequel.push(comment);
  }

  /** The runs of lines whose comments share a column. Any other line is a run by itself. */
  private runs(): Line[][] {
    const runs: Line[][] = [];
    let [least, most, isOpen] = [0, 0, false];
    for (const line of this.lines) {
      const width = widthOf(line.code);
      [least, most] = [Math.min(least, width), Math.max(most, width)];
      if (isOpen && line.comment !== undefined && most - least <= MOST_PADDING) runs[runs.length - 1].push(line);
      else {
        runs.push([line]);
        least = most = width;
      }
      isOpen = line.comment !== undefined && line.sequel.length === 0;
    }
    return runs;
  }

  toString(): string {
    const texts = this.runs().flatMap((run) => {
      const column = 2 + run.reduce((most, { code }) => Math.max(most, widthOf(code)), 0);
      return run.flatMap(({ code, comment, sequel }) => [
        comment === undefined ? code : code + " ".repeat(column - widthOf(code)) + comment,
        ...sequel.map((more) => " ".repeat(column) + more),
      ]);
    });
    return texts.map((text) => `${text}\n`).join("");
  }
}
