/** What the front end has to say about a program, and how that is shown. */
import type { Span } from "./ast.ts";
import type { Source } from "./source.ts";
import { fromByteString } from "./text.ts";

export interface Diagnostic {
  /** The id of the lint rule that reports it. */
  readonly rule: string;
  /**
   * An error stops a run before it starts, a warning is printed, and an extension is an error under `--posix`. What is
   * latent stops a run only if it comes about, so only the checker tells of it beforehand.
   */
  readonly severity: "error" | "warning" | "extension" | "latent";
  /** A byte string. */
  readonly message: string;
  readonly span: Span;
}

export function syntaxError(span: Span, message: string): Diagnostic {
  return { rule: "syntax", severity: "error", message, span };
}

export function extension(rule: string, span: Span, what: string): Diagnostic {
  return { rule, severity: "extension", message: `${what} is not in POSIX`, span };
}

export function count(amount: number, noun: string): string {
  return `${amount} ${noun}${amount === 1 ? "" : "s"}`;
}

/** Bytes of a long line that are shown on each side of the place. */
const CONTEXT = 100;
const WIDE = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff00-\uff60\u{1f300}-\u{1faff}]/gu;

/** Blanks as wide on a terminal as `text`. */
function blanksFor(text: string): string {
  return fromByteString(text)
    .replace(/\p{Mn}/gu, "")
    .replace(WIDE, "  ")
    .replace(/[^\t]/gu, " ");
}

/** The source line of a span, and a line of marks to print under it. */
export function excerpt(source: Source, span: Span): { line: string; marks: string } {
  const line = source.lineAt(span.start);
  const boundary = (at: number): number => ((source.text.charCodeAt(at) & 0xc0) === 0x80 ? boundary(at + 1) : at);
  const start = Math.min(span.start, line.end);
  const from = start - line.start > CONTEXT ? Math.min(boundary(start - CONTEXT), start) : line.start;
  const to = line.end - start > CONTEXT ? boundary(start + CONTEXT) : line.end;
  const lead = from > line.start ? "..." : "";
  const width = blanksFor(source.text.slice(start, Math.min(span.end, to))).length;
  return {
    line: lead + source.text.slice(from, to).replace(/[\0-\x08\x0b-\x1f\x7f]/g, "?") + (to < line.end ? "..." : ""),
    marks: blanksFor(lead + source.text.slice(from, start)) + "^" + "~".repeat(Math.max(0, width - 1)),
  };
}

export function placeOf(source: Source, offset: number): string {
  const { file, line, column } = source.locate(offset);
  return `${file}:${line}:${column}`;
}

/** `FILE:LINE:COLUMN: message`, then the source line and a caret. */
export function describe(source: Source, span: Span, message: string): string {
  const { line, marks } = excerpt(source, span);
  return `${placeOf(source, span.start)}: ${message}\n  ${line}\n  ${marks}`;
}
