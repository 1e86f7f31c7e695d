/**
 * The owner of long strings. Every string is a plain JavaScript one, and nothing here changes a result. It only keeps
 * three costs linear that V8 alone would not:
 *
 * - Appending. V8 holds a joined string as a tree of its pieces, which `append` makes flat now and then.
 * - Counting characters, for which the last few strings have a CharacterIndex.
 * - Reading between appends, for which V8 would copy the whole string. The compiler gives each variable that is appended
 *   to a StringBuilder, which appends through this.
 */
import { widthAt } from "../../../regex/utf8.ts";
import type { Heap } from "../../heap.ts";
import { tuning } from "../../tuning.ts";
import { flatten } from "../strings.ts";
import { CharacterIndex } from "./character-index.ts";

const INDEXED_STRINGS = 4;
const NOT_ASCII = /[^\0-\x7f]/;

/** Such a text could complete a character that ends the string to which it is appended. */
export function startsInMidCharacter(text: string): boolean {
  return (text.charCodeAt(0) & 0xc0) === 0x80;
}

function countCharacters(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at += widthAt(text, at)) count++;
  return count;
}

export class LongStrings {
  /** The characters of a string of more bytes than this are not counted afresh each time. */
  readonly threshold = tuning.fastPaths ? tuning.indexStride : Infinity;
  private readonly indexes: CharacterIndex[] = [];
  private newest = 0;
  /** The indexes whose length the program has asked for. */
  private readonly measured = new Set<CharacterIndex>();

  constructor(private readonly heap: Heap) {}

  /** Joins two strings, for a variable that had one of them. */
  append(left: string, right: string): string {
    const joined = this.heap.keep(left + right);
    if (left.length > this.threshold && right.length <= left.length && this.measured.size > 0)
      this.carryOverAppend(left, right, joined);
    if (joined.length < tuning.flatAfter) return joined;
    // Each piece takes 32 bytes, so the tree is made flat whenever the string has grown by an eighth or so.
    const longer = Math.max(left.length, right.length);
    return Math.clz32(joined.length ^ longer) - Math.clz32(joined.length) < 4 ? flatten(joined) : joined;
  }

  private carryOverAppend(left: string, right: string, joined: string): void {
    if (!startsInMidCharacter(right)) this.carryLength(left, joined, () => countCharacters(right));
  }

  /** The number of characters of UTF-8. */
  length(text: string): number {
    const index = this.indexOf(text);
    if (!index.knowsLength && !NOT_ASCII.test(text)) index.length = text.length;
    this.measured.add(index);
    return index.countAll();
  }

  /** The offset of the character after the first `count`, or the end. */
  offsetOf(text: string, count: number): number {
    return this.indexOf(text).offsetOf(count);
  }

  /**
   * A loop that asks for the length of a string and then changes it a little would count it all each time. So if that
   * of `before` has been asked for, `after` takes over its place, and its length with the `change`.
   */
  carryLength(before: string, after: string, change: () => number): void {
    const at = this.indexes.findIndex((index) => this.measured.has(index) && index.text === before);
    if (at < 0 || after.length <= this.threshold) return;
    const old = this.indexes[at];
    this.measured.delete(old);
    this.newest = at;
    this.addIndex(after).length = old.length + change();
  }

  private indexOf(text: string): CharacterIndex {
    for (const index of this.indexes) {
      if (index.text !== text) continue;
      // An equal string may be another object, and only the same object compares at once.
      index.text = text;
      return index;
    }
    return this.addIndex(text);
  }

  private addIndex(text: string): CharacterIndex {
    const { indexes } = this;
    this.newest = Math.min(indexes.length, (this.newest + 1) % INDEXED_STRINGS);
    this.measured.delete(indexes[this.newest]);
    return (indexes[this.newest] = new CharacterIndex(text));
  }
}
