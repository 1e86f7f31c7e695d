/**
 * A hash table from subscripts to consecutive entry numbers, in order of insertion. A `Map` stops at 2^24 entries and
 * wants a string for each look-up. This one takes integers and bytes, and copies its keys, so it keeps no input alive.
 * A look-up costs what it misses the processor's cache, so each key lies in one piece with all that is known of it.
 */
import { tuning } from "../tuning.ts";
import { ByteBuffer } from "../text/buffer.ts";
import { LIMITS } from "../errors.ts";
import { NO_KEY, type Key } from "./key-list.ts";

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

const spelling = new ByteBuffer();
const NO_INDEX = new Int32Array(0);
/** Integers get an index if it has at most this many places for each of them. */
const SPARSEST = 16;

export class KeyTable {
  /** Entries made, including removed ones. */
  used = 0;
  private heads = new Int32Array(SMALL);
  private records = newRecords(SMALL * 8);
  private watch: Watch | undefined = undefined;
  /** A removed record has the negative of this count in place of its entry number. */
  private removals = 0;
  /** Once keys of one byte have often been looked up: for each byte, its entry number plus one, or 0 if it is no key. */
  private byByte: Int32Array | undefined = undefined;
  private byteLookups = 0;
  /** The same for the integers from `leastIndexed` on, if they lie close together. */
  private byInteger = NO_INDEX;
  private leastIndexed = 0;
  private integerLookups = 0;

  /** A table in which each key of a list has the same entry number. */
  static of(keys: readonly Key[]): KeyTable {
    const table = new KeyTable();
    if (keys.length >= SMALL) table.heads = new Int32Array(2 ** Math.ceil(Math.log2(keys.length + 1)));
    for (const key of keys) {
      if (typeof key === "number") table.addInteger(key);
      else if (key === NO_KEY) table.used++;
      else {
        spelling.assign(key);
        table.addBytes(spelling, 0, key.length, hashOfBytes(spelling.view, 0, key.length));
      }
    }
    return table;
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
    this.forgetEntries();
  }

  private forgetEntries(): void {
    this.used = this.removals = this.integerLookups = 0;
    this.byByte = undefined;
    this.byInteger = NO_INDEX;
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

  /** The entry number of a record, or -1 for ABSENT. */
  entryAt(at: number): number {
    return at === ABSENT ? -1 : this.records.view.getInt32(at + ENTRY, true);
  }

  /** The fast path of `findBytes` and `entryAt`, for a key of one byte that is no digit. */
  entryOfByte(byte: number): number {
    const { byByte } = this;
    return byByte === undefined ? this.findByte(byte) : byByte[byte] - 1;
  }

  private findByte(byte: number): number {
    const find = (each: number): number => {
      spelling.view.setInt32(0, each, true);
      return this.entryAt(this.findBytes(spelling.view, 0, 1));
    };
    if (++this.byteLookups > tuning.listSearches && tuning.fastPaths) {
      this.byByte = Int32Array.from({ length: 256 }, (_, each) => find(each) + 1);
      this.byteLookups = 0;
    }
    return find(byte);
  }

  /** The fast path of `findInteger` and `entryAt`. */
  entryOfInteger(key: number): number {
    const { byInteger } = this;
    const place = key - this.leastIndexed;
    if (place >= 0 && place < byInteger.length) return byInteger[place] - 1;
    // Making the index costs about as much as these look-ups have.
    if (++this.integerLookups > 2 * this.used + tuning.listSearches && tuning.fastPaths) this.indexIntegers();
    return this.entryAt(this.findInteger(key));
  }

  private indexIntegers(): void {
    const { view } = this.records;
    const forEachInteger = (visit: (key: number, entry: number) => void): void =>
      this.forEachEntry((entry, at) => {
        if (view.getInt32(at + LENGTH, true) === INTEGER) visit(view.getInt32(at + KEY, true), entry);
      });
    let [least, most, count] = [Infinity, -Infinity, 0];
    forEachInteger((key) => ((least = Math.min(least, key)), (most = Math.max(most, key)), count++));
    const span = most - least + 1;
    const isDense = count > 0 && span <= SPARSEST * count + 256;
    // Integers that lie far apart are likely to stay so.
    this.integerLookups = isDense ? 0 : -8 * (this.used + tuning.listSearches);
    if (!isDense) return;
    // There is room above, where new keys tend to come.
    const index = (this.byInteger = new Int32Array(2 * span));
    this.leastIndexed = least | 0;
    forEachInteger((key, entry) => (index[key - least] = entry + 1));
  }

  /** `mark` is the entry number plus one, or 0. */
  private noteInteger(key: number, mark: number): void {
    const place = key - this.leastIndexed;
    if (place >= 0 && place < this.byInteger.length) this.byInteger[place] = mark;
  }

  /** Adds a key that it lacks, and returns its entry number. */
  addInteger(key: number): number {
    const at = this.open(INTEGER);
    this.records.view.setInt32(at + KEY, key, true);
    this.link(at, hashOfInteger(key));
    this.noteInteger(key, this.used);
    return this.used - 1;
  }

  addBytes(source: ByteBuffer, start: number, end: number, hash: number): number {
    const { records } = this;
    const at = this.open(end - start);
    const after = records.length;
    records.length = at + KEY;
    records.copy(source, start, end);
    records.length = after;
    this.link(at, hash);
    if (end - start === 1 && this.byByte) this.byByte[source.bytes[start]] = this.used;
    return this.used - 1;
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

  /** Removes a record, and returns the entry number that it had, or -1 for ABSENT. */
  remove(at: number): number {
    const entry = this.entryAt(at);
    if (entry < 0) return entry;
    const { view, bytes } = this.records;
    const length = view.getInt32(at + LENGTH, true);
    if (length === INTEGER) this.noteInteger(view.getInt32(at + KEY, true), 0);
    else if (length === 1 && this.byByte) this.byByte[bytes[at + KEY]] = 0;
    this.relink(this.hashAt(at), at, view.getInt32(at + NEXT, true));
    view.setInt32(at + ENTRY, -++this.removals, true);
    return entry;
  }

  forEachEntry(visit: (entry: number, at: number) => void): void {
    const { view, length } = this.records;
    for (let at = FIRST; at < length; at += sizeFor(view.getInt32(at + LENGTH, true)))
      if (this.entryAt(at) >= 0) visit(this.entryAt(at), at);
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
    this.forgetEntries();
    records.length = FIRST;
    for (let at = FIRST, size = 0; at < end; at += size) {
      const entry = view.getInt32(at + ENTRY, true);
      size = sizeFor(view.getInt32(at + LENGTH, true));
      if (entry < 0) continue;
      const to = records.length;
      records.moveDown(at, at + size);
      if (entry !== this.used) renumber(entry, this.used);
      this.link(to, this.hashAt(to));
    }
  }
}
