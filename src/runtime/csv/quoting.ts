/** The quoting of RFC 4180, for fields that are read and for fields that are written. */
import type { ByteBuffer } from "../text/buffer.ts";
import type { Offsets, Scanner } from "../records/scanner.ts";

export const QUOTE = 34;

/**
 * A quoted field is noted without its quotes. One that is not a plain range of the record, because of a doubled quote
 * or text after the closing one, is written out at the end of the buffer, in room that the buffer's owner gives up.
 */
export function splitCsv(
  scanner: Scanner,
  buffer: ByteBuffer,
  start: number,
  end: number,
  offsets: Offsets,
  wanted: number,
  separator: number,
): number {
  if (scanner.find(buffer, start, end, QUOTE, QUOTE) === end)
    return scanner.splitAtByte(buffer, start, end, offsets, wanted, separator);
  let count = 0;
  for (let from = start, to = start; from <= end && count < wanted; from = to + 1) {
    const { bytes } = buffer;
    if (from === end || bytes[from] !== QUOTE) {
      to = scanner.find(buffer, from, end, separator, separator);
      offsets.set(++count, from, to);
      continue;
    }
    const closing = scanner.find(buffer, from + 1, end, QUOTE, QUOTE);
    to = Math.min(closing + 1, end);
    if (to === end || bytes[to] === separator) offsets.set(++count, from + 1, closing);
    else {
      const copy = buffer.length;
      to = unquote(buffer, from + 1, end, separator);
      offsets.set(++count, copy, buffer.length);
    }
  }
  return count;
}

/** Appends the text of the field whose opening quote is before `from`, and returns where the field ends. */
function unquote(buffer: ByteBuffer, from: number, end: number, separator: number): number {
  let at = from;
  for (let quoted = true; at < end && (quoted || buffer.bytes[at] !== separator); at++) {
    const byte = buffer.bytes[at];
    if (!quoted || byte !== QUOTE) buffer.byte(byte);
    else if (at + 1 < end && buffer.bytes[at + 1] === QUOTE) buffer.byte(buffer.bytes[++at]);
    else quoted = false;
  }
  return at;
}

/** Quotes what `out` holds from `start` on, if a reader would otherwise take it for more than one field. */
export function quoteField(out: ByteBuffer, start: number, separator: string): void {
  const { length } = out;
  const first = separator.charCodeAt(0);
  let quotes = 0;
  let needed = false;
  for (let at = start; at < length; at++) {
    const byte = out.bytes[at];
    if (byte === QUOTE) quotes++;
    else if (byte === first || byte === 10 || byte === 13) needed = true;
  }
  if (!needed && quotes === 0) return;
  out.reserve(quotes + 2);
  const { bytes } = out;
  let to = (out.length += quotes + 2);
  bytes[--to] = QUOTE;
  for (let at = length - 1; at >= start; at--) if ((bytes[--to] = bytes[at]) === QUOTE) bytes[--to] = QUOTE;
  bytes[start] = QUOTE;
}
