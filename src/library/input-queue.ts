/** Standard input that arrives by and by. A run pauses at it, since it cannot wait. */
import type { Readable } from "../host/host.ts";
import { RuntimeError } from "../runtime/errors.ts";
import { Decoder } from "../runtime/io/decoder.ts";
import type { InputSettings } from "../runtime/settings.ts";
import { ByteBuffer } from "../runtime/text/buffer.ts";
import { LF } from "../runtime/text/scans.ts";

const MORE_NEEDED = Symbol("more input is needed");

export class InputQueue implements Readable {
  readonly waits = false;
  private readonly chunks: Uint8Array[] = [];
  /** The first of them that has not been used up. */
  private next = 0;
  private total = 0;
  private ended = false;
  /** Enough has come for the run to start reading. */
  private isOpen: boolean;
  private triedAt = 0;

  /**
   * @param holdsAll - It opens only at its end, for a program that cannot pause wherever it reads.
   * @param hasOutput - The run has printed something, and should pause until that has been taken.
   */
  constructor(
    private readonly settings: InputSettings,
    private readonly holdsAll: boolean,
    private readonly hasOutput: () => boolean,
  ) {
    this.isOpen = !holdsAll && !settings.text;
  }

  add(chunk: Uint8Array): void {
    if (chunk.length === 0) return;
    // The writer may reuse its chunk once it has given the next.
    this.chunks.push(new Uint8Array(chunk));
    this.total += chunk.length;
    if (this.isOpen || this.holdsAll || (this.total < 2 * this.triedAt && !chunk.includes(LF))) return;
    this.triedAt = this.total;
    this.isOpen = this.showsItsForm();
  }

  end(): void {
    this.ended = this.isOpen = true;
  }

  /** The decoder cannot pause while it works out the encoding and the line ends, so one is tried on what there is. */
  private showsItsForm(): boolean {
    const rest = this.chunks.values();
    const readMore = (buffer: ByteBuffer): boolean => {
      const { value: chunk } = rest.next();
      if (!chunk) throw MORE_NEEDED;
      buffer.reserve(chunk.length);
      buffer.bytes.set(chunk, buffer.length);
      buffer.length += chunk.length;
      return true;
    };
    try {
      return new Decoder(readMore, this.settings, () => {}).read(new ByteBuffer());
    } catch (signal) {
      if (signal !== MORE_NEEDED) throw signal;
      return false;
    }
  }

  get isDry(): boolean {
    return !this.ended && (!this.isOpen || this.chunks.length === 0);
  }

  asksForPause(): boolean {
    return !this.holdsAll && (this.isDry || this.hasOutput());
  }

  read(bytes: Uint8Array, offset: number, length: number): number {
    const { chunks } = this;
    if (this.isDry)
      throw new RuntimeError(
        'in a stream, getline can read standard input only by a name that is written out, such as "-"',
      );
    const chunk = chunks.at(this.next);
    if (!chunk) return 0;
    const taken = chunk.subarray(0, length);
    bytes.set(taken, offset);
    chunks[this.next] = chunk.subarray(taken.length);
    if (taken.length === chunk.length && ++this.next === chunks.length) this.next = chunks.length = 0;
    return taken.length;
  }

  close(): number {
    return 0;
  }
}
