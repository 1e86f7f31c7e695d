/**
 * The fast path for a long string that is appended to and looked at in turn. V8 would copy all of it for each look, so a
 * copy of its bytes is kept up to date here. The compiler gives one of these to each variable or array that needs it.
 */
import { Match, type Regex } from "../../regex/regex.ts";
import { widthIn } from "../../regex/utf8.ts";
import { tuning } from "../tuning.ts";
import { ByteBuffer } from "./buffer.ts";
import type { Characters } from "./characters.ts";

export interface GrowingContext {
  readonly characters: Characters;
  join(left: string, right: string): string;
  append(left: string, right: string): string;
}

/** So many rounds of a look and an append show that the copy is worth making. */
const ROUNDS = 3;

export class Growing {
  /** The result of the last append, and how many times in a row one has been looked at and then appended to. */
  private text = "";
  private rounds = 0;
  private wasLookedAt = false;
  /** From that many rounds on: its bytes, the number of its characters, and the offset of each `stride` of them. */
  private readonly copy = new ByteBuffer(0);
  private count = 0;
  private marks: number[] = [];
  private readonly stride = tuning.rulerStride;
  /** An earlier text, which V8 holds in one piece. */
  private head = "";
  private readonly early = new Match();

  constructor(private readonly context: GrowingContext) {}

  /** As `Runtime.append`. */
  append(left: string, right: string): string {
    if (left.length < tuning.growingAfter) return this.context.append(left, right);
    // Two strings of one length are compared by their contents, which only a look makes up for.
    const goesOn = (this.wasLookedAt || this.rounds >= ROUNDS) && left === this.text;
    // A byte that continues a character could complete one that ends `left`.
    if (!goesOn || (right.charCodeAt(0) & 0xc0) === 0x80) this.forget();
    else if (++this.rounds >= ROUNDS) {
      if (this.rounds === ROUNDS) this.extend((this.head = left));
      this.extend(right);
    }
    this.wasLookedAt = false;
    return (this.text = this.rounds >= ROUNDS ? this.context.join(left, right) : this.context.append(left, right));
  }

  private forget(): void {
    if (this.rounds >= ROUNDS) {
      this.copy.release();
      this.marks = [];
      this.head = "";
    }
    this.count = this.rounds = 0;
  }

  private extend(text: string): void {
    const { copy, marks, stride } = this;
    const { utf8 } = this.context.characters;
    const start = copy.length;
    copy.reset(start);
    copy.text(text);
    for (let at = start; at < copy.length; at += utf8 ? widthIn(copy.bytes, at, copy.length) : 1)
      if (this.count++ % stride === 0) marks.push(at);
  }

  /** Whether the copy is one of `text`. */
  has(text: string): boolean {
    if (text.length < tuning.growingAfter || text !== this.text) return false;
    this.wasLookedAt = true;
    return this.rounds >= ROUNDS;
  }

  /** The text, or a start of it that has at least `bytes`. */
  start(text: string, bytes: number): string {
    return this.has(text) && this.head.length >= bytes ? this.head : text;
  }

  /** The number of characters of the copy before an offset. */
  countTo(offset: number): number {
    const { marks } = this;
    let low = 0;
    for (let high = marks.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (marks[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return low * this.stride + this.context.characters.countIn(this.copy, marks[low], offset);
  }

  // Each of these equals its namesake in Characters or Regex.

  length(text: string): number {
    const { characters } = this.context;
    return characters.wide && this.has(text) ? this.count : characters.length(text);
  }

  substr(text: string, from: number, count: number): string {
    const { characters } = this.context;
    if (!this.has(text) || !(Math.min(count, this.count - from) < tuning.growingAfter))
      return characters.substr(text, from, count);
    const { copy, stride } = this;
    const skipped = from >= 1 ? Math.floor(from) - 1 : 0;
    if (!(count >= 1) || skipped >= this.count) return "";
    const start = characters.skipIn(copy, this.marks[Math.floor(skipped / stride)], copy.length, skipped % stride);
    return copy.string(start, characters.skipIn(copy, start, copy.length, Math.floor(count)));
  }

  index(text: string, sought: string): number {
    const { characters } = this.context;
    if (!this.has(text)) return characters.index(text, sought);
    return characters.index(this.head, sought) || characters.index((this.head = text), sought);
  }

  /** As `Regex.test`, or with a `match` as `search`. */
  search(text: string, regex: Regex, match?: Match): boolean {
    if (this.has(text)) {
      if (regex.keepsToEdge) return regex.searchIn(this.copy, 0, text.length, 0, match);
      // A search of all of it takes longer than the copy that V8 makes.
      if (!match && regex.searchPrefixIn(this.copy, 1, Math.min(text.length, tuning.growingAfter), this.early))
        return true;
    }
    return match ? regex.search(text, 0, match) : regex.test(text);
  }
}
