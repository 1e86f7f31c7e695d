/** A growing buffer of bytes. Input, records, subscripts and output all pass through these, not through strings. */
import type { ByteSet } from "../../regex/byte-set.ts";
import { keysTooLong, LIMITS, stringTooLong } from "../errors.ts";
import type { Borrower, Loan } from "../kernel/kernel.ts";
import type { Routines } from "../kernel/routines.ts";
import { newBytes } from "./slabs.ts";
import { StringCache } from "./string-cache.ts";
import { encodeInto, stringOf } from "./strings.ts";

/** Room past the capacity, so that copies and hashes can move whole words. */
const SLACK = 16;
const LARGE = 1 << 22;

export class ByteBuffer implements Borrower {
  bytes: Uint8Array;
  view: DataView;
  capacity: number;
  length = 0;
  /** The routines in whose memory the bytes lie, if they do, and where. */
  kernel: Routines | undefined = undefined;
  address = 0;
  /** Above 0 for input in the kernel. No other contents, of this buffer or another, have had that number. */
  stamp = 0;
  private loan: Loan | undefined = undefined;
  private readonly strings = new StringCache();

  constructor(
    capacity = 256,
    private readonly limit: number = LIMITS.stringBytes,
  ) {
    this.capacity = capacity;
    this.bytes = newBytes(capacity + SLACK);
    this.view = new DataView(this.bytes.buffer, this.bytes.byteOffset, this.bytes.length);
  }

  roomFor(textBytes: number): number {
    return this.loan === undefined && this.length <= textBytes ? textBytes + SLACK : 0;
  }

  moveIn(loan: Loan): void {
    this.moveTo(new Uint8Array(loan.routines.memory.buffer, loan.address, loan.size), loan);
  }

  /** Drops the contents, and gives back any memory of the kernel. */
  release(): void {
    this.reset();
    this.moveTo(new Uint8Array(SLACK), undefined);
  }

  private moveTo(bytes: Uint8Array, loan: Loan | undefined): void {
    bytes.set(this.bytes.subarray(0, this.length));
    this.loan?.repay();
    this.loan = loan;
    this.kernel = loan?.routines;
    this.stamp = 0;
    this.address = loan?.address ?? 0;
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.capacity = bytes.length - SLACK;
  }

  /** It may move the bytes, so read `bytes` and `view` only afterwards. */
  reserve(count: number): void {
    if (this.length + count > this.capacity) this.grow(this.length + count);
  }

  private grow(needed: number): void {
    if (needed > this.limit) throw this.limit === LIMITS.keyBytes ? keysTooLong() : stringTooLong();
    const grown = (factor: number): Uint8Array =>
      newBytes(Math.min(Math.max(needed, this.capacity * factor), this.limit) + SLACK);
    try {
      // Memory costs nothing until it is touched, and each move touches all that is in use.
      this.moveTo(grown(this.capacity < LARGE ? 2 : 8), undefined);
    } catch {
      // The system may limit the address space.
      this.moveTo(grown(2), undefined);
    }
  }

  /** Must follow any change to bytes that `peek` or `keep` has seen. */
  reset(length = 0): void {
    this.length = length;
    this.strings.reset("");
  }

  /** Replaces the contents. */
  assign(text: string): void {
    this.length = 0;
    this.text(text);
    this.strings.reset(text);
  }

  byte(value: number): void {
    this.reserve(1);
    this.bytes[this.length++] = value;
  }

  /** Appends the `count` lowest bytes of a word, the lowest first. */
  word(word: number, count: number): void {
    const { length } = this;
    if (length + count > this.capacity) this.grow(length + count);
    this.view.setInt32(length, word, true);
    this.length = length + count;
  }

