/**
 * A hash table from subscripts to consecutive entry numbers, in order of insertion. A `Map` stops at 2^24 entries and
 * wants a string for each look-up. This one takes integers and bytes, and copies its keys, so it keeps no input alive.
 * A look-up costs what it misses the processor's cache, so each key lies in one piece with all that is known of it.
 */
import { tuning } from "../tuning.ts";
import { ByteBuffer } from "../text/buffer.ts";
import { LIMITS } from "../errors.ts";

/** The offsets in a record: the next record of its chain, its entry number, the length of its key, and the key. */
const NEXT = 0;
const ENTRY = 4;
const LENGTH = 8;
const KEY = 12;
/** No record starts at 0, so that stands for none. */
export const ABSENT = 0;
const FIRST = 4;
/** The length of a key that is an integer. */
const INTEGER = -1;
const SMALL = 16;

const sizeFor = (length: number): number => KEY + (length === INTEGER ? 4 : (length + 3) & ~3);

/** Neighbouring integers stay neighbours, for the sake of the cache. */
function hashOfInteger(key: number): number {
  const block = Math.imul(key >>> 8, 0x9e3779b1);
  return (key + (block ^ (block >>> 15))) | 0;
}

/** The last one to four bytes of a key. */
function lastWord(view: DataView, at: number, end: number): number {
  return end > at ? view.getInt32(at, true) << (32 - 8 * (end - at)) : 0;
}

