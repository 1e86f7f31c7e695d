/** Splitting text into fields, by the rules for FS in "Regular Expressions". Each way of splitting is a small class. */
import type { ByteClass } from "../../regex/literals.ts";
import { Match, type Regex } from "../../regex/regex.ts";
import { widthIn } from "../../regex/utf8.ts";
import { splitRow, splitRowInPlace } from "../csv/split.ts";
import { RUNS } from "../kernel/routines.ts";
import { ByteBuffer } from "../text/buffer.ts";
import { ALL, Offsets, WHOLE } from "../text/offsets.ts";
import { find, findHigh, findPlainly, LF } from "../text/scans.ts";

export interface Splitter {
  /** Notes the fields of a range and returns their number. It may stop once it has `wanted`. */
  split(buffer: ByteBuffer, start: number, end: number, offsets: Offsets, wanted: number): number;
}

/** The fields of a text that is no record, such as a header. */
export function fieldsOf(text: string, splitter: Splitter): string[] {
  const buffer = new ByteBuffer();
  const offsets = new Offsets();
  buffer.text(text);
  return Array.from({ length: splitter.split(buffer, 0, text.length, offsets, ALL) }, (_, i) =>
    buffer.string(offsets.positions[WHOLE + 2 * (i + 1)], offsets.positions[WHOLE + 2 * (i + 1) + 1]),
  );
}

const isBlank = (byte: number): boolean => byte === 32 || byte === LF || byte === 9;

/** The default FS: a field is a run of bytes other than blanks. */
export class BlankSplitter implements Splitter {
  split(buffer: ByteBuffer, start: number, end: number, offsets: Offsets, wanted: number): number {
    const kernel = offsets.kernelFor(buffer);
    return kernel
      ? kernel.splitAtBlanks(buffer.address, start, end, offsets.address, wanted)
      : this.splitPlainly(buffer.bytes, start, end, offsets, wanted);
  }

  private splitPlainly(bytes: Uint8Array, start: number, end: number, offsets: Offsets, wanted: number): number {
    let count = 0;
    for (let at = start; count < wanted;) {
      while (at < end && isBlank(bytes[at])) at++;
      if (at === end) break;
      const from = at;
      while (at < end && !isBlank(bytes[at])) at++;
      offsets.set(++count, from, at);
    }
    return count;
  }
}

/** The default FS where the locale has blanks beyond ASCII. A field is a match of `word`. */
export class WordSplitter extends BlankSplitter {
  private readonly match = new Match();

  constructor(private readonly word: Regex) {
    super();
  }

  override split(buffer: ByteBuffer, start: number, end: number, offsets: Offsets, wanted: number): number {
    if (findHigh(buffer, start, end) === end) return super.split(buffer, start, end, offsets, wanted);
    const { word, match } = this;
    let count = 0;
    for (let from = start; count < wanted && word.searchIn(buffer, start, end, from, match); from = match.end)
      offsets.set(++count, match.start, match.end);
    return count;
  }
}

/** Each `byte` separates, and so does each `other`: a newline, when RS is empty. */
export class ByteSplitter implements Splitter {
  constructor(
    private readonly byte: number,
    private readonly other = byte,
  ) {}

  split(buffer: ByteBuffer, start: number, end: number, offsets: Offsets, wanted: number): number {
    if (start === end) return 0;
    const kernel = offsets.kernelFor(buffer);
    return kernel && this.byte === this.other
      ? kernel.splitAtByte(buffer.address, start, end, offsets.address, wanted, this.byte)
      : this.splitPlainly(buffer.bytes, start, end, offsets, wanted);
  }

  private splitPlainly(bytes: Uint8Array, start: number, end: number, offsets: Offsets, wanted: number): number {
    let count = 0;
    for (let from = start; from <= end && count < wanted;) {
      const to = findPlainly(bytes, from, end, this.byte, this.other);
      offsets.set(++count, from, to);
      from = to + 1;
    }
    return count;
  }
}

/** Each match that is not empty separates, and with `atNewline` each newline too. */
class MatchSplitter implements Splitter {
  private readonly match = new Match();

  constructor(
    private readonly regex: Regex,
    private readonly atNewline: boolean,
  ) {}

  split(buffer: ByteBuffer, start: number, end: number, offsets: Offsets, wanted: number): number {
    const { regex, match, atNewline } = this;
    let count = 0;
    for (let from = start; start < end && count < wanted; from = match.end) {
      const found = regex.searchNonEmptyIn(buffer, start, end, from, match);
      const to = found ? match.start : end;
      for (let at: number; atNewline && (at = find(buffer, from, to, LF, LF)) < to; from = at + 1)
        offsets.set(++count, from, at);
      offsets.set(++count, from, to);
      if (!found) break;
    }
    return count;
  }
}

/** The fast path of a MatchSplitter, for a separator that is one byte of a class, or a run of them. */
class ClassSplitter implements Splitter {
  constructor(private readonly separator: ByteClass) {}

  split(buffer: ByteBuffer, start: number, end: number, offsets: Offsets, wanted: number): number {
    if (start === end) return 0;
    const { set, run } = this.separator;
    const kernel = offsets.kernelFor(buffer);
    if (kernel === undefined || !set.isPacked) return this.splitPlainly(buffer.bytes, start, end, offsets, wanted);
    const { a, b, c, d, flip } = set;
    return kernel.splitAtMembers(buffer.address, start, end, offsets.address, wanted, run ? RUNS : 0, a, b, c, d, flip);
  }

  private splitPlainly(bytes: Uint8Array, start: number, end: number, offsets: Offsets, wanted: number): number {
    const { members } = this.separator.set;
    const { run } = this.separator;
    let count = 0;
    for (let at = start; at <= end && count < wanted;) {
      const from = at;
      while (at < end && members[bytes[at]] === 0) at++;
      offsets.set(++count, from, at++);
      if (run) while (at < end && members[bytes[at]] === 1) at++;
    }
    return count;
  }
}

export function regexSplitter(regex: Regex, atNewline: boolean): Splitter {
  return regex.byteClass && !atNewline ? new ClassSplitter(regex.byteClass) : new MatchSplitter(regex, atNewline);
}

/** An empty FS: each character is a field. */
export class CharacterSplitter implements Splitter {
  constructor(private readonly utf8: boolean) {}

  split({ bytes }: ByteBuffer, start: number, end: number, offsets: Offsets, wanted: number): number {
    let count = 0;
    for (let at = start; at < end && count < wanted;)
      offsets.set(++count, at, (at += this.utf8 ? widthIn(bytes, at, end) : 1));
    return count;
  }
}

/** `--csv`. Unlike the others, it may append to the buffer, and it always finds all the fields. */
export class RowSplitter implements Splitter {
  constructor(readonly separator: number) {}

  split(buffer: ByteBuffer, start: number, end: number, offsets: Offsets): number {
    const count = splitRowInPlace(buffer, start, end, offsets, this.separator);
    return count >= 0 ? count : splitRow(buffer, start, end, offsets, this.separator);
  }
}
