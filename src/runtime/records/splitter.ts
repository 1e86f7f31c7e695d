/** Splitting text into fields, by the rules for FS in "Regular Expressions". */
import type { ByteClass } from "../../regex/outline.ts";
import type { Regex } from "../../regex/regex.ts";
import { widthIn } from "../../regex/utf8.ts";
import type { ByteBuffer } from "../text/buffer.ts";
import { splitCsv } from "../csv/quoting.ts";
import { splitAtBytes, type Offsets, type Scanner } from "./scanner.ts";

/** A number of fields that stands for all of them. */
export const ALL = 0x3fffffff;
const NEWLINE = 10;

/** The fast path of `splitAtMatches`, for a separator that is one of `members`, or with `run` several. */
function splitAtClass(
  bytes: Uint8Array,
  start: number,
  end: number,
  offsets: Offsets,
  wanted: number,
  { members, run }: ByteClass,
): number {
  let count = 0;
  for (let at = start; at <= end && count < wanted;) {
    const from = at;
    while (at < end && members[bytes[at]] === 0) at++;
    offsets.set(++count, from, at++);
    if (run) while (at < end && members[bytes[at]] === 1) at++;
  }
  return count;
}

export class Splitter {
  private readonly byteClass: ByteClass | undefined;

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
  ) {
    this.byteClass = kind === "regex" && !atNewline ? regex?.byteClass : undefined;
  }

  /** Notes the fields of a range and returns their number. It may stop once it has `wanted`. */
  split(buffer: ByteBuffer, start: number, end: number, offsets: Offsets, wanted: number): number {
    const { kind, scanner } = this;
    if (kind === "blanks") return scanner.splitAtBlanks(buffer, start, end, offsets, wanted);
    if (start === end) return 0;
    if (kind === "byte" && !this.atNewline) return scanner.splitAtByte(buffer, start, end, offsets, wanted, this.byte);
    return this.splitOtherwise(buffer, start, end, offsets, wanted);
  }

  private splitOtherwise(buffer: ByteBuffer, start: number, end: number, offsets: Offsets, wanted: number): number {
    if (this.byteClass) return splitAtClass(buffer.bytes, start, end, offsets, wanted, this.byteClass);
    if (this.kind === "words") return this.splitWords(buffer, start, end, offsets, wanted);
    if (this.regex) return this.splitAtMatches(this.regex, buffer, start, end, offsets, wanted);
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
    let count = 0;
    for (let from = start; count < wanted && regex.searchIn(buffer, start, end, from, false); from = regex.end) {
      offsets.set(++count, regex.start, regex.end);
    }
    return count;
  }

  private splitAtMatches(
    regex: Regex,
    buffer: ByteBuffer,
    start: number,
    end: number,
    offsets: Offsets,
    wanted: number,
  ): number {
    let count = 0;
    for (let from = start; count < wanted; from = regex.end) {
      const found = regex.searchNonEmptyIn(buffer, start, end, from);
      const to = found ? regex.start : end;
      for (
        let at: number;
        this.atNewline && (at = this.scanner.find(buffer, from, to, NEWLINE, NEWLINE)) < to;
        from = at + 1
      ) {
        offsets.set(++count, from, at);
      }
      offsets.set(++count, from, to);
      if (!found) break;
    }
    return count;
  }
}
