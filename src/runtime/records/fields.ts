/**
 * The text of the current record. `$0` and its fields are ranges of a buffer, usually the one that input was read into.
 * Fields are found when first asked for, and `$0` is joined when first asked for after a change.
 */
import { tuning } from "../tuning.ts";
import { splitRow, splitRowInPlace } from "../csv/split.ts";
import { writeRow } from "../csv/write.ts";
import type { Kernel } from "../kernel/kernel.ts";
import type { ByteBuffer } from "../text/buffer.ts";
import { ALL, FIRST_FIELD, NO_FIELD, Offsets, WHOLE } from "../text/offsets.ts";
import { BlankSplitter, RowSplitter, type Splitter } from "./splitter.ts";
import { RecordStore } from "./store.ts";

/** `$0` is known, and only some of its fields. */
const PARTLY_SPLIT = 0;
const SPLIT = 1;
/** The fields are known, and `$0` has yet to be joined from them. */
const CHANGED = 2;

/** For a higher field than this, the whole record is split. */
const MOST_WANTED = 32;

export class Fields {
  readonly offsets: Offsets;
  buffer: ByteBuffer;
  /** That of the buffer while the record lies there as it was read, and otherwise 0. */
  stamp = 0;
  /** Other texts that may lie in the input, and must leave it when this one would. */
  readonly followers: Fields[] = [];
  /** Told when a field past the last is read. */
  onMissing: (() => void) | undefined = undefined;
  private readonly store: RecordStore;
  private state: typeof PARTLY_SPLIT | typeof SPLIT | typeof CHANGED = SPLIT;
  private known = 0;
  /** The highest field asked for so far, in any record. */
  private wanted = tuning.fastPaths ? 0 : ALL;
  private splitter: Splitter = new BlankSplitter();
  private ofs = " ";

  constructor(kernel: Pick<Kernel, "lendTo">, quotes: boolean) {
    this.offsets = kernel.lendTo(new Offsets());
    this.store = new RecordStore(kernel, this.offsets, quotes);
    this.buffer = this.store.buffer;
  }

  load(buffer: ByteBuffer, start: number, end: number): void {
    const { positions } = this.offsets;
    this.buffer = buffer;
    this.stamp = buffer.stamp;
    positions[WHOLE] = start;
    positions[WHOLE + 1] = end;
    this.known = 0;
    this.state = PARTLY_SPLIT;
  }

  /** Copies the record out of `buffer`, which is about to change. */
  leave(buffer: ByteBuffer): void {
    if (this.buffer === buffer) this.moveToStore();
    for (const follower of this.followers) follower.leave(buffer);
  }

  private moveToStore(): void {
    const { store, buffer } = this;
    if (buffer === store.buffer) return;
    store.take(buffer, this.known);
    this.buffer = store.buffer;
    this.stamp = 0;
  }

  /** The record stays split by the separator that it was read with. */
  useSplitter(splitter: Splitter): void {
    if (splitter === this.splitter) return;
    const { wanted } = this;
    this.count();
    this.wanted = wanted;
    this.splitter = splitter;
  }

  /** The record is joined by the OFS of the assignment that changed it. */
  useOfs(ofs: string): void {
    this.locate(0);
    this.ofs = ofs;
  }

  count(): number {
    if (this.state === PARTLY_SPLIT) this.split(ALL);
    return this.known;
  }

  /** The place in `offsets` of a field's start; its end follows. Read `buffer` and the positions only after this. */
  locate(field: number): number {
    if (field === 0) {
      if (this.state === CHANGED) this.join();
    } else if (field > this.known) {
      if (this.state === PARTLY_SPLIT) this.split(field);
      if (field > this.known) return this.missing();
    }
    return WHOLE + 2 * field;
  }

  private missing(): number {
    this.onMissing?.();
    return NO_FIELD;
  }

  private split(field: number): void {
    if (field > this.wanted) this.wanted = field > MOST_WANTED ? ALL : field;
    const { splitter, offsets, wanted } = this;
    if (splitter instanceof RowSplitter) return this.splitRow(splitter.separator);
    this.known = splitter.split(this.buffer, offsets.positions[WHOLE], offsets.positions[WHOLE + 1], offsets, wanted);
    if (this.known < wanted) this.state = SPLIT;
  }

  /** The plain path may append to the buffer, which must then be the record's own. */
  private splitRow(separator: number): void {
    const { offsets } = this;
    let count = splitRowInPlace(
      this.buffer,
      offsets.positions[WHOLE],
      offsets.positions[WHOLE + 1],
      offsets,
      separator,
    );
    if (count < 0) {
      this.moveToStore();
      count = splitRow(this.buffer, offsets.positions[WHOLE], offsets.positions[WHOLE + 1], offsets, separator);
    }
    this.known = count;
    this.state = SPLIT;
  }

  private join(): void {
    this.store.join(this.buffer, this.known, this.ofs);
    this.buffer = this.store.buffer;
    this.state = SPLIT;
  }

  /** Writes the fields as CSV. With `alone`, nothing else stands in the row. */
  writeQuoted(out: ByteBuffer, alone: boolean): void {
    const count = this.count();
    writeRow(out, this.buffer, this.offsets, count, this.ofs, alone);
  }

  // Changes

  /** Replaces the whole record. */
  assign(text: string): void {
    this.store.buffer.assign(text);
    this.load(this.store.buffer, 0, text.length);
  }

  /** As `assign`, for a range of some other buffer. */
  assignFrom(source: ByteBuffer, start: number, end: number): void {
    const { buffer } = this.store;
    buffer.reset();
    buffer.copy(source, start, end);
    this.load(buffer, 0, buffer.length);
  }

  /** Cuts or pads the record to `count` fields, from which `$0` will be joined. */
  resize(count: number): void {
    const known = this.count();
    this.offsets.reserve(count);
    this.known = count;
    for (let field = known + 1; field <= count; field++) this.empty(field);
    this.state = CHANGED;
    this.stamp = 0;
  }

  /** The fast path of `open` and `close` for an empty text, which needs no room. */
  empty(field: number): void {
    const { positions } = this.offsets;
    positions[WHOLE + 2 * field] = positions[WHOLE + 2 * field + 1] =
      this.buffer === this.store.buffer ? 0 : positions[WHOLE];
  }

  /**
   * Returns the buffer to which the new text of a field is to be added, before `close`. The record must be split, and
   * have that field. Its other fields and `$0` stay as they are.
   */
  open(field: number): ByteBuffer {
    const { store } = this;
    this.moveToStore();
    store.compact(this.state === CHANGED ? FIRST_FIELD : WHOLE, this.known);
    this.offsets.positions[WHOLE + 2 * field] = store.buffer.length;
    return (this.buffer = store.buffer);
  }

  close(field: number): void {
    this.offsets.positions[WHOLE + 2 * field + 1] = this.buffer.length;
  }
}
