/**
 * Associative arrays. Elements keep their order of insertion. A run of consecutive integers that starts an array needs
 * no keys. The keys of all later elements are in a list while they are few, and from then on in a hash table.
 */
import { LimitError, LIMITS } from "../errors.ts";
import { VALUE_BYTES, type Heap } from "../heap.ts";
import type { ByteBuffer } from "../text/buffer.ts";
import { SHORTEST_SLICE } from "../text/strings.ts";
import { tuning } from "../tuning.ts";
import type { Value } from "../values/value.ts";
import type { Values } from "../values/values.ts";
import { integerIn, integerOf } from "./integer-keys.ts";
import { findBytes, findInteger, findText, ListCursor, NO_KEY, type Key } from "./key-list.ts";
import { ABSENT, hashOfBytes, KeyTable, type KeyCursor } from "./key-table.ts";
import { Subscripts } from "./subscripts.ts";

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

const NINE = 57;
/** A longer key is not kept in a list, and a later entry of a table is not noted in `names`. */
const LONGEST_LISTED = 256;
const MOST_NAMES = 4096;
const NO_NAMES: Key[] = [NO_KEY];

let lastVersion = 0;

/** The inline cache of one constant subscript in the program. Its text spells no integer. */
export class ConstantKey {
  /** The entry that had this key when it was last looked up, in whichever array. */
  entry = 0;

  constructor(readonly text: string) {}
}

/** Each `slot` method finds the place in `values` of an element, which it creates if asked to. */
export class AwkArray {
  /** The values: first those of the run, then those with keys. A slot holds until an element comes or goes. */
  readonly values: ValueOrArray[] = [undefined, undefined, undefined, undefined];
  size = 0;
  /** It changes whenever an element is deleted or may have lost its slot, to a number that no array has had. */
  version = ++lastVersion;
  /** Unless "array", it is a placeholder for a variable or an element that has no value: see dynamic-kinds.ts. */
  kind: "array" | "untyped" | "untyped element" | "measured" | "unassigned" = "array";
  /** Set on an array that must not gain elements. It gives the slot that a new subscript stands for, or throws. */
  redirect: ((subscript: string) => number) | undefined = undefined;
  /** The run has the slots from `first` up to `limit`, and slot 0 would be the subscript `base`. */
  private base = 0;
  private first = 0;
  private limit = 0;
  /** The slot of entry 0 of the list or table, or -1 while the run can still grow. */
  private keyedAt = -1;
  /**
   * Invariant: each of the first `named` is the key of that entry, or NO_KEY. Without a table these are the list of all
   * keys. Beside one they are those that a ConstantKey has found.
   */
  private names = NO_NAMES;
  private named = 0;
  private table: KeyTable | undefined = undefined;
  /** How many keys the searches of the list have had before them. */
  private searched = 0;

  constructor(private readonly context: ArrayContext) {}

  slot(subscript: Value, create: boolean): number {
    if (typeof subscript === "number") return this.slotOfNumber(subscript, create);
    return this.slotOfText(
      typeof subscript === "string" ? subscript : subscript === undefined ? "" : subscript.text,
      create,
    );
  }

  slotOfNumber(subscript: number, create: boolean): number {
    const slot = ((subscript | 0) - this.base) | 0;
    if ((subscript | 0) === subscript && slot >= this.first && slot < this.limit) return slot;
    return this.slotOutsideRun(subscript, create);
  }

  private slotOutsideRun(subscript: number, create: boolean): number {
    const key = subscript | 0;
    if (key !== subscript) return this.slotOfText(this.context.values.numberText(subscript), create);
    if (this.keyedAt >= 0) {
      const { table } = this;
      const entry = table ? table.entryOfInteger(key) : findInteger(this.names, this.named, key);
      if (entry >= 0) return table ? this.keyedAt + entry : this.afterSearch(entry);
    }
    if (!create) return MISSING;
    if (this.redirect) return this.redirect(`${key}`);
    if (this.size === 0) this.base = key;
    if (this.keyedAt < 0 && key === this.base + this.limit && tuning.fastPaths) return this.open(this.limit++);
    return this.addInteger(key);
  }

