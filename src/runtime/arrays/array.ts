/**
 * Associative arrays. Subscripts are strings, but one that spells a 32-bit integer is kept as that integer, and a run
 * of consecutive integers that starts an array needs no table at all. Elements keep their order of insertion.
 */
import { tuning } from "../tuning.ts";
import type { ByteBuffer } from "../text/buffer.ts";
import { LimitError, LIMITS } from "../errors.ts";
import { VALUE_BYTES, type Heap } from "../heap.ts";
import { ABSENT, hashOfBytes, KeyTable, type KeyCursor } from "./key-table.ts";
import type { Value } from "../values/value.ts";
import type { Values } from "../values/values.ts";

/** What the arrays of one run share. */
export interface ArrayContext {
  readonly values: Values;
  /** Used as a stack: subscripts are built on top and popped. */
  readonly scratch: ByteBuffer;
  readonly heap: Heap;
}

/** What a variable holds, and in gawk's dialect an element too. */
export type ValueOrArray = Value | AwkArray;

/** The slot of an element that does not exist. */
const MISSING = -1;

/** The integer whose only spelling these bytes are, or NaN. */
function integerIn(bytes: Uint8Array, start: number, end: number): number {
  const negative = bytes[start] === 45;
  let at = negative ? start + 1 : start;
  if (at >= end || end - at > 10 || (bytes[at] === 48 && end - start > 1)) return NaN;
  let value = 0;
  for (; at < end; at++) {
    const digit = bytes[at] - 48;
    if (digit >>> 0 > 9) return NaN;
    value = value * 10 + digit;
  }
  return negative ? -value : value;
}

/** Each `slot` method finds the place in `values` of an element, which it creates if asked to. */
export class AwkArray {
  /** The values: first those of the run, then those of the table. A slot holds until an element comes or goes. */
  readonly values: ValueOrArray[] = [undefined];
  size = 0;
  /** It changes whenever an element may have lost its slot. */
  moves = 0;
  /** Unless "array", it is a placeholder for a variable or an element that has no value: see list.ts. */
  kind: "array" | "untyped" | "unassigned" = "array";
  /** Set on an array that must not gain elements. It gives the slot that a new subscript stands for, or throws. */
  redirect: ((subscript: string) => number) | undefined = undefined;
  /** The run has the slots from `first` up to `limit`, and slot 0 would be the subscript `base`. */
  private base = 0;
  private first = 0;
  private limit = 0;
  /** The slot of the table's first entry, or -1 while the run can still grow. */
  private tableAt = -1;

  constructor(
    private readonly context: ArrayContext,
    private table?: KeyTable,
  ) {}

  slot(subscript: Value, create: boolean): number {
    if (typeof subscript === "number") return this.slotOfNumber(subscript, create);
    return this.slotOfText(this.context.values.toText(subscript), create);
  }

  slotOfNumber(subscript: number, create: boolean): number {
    const slot = ((subscript | 0) - this.base) | 0;
    if ((subscript | 0) === subscript && slot >= this.first && slot < this.limit) return slot;
    return this.slotOutsideRun(subscript, create);
  }

  private slotOutsideRun(subscript: number, create: boolean): number {
    const key = subscript | 0;
    if (key !== subscript) return this.slotOfText(this.context.values.numberText(subscript), create);
    if (this.tableAt >= 0) {
      const table = this.table as KeyTable;
      const at = table.findInteger(key);
      if (at !== ABSENT) return this.tableAt + table.entryAt(at);
    }
    if (!create) return MISSING;
    if (this.redirect) return this.redirect(`${key}`);
    if (this.size === 0) this.base = key;
    if (this.tableAt < 0 && key === this.base + this.limit && tuning.fastPaths) return this.open(this.limit++);
    const table = (this.table = this.tableWithRoom().addInteger(key));
    return this.open(this.tableAt + table.used - 1);
  }

  slotOfText(subscript: string, create: boolean): number {
    const { scratch } = this.context;
    const start = scratch.length;
    if (subscript.length === 1) scratch.byteAsWord(subscript.charCodeAt(0));
    else scratch.text(subscript);
    return this.slotOfScratch(start, create);
  }

  /** Pops the subscript that was built in the scratch buffer from `start` on. */
  slotOfScratch(start: number, create: boolean): number {
    const { scratch } = this.context;
    const end = scratch.length;
    scratch.length = start;
    return this.slotOfBytes(scratch, start, end, create);
  }

  slotOfBytes(buffer: ByteBuffer, start: number, end: number, create: boolean): number {
    if (buffer.bytes[start] <= 57) {
      const integer = integerIn(buffer.bytes, start, end);
      if ((integer | 0) === integer) return this.slotOfNumber(integer | 0, create);
    }
    const table = (this.table ??= new KeyTable());
    const hash = hashOfBytes(buffer.view, start, end);
    const at = table.findBytes(buffer.view, start, end, hash);
    if (at !== ABSENT) return this.tableAt + table.entryAt(at);
    return create ? this.addBytes(buffer, start, end, hash) : MISSING;
  }

  private addBytes(buffer: ByteBuffer, start: number, end: number, hash: number): number {
    if (this.redirect) return this.redirect(buffer.string(start, end));
    const table = (this.table = this.tableWithRoom().addBytes(buffer, start, end, hash));
    return this.open(this.tableAt + table.used - 1);
  }

  private open(slot: number): number {
    if (this.size++ >= LIMITS.elements)
      throw new LimitError(`an array is past the limit of ${LIMITS.elements} elements`);
    // V8 moves a full list of values to a new one, half as large again, at a time that it does not tell.
    this.context.heap.allocate(slot % 4096 === 0 ? VALUE_BYTES + 12 * slot : VALUE_BYTES);
    this.values[slot] = undefined;
    return slot;
  }

