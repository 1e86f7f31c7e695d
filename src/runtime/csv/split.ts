/** Splits a row of CSV into fields, which lose their quotes. */
import type { ByteBuffer } from "../text/buffer.ts";
import type { Offsets } from "../text/offsets.ts";
import { FIELD_START, isData, step, type Quoting } from "./quoting.ts";

/** The fast path of `splitRow`, which writes nothing into the buffer. Negative if the plain path must do the work. */
export function splitRowInPlace(
  buffer: ByteBuffer,
  start: number,
  end: number,
  offsets: Offsets,
  separator: number,
): number {
  if (start === end) return 0;
  const kernel = offsets.kernelFor(buffer);
  return kernel ? kernel.readRow(buffer.address, start, end, offsets.address, separator) : -1;
}

/**
 * Notes all the fields of a row that is not empty, and returns their number. A field whose text is not one range of the
 * row, as with a doubled quote, is written out at the end of the buffer, in room that the buffer's owner gives up.
 */
export function splitRow(buffer: ByteBuffer, start: number, end: number, offsets: Offsets, separator: number): number {
  let count = 0;
  for (let at = start; at <= end; at++) {
    const { bytes } = buffer;
    const from = at;
    let first = at;
    let last = at;
    let size = 0;
    for (let before: Quoting = FIELD_START; at < end; at++) {
      const after = step(before, bytes[at], separator);
      if (after === FIELD_START) break;
      if (isData(before, after)) {
        if (size++ === 0) first = at;
        last = at + 1;
      }
      before = after;
    }
    if (last - first === size) offsets.set(++count, first, last);
    else offsets.set(++count, buffer.length, appendText(buffer, from, at, separator));
  }
  return count;
}

/** Returns the new end of the buffer. */
function appendText(buffer: ByteBuffer, start: number, end: number, separator: number): number {
  for (let at = start, before: Quoting = FIELD_START; at < end; at++) {
    const after = step(before, buffer.bytes[at], separator);
    if (isData(before, after)) buffer.byte(buffer.bytes[at]);
    before = after;
  }
  return buffer.length;
}
