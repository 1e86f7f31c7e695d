/** Positions and case in characters, for strings that hold bytes. */
import {
  characterStart,
  codeAt,
  countCharacters,
  encode,
  INVALID_BYTE,
  NOT_ASCII,
  widthAt,
  widthIn,
} from "../../regex/utf8.ts";
import { tuning } from "../tuning.ts";
import { ByteBuffer } from "./buffer.ts";
import type { LongStrings } from "./long-strings/long-strings.ts";
import { substring } from "./strings.ts";

function mapCase(code: number, upper: boolean): number {
  const character = String.fromCodePoint(code);
  const mapped = [...(upper ? character.toUpperCase() : character.toLowerCase())];
  // LC_CTYPE maps one character to one, so ß stays. Only the dotted capital I has a shorter form of its mapping.
  return mapped.length === 1 || code === 0x130 ? (mapped[0].codePointAt(0) as number) : code;
}

export class Characters {
  /** Some text may have characters of several bytes. Until then, which is usual, bytes are counted. */
  wide: boolean;
  private readonly changedCase = new ByteBuffer();
  private readonly mappings = new Map<number, string>();

  constructor(
    readonly utf8: boolean,
    private readonly longStrings: LongStrings,
  ) {
    this.wide = utf8 && !tuning.fastPaths;
  }

  /** Every text that enters the program must pass through here, or set `wide` itself. */
  notice(text: string): string {
    if (this.utf8 && !this.wide && NOT_ASCII.test(text)) this.wide = true;
    return text;
  }

  length(text: string): number {
    if (!this.wide) return text.length;
    return text.length > this.longStrings.threshold ? this.longStrings.length(text) : this.count(text, 0, text.length);
  }

  /** The number of characters between two offsets. */
  count(text: string, start: number, end: number): number {
    const isAscii = !this.wide || (end - start > this.longStrings.threshold && !NOT_ASCII.test(text.slice(start, end)));
    return isAscii ? end - start : countCharacters(text, start, end);
  }

  private skip(text: string, start: number, count: number): number {
    let at = start;
    for (let left = count; left > 0 && at < text.length; left--) at += widthAt(text, at);
    return at;
  }

  countIn(buffer: ByteBuffer, start: number, end: number): number {
    if (!this.wide) return end - start;
    const count = buffer.kernel ? buffer.kernel.countCharacters(buffer.address, start, end) : -1;
    return count >= 0 ? count : this.countPlainly(buffer, start, end);
  }

  private countPlainly({ bytes, view }: ByteBuffer, start: number, end: number): number {
    let count = 0;
    for (let at = start; at < end;) {
      if (at + 4 <= end && (view.getInt32(at, true) & 0x80808080) === 0) {
        at += 4;
        count += 4;
      } else {
        at += widthIn(bytes, at, end);
        count++;
      }
    }
    return count;
  }

  /** The offset after `count` characters, or `end`. */
  skipIn({ bytes }: ByteBuffer, start: number, end: number, count: number): number {
    if (!this.wide) return count < end - start ? start + (count | 0) : end;
    let at = start;
    for (let left = count; left > 0 && at < end; left--) at += widthIn(bytes, at, end);
    return at;
  }

  /** Fractions are dropped, and a start below 1 counts as 1. */
  substr(text: string, from: number, count: number): string {
    const skipped = from >= 1 ? Math.floor(from) - 1 : 0;
    if (!(count >= 1) || skipped >= text.length) return "";
    if (this.wide) return this.substrWide(text, skipped, Math.floor(count));
    if (count < 2) return text[skipped];
    return substring(text, skipped, Math.min(text.length, skipped + Math.floor(count)));
  }

  private substrWide(text: string, skipped: number, count: number): string {
    const { longStrings } = this;
    const isNear = skipped < 8 || text.length <= longStrings.threshold;
    const start = isNear ? this.skip(text, 0, skipped) : longStrings.offsetOf(text, skipped);
    if (count === 1 && start < text.length && text.charCodeAt(start) < 0x80) return text[start];
    if (count < text.length - start) return substring(text, start, this.skip(text, start, count));
    const rest = substring(text, start, text.length);
    if (rest.length > longStrings.threshold) longStrings.noteRest(text, rest, skipped);
    return rest;
  }

  index(text: string, sought: string): number {
    let at = text.indexOf(sought);
    if (!this.wide || at < 0) return at + 1;
    const splits = (offset: number): boolean => offset < text.length && characterStart(text, offset) !== offset;
    while (at >= 0 && (splits(at) || splits(at + sought.length))) at = text.indexOf(sought, at + 1);
    return at < 0 ? 0 : this.count(text, 0, at) + 1;
  }

  changeCase(text: string, upper: boolean): string {
    if ((this.utf8 && !this.wide) || !NOT_ASCII.test(text)) return upper ? text.toUpperCase() : text.toLowerCase();
    const { changedCase: out, mappings } = this;
    out.length = 0;
    for (let at = 0, width = 1; at < text.length; at += width) {
      width = this.utf8 ? widthAt(text, at) : 1;
      const code = codeAt(text, at, width);
      const key = upper ? code : -code - 1;
      let mapped = mappings.get(key);
      if (mapped === undefined) mappings.set(key, (mapped = encode(code < INVALID_BYTE ? mapCase(code, upper) : code)));
      out.text(mapped);
    }
    return out.pop(0);
  }

  /** The fast path of `changeCase`, for what a buffer holds from `start` on. */
  changeCaseIn(buffer: ByteBuffer, start: number, upper: boolean): void {
    const { view, length } = buffer;
    // Four bytes at a time: a sum carries into the top bit of a byte from the first letter on, and from past the last.
    const toFirst = upper ? 0x1f1f1f1f : 0x3f3f3f3f;
    const toPastLast = upper ? 0x05050505 : 0x25252525;
    let seen = 0;
    for (let at = start; at < length; at += 4) {
      const word = view.getInt32(at, true);
      const low = word & 0x7f7f7f7f;
      seen |= length - at < 4 ? word << (32 - 8 * (length - at)) : word;
      view.setInt32(at, word ^ (((low + toFirst) & ~(low + toPastLast) & ~word & 0x80808080) >>> 2), true);
    }
    if ((seen & 0x80808080) !== 0 && this.utf8) buffer.text(this.changeCase(buffer.pop(start), upper));
  }
}
