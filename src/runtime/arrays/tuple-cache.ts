/**
 * The fast path for a subscript that is put together from constants and up to three integers, as in `grid[x, y]` or
 * `node[n ".left"]`. It remembers the slots of those that were looked up lately, so that they need not be spelled out.
 *
 * Invariant: an entry holds for as long as its array has the same `version`, which no other array ever has. One that says
 * that the element is missing holds while the array also has the same size.
 */
import { tuning } from "../tuning.ts";
import type { AwkArray } from "./array.ts";

/** What `find` gives if it does not know. A missing element has the slot -1. */
export const UNKNOWN = -2;

/** The words of an entry. The last is the slot, or else the complement of the size of the array. */
const VERSION = 0;
const PATTERN = 1;
const FIRST = 2;
const SECOND = 3;
const THIRD = 4;
const EPOCH = 5;
const RESULT = 6;
const ENTRY_WORDS = 7;
/** No array has it. */
const NO_VERSION = 0;
const NOWHERE = -1;

export class TupleCache {
  private readonly mask = 2 ** tuning.tupleCacheBits - 1;
  private readonly words = new Int32Array(ENTRY_WORDS * (this.mask + 1));
  /** The entry that the last `find` has prepared for `note`. */
  private pending = NOWHERE;
  /** How often it has been cleared, which a program may cause at each record. */
  private epoch = 0;

  /** `pattern` is a number for the constants. The integers come from the last to the first, and then zeros. */
  find(array: AwkArray, pattern: number, a: number, b: number, c: number, create: boolean): number {
    const { words } = this;
    const { version } = array;
    const mixed = Math.imul(Math.imul(Math.imul(version, 31) + pattern, 0x2c1b3c6d) + c, 0x297a2d39) + b;
    // Neighbours in the last part stay neighbours.
    const at = ENTRY_WORDS * (((Math.imul(mixed, 0x9e3779b1) >>> 15) + a) & this.mask);
    if (
      words[at + VERSION] === version &&
      words[at + FIRST] === a &&
      words[at + SECOND] === b &&
      words[at + THIRD] === c &&
      words[at + PATTERN] === pattern &&
      words[at + EPOCH] === this.epoch
    ) {
      const result = words[at + RESULT];
      if (result >= 0) return result;
      if (!create && ~result === array.size) return -1;
    }
    words[at + VERSION] = NO_VERSION;
    words[at + PATTERN] = pattern;
    words[at + EPOCH] = this.epoch;
    words[at + FIRST] = a;
    words[at + SECOND] = b;
    words[at + THIRD] = c;
    // What is no integer of 32 bits is stored as some other number, and must not be noted.
    this.pending = (a | 0) === a && (b | 0) === b && (c | 0) === c ? at : NOWHERE;
    return UNKNOWN;
  }

  /** In place of `find`, for a subscript with a part that is no number. */
  pass(): number {
    this.pending = NOWHERE;
    return UNKNOWN;
  }

  /** Takes the slot that `find` did not know, and returns it. */
  note(array: AwkArray, slot: number): number {
    const { words, pending } = this;
    const { version } = array;
    if (pending === NOWHERE || (version | 0) !== version || array.redirect) return slot;
    words[pending + VERSION] = version;
    words[pending + RESULT] = slot >= 0 ? slot : ~array.size;
    return slot;
  }

  /** For when SUBSEP changes. */
  clear(): void {
    this.epoch = (this.epoch + 1) | 0;
  }
}
