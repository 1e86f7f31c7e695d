/** Cuts one input into records, by the rules for RS. The records are the same however the input arrives in chunks. */
import type { Probe } from "../../regex/outline.ts";
import type { Regex } from "../../regex/regex.ts";
import { RuntimeError } from "../errors.ts";
import { QUOTE } from "../csv/quoting.ts";
import { InputBuffer, LOOK_BEHIND } from "./input-buffer.ts";

export interface RecordSeparator {
  readonly kind: "byte" | "paragraph" | "regex" | "csv";
  /** The separator of records, or for "csv" of fields. */
  readonly byte: number;
  readonly regex: Regex | undefined;
  /** RT is in use, so a record cannot be delivered before all of its separator has come. */
  readonly whole: boolean;
}

const NEWLINE = 10;
const NOT_BLANK = -1;
const UNKNOWN = -2;
/** An undecided match of RS longer than this is tried again only when the text has doubled. */
const LONG_MATCH = 1 << 20;

export class Reader extends InputBuffer {
  /** The last record, in `buffer`. Its separator runs from `end` to `position`. */
  start = 0;
  end = 0;
  /** A paragraph was delivered as soon as it ended, and more blank lines may belong to its separator. */
  private inGap = false;
  /** The text that a regex RS is searched in, and where it starts in the buffer. */
  private text: string | undefined = undefined;
  private textAt = 0;
  private retryLength = 0;
  /** For CSV: the current line, and the line of the quote that is open, or 0. */
  private line = 1;
  private quoteLine = 0;
  private quotingFaultSeen = false;

  /** Moves to the next record, reading as needed. Returns false at the end of the input. */
  next(separator: RecordSeparator): boolean {
    while (!this.cut(separator)) {
      if (this.ended) return this.cutRest();
      this.text = undefined;
      this.fill();
    }
    return true;
  }

  /** Moves to the next record if all of it is in the buffer. */
  cut(separator: RecordSeparator): boolean {
    if (separator.kind === "csv") return this.cutRow(separator.byte);
    if (separator.kind !== "byte" || this.inGap) return this.cutOtherwise(separator);
    const { buffer } = this;
    const at = this.context.scanner.find(buffer, this.searched, buffer.length, separator.byte, separator.byte);
    this.searched = at;
    return at < buffer.length && this.deliver(at, at + 1);
  }

  /**
   * Moves to a later record, past some that the probes rule out, and returns how many records that is. Returns 0 and
   * stays if it cannot: the last record of the input must be delivered, since END sees it.
   */
  leap(separator: RecordSeparator, probes: readonly Probe[]): number {
    const { buffer, position } = this;
    if (buffer.address < 0 || separator.kind !== "byte" || this.inGap) return 0;
    const skipped = this.context.scanner.skip(buffer, position, separator.byte, probes);
    if (skipped > 0) this.position = this.searched = skipped & 0xfffff;
    if (this.cut(separator)) return (skipped >> 20) + 1;
    this.position = this.searched = position;
    return 0;
  }

  private deliver(end: number, next: number): true {
    this.start = this.position;
    this.end = end;
    this.position = this.searched = next;
    return true;
  }

  private cutRest(): boolean {
    const { length } = this.buffer;
    if (this.quoteLine > 0) throw new RuntimeError(`${this.name}:${this.quoteLine}: a quoted field is never closed`);
    return this.position < length && this.deliver(length, length);
  }

  private cutOtherwise(separator: RecordSeparator): boolean {
    if (this.inGap || (separator.kind === "paragraph" && this.searched === this.position)) {
      const { after, certain } = this.skipBlankLines(this.position);
      this.position = this.searched = after;
      if (!certain) return false;
      this.inGap = false;
    }
    if (separator.kind === "paragraph") return this.cutParagraph(separator.whole);
    return separator.regex ? this.cutAtMatch(separator.regex) : this.cut(separator);
  }

