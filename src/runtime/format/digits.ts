/** The fast path for the digits of a whole number, which makes no string. */
import type { ByteBuffer } from "../text/buffer.ts";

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
