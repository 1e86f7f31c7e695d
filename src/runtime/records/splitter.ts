/** Splitting text into fields, by the rules for FS in "Regular Expressions". */
import type { Regex } from "../../regex/regex.ts";
import type { ByteBuffer } from "../bytes.ts";
import { widthIn } from "../characters.ts";
import { splitCsv } from "./csv.ts";
import { splitAtBytes, type Offsets, type Scanner } from "./scanner.ts";

/** A number of fields that stands for all of them. */
export const ALL = 0x3fffffff;
const NEWLINE = 10;

export class Splitter {
  /**
   * @param byte - The separator, for the kinds "byte" and "csv".
   * @param regex - The separator, or for the kind "words" what a field is.
   * @param atNewline - A newline separates too, as when RS is empty.
   */
  constructor(
    private readonly scanner: Scanner,
    readonly kind: "blanks" | "words" | "byte" | "regex" | "bytes" | "characters" | "csv",
    readonly byte = 0,
    private readonly regex: Regex | undefined = undefined,
    private readonly atNewline = false,
  ) {}

  /** Notes the fields of a range and returns their number. It may stop once it has `wanted`. */
  split(buffer: ByteBuffer, start: number, end: number, offsets: Offsets, wanted: number): number {
    const { kind, scanner } = this;
    if (kind === "blanks") return scanner.splitAtBlanks(buffer, start, end, offsets, wanted);
    if (start === end) return 0;
    if (kind === "byte" && !this.atNewline) return scanner.splitAtByte(buffer, start, end, offsets, wanted, this.byte);
    return this.splitOtherwise(buffer, start, end, offsets, wanted);
  }

  private splitOtherwise(buffer: ByteBuffer, start: number, end: number, offsets: Offsets, wanted: number): number {
    if (this.kind === "words") return this.splitWords(buffer, start, end, offsets, wanted);
    if (this.regex) return this.splitAtMatches(this.regex, buffer.peek(start, end), start, offsets, wanted);
    if (this.kind === "csv") return splitCsv(this.scanner, buffer, start, end, offsets, wanted, this.byte);
    if (this.kind === "byte") return splitAtBytes(buffer.bytes, start, end, offsets, wanted, this.byte, NEWLINE);
    let count = 0;
    for (let at = start; at < end && count < wanted;) {
      const width = this.kind === "bytes" ? 1 : widthIn(buffer.bytes, at, end);
      offsets.set(++count, at, (at += width));
    }
    return count;
  }

  private splitWords(buffer: ByteBuffer, start: number, end: number, offsets: Offsets, wanted: number): number {
    const { scanner } = this;
    if (scanner.findHigh(buffer, start, end) === end) return scanner.splitAtBlanks(buffer, start, end, offsets, wanted);
    const regex = this.regex as Regex;
    const text = buffer.peek(start, end);
    let count = 0;
    for (let from = 0; count < wanted && regex.search(text, from); from = regex.end) {
      offsets.set(++count, start + regex.start, start + regex.end);
    }
    return count;
  }

  private splitAtMatches(regex: Regex, text: string, base: number, offsets: Offsets, wanted: number): number {
    let count = 0;
    let from = 0;
    let found = regex.searchNonEmpty(text, 0);
    let newline = this.atNewline ? text.indexOf("\n") : -1;
    while (count < wanted && (found || newline >= 0)) {
      const byNewline = newline >= 0 && (!found || newline < regex.start);
      offsets.set(++count, base + from, base + (byNewline ? newline : regex.start));
      from = byNewline ? newline + 1 : regex.end;
      if (!byNewline) found = regex.searchNonEmpty(text, from);
      if (newline >= 0 && newline < from) newline = text.indexOf("\n", from);
    }
    if (count < wanted) offsets.set(++count, base + from, base + text.length);
    return count;
  }
}