  /** The end of the line at `at`, if that is blank. Under `--posix` a line of blanks is, and otherwise only an empty one. */
  private blankLineEnd(start: number): number {
    const { bytes, length } = this.buffer;
    let at = start;
    if (this.context.settings.posix) while (at < length && (bytes[at] === 32 || bytes[at] === 9)) at++;
    if (at < length) return bytes[at] === NEWLINE ? at + 1 : NOT_BLANK;
    return !this.ended ? UNKNOWN : at > start ? at : NOT_BLANK;
  }

  private skipBlankLines(start: number): { after: number; certain: boolean } {
    for (let after = start, next = 0; ; after = next) {
      if ((next = this.blankLineEnd(after)) < 0) return { after, certain: next === NOT_BLANK };
    }
  }

  private cutParagraph(whole: boolean): boolean {
    const { buffer } = this;
    for (;;) {
      const at = (this.searched = this.context.scanner.find(buffer, this.searched, buffer.length, NEWLINE, NEWLINE));
      if (at === buffer.length) return false;
      const { after, certain } = this.skipBlankLines(at + 1);
      if (!certain && (whole || after === at + 1)) return false;
      if (after > at + 1 || after === buffer.length) {
        this.inGap = !certain;
        return this.deliver(at, after);
      }
      this.searched = after;
    }
  }

  private cutAtMatch(regex: Regex): boolean {
    const { buffer, ended } = this;
    if (!ended && buffer.length - this.position < this.retryLength) return false;
    if (this.text === undefined) {
      this.textAt = Math.max(0, this.searched - LOOK_BEHIND);
      this.text = buffer.string(this.textAt, buffer.length);
      // A character of which only the first bytes have come must not be taken for invalid ones.
      const cutOff =
        regex.utf8 && !ended
          ? /(?:[\xc2-\xf4]|[\xe0-\xf4][\x80-\xbf]|[\xf0-\xf4][\x80-\xbf]{2})$/.exec(this.text.slice(-3))
          : null;
      if (cutOff) this.text = this.text.slice(0, -cutOff[0].length);
    }
    const { text, textAt } = this;
    this.retryLength = 0;
    for (let from = this.searched - textAt; from < text.length; from = regex.after(text, regex.start)) {
      if (ended ? regex.search(text, from) : regex.searchPrefix(text, from)) {
        if (regex.end > regex.start) return this.deliver(textAt + regex.start, textAt + regex.end);
        continue;
      }
      if (ended) break;
      this.searched = textAt + regex.undecided;
      if (buffer.length - this.searched > LONG_MATCH) this.retryLength = 2 * (buffer.length - this.position);
      break;
    }
    return false;
  }

  private cutRow(separator: number): boolean {
    const found =
      this.searched === this.position ? this.context.scanner.findRowEnd(this.buffer, this.position, separator) : -1;
    if (found < 0) return this.cutRowPlainly(separator);
    this.line += (found >> 20) + 1;
    return this.deliver(found & 0xfffff, (found & 0xfffff) + 1);
  }

  /** A quote opens a field only at its start. Elsewhere it is data, as it is to spreadsheets. */
  private cutRowPlainly(separator: number): boolean {
    const { buffer, context } = this;
    const { bytes, length } = buffer;
    let at = this.searched;
    for (; (at = context.scanner.find(buffer, at, length, NEWLINE, QUOTE)) < length; at++) {
      if (bytes[at] === NEWLINE) {
        this.line++;
        if (this.quoteLine === 0) return this.deliver(at, at + 1);
      } else if (this.quoteLine === 0) {
        if (at === this.position || bytes[at - 1] === separator) this.quoteLine = this.line;
        else this.quotingFault("a quote stands inside a field that is not quoted");
      } else if (at + 1 === length && !this.ended) break;
      else {
        const next = at + 1 < length ? bytes[at + 1] : NEWLINE;
        if (next === QUOTE) at++;
        else this.quoteLine = 0;
        if (next !== QUOTE && next !== NEWLINE && next !== separator)
          this.quotingFault("text follows the closing quote of a field");
      }
    }
    this.searched = at;
    return false;
  }

  private quotingFault(what: string): void {
    if (!this.quotingFaultSeen)
      this.context.warn(`${this.name}:${this.line}: ${what}; check the quoting, and the separator (-F)`);
    this.quotingFaultSeen = true;
  }
}
