/** The subscripts that a `for (key in array)` goes through. */
import type { Value } from "../values/value.ts";
import type { ListCursor } from "./key-list.ts";
import type { KeyCursor } from "./key-table.ts";

/** What it needs of an AwkArray. */
interface Slots {
  readonly version: number;
  slot(subscript: Value, create: boolean): number;
}

export class Subscripts {
  private readonly version: number;
  /** The last subscript, and the slot that it had at the start. */
  private last: string | undefined = undefined;
  slot = 0;

  constructor(
    private readonly array: Slots,
    private readonly base: number,
    private nextInRun: number,
    private readonly limit: number,
    private readonly cursor: KeyCursor | ListCursor | undefined,
    private readonly keyedAt: number,
  ) {
    this.version = array.version;
  }

  next(): string | undefined {
    if (this.nextInRun < this.limit) return (this.last = `${this.base + (this.slot = this.nextInRun++)}`);
    const { cursor } = this;
    if (cursor === undefined) return undefined;
    this.last = cursor.next();
    this.slot = this.keyedAt + cursor.entry;
    return this.last;
  }

  /** The fast path of `slot` on the array, for the variable of the loop. */
  slotOf(subscript: Value, create: boolean): number {
    const { array } = this;
    return subscript === this.last && array.version === this.version ? this.slot : array.slot(subscript, create);
  }
}
