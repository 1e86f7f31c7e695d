/** A short list of positions, for the kernel to fill. */
import type { Borrower, Loan } from "../kernel/kernel.ts";

export const MOST_MARKS = 1024;
/** `findAll` finishes its block of 64 bytes, and writes three positions at a time. */
const SIZE = 4 * (MOST_MARKS + 64 + 2);
const NONE = new Int32Array(0);

export class Marks implements Borrower {
  positions: Int32Array = NONE;
  loan: Loan | undefined = undefined;

  roomFor(): number {
    return this.loan ? 0 : SIZE;
  }

  moveIn(loan: Loan): void {
    this.loan = loan;
    this.positions = new Int32Array(loan.routines.memory.buffer, loan.address, SIZE / 4);
  }

  release(): void {
    this.loan?.repay();
    this.loan = undefined;
  }
}
