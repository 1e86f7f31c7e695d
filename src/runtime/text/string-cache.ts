/** The fast paths of `decode` for a buffer whose ranges are asked for one after another. */
import { tuning } from "../tuning.ts";
import { decode, SHORTEST_SLICE, spell, stringOf } from "./strings.ts";

/** A larger buffer is not decoded as a whole for the sake of a short range. */
const MOST_DECODED = 1 << 20;
/** To decode a range by itself costs as much as to decode this many more bytes. */
const BYTES_PER_CALL = 300;

/** `bytes` and `length` are those of the buffer. */
export class StringCache {
  /** The first bytes as a string, if asked for since the last `reset`. */
  private decoded = "";
  private longRanges: Map<number, string> | undefined = undefined;
  /** How many ranges have been asked for since the last `reset`, and before it. */
  private asked = 0;
  private askedBefore = 0;

  /** The bytes have changed. `text` is what they start with, as far as that is at hand. */
  reset(text: string): void {
    this.decoded = text;
    this.askedBefore = this.asked;
    this.asked = 0;
    this.longRanges = undefined;
  }

  peek(bytes: Uint8Array, length: number, start: number, end: number): string {
    if (end - start > tuning.longRange) return this.long(bytes, start, end);
    this.asked++;
    return end > this.decoded.length ? this.undecoded(bytes, length, start, end) : this.decoded.slice(start, end);
  }

  private undecoded(bytes: Uint8Array, length: number, start: number, end: number): string {
    const isSparse = Math.max(this.asked, this.askedBefore) * BYTES_PER_CALL < length;
    if (this.decoded !== "" || isSparse || length > MOST_DECODED || !tuning.fastPaths)
      return stringOf(bytes, start, end);
    return (this.decoded = decode(bytes, 0, length)).slice(start, end);
  }

  private long(bytes: Uint8Array, start: number, end: number): string {
    if (end - start === this.decoded.length && start === 0) return this.decoded;
    let text = this.longRanges?.get(start);
    if (text?.length !== end - start) (this.longRanges ??= new Map()).set(start, (text = decode(bytes, start, end)));
    return text;
  }

  keep(bytes: Uint8Array, length: number, start: number, end: number): string {
    const size = end - start;
    // Slicing is quicker, once all the buffer has been decoded.
    if ((size === 1 || (size <= 4 && this.decoded.length === 0)) && tuning.fastPaths) return spell(bytes, start, size);
    return size < SHORTEST_SLICE || size > tuning.longRange
      ? this.peek(bytes, length, start, end)
      : decode(bytes, start, end);
  }
}