export function hashOfBytes(view: DataView, start: number, end: number): number {
  let hash = end - start;
  let at = start;
  for (; at + 4 < end; at += 4) {
    hash = Math.imul(hash ^ view.getInt32(at, true), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  hash ^= lastWord(view, at, end);
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1);
  return hash ^ (hash >>> 16);
}

/** How many cursors have yet to reach the end of some records, which must not move meanwhile. */
interface Watch {
  cursors: number;
}

/** Gives the keys that a table had at some time, in order, whatever has happened to it since. */
export class KeyCursor {
  /** The entry number of the last key. */
  entry = -1;
  private at = FIRST;
  private readonly end: number;

  constructor(
    private readonly records: ByteBuffer,
    private readonly removals: number,
    private watch: Watch | undefined,
  ) {
    this.end = records.length;
  }

  next(): string | undefined {
    const { records } = this;
    while (this.at < this.end) {
      const { at } = this;
      const length = records.view.getInt32(at + LENGTH, true);
      this.at += sizeFor(length);
      this.entry = records.view.getInt32(at + ENTRY, true);
      if (this.entry < 0 && -this.entry <= this.removals) continue;
      return length === INTEGER
        ? `${records.view.getInt32(at + KEY, true)}`
        : records.string(at + KEY, at + KEY + length);
    }
    if (this.watch) this.watch.cursors--;
    return (this.watch = undefined);
  }
}

function newRecords(capacity: number): ByteBuffer {
  const records = new ByteBuffer(capacity, LIMITS.keyBytes);
  records.length = FIRST;
  return records;
}

/**
 * Subarrays often have the same few keys, so those that gained them in the same order share one table. Such a table never
 * changes: it leads on to those that have one key more.
 */
interface Sharing {
  readonly empty: KeyTable;
  readonly successors: KeyTable[];
  /** How many more tables may be shared in this run. */
  readonly budget: { left: number };
}

const MOST_SUCCESSORS = 8;

export class KeyTable {
  sharing: Sharing | undefined = undefined;
  /** Entries made, including removed ones. */
  used = 0;
  private heads = new Int32Array(SMALL);
  private records = newRecords(SMALL * 8);
  private watch: Watch | undefined = undefined;
  /** A removed record has the negative of this count in place of its entry number. */
  private removals = 0;

  static sharedAndEmpty(): KeyTable {
    const empty = new KeyTable();
    empty.sharing = { empty, successors: [], budget: { left: tuning.sharedTables } };
    return empty;
  }

  get isFull(): boolean {
    return this.used === this.heads.length;
  }

  get isSmall(): boolean {
    return this.heads.length <= tuning.arraySlack;
  }

  clear(): void {
    const { heads } = this;
    // A call of `fill` costs more than a short loop.
    if (this.used > 0) for (let i = 0; i < heads.length; i++) heads[i] = 0;
    if (this.leaveToCursors()) this.records = newRecords(SMALL * 8);
    this.records.length = FIRST;
    this.used = this.removals = 0;
  }

  /** Whether cursors still need the records, which the table must then give up. */
  private leaveToCursors(): boolean {
    if (!this.watch?.cursors) return false;
    this.watch = undefined;
    return true;
  }

  /** Returns where the record of a key lies, or ABSENT. That holds until a key is added. */
  findInteger(key: number): number {
    const { heads } = this;
    const { view } = this.records;
    for (let at = heads[hashOfInteger(key) & (heads.length - 1)]; at !== 0; at = view.getInt32(at + NEXT, true)) {
      if (view.getInt32(at + LENGTH, true) !== INTEGER || view.getInt32(at + KEY, true) !== key) continue;
      return at;
    }
    return ABSENT;
  }

  findBytes(key: DataView, start: number, end: number, hash = hashOfBytes(key, start, end)): number {
    const { heads } = this;
    const { view } = this.records;
    const length = end - start;
    for (let at = heads[hash & (heads.length - 1)]; at !== 0; at = view.getInt32(at + NEXT, true)) {
      if (view.getInt32(at + LENGTH, true) !== length) continue;
      let i = 0;
      while (i + 4 < length && view.getInt32(at + KEY + i, true) === key.getInt32(start + i, true)) i += 4;
      if (i + 4 < length || lastWord(view, at + KEY + i, at + KEY + length) !== lastWord(key, start + i, end)) continue;
      return at;
    }
    return ABSENT;
  }

  entryAt(at: number): number {
    return this.records.view.getInt32(at + ENTRY, true);
  }

  /** Adds a key that it lacks. Returns the table that has it, which is another if this one is shared. */
  addInteger(key: number): KeyTable {
    if (this.sharing) {
      for (const next of this.sharing.successors) if (next.findInteger(key) !== ABSENT) return next;
      return this.offer(this.copy().addInteger(key));
    }
    const at = this.open(INTEGER);
    this.records.view.setInt32(at + KEY, key, true);
    this.link(at, hashOfInteger(key));
    return this;
  }

  addBytes(source: ByteBuffer, start: number, end: number, hash: number): KeyTable {
    if (this.sharing) {
      for (const next of this.sharing.successors)
        if (next.findBytes(source.view, start, end, hash) !== ABSENT) return next;
      return this.offer(this.copy().addBytes(source, start, end, hash));
    }
    const { records } = this;
    const at = this.open(end - start);
    const after = records.length;
    records.length = at + KEY;
    records.copy(source, start, end);
    records.length = after;
    this.link(at, hash);
    return this;
  }

  /** One that is not shared, of one that is. */
  copy(): KeyTable {
    const copy = new KeyTable();
    copy.heads.set(this.heads);
    copy.records.copy(this.records, FIRST, this.records.length);
    copy.used = this.used;
    return copy;
  }

  private offer(next: KeyTable): KeyTable {
    const { empty, successors, budget } = this.sharing as Sharing;
    if (next.isFull || next.records.length > 1024 || successors.length === MOST_SUCCESSORS || budget.left === 0)
      return next;
    budget.left--;
    successors.push(next);
    next.sharing = { empty, successors: [], budget };
    return next;
  }

  private open(length: number): number {
    const { records } = this;
    const at = records.length;
    records.reserve(sizeFor(length));
    records.length += sizeFor(length);
    records.view.setInt32(at + LENGTH, length, true);
    return at;
  }

  private hashAt(at: number): number {
    const { view } = this.records;
    const length = view.getInt32(at + LENGTH, true);
    return length === INTEGER
      ? hashOfInteger(view.getInt32(at + KEY, true))
      : hashOfBytes(view, at + KEY, at + KEY + length);
  }

  /** Makes the link to `from` in a chain lead to `to`. */
  private relink(hash: number, from: number, to: number): void {
    const bucket = hash & (this.heads.length - 1);
    const { view } = this.records;
    let previous = this.heads[bucket];
    if (previous === from) this.heads[bucket] = to;
    else {
      while (view.getInt32(previous + NEXT, true) !== from) previous = view.getInt32(previous + NEXT, true);
      view.setInt32(previous + NEXT, to, true);
    }
  }

  /**
   * A new key goes to the end of its chain: those that came early tend to be the frequent ones. In a large table the way
   * there would miss the cache.
   */
  private link(at: number, hash: number): void {
    const { heads } = this;
    const { view } = this.records;
    const next = heads.length > tuning.largeTable ? heads[hash & (heads.length - 1)] : 0;
    view.setInt32(at + NEXT, next, true);
    view.setInt32(at + ENTRY, this.used++, true);
    this.relink(hash, next, at);
  }

  removeAt(at: number): void {
    const { view } = this.records;
    this.relink(this.hashAt(at), at, view.getInt32(at + NEXT, true));
    view.setInt32(at + ENTRY, -++this.removals, true);
  }

  forEachEntry(visit: (entry: number) => void): void {
    const { view, length } = this.records;
    for (let at = FIRST; at < length; at += sizeFor(view.getInt32(at + LENGTH, true)))
      if (this.entryAt(at) >= 0) visit(this.entryAt(at));
  }

  cursor(): KeyCursor {
    (this.watch ??= { cursors: 0 }).cursors++;
    return new KeyCursor(this.records, this.removals, this.watch);
  }

  /** Closes the gaps that removals left, and makes room for as many entries again as the `live` ones. */
  rebuild(live: number, renumber: (from: number, to: number) => void): void {
    const { records: old } = this;
    const { view, length: end } = old;
    if (this.leaveToCursors()) (this.records = newRecords(old.capacity)).copy(old, FIRST, end);
    const { records } = this;
    this.heads = new Int32Array(Math.max(SMALL, 2 ** Math.ceil(Math.log2(live * 2))));
    this.used = this.removals = 0;
    records.length = FIRST;
    for (let at = FIRST, size = 0; at < end; at += size) {
      const entry = view.getInt32(at + ENTRY, true);
      size = sizeFor(view.getInt32(at + LENGTH, true));
      if (entry < 0) continue;
      const to = records.length;
      records.moveDown(at, at + size);
      if (to !== at) renumber(entry, this.used);
      this.link(to, this.hashAt(to));
    }
  }
}
