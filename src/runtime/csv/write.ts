/** The quoting that `--csv-output` adds. */
import type { ByteBuffer } from "../text/buffer.ts";
import { WHOLE, type Offsets } from "../text/offsets.ts";
import { CR, LF } from "../text/scans.ts";
import { QUOTE } from "./quoting.ts";

/**
 * Quotes what `out` holds from `start` on, if a reader would otherwise take it for more than one field. An empty field
 * that is `alone` in its row is quoted too, or the row would be an empty line.
 */
export function quoteField(out: ByteBuffer, start: number, separator: string, alone: boolean): void {
  const { length, bytes: plain } = out;
  const first = separator.charCodeAt(0);
  let quotes = 0;
  let needed = alone && start === length;
  for (let at = start; at < length; at++) {
    const byte = plain[at];
    if (byte === QUOTE) quotes++;
    else if (byte === first || byte === LF || byte === CR) needed = true;
  }
  if (!needed && quotes === 0) return;
  out.reserve(quotes + 2);
  const { bytes } = out;
  let to = (out.length += quotes + 2);
  bytes[--to] = QUOTE;
  for (let at = length - 1; at >= start; at--) if ((bytes[--to] = bytes[at]) === QUOTE) bytes[--to] = QUOTE;
  bytes[start] = QUOTE;
}

/** Writes the first `count` fields of `source`. With `alone`, nothing else stands in the row. */
export function writeRow(
  out: ByteBuffer,
  source: ByteBuffer,
  { positions }: Offsets,
  count: number,
  separator: string,
  alone: boolean,
): void {
  for (let field = 1; field <= count; field++) {
    if (field > 1) out.text(separator);
    const start = out.length;
    out.copy(source, positions[WHOLE + 2 * field], positions[WHOLE + 2 * field + 1]);
    quoteField(out, start, separator, alone && count === 1);
  }
}
