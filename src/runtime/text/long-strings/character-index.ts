/** Where the characters of one long UTF-8 string lie, as far as anyone has asked, so that a loop over `substr` is linear. */
import { NOT_ASCII, widthAt, widthIn } from "../../../regex/utf8.ts";
import { tuning } from "../../tuning.ts";
import type { ByteBuffer } from "../buffer.ts";

const UNKNOWN = -1;

export class CharacterIndex {
  /** The number of characters, once it is known. */
  length = UNKNOWN;
  wasScanned = false;
  /** The program has asked for its length. */
  wasMeasured = false;
  /** The first `marked` of these are the offsets of every `stride`th character. */
  private readonly marks = [0];
  private marked = 1;
  private readonly stride = tuning.indexStride;
  /** The last answer, from which the next is likely to be near. */
  private position = 0;
  private offset = 0;

  /** If there is a `copy`, that is read in place of the text. */
  constructor(
    public text: string,
    private readonly copy?: ByteBuffer,
  ) {}

  /** Makes it the index of another text. */
  reset(text: string, length = UNKNOWN): this {
    this.text = text;
    this.length = length;
    this.wasScanned = this.wasMeasured = false;
    this.marked = 1;
    this.position = this.offset = 0;
    return this;
  }

  /** The fast path of counting, for a text that is all ASCII. */
  scan(): void {
    this.wasScanned = true;
    if (this.length === UNKNOWN && !NOT_ASCII.test(this.text)) this.length = this.text.length;
  }

  /** The text has grown at its end, by whole characters. */
  extend(text: string): void {
    this.text = text;
    this.length = UNKNOWN;
  }

  private widthAt(offset: number): number {
    const { copy } = this;
    return copy ? widthIn(copy.bytes, offset, copy.length) : widthAt(this.text, offset);
  }

  countAll(): number {
    if (this.length === UNKNOWN) this.offsetOf(Infinity);
    return this.length;
  }

  /** The offset of the character after the first `count`, or the end. */
  offsetOf(count: number): number {
    const { marks, stride } = this;
    const end = this.text.length;
    if (this.length === end) return Math.min(count, end);
    let { position, offset } = this;
    const mark = Math.min(Math.floor(count / stride), this.marked - 1);
    if (position > count || position < mark * stride) {
      position = mark * stride;
      offset = marks[mark];
    }
    while (position < count && offset < end) {
      offset += this.widthAt(offset);
      if (++position === this.marked * stride) marks[this.marked++] = offset;
    }
    if (offset === end) this.length = position;
    this.position = position;
    return (this.offset = offset);
  }

  /** The number of characters before an offset. */
  countTo(offset: number): number {
    const { marks } = this;
    if (this.countAll() === this.text.length) return offset;
    let low = 0;
    for (let high = this.marked - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (marks[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    let count = low * this.stride;
    for (let at = marks[low]; at < offset; at += this.widthAt(at)) count++;
    return count;
  }
}
