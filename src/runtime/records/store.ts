/** Where a record lies once it has changed, or must outlive its input. A new text for a field is added at the end. */
import { tuning } from "../tuning.ts";
import { writeRow } from "../csv/write.ts";
import type { Kernel } from "../kernel/kernel.ts";
import { ByteBuffer } from "../text/buffer.ts";
import { FIRST_FIELD, WHOLE, type Offsets } from "../text/offsets.ts";

/** Copies the ranges from the place `first` up to field `count` into `out`, to which the offsets then refer. */
function gather(
  out: ByteBuffer,
  source: ByteBuffer,
  { positions }: Offsets,
  first: number,
  count: number,
  between: string,
): void {
  for (let at = first; at < FIRST_FIELD + 2 * count; at += 2) {
    if (at > first) out.text(between);
    const start = out.length;
    out.copy(source, positions[at], positions[at + 1]);
    positions[at] = start;
    positions[at + 1] = out.length;
  }
}

export class RecordStore {
  /** This and the spare one take turns. */
  buffer: ByteBuffer;
  private spare: ByteBuffer;
  /** How much was in use after the last compaction, with as much again to spare. */
  private needed = 0;

  /** With `quotes`, fields are joined as `--csv-output` asks. */
  constructor(
    kernel: Pick<Kernel, "lendTo">,
    private readonly offsets: Offsets,
    private readonly quotes: boolean,
  ) {
    this.buffer = kernel.lendTo(new ByteBuffer());
    this.spare = kernel.lendTo(new ByteBuffer());
  }

  /** Takes in a record that lies in `source`, with the `count` fields that are known of it. */
  take(source: ByteBuffer, count: number): void {
    const { positions } = this.offsets;
    const start = positions[WHOLE];
    this.buffer.reset();
    this.buffer.copy(source, start, positions[WHOLE + 1]);
    for (let at = WHOLE + 1 + 2 * count; at >= WHOLE; at--) positions[at] -= start;
  }

  /** Repeated assignments must not make the buffer grow without end. It keeps the ranges from the place `first` on. */
  compact(first: number, count: number): void {
    if (this.buffer.length < this.needed + tuning.compactBytes) return;
    const old = this.swap();
    gather(this.buffer, old, this.offsets, first, count, "");
    this.needed = 2 * (this.buffer.length + count);
  }

  /** Makes the whole record anew from its fields, which lie in `source`. */
  join(source: ByteBuffer, count: number, separator: string): void {
    if (this.quotes) return this.joinQuoted(source, count, separator);
    const old = this.swap();
    const { buffer, offsets } = this;
    const kernel = offsets.kernelFor(source);
    const most = source === old ? source.length : offsets.positions[WHOLE + 1] - offsets.positions[WHOLE];
    const fits = count > 0 && separator.length === 1 && most + count <= buffer.capacity;
    if (fits && kernel && kernel === buffer.kernel)
      buffer.length = kernel.join(source.address, buffer.address, offsets.address, count, separator.charCodeAt(0));
    else gather(buffer, source, offsets, FIRST_FIELD, count, separator);
    offsets.set(0, 0, buffer.length);
  }

  /** The fields stay without their quotes, so they are no part of the whole. */
  private joinQuoted(source: ByteBuffer, count: number, separator: string): void {
    if (source !== this.buffer) this.take(source, count);
    const { buffer, spare, offsets } = this;
    spare.reset();
    writeRow(spare, buffer, offsets, count, separator, true);
    offsets.set(0, buffer.length, buffer.length + spare.length);
    buffer.copy(spare, 0, spare.length);
  }

  /** Starts on an empty buffer, and returns the old one. */
  private swap(): ByteBuffer {
    const { buffer, spare } = this;
    spare.reset();
    this.buffer = spare;
    return (this.spare = buffer);
  }
}
