/** A growing buffer of bytes. Input, records, subscripts and output all pass through these, not through strings. */
import { keysTooLong, LIMITS, stringTooLong } from "../errors.ts";

/** Room past the capacity, so that copies and hashes can move whole words. */
export const SLACK = 16;
/** V8 copies a shorter substring. A longer one refers to its whole parent. */
const SHORTEST_SLICE = 13;
/** A longer range gives the same string each time it is asked for, so that a loop over it stays linear. */
export const LONG_RANGE = 256;

interface Latin1 {
  latin1Slice(this: Uint8Array, start: number, end: number): string;
  latin1Write(this: Uint8Array, text: string, offset: number, length: number): number;
}

/** Node's own conversions, where there are any. */
const { latin1Slice, latin1Write } = ((globalThis as { Buffer?: { prototype: unknown } }).Buffer?.prototype ??
  {}) as Partial<Latin1>;

function decode(bytes: Uint8Array, start: number, end: number): string {
  if (latin1Slice) return latin1Slice.call(bytes, start, end);
  let text = "";
  for (let at = start; at < end; at += 4096)
    text += String.fromCharCode(...bytes.subarray(at, Math.min(at + 4096, end)));
  return text;
}

const LONGEST_SPELLED = 8;

/** The fast path of `decode` for a few bytes, where a call into Node costs more than the copy. */
function spell(b: Uint8Array, i: number, count: number): string {
  const of = String.fromCharCode;
  // prettier-ignore
  switch (count) {
    case 1: return of(b[i]);
    case 2: return of(b[i], b[i + 1]);
    case 3: return of(b[i], b[i + 1], b[i + 2]);
    case 4: return of(b[i], b[i + 1], b[i + 2], b[i + 3]);
    case 5: return of(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4]);
    case 6: return of(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5]);
    case 7: return of(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6]);
    case 8: return of(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7]);
    default: return "";
  }
}

/** A substring that does not keep a much larger parent alive. */
export function substring(text: string, start: number, end: number): string {
  if (end - start < SHORTEST_SLICE || (end - start) * 8 > text.length) return text.slice(start, end);
  return flatten(text[start] + text.slice(start + 1, end));
}

const discarded = new Float64Array(1);

/** Makes V8 turn a tree of concatenations into one string. */
export function flatten(text: string): string {
  // Reading a number from it does that. The result must go somewhere, or the call is optimised away.
  discarded[0] = Number(text);
  return text;
}

export type Copy = (to: number, from: number, count: number) => void;

export class ByteBuffer {
  bytes: Uint8Array;
  view: DataView;
  capacity: number;
  length = 0;
  /** Where the bytes lie in the memory of the kernel, or -1. */
  address = -1;
  /** Set with the address. It copies within the kernel's memory, and may write a little too much. */
  private copyInKernel: Copy | undefined = undefined;
  /** The first bytes as a string, if asked for since the last `reset`. */
  private decoded = "";
  private longRanges: Map<number, string> | undefined = undefined;

  constructor(
    capacity = 256,
    private readonly limit: number = LIMITS.stringBytes,
  ) {
    this.capacity = capacity;
    this.bytes = new Uint8Array(capacity + SLACK);
    this.view = new DataView(this.bytes.buffer);
  }

  /** Moves the contents to `bytes`. */
  moveTo(bytes: Uint8Array, address: number, copy?: Copy): void {
    this.copyInKernel = copy;
    bytes.set(this.bytes.subarray(0, this.length));
    this.bytes = bytes;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.capacity = bytes.length - SLACK;
    this.address = address;
  }

  reserve(count: number): void {
    if (this.length + count > this.capacity) this.grow(this.length + count);
  }

  private grow(needed: number): void {
    if (needed > this.limit) throw this.limit === LIMITS.keyBytes ? keysTooLong() : stringTooLong();
    this.moveTo(new Uint8Array(Math.min(Math.max(needed, this.capacity * 2), this.limit) + SLACK), -1);
  }

  /** Must follow any change to bytes that `peek` or `keep` has seen. */
  reset(length = 0): void {
    this.length = length;
    this.decoded = "";
    this.longRanges = undefined;
  }

  /** Replaces the contents. */
  assign(text: string): void {
    this.reset();
    this.text(text);
    this.decoded = text;
  }

  byte(value: number): void {
    this.reserve(1);
    this.bytes[this.length++] = value;
  }

  /** As `byte`. A processor stalls if a word is read where a lone byte has just been written. */
  byteAsWord(value: number): void {
    this.reserve(1);
    this.view.setInt32(this.length++, value, true);
  }

  text(text: string): void {
    const count = text.length;
    this.reserve(count);
    const { bytes, length } = this;
    if (count > 40 && latin1Write) latin1Write.call(bytes, text, length, count);
    else for (let i = 0; i < count; i++) bytes[length + i] = text.charCodeAt(i);
    this.length = length + count;
  }

  copy(source: ByteBuffer, start: number, end: number): void {
    const count = end - start;
    this.reserve(count);
    const { length, address, copyInKernel } = this;
    if ((address | source.address) >= 0) (copyInKernel as Copy)(address + length, source.address + start, count);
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

  /** Writes a whole number from 0 to 2^53 in decimal, with zeros in front up to `least` digits. */
  digits(value: number, least: number): void {
    if (value > 0x7fffffff) {
      let high = Math.floor(value / 1e9);
      if (high * 1e9 > value) high--;
      this.digits(high, least - 9);
      return this.digits(value - high * 1e9, 9);
    }
    let rest = value | 0;
    let count = 1;
    for (let bound = 10; count < 10 && rest >= bound; bound = Math.imul(bound, 10)) count++;
    if (count < least) count = least;
    this.reserve(count);
    const { bytes, length } = this;
    for (let at = length + count - 1; at >= length; at--) {
      const higher = (rest / 10) | 0;
      bytes[at] = 48 + rest - higher * 10;
      rest = higher;
    }
    this.length = length + count;
  }

  /** A string for brief use: it may keep all the buffer's text alive. */
  peek(start: number, end: number): string {
    if (end - start > LONG_RANGE) return this.long(start, end);
    if (end > this.decoded.length) {
      if (this.decoded !== "" || this.length > 1 << 20) return decode(this.bytes, start, end);
      this.decoded = decode(this.bytes, 0, this.length);
    }
    return this.decoded.slice(start, end);
  }

  private long(start: number, end: number): string {
    if (end - start === this.decoded.length && start === 0) return this.decoded;
    let text = this.longRanges?.get(start);
    if (text?.length !== end - start)
      (this.longRanges ??= new Map()).set(start, (text = decode(this.bytes, start, end)));
    return text;
  }

  /** A string that holds on to nothing else. */
  keep(start: number, end: number): string {
    const size = end - start;
    // Slicing is quicker, once all the buffer has been decoded.
    if (size === 1 || (size <= 4 && this.decoded.length === 0)) return spell(this.bytes, start, size);
    return size < SHORTEST_SLICE || size > LONG_RANGE || size === this.length
      ? this.peek(start, end)
      : decode(this.bytes, start, end);
  }

  /** A string of bytes that are about to change. */
  string(start: number, end: number): string {
    return end - start <= LONGEST_SPELLED ? spell(this.bytes, start, end - start) : decode(this.bytes, start, end);
  }

  /** Removes the bytes from `start` on, and returns them. */
  pop(start: number): string {
    const text = this.string(start, this.length);
    this.length = start;
    return text;
  }
}
