/** The subscripts of a for-in loop as gawk gives them. */
import { VALUE_BYTES, type Heap } from "../heap.ts";
import { tuning } from "../tuning.ts";
import type { NumeralReader } from "../values/numerals.ts";
import { IntegerKey, type Value } from "../values/value.ts";
import type { AwkArray } from "./array.ts";
import { gawkOrder } from "./gawk-order.ts";
import { integerOf } from "./integer-keys.ts";

/** A subscript that looks like a number compares as one. */
export function comparableKey(key: string, reader: NumeralReader): Value {
  const integer = key === "" ? NaN : integerOf(key);
  return (integer | 0) === integer ? new IntegerKey(key, integer) : reader.valueOfText(key);
}

/** The subscripts of an array in gawk's order, with the slots that they have while the array keeps that version. */
export interface Listing {
  readonly version: number;
  readonly keys: readonly string[];
  readonly slots: readonly number[];
}

export class Listings {
  /** For an inner loop. No two arrays share a version, and an array that keeps its own can only have grown. */
  private last: Listing | undefined = undefined;

  constructor(private readonly heap: Heap) {}

  of(array: AwkArray): Listing {
    const { last } = this;
    if (last?.version === array.version && last.keys.length === array.size && tuning.fastPaths) return last;
    this.heap.allocate(array.size * VALUE_BYTES);
    const [keys, slots]: [string[], number[]] = [[], []];
    for (let cursor = array.keys(), key = cursor.next(); key !== undefined; key = cursor.next()) {
      keys.push(key);
      slots.push(cursor.slot);
    }
    const order = array.isOneRun ? undefined : gawkOrder(keys);
    const ordered = <T>(list: T[]): T[] => order?.map((place) => list[place]) ?? list;
    return (this.last = { version: array.version, keys: ordered(keys), slots: ordered(slots) });
  }
}

/** As Subscripts is for the order of insertion. With a `reader`, each is a `comparableKey`. */
export class GawkSubscripts {
  private given = 0;
  private last: Value = undefined;

  constructor(
    private readonly array: AwkArray,
    private readonly listing: Listing,
    private readonly reader: NumeralReader | undefined,
  ) {}

  next(): Value {
    const { listing, reader } = this;
    if (this.given === listing.keys.length) return undefined;
    const key = listing.keys[this.given++];
    return (this.last = reader ? comparableKey(key, reader) : key);
  }

  slotOf(subscript: Value, create: boolean): number {
    const { array, listing } = this;
    const isCurrent = subscript === this.last && array.version === listing.version;
    return isCurrent ? listing.slots[this.given - 1] : array.slot(subscript, create);
  }
}