  /** The fast path of `slotOfText`. */
  slotOfConstant(key: ConstantKey, create: boolean): number {
    const { entry } = key;
    if (entry < this.named) {
      const name = this.names[entry];
      if (typeof name === "string" && name === key.text) return this.keyedAt + entry;
    }
    return this.lookUpConstant(key, create);
  }

  private lookUpConstant(key: ConstantKey, create: boolean): number {
    const { text } = key;
    let slot = this.table ? this.slotOfText(text, false) : this.slotOfEntry(findText(this.names, this.named, text));
    if (slot === MISSING) {
      if (!create) return MISSING;
      if (this.redirect) return this.redirect(text);
      slot = this.listHasRoom(text.length) ? this.addToList(text) : this.slotOfText(text, true);
    }
    const entry = slot - this.keyedAt;
    if (entry >= MOST_NAMES) return slot;
    while (this.named <= entry) this.addName(NO_KEY);
    // Equal strings compare at once if they are one object.
    this.names[(key.entry = entry)] = text;
    return slot;
  }

  slotOfText(subscript: string, create: boolean): number {
    const { length } = subscript;
    const first = length > 0 ? subscript.charCodeAt(0) : 255;
    if (first <= NINE) {
      const integer = integerOf(subscript);
      if ((integer | 0) === integer) return this.slotOfNumber(integer | 0, create);
    }
    const { table } = this;
    if (table === undefined || length === 1) {
      const entry = table ? table.entryOfByte(first) : findText(this.names, this.named, subscript);
      if (entry >= 0 || !create) return table ? this.slotOfEntry(entry) : this.afterSearch(entry);
      // A short string refers to no other, so it can be kept as it is.
      if (length < SHORTEST_SLICE && !this.redirect && this.listHasRoom(length)) return this.addToList(subscript);
    }
    const { scratch } = this.context;
    const start = scratch.length;
    scratch.textAsWords(subscript);
    scratch.length = start;
    return this.slotOfKey(scratch, start, start + length, create);
  }

  /** Pops the subscript that was built in the scratch buffer from `start` on. */
  slotOfScratch(start: number, create: boolean): number {
    const { scratch } = this.context;
    const end = scratch.length;
    scratch.length = start;
    return this.slotOfBytes(scratch, start, end, create);
  }

  slotOfBytes(buffer: ByteBuffer, start: number, end: number, create: boolean): number {
    if (buffer.bytes[start] <= NINE) {
      const integer = integerIn(buffer.bytes, start, end);
      if ((integer | 0) === integer) return this.slotOfNumber(integer | 0, create);
    }
    return this.slotOfKey(buffer, start, end, create);
  }

  /** For bytes that spell no integer. */
  private slotOfKey(buffer: ByteBuffer, start: number, end: number, create: boolean): number {
    const { table } = this;
    if (table === undefined) return this.slotInList(buffer, start, end, create);
    const hash = hashOfBytes(buffer.view, start, end);
    const at = table.findBytes(buffer.view, start, end, hash);
    if (at !== ABSENT) return this.keyedAt + table.entryAt(at);
    return create ? this.addBytes(buffer, start, end, hash) : MISSING;
  }

  private slotInList(buffer: ByteBuffer, start: number, end: number, create: boolean): number {
    const entry = findBytes(this.names, this.named, buffer, start, end);
    if (entry >= 0 || !create) return this.afterSearch(entry);
    if (!this.redirect && this.listHasRoom(end - start)) return this.addToList(buffer.string(start, end));
    return this.addBytes(buffer, start, end, hashOfBytes(buffer.view, start, end));
  }