  private tableWithRoom(): KeyTable {
    const table = (this.table ??= new KeyTable());
    if (this.tableAt < 0) this.tableAt = this.limit;
    if (!table.isFull) return table;
    const { values, tableAt } = this;
    this.moves++;
    table.rebuild(this.size - (this.limit - this.first), (from, to) => (values[tableAt + to] = values[tableAt + from]));
    return table;
  }

  /** For the runtime's own use of a special array, to which a subarray is nothing. */
  scalarAt(slot: number): Value {
    const value = this.values[slot];
    return value instanceof AwkArray ? undefined : value;
  }

  get(subscript: Value): ValueOrArray {
    return this.values[this.slot(subscript, true)];
  }

  set(subscript: Value, value: ValueOrArray): void {
    this.values[this.slot(subscript, true)] = this.context.heap.keep(value);
  }

  delete(subscript: Value): void {
    if (typeof subscript === "number" && (subscript | 0) === subscript) return this.deleteInteger(subscript | 0);
    const { scratch, values } = this.context;
    const start = scratch.length;
    values.write(scratch, subscript);
    this.deleteScratch(start);
  }

  /** Pops the subscript, as `slotOfScratch` does. */
  deleteScratch(start: number): void {
    const { scratch } = this.context;
    const end = scratch.length;
    scratch.length = start;
    const integer = integerIn(scratch.bytes, start, end);
    if ((integer | 0) === integer) this.deleteInteger(integer | 0);
    else if (this.table) this.deleteFromTable(this.table, this.table.findBytes(scratch.view, start, end));
  }

  private deleteInteger(key: number): void {
    const slot = key - this.base;
    this.moves++;
    if (slot < this.first || slot >= this.limit) {
      if (this.table) this.deleteFromTable(this.table, this.table.findInteger(key));
      return;
    }
    this.values[slot] = undefined;
    if (--this.size === 0) this.clear();
    else if (slot === this.limit - 1) this.limit--;
    else if (slot === this.first) this.dropFirst();
    else this.breakRun(slot);
  }

  private deleteFromTable(table: KeyTable, at: number): void {
    if (at === ABSENT) return;
    this.moves++;
    this.values[this.tableAt + table.entryAt(at)] = undefined;
    if (--this.size === 0) this.clear();
    else (table.sharing ? (this.table = table.copy()) : table).removeAt(at);
  }

  /** A queue deletes from the front, so the run moves down now and then. */
  private dropFirst(): void {
    const { values, limit } = this;
    const first = ++this.first;
    if (this.tableAt >= 0 || first < tuning.arraySlack || first < this.size) return;
    for (let slot = first; slot < limit; slot++) values[slot - first] = values[slot];
    values.length = this.limit = limit - first;
    this.base += first;
    this.first = 0;
  }

  /** Moves all but the element in `gap` to the table. */
  private breakRun(gap: number): void {
    const { values, base, first, limit, table, tableAt } = this;
    const later: [string, ValueOrArray][] = [];
    const cursor = table?.cursor();
    for (let key = cursor?.next(); cursor && key !== undefined; key = cursor.next())
      later.push([key, values[tableAt + cursor.entry]]);
    this.table = undefined;
    this.size = this.first = this.limit = this.tableAt = 0;
    for (let slot = first; slot < limit; slot++) {
      if (slot === gap) continue;
      this.tableWithRoom().addInteger(base + slot);
      values[this.size++] = values[slot];
    }
    for (const [subscript, value] of later) this.set(subscript, value);
  }

  clear(): void {
    this.moves++;
    if (this.values.length > tuning.arraySlack) this.values.length = 0;
    if (this.table?.sharing) this.table = this.table.sharing.empty;
    else if (this.table?.isSmall) this.table.clear();
    else this.table = undefined;
    this.size = this.first = this.limit = 0;
    this.tableAt = -1;
  }

  /** Empties the array and gives it the subscripts 1 to `count`, whose slots from 0 on the caller must fill. */
  renumber(count: number): void {
    this.clear();
    this.context.heap.allocate(12 * count);
    this.base = 1;
    this.size = this.limit = count;
  }

  /** The values, in the order of `keys`. */
  valueList(): ValueOrArray[] {
    const { values, tableAt } = this;
    const list = values.slice(this.first, this.limit);
    if (tableAt >= 0) this.table?.forEachEntry((entry) => list.push(values[tableAt + entry]));
    return list;
  }

  /** The subscripts as they are now. Each becomes a string only when its turn comes. */
  keys(): Subscripts {
    const cursor = this.tableAt < 0 ? undefined : this.table?.cursor();
    return new Subscripts(this, this.base, this.first, this.limit, cursor, this.tableAt);
  }
}

export class Subscripts {
  private readonly moves: number;
  /** The last subscript, and the slot that it had at the start. */
  private last: string | undefined = undefined;
  private slot = 0;

  constructor(
    private readonly array: AwkArray,
    private readonly base: number,
    private nextInRun: number,
    private readonly limit: number,
    private readonly cursor: KeyCursor | undefined,
    private readonly tableAt: number,
  ) {
    this.moves = array.moves;
  }

  next(): string | undefined {
    if (this.nextInRun < this.limit) return (this.last = `${this.base + (this.slot = this.nextInRun++)}`);
    const { cursor } = this;
    if (cursor === undefined) return undefined;
    this.last = cursor.next();
    this.slot = this.tableAt + cursor.entry;
    return this.last;
  }

  /** The fast path of `slot` on the array, for the variable of the loop. */
  slotOf(subscript: Value, create: boolean): number {
    const { array } = this;
    return subscript === this.last && array.moves === this.moves ? this.slot : array.slot(subscript, create);
  }
}
