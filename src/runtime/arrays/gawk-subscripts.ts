/** The subscripts of a for-in loop as gawk gives them. */
import type { NumeralReader } from "../values/numerals.ts";
import { IntegerKey, type Value } from "../values/value.ts";
import type { AwkArray } from "./array.ts";
import { integerOf } from "./integer-keys.ts";
import type { Subscripts } from "./subscripts.ts";

/** A subscript that looks like a number compares as one. */
export function comparableKey(key: string, reader: NumeralReader): Value {
  const integer = key === "" ? NaN : integerOf(key);
  return (integer | 0) === integer ? new IntegerKey(key, integer) : reader.valueOfText(key);
}

/** The integers from 0 up come last, in ascending order. The others keep the order in which they were added. */
export class AscendingSubscripts {
  private readonly inserted: Subscripts;
  private readonly isInOrder: boolean;
  private readonly gathered: number[] = [];
  /** Those, once all the others have been given. */
  private integers: Int32Array | undefined = undefined;
  private given = 0;

  /** With a `reader`, each is a `comparableKey`. */
  constructor(
    private readonly array: AwkArray,
    private readonly reader?: NumeralReader,
  ) {
    this.inserted = array.keys();
    this.isInOrder = array.isOneRun;
  }

  next(): Value {
    const key = this.nextText();
    return key === undefined || this.reader === undefined ? key : comparableKey(key, this.reader);
  }

  nextText(): string | undefined {
    if (this.isInOrder) return this.inserted.next();
    while (this.integers === undefined) {
      const key = this.inserted.next();
      const integer = key ? integerOf(key) : NaN;
      if (key === undefined) this.integers = Int32Array.from(this.gathered).sort();
      else if ((integer | 0) === integer && integer >= 0) this.gathered.push(integer);
      else return key;
    }
    return this.given < this.integers.length ? `${this.integers[this.given++]}` : undefined;
  }

  /** As that of Subscripts. */
  slotOf(subscript: Value, create: boolean): number {
    return this.integers ? this.array.slot(subscript, create) : this.inserted.slotOf(subscript, create);
  }
}
