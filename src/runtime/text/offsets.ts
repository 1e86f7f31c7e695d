/** The start and end of each field of a text, as positions in its buffer. */
import { LimitError, LIMITS } from "../errors.ts";
import type { Borrower, Loan } from "../kernel/kernel.ts";
import type { Routines } from "../kernel/routines.ts";
import type { ByteBuffer } from "./buffer.ts";

/** Places in the positions: an empty range that stands for a field past the last, the whole text, and field 1. */
export const NO_FIELD = 0;
export const WHOLE = 2;
export const FIRST_FIELD = 4;

/** A number of fields that stands for all of them. */
export const ALL = 0x3fffffff;

export class Offsets implements Borrower {
  positions: Int32Array = new Int32Array(64);
  /** Where field 1 lies in the memory of the routines that `kernelFor` gives. */
  address = 0;
  private kernel: Routines | undefined = undefined;

  /** The routines that can note here the fields of `buffer`, however many it has. */
  kernelFor({ kernel }: ByteBuffer): Routines | undefined {
    return kernel === this.kernel ? kernel : undefined;
  }

  roomFor(textBytes: number): number {
    const size = 4 * (FIRST_FIELD + 2 * (textBytes + 1));
    return this.positions.byteLength <= size ? size : 0;
  }

  moveIn({ routines, address, size }: Loan): void {
    this.moveTo(new Int32Array(routines.memory.buffer, address, size / 4), routines);
    this.address = address + 4 * FIRST_FIELD;
  }

  private moveTo(positions: Int32Array, kernel: Routines | undefined): void {
    positions.set(this.positions);
    this.positions = positions;
    this.kernel = kernel;
  }

  set(field: number, start: number, end: number): void {
    const at = WHOLE + 2 * field;
    if (at >= this.positions.length) this.reserve(field);
    this.positions[at] = start;
    this.positions[at + 1] = end;
  }

  reserve(fields: number): void {
    if (fields > LIMITS.fields) throw new LimitError(`a record is past the limit of ${LIMITS.fields} fields`);
    const needed = FIRST_FIELD + 2 * fields;
    if (needed <= this.positions.length) return;
    const ample = Math.min(2 * this.positions.length, FIRST_FIELD + 2 * LIMITS.fields);
    this.moveTo(new Int32Array(Math.max(needed, ample)), undefined);
  }
}
