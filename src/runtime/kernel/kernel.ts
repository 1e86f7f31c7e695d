/**
 * The one owner of the memory in which the WebAssembly routines work. Buffers and lists of offsets borrow from it.
 * An address never travels without the routines whose memory it means, so a borrower cannot be read by the wrong ones.
 */
import { tuning } from "../tuning.ts";
import { KERNEL } from "./binary.generated.ts";
import { FIRST_FREE, type Routines } from "./routines.ts";

export interface Loan {
  readonly routines: Routines;
  readonly address: number;
  readonly size: number;
  /** Gives the memory back. */
  repay(): void;
}

export interface Borrower {
  /** How many bytes it takes to serve a text of `textBytes`, or 0 if it holds too much already. */
  roomFor(textBytes: number): number;
  moveIn(loan: Loan): void;
}

/** How far a routine may read or write past what it is given. */
const OVERRUN = 240;

let compiled: WebAssembly.Module | undefined;
/** What the last run has left. A new memory would cost more than a short run does. */
let idle: Routines | undefined;

function instantiate(): Routines | undefined {
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(KERNEL));
    const exported = new WebAssembly.Instance(compiled).exports as unknown as Routines;
    return { ...exported, words: new Int32Array(exported.memory.buffer) };
  } catch {
    // WebAssembly is missing or forbidden, or its address space is not to be had. The plain paths remain.
    return undefined;
  }
}

export class Kernel {
  private routines: Routines | undefined = undefined;
  /** Those who move in at the start. Absent from then on. */
  private waiting: Borrower[] | undefined = [];
  private free = FIRST_FREE;
  private stamps = 0;
  private readonly repaid: Loan[] = [];

  /** Worth its cost only once there is enough input. */
  start(): void {
    const { waiting } = this;
    if (waiting === undefined) return;
    this.waiting = undefined;
    if (!tuning.fastPaths) return;
    this.routines = idle ?? instantiate();
    idle = undefined;
    for (const borrower of waiting) this.lendTo(borrower);
  }

  /** Ends every loan. No borrower may be used afterwards. */
  stop(): void {
    idle ??= this.routines;
    this.routines = undefined;
  }

  /** A number that it has not given before. */
  newStamp(): number {
    return ++this.stamps;
  }

  /** Moves a borrower in, as soon as the kernel has started and if there is room. */
  lendTo<T extends Borrower>(borrower: T): T {
    this.waiting?.push(borrower);
    const size = borrower.roomFor(tuning.kernelBufferBytes);
    const loan = this.routines && size > 0 ? this.loanOf(this.routines, size) : undefined;
    if (loan) borrower.moveIn(loan);
    return borrower;
  }

  private loanOf(routines: Routines, size: number): Loan | undefined {
    const { repaid, free: address } = this;
    const known = repaid.findIndex((loan) => loan.size === size);
    if (known >= 0) return repaid.splice(known, 1)[0];
    const end = (address + size + OVERRUN + 15) & ~15;
    if (end > routines.memory.buffer.byteLength) return undefined;
    this.free = end;
    const loan: Loan = { routines, address, size, repay: () => void repaid.push(loan) };
    return loan;
  }
}