  private slotOfEntry(entry: number): number {
    return entry < 0 ? MISSING : this.keyedAt + entry;
  }

  /** A list that is searched often becomes a table, in which no entry changes its number. */
  private afterSearch(entry: number): number {
    if ((this.searched += this.named) > tuning.listSearches) this.makeTable();
    return this.slotOfEntry(entry);
  }

  // Adding

  /** Whether a new key goes into the list. One that is full closes its gaps first. */
  private listHasRoom(keyLength: number): boolean {
    if (this.table !== undefined || keyLength > LONGEST_LISTED || !tuning.fastPaths) return false;
    if (this.named < tuning.listedKeys) return true;
    const { names, named, values, keyedAt } = this;
    if (2 * this.keyedCount > named) return false;
    this.version = ++lastVersion;
    this.named = 0;
    for (let entry = 0; entry < named; entry++) {
      if (names[entry] === NO_KEY) continue;
      values[keyedAt + this.named] = values[keyedAt + entry];
      names[this.named++] = names[entry];
    }
    return true;
  }

  private get keyedCount(): number {
    return this.size - (this.limit - this.first);
  }

  private addName(name: Key): void {
    if (this.names === NO_NAMES) this.names = [NO_KEY, NO_KEY, NO_KEY, NO_KEY];
    this.names[this.named++] = name;
  }

  private addToList(key: Key): number {
    if (this.keyedAt < 0) this.keyedAt = this.limit;
    if (typeof key === "string") this.context.heap.allocate(key.length);
    this.addName(key);
    return this.open(this.keyedAt + this.named - 1);
  }

  private addInteger(key: number): number {
    if (this.listHasRoom(0)) return this.addToList(key);
    return this.openEntry(this.tableWithRoom().addInteger(key));
  }

  private addBytes(buffer: ByteBuffer, start: number, end: number, hash: number): number {
    if (this.redirect) return this.redirect(buffer.string(start, end));
    return this.openEntry(this.tableWithRoom().addBytes(buffer, start, end, hash));
  }

  private openEntry(entry: number): number {
    return this.open(this.keyedAt + entry);
  }

  private open(slot: number): number {
    if (this.size++ >= LIMITS.elements)
      throw new LimitError(`an array is past the limit of ${LIMITS.elements} elements`);
    // V8 moves a full list of values to a new one, half as large again, at a time that it does not tell.
    this.context.heap.allocate(slot % 4096 === 0 ? VALUE_BYTES + 12 * slot : VALUE_BYTES);
    this.values[slot] = undefined;
    return slot;
  }

  private makeTable(): KeyTable {
    this.context.heap.allocate(16 * VALUE_BYTES);
    return (this.table = KeyTable.of(this.names.slice(0, this.named)));
  }

