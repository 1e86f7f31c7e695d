/** A set of bytes, as a table and as the kernel takes it. */

const LISTS_MEMBERS = 0xffff;

export class ByteSet {
  readonly members = new Uint8Array(256);
  /** It has all the bytes above 127 or none, so the five numbers below describe it. See runtime/kernel/sets.wat. */
  readonly isPacked: boolean;
  readonly a: number;
  readonly b: number;
  readonly c: number;
  readonly d: number;
  readonly flip: number;

  constructor(bytes: readonly number[]) {
    const { members } = this;
    for (const byte of bytes) members[byte] = 1;
    const unlisted = members[128];
    const words = [0, 0, 0, 0];
    for (let byte = 0; byte < 128; byte++)
      if (members[byte] !== unlisted) words[(byte & 15) >> 2] |= 1 << (8 * (byte & 3) + (byte >> 4));
    [this.a, this.b, this.c, this.d] = words;
    this.flip = unlisted ? 0 : LISTS_MEMBERS;
    this.isPacked = !members.includes(1 - unlisted, 128);
  }
}
