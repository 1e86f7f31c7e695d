/** An RS of one byte. */
import { MOST_MARKS } from "../../text/marks.ts";
import { findPlainly } from "../../text/scans.ts";
import type { InputBuffer } from "../input-buffer.ts";
import type { RecordScanner } from "./scanner.ts";

export class ByteScanner implements RecordScanner {
  /**
   * The kernel marks many separators at a time. These have yet to be used, and the buffer is filled only when none is.
   */
  private next = 0;
  private count = 0;
  /** It starts low, for a program that keeps changing RS. */
  private wanted = 1;

  constructor(
    private readonly input: InputBuffer,
    private readonly byte: number,
  ) {}

  scan(): boolean {
    if (this.next === this.count) return this.search();
    const at = this.input.marks.positions[this.next++];
    return this.input.deliver(at, at + 1);
  }

  private search(): boolean {
    const { input, byte, wanted } = this;
    const { buffer, searched } = input;
    const { kernel, length } = buffer;
    const { loan, positions } = input.marks;
    if (kernel === undefined || loan === undefined) {
      const at = (input.searched = findPlainly(buffer.bytes, searched, length, byte, byte));
      return at < length && input.deliver(at, at + 1);
    }
    this.count = kernel.findAll(buffer.address, searched, length, loan.address, wanted, byte);
    this.next = Math.min(1, this.count);
    this.wanted = Math.min(2 * wanted, MOST_MARKS);
    input.searched = length;
    return this.count > 0 && input.deliver(positions[0], positions[0] + 1);
  }

  /** Passes over some of the records that end by `limit`, and returns how many. It leaves one that `cut` will deliver. */
  skip(limit: number): number {
    const { input, count } = this;
    const { positions } = input.marks;
    const first = this.next;
    let next = first;
    while (next + 1 < count && positions[next] <= limit) next++;
    if (next > first) input.position = input.searched = positions[next - 1] + 1;
    return (this.next = next) - first;
  }
}
