/**
 * The owner of long strings. Every string is a plain JavaScript one, and nothing here changes a result. It only keeps
 * three costs linear that V8 alone would not:
 *
 * - Appending. V8 holds a joined string as a tree of its pieces, which `append` makes flat now and then.
 * - Counting characters, for which the last few strings have a CharacterIndex.
 * - Reading between appends, for which V8 would copy the whole string. The compiler gives each variable that is appended
 *   to a StringBuilder, which appends through this.
 */
import { countCharacters } from "../../../regex/utf8.ts";
import type { Heap } from "../../heap.ts";
import { tuning } from "../../tuning.ts";
import { flatten } from "../strings.ts";
import { CharacterIndex } from "./character-index.ts";

const INDEXED_STRINGS = 4;
/** A longer string is not scanned as a whole for the sake of an offset near its start. */
const QUICK_SCAN_BYTES = 1024;

/** Such a text could complete a character that ends the string to which it is appended. */
export function startsInMidCharacter(text: string): boolean {
  return (text.charCodeAt(0) & 0xc0) === 0x80;
}

export class LongStrings {
  /** The characters of a string of more bytes than this are not counted afresh each time. */
  readonly threshold = tuning.fastPaths ? tuning.indexAfter : Infinity;
  private readonly indexes = Array.from({ length: INDEXED_STRINGS }, () => new CharacterIndex(""));
  private newest = 0;
  private hasMeasured = false;

  constructor(private readonly heap: Heap) {}

  /** Joins two strings, for a variable that had one of them. */
  append(left: string, right: string): string {
    const joined = this.heap.replace(left, left + right);
    if (left.length > this.threshold && right.length <= left.length && this.hasMeasured)
      this.carryOverAppend(left, right, joined);
    if (joined.length < tuning.flatAfter) return joined;
    // Each piece takes 32 bytes, so the tree is made flat whenever the string has grown by an eighth or so.
    const longer = Math.max(left.length, right.length);
    return Math.clz32(joined.length ^ longer) - Math.clz32(joined.length) < 4 ? flatten(joined) : joined;
  }

  private carryOverAppend(left: string, right: string, joined: string): void {
    const index = this.measuredIndexOf(left);
    if (index && !startsInMidCharacter(right))
      index.reset(joined, index.length + countCharacters(right, 0, right.length));
  }

  /** `rest` is what is left of a text after its first `count` characters. */
  noteRest(text: string, rest: string, count: number): void {
    const index = this.measuredIndexOf(text);
    if (index) this.addIndex(rest, index).length = index.length - count;
  }

  /** The number of characters of UTF-8. */
  length(text: string): number {
    const index = this.indexOf(text);
    if (!index.wasScanned) index.scan();
    index.wasMeasured = this.hasMeasured = true;
    return index.countAll();
  }

  /** The offset of the character after the first `count`, or the end. */
  offsetOf(text: string, count: number): number {
    const index = this.indexOf(text);
    if (!index.wasScanned && text.length < QUICK_SCAN_BYTES) index.scan();
    return index.offsetOf(count);
  }

  /**
   * A loop that asks for the length of a string and then changes it a little would count it all each time. So the new
   * string gets its length from that of the old, if the program has asked for that.
   */
  private measuredIndexOf(text: string): CharacterIndex | undefined {
    const { indexes } = this;
    for (let i = 0; i < INDEXED_STRINGS; i++) if (indexes[i].wasMeasured && indexes[i].text === text) return indexes[i];
    return undefined;
  }

  private indexOf(text: string): CharacterIndex {
    const { indexes } = this;
    for (let i = 0; i < INDEXED_STRINGS; i++) {
      if (indexes[i].text !== text) continue;
      // An equal string may be another object, and only the same object compares at once.
      indexes[i].text = text;
      return indexes[i];
    }
    return this.addIndex(text);
  }

  /** It takes the place of the oldest, unless that one is to be `kept`. */
  private addIndex(text: string, kept?: CharacterIndex): CharacterIndex {
    const { indexes } = this;
    do this.newest = (this.newest + 1) % INDEXED_STRINGS;
    while (indexes[this.newest] === kept);
    return indexes[this.newest].reset(text);
  }
}
