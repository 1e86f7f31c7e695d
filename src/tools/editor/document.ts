/** A text as an editor has it, and the way between its places and the offsets of pawk, which count bytes. */
import type { Position, Range } from "vscode-languageserver";
import type { Span } from "../../syntax/ast.ts";
import { Source, type SourceFile } from "../../syntax/source.ts";
import { fromByteString, toByteString } from "../../syntax/text.ts";

/** Positions count lines from 0, and within a line the code units of UTF-16. */
export class Document {
  readonly file: SourceFile;
  readonly source: Source;
  private readonly lines: readonly string[];
  /** The offset of each line. */
  private readonly starts: number[] = [];
  /** A byte-order mark has a column, and is no part of the source. */
  private readonly markLength: number;

  /** `name` is a byte string. Only a text that is open has a version. */
  constructor(
    readonly uri: string,
    name: string,
    readonly text: string,
    readonly version: number | null = null,
  ) {
    this.markLength = Number(text.startsWith("\ufeff"));
    this.lines = text.slice(this.markLength).split(/\r\n|[\r\n]/);
    this.file = { name, text: toByteString(this.lines.join("\n")) };
    this.source = new Source([this.file]);
    for (let at = 0; this.starts.length < this.lines.length; at = this.file.text.indexOf("\n", at) + 1)
      this.starts.push(at);
  }

  offsetAt({ line, character }: Position): number {
    if (line >= this.lines.length) return this.file.text.length;
    const column = Math.max(0, character - (line === 0 ? this.markLength : 0));
    return this.starts[line] + toByteString(this.lines[line].slice(0, column)).length;
  }

  positionAt(offset: number): Position {
    const { text } = this.file;
    const line = offset >= text.length ? this.lines.length - 1 : this.source.locate(offset).line - 1;
    const { length } = fromByteString(text.slice(this.starts[line], offset));
    return { line, character: length + (line === 0 ? this.markLength : 0) };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  /** The text of an edit, from a byte string, with the line ends of this document. */
  spelled(text: string): string {
    return fromByteString(text).replaceAll("\n", /\r\n|[\r\n]/.exec(this.text)?.[0] ?? "\n");
  }
}