  /** As `text`, for bytes that are about to be read as words. A processor stalls at that if they were written singly. */
  textAsWords(text: string): void {
    const count = text.length;
    if (count > 32) return this.text(text);
    this.reserve(count);
    const { view, length } = this;
    let at = 0;
    for (; at + 4 <= count; at += 4) {
      const low = text.charCodeAt(at) | (text.charCodeAt(at + 1) << 8);
      view.setInt32(length + at, low | (text.charCodeAt(at + 2) << 16) | (text.charCodeAt(at + 3) << 24), true);
    }
    let last = 0;
    for (let i = count - 1; i >= at; i--) last = (last << 8) | text.charCodeAt(i);
    view.setInt32(length + at, last, true);
    this.length = length + count;
  }

  text(text: string): void {
    this.reserve(text.length);
    encodeInto(this.bytes, this.length, text);
    this.length += text.length;
  }

  copy(source: ByteBuffer, start: number, end: number): void {
    const count = end - start;
    this.reserve(count);
    const { length, kernel } = this;
    if (kernel !== undefined && kernel === source.kernel)
      kernel.copy(this.address + length, source.address + start, count);
    else this.copyPlainly(source, start, count);
    this.length = length + count;
  }

  private copyPlainly(source: ByteBuffer, start: number, count: number): void {
    const { view, length } = this;
    if (count > 128) return this.bytes.set(source.bytes.subarray(start, start + count), length);
    for (let i = 0; i < count; i += 4) view.setInt32(length + i, source.view.getInt32(start + i, true), true);
  }

  /** Appends a range that lies at or past the end. Unlike `copy`, it leaves the bytes after that range as they are. */
  moveDown(start: number, end: number): void {
    const { bytes, view } = this;
    let to = this.length;
    this.length += end - start;
    if (to === start) return;
    let at = start;
    for (; at + 4 <= end; at += 4, to += 4) view.setInt32(to, view.getInt32(at, true), true);
    while (at < end) bytes[to++] = bytes[at++];
  }

  /** Puts `count` times `value` before the bytes from `at` on. */
  insert(at: number, value: number, count: number): void {
    this.reserve(count);
    const { bytes, length } = this;
    if (length - at + count > 64) bytes.copyWithin(at + count, at, length).fill(value, at, at + count);
    else {
      for (let i = length - 1; i >= at; i--) bytes[i + count] = bytes[i];
      for (let i = 0; i < count; i++) bytes[at + i] = value;
    }
    this.length = length + count;
  }

  /** The first position that holds a member, or `end`. */
  findMember(set: ByteSet, start: number, end: number): number {
    const { kernel, bytes } = this;
    if (kernel && set.isPacked)
      return kernel.findMember(this.address, start, end, set.a, set.b, set.c, set.d, set.flip);
    let at = start;
    while (at < end && set.members[bytes[at]] === 0) at++;
    return at;
  }

  /** The first position that holds a member of `first` and has one of `second` `gap` bytes on, or `end`. */
  findPair(first: ByteSet, gap: number, second: ByteSet, start: number, end: number): number {
    const { kernel, bytes } = this;
    if (kernel && first.isPacked && second.isPacked) {
      const { a, b, c, d, flip } = second;
      return kernel.findPair(
        this.address,
        start,
        end,
        gap,
        first.a,
        first.b,
        first.c,
        first.d,
        first.flip,
        a,
        b,
        c,
        d,
        flip,
      );
    }
    let at = start;
    while (at < end && (first.members[bytes[at]] & second.members[bytes[at + gap]]) === 0) at++;
    return at;
  }

  /** A string for brief use: it may keep all the buffer's text alive. */
  peek(start: number, end: number): string {
    return this.strings.peek(this.bytes, this.length, start, end);
  }

  /** A string that holds on to nothing else. */
  keep(start: number, end: number): string {
    return this.strings.keep(this.bytes, this.length, start, end);
  }

  /** `peek` if the string is for `brief` use, and otherwise `keep`. */
  take(start: number, end: number, brief: boolean): string {
    return brief ? this.peek(start, end) : this.keep(start, end);
  }

  /** A string of bytes that are about to change. */
  string(start: number, end: number): string {
    return stringOf(this.bytes, start, end);
  }

  /** Removes the bytes from `start` on, and returns them. */
  pop(start: number): string {
    const text = this.string(start, this.length);
    this.length = start;
    return text;
  }
}
