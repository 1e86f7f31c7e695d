/**
 * A hash table from subscripts to consecutive entry numbers, in order of insertion. A `Map` stops at 2^24 entries and
 * wants a string for each look-up. This one takes integers and bytes, and copies its keys, so it keeps no input alive.
 */
import { ByteBuffer } from "./bytes.ts";
import { LIMITS } from "./errors.ts";

/** An entry is four cells: the hash or the integer key, the next entry of the chain plus one, offset and length. */
const CELLS = 4;
const NEXT = 1;
const OFFSET = 2;
const LENGTH = 3;
/** Lengths of entries that have no bytes. */
const INTEGER = -1;
const REMOVED = -2;
const SMALL = 16;

/** Neighbouring integers stay neighbours, for the sake of the processor's cache. */
function spread(key: number): number {
  const block = Math.imul(key >>> 8, 0x9e3779b1);
  return (key + (block ^ (block >>> 15))) | 0;
}

/** The last one to four bytes of a key. */
function lastWord(view: DataView, at: number, end: number): number {
  return end > at ? view.getInt32(at, true) << (32 - 8 * (end - at)) : 0;
}

export class KeyTable {
  /** Entries made, including removed ones. */
  used = 0;
  private heads = new Int32Array(SMALL);
  private entries = new Int32Array(SMALL * CELLS);
  private readonly keys = new ByteBuffer(SMALL * 8, LIMITS.keyBytes);
  /** The hash of the bytes looked for last. */
  private hash = 0;

  get isFull(): boolean {
    return this.used * CELLS === this.entries.length;
  }

  get isSmall(): boolean {
    return this.heads.length <= 1024;
  }

  clear(): void {
    if (this.used > 0) this.heads.fill(0);
    this.used = this.keys.length = 0;
  }

  findInteger(key: number): number {
    const { entries, heads } = this;
    let entry = heads[spread(key) & (heads.length - 1)] - 1;
    while (entry >= 0 && (entries[entry * CELLS] !== key || entries[entry * CELLS + LENGTH] !== INTEGER)) {
      entry = entries[entry * CELLS + NEXT] - 1;
    }
    return entry;
  }

  findBytes(view: DataView, start: number, end: number): number {
    const { entries, heads } = this;
    const length = end - start;
    let hash = length;
    let at = start;
    for (; at + 4 < end; at += 4) {
      hash = Math.imul(hash ^ view.getInt32(at, true), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const last = lastWord(view, at, end);
    const whole = at - start;
    hash = Math.imul(hash ^ last ^ (last >>> 16), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 15), 0x9e3779b1);
    this.hash = hash ^= hash >>> 16;
    const keys = this.keys.view;
    let entry = heads[hash & (heads.length - 1)] - 1;
    for (; entry >= 0; entry = entries[entry * CELLS + NEXT] - 1) {
      if (entries[entry * CELLS] !== hash || entries[entry * CELLS + LENGTH] !== length) continue;
      const offset = entries[entry * CELLS + OFFSET];
      let i = 0;
      while (i < whole && keys.getInt32(offset + i, true) === view.getInt32(start + i, true)) i += 4;
      if (i === whole && lastWord(keys, offset + i, offset + length) === last) break;
    }
    return entry;
  }

  addInteger(key: number): void {
    this.add(key, 0, INTEGER);
  }

  /** Adds the key that `findBytes` has just missed. */
  addBytes(source: ByteBuffer, start: number, end: number): void {
    const offset = this.keys.length;
    this.keys.copy(source, start, end);
    this.add(this.hash, offset, end - start);
  }

  private bucketOf(entry: number): number {
    const hash = this.entries[entry * CELLS];
    return (this.entries[entry * CELLS + LENGTH] === INTEGER ? spread(hash) : hash) & (this.heads.length - 1);
  }

  private add(hash: number, offset: number, length: number): void {
    const { entries, heads } = this;
    const entry = this.used++;
    entries[entry * CELLS] = hash;
    entries[entry * CELLS + OFFSET] = offset;
    entries[entry * CELLS + LENGTH] = length;
    const bucket = this.bucketOf(entry);
    entries[entry * CELLS + NEXT] = heads[bucket];
    heads[bucket] = entry + 1;
  }

  remove(entry: number): void {
    const { entries, heads } = this;
    const bucket = this.bucketOf(entry);
    const next = entries[entry * CELLS + NEXT];
    if (heads[bucket] === entry + 1) heads[bucket] = next;
    else {
      let previous = heads[bucket] - 1;
      while (entries[previous * CELLS + NEXT] !== entry + 1) previous = entries[previous * CELLS + NEXT] - 1;
      entries[previous * CELLS + NEXT] = next;
    }
    entries[entry * CELLS + LENGTH] = REMOVED;
  }

  isRemoved(entry: number): boolean {
    return this.entries[entry * CELLS + LENGTH] === REMOVED;
  }

  /** Adds the keys to `list`, in order. */
  listInto(list: string[]): void {
    const { entries, keys } = this;
    for (let entry = 0; entry < this.used; entry++) {
      const offset = entries[entry * CELLS + OFFSET];
      const length = entries[entry * CELLS + LENGTH];
      if (length >= 0) list.push(keys.keep(offset, offset + length));
      else if (length === INTEGER) list.push(`${entries[entry * CELLS]}`);
    }
    keys.reset(keys.length);
  }

  /** Closes the gaps that removals left, and leaves room for as many entries again as the `live` ones. */
  rebuild(live: number): void {
    const { entries, used, keys } = this;
    const capacity = Math.max(SMALL, 2 ** Math.ceil(Math.log2(live * 2)));
    this.heads = new Int32Array(capacity);
    this.entries = new Int32Array(capacity * CELLS);
    this.used = 0;
    let end = 0;
    for (let entry = 0; entry < used; entry++) {
      const offset = entries[entry * CELLS + OFFSET];
      const length = entries[entry * CELLS + LENGTH];
      if (length === REMOVED) continue;
      if (length > 0 && offset !== end) keys.bytes.copyWithin(end, offset, offset + length);
      this.add(entries[entry * CELLS], end, length);
      end += Math.max(length, 0);
    }
    keys.length = end;
  }
}
