/** The text of a program, which may come from several files, and the way from an offset in it to a place. */
import type { Span } from "./ast.ts";
import { fromByteString, toBytes, toByteString } from "./text.ts";

/** Name and text are byte strings. */
export interface SourceFile {
  readonly name: string;
  readonly text: string;
}

/** Lines and columns count from 1, columns in characters. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** The name of a program that is given as text and not as a file. */
export const INLINE_NAME = "program";

/** The form of UTF-16 that a file is in, if it is. */
export function wideEncodingOf(saved: string): "utf-16le" | "utf-16be" | undefined {
  if (/^(?:\xff\xfe|[^\0]\0[^\0]\0)/.test(saved)) return "utf-16le";
  return /^(?:\xfe\xff|\0[^\0]\0[^\0])/.test(saved) ? "utf-16be" : undefined;
}

/** With UTF-16 turned into UTF-8. A byte-order mark stays. */
export function narrowed(saved: string): string {
  const encoding = wideEncodingOf(saved);
  return encoding ? toByteString(new TextDecoder(encoding, { ignoreBOM: true }).decode(toBytes(saved))) : saved;
}

/** Reads a program as its editor shows it: without a byte-order mark, UTF-16 decoded, and with plain newlines. */
function asSaved(saved: string): string {
  const text = narrowed(saved);
  return text.replace(/^\xef\xbb\xbf/, "").replace(text.includes("\n") ? /\r\n/g : /\r/g, "\n");
}

function textOf(file: SourceFile): string {
  // A carriage return in text from the command line is no line end: shells put it there as data.
  const text =
    file.name === INLINE_NAME && !file.text.includes("\n")
      ? file.text.replace(/^\xef\xbb\xbf/, "")
      : asSaved(file.text);
  return text.endsWith("\n") ? text : text + "\n";
}

interface PlacedFile {
  readonly name: string;
  readonly span: Span;
}

export class Source {
  /** All the files in order, each ending in a newline. */
  text = "";
  readonly files: PlacedFile[] = [];
  private lineStarts?: number[];
  private last = { offset: 0, column: 1 };

  constructor(files: readonly SourceFile[]) {
    for (const file of files) this.add(file);
  }

  add(file: SourceFile): Span {
    const start = this.text.length;
    this.text += textOf(file);
    this.lineStarts = undefined;
    const span = { start, end: this.text.length };
    this.files.push({ name: file.name, span });
    return span;
  }

  /** Many paths can lead to one file, so it is known by its text and the last part of its name. */
  has(file: SourceFile): boolean {
    const lastPart = (path: string): string => path.replace(/^.*[\\/]/, "");
    return this.files.some(
      ({ name, span }) => lastPart(name) === lastPart(file.name) && this.slice(span) === textOf(file),
    );
  }

  fileAt(offset: number): PlacedFile {
    return this.files.findLast((file) => file.span.start <= offset) ?? this.files[0];
  }

  slice(span: Span): string {
    return this.text.slice(span.start, span.end);
  }

  /** The line that holds `offset`, without its newline. */
  lineAt(offset: number): Span {
    const start = this.starts()[this.lineIndex(offset)];
    return { start, end: Math.max(start, this.text.indexOf("\n", start)) };
  }

  locate(offset: number): Location {
    const file = this.fileAt(offset);
    return {
      file: file.name,
      line: this.lineIndex(offset) - this.lineIndex(file.span.start) + 1,
      column: this.columnOf(offset),
    };
  }

  /** Counts on from the last place if that is on the same line, so that many places on one long line stay cheap. */
  private columnOf(offset: number): number {
    const start = this.starts()[this.lineIndex(offset)];
    const from = this.last.offset >= start && this.last.offset <= offset ? this.last : { offset: start, column: 1 };
    this.last = {
      offset,
      column: from.column + Array.from(fromByteString(this.text.slice(from.offset, offset))).length,
    };
    return this.last.column;
  }

  private starts(): number[] {
    if (!this.lineStarts) {
      this.lineStarts = [];
      for (let at = 0; at < this.text.length; at = this.text.indexOf("\n", at) + 1) this.lineStarts.push(at);
    }
    return this.lineStarts;
  }

  private lineIndex(offset: number): number {
    const starts = this.starts();
    let low = 0;
    for (let high = starts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }
}