  private tableWithRoom(): KeyTable {
    const table = this.table ?? this.makeTable();
    if (this.keyedAt < 0) this.keyedAt = this.limit;
    if (!table.isFull) return table;
    const { values, keyedAt } = this;
    this.version = ++lastVersion;
    this.named = 0;
    table.rebuild(this.keyedCount, (from, to) => (values[keyedAt + to] = values[keyedAt + from]));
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

  /** Sets an element for each property. */
  fill(elements: Readonly<Record<string, ValueOrArray>>): this {
    for (const [key, value] of Object.entries(elements)) this.set(key, value);
    return this;
  }

  // Deleting

  delete(subscript: Value): void {
    if (typeof subscript === "number" && (subscript | 0) === subscript) return this.deleteInteger(subscript | 0);
    const { scratch, values } = this.context;
    const start = scratch.length;
    values.write(scratch, subscript);
    this.deleteScratch(start);
  }

  /** Pops the subscript, as `slotOfScratch` does. */
  deleteScratch(start: number): void {
    const { table } = this;
    const { scratch } = this.context;
    const end = scratch.length;
    scratch.length = start;
    const integer = integerIn(scratch.bytes, start, end);
    if ((integer | 0) === integer) this.deleteInteger(integer | 0);
    else if (table) this.deleteEntry(table.remove(table.findBytes(scratch.view, start, end)));
    else this.deleteEntry(findBytes(this.names, this.named, scratch, start, end));
  }

  private deleteInteger(key: number): void {
    const { table } = this;
    const slot = key - this.base;
    if (slot < this.first || slot >= this.limit)
      return this.deleteEntry(table ? table.remove(table.findInteger(key)) : findInteger(this.names, this.named, key));
    this.version = ++lastVersion;
    this.values[slot] = undefined;
    if (--this.size === 0) this.clear();
    else if (slot === this.limit - 1) this.limit--;
    else if (slot === this.first) this.dropFirst();
    else this.breakRun(slot);
  }

  private deleteEntry(entry: number): void {
    if (entry < 0) return;
    this.version = ++lastVersion;
    this.values[this.keyedAt + entry] = undefined;
    if (entry < this.named) this.names[entry] = NO_KEY;
    if (--this.size === 0) this.clear();
  }

  /** A queue deletes from the front, so the run moves down now and then. */
  private dropFirst(): void {
    const { values, limit } = this;
    const first = ++this.first;
    if (this.keyedAt >= 0 || first < tuning.arraySlack || first < this.size) return;
    for (let slot = first; slot < limit; slot++) values[slot - first] = values[slot];
    values.length = this.limit = limit - first;
    this.base += first;
    this.first = 0;
  }

  /** Gives keys to all but the element in `gap`. */
  private breakRun(gap: number): void {
    const { values, base, first, limit, keyedAt } = this;
    const later: [string, ValueOrArray][] = [];
    const cursor = this.cursor();
    for (let key = cursor?.next(); cursor && key !== undefined; key = cursor.next())
      later.push([key, values[keyedAt + cursor.entry]]);
    this.table = undefined;
    this.size = this.first = this.limit = this.keyedAt = this.named = 0;
    for (let slot = first; slot < limit; slot++) {
      const value = values[slot];
      if (slot !== gap) values[this.addInteger(base + slot)] = value;
    }
    for (const [subscript, value] of later) this.set(subscript, value);
  }

  clear(): void {
    this.version = ++lastVersion;
    if (this.values.length > tuning.arraySlack) this.values.length = 0;
    if (this.table?.isSmall) this.table.clear();
    else this.table = undefined;
    this.size = this.first = this.limit = this.named = this.searched = 0;
    this.keyedAt = -1;
  }

  /** Empties the array and gives it the subscripts 1 to `count`, whose slots from 0 on the caller must fill. */
  renumber(count: number): void {
    this.clear();
    this.context.heap.allocate(12 * count);
    this.base = 1;
    this.size = this.limit = count;
  }

  // All the elements

  /** Its subscripts are consecutive integers from 0 or above, in ascending order, as after split(). */
  get isOneRun(): boolean {
    return this.keyedAt < 0 && this.base >= 0;
  }

  private cursor(): KeyCursor | ListCursor | undefined {
    if (this.keyedAt < 0) return undefined;
    return this.table?.cursor() ?? new ListCursor(this.names.slice(0, this.named));
  }

  /** The values, in the order of `keys`. */
  valueList(): ValueOrArray[] {
    const { values, keyedAt, table, names } = this;
    const list = values.slice(this.first, this.limit);
    if (table) table.forEachEntry((entry) => list.push(values[keyedAt + entry]));
    else
      for (let entry = 0; entry < this.named; entry++) if (names[entry] !== NO_KEY) list.push(values[keyedAt + entry]);
    return list;
  }

  /** The subscripts as they are now. Each becomes a string only when its turn comes. */
  keys(): Subscripts {
    return new Subscripts(this, this.base, this.first, this.limit, this.cursor(), this.keyedAt);
  }
}
