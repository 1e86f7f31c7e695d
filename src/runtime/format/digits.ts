/** The fast path for the digits of a whole number, which makes no string. */
import type { ByteBuffer } from "../text/buffer.ts";

/** A smaller number has at most four digits, which fit a word. */
export const FEW_DIGITS = 10_000;

export function writeFewDigits(out: ByteBuffer, value: number): void {
  if (value < 10) return out.word(48 + value, 1);
  const hundreds = (value / 100) | 0;
  const rest = value - 100 * hundreds;
  // Both pairs of digits are divided by ten at once.
  const pairs = hundreds | (rest << 16);
  const tens = (Math.imul(pairs, 103) >> 10) & 0x000f000f;
  const digits = tens | ((pairs - 10 * tens) << 8) | 0x30303030;
  const count = value < 100 ? 2 : value < 1000 ? 3 : 4;
  out.word(digits >> (32 - 8 * count), count);
}

/** Writes a whole number from 0 to 2^53 in decimal, with zeros in front up to `least` digits. */
export function writeDigits(out: ByteBuffer, value: number, least: number): void {
  if (value > 0x7fffffff) {
    let high = Math.floor(value / 1e9);
    if (high * 1e9 > value) high--;
    writeDigits(out, high, least - 9);
    return writeDigits(out, value - high * 1e9, 9);
  }
  let rest = value | 0;
  let count = 1;
  for (let bound = 10; count < 10 && rest >= bound; bound = Math.imul(bound, 10)) count++;
  if (count < least) count = least;
  out.reserve(count);
  const { bytes, length } = out;
  for (let at = length + count - 1; at >= length; at--) {
    const higher = (rest / 10) | 0;
    bytes[at] = 48 + rest - higher * 10;
    rest = higher;
  }
  out.length = length + count;
}
