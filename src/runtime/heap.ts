/** Stops a run before the JavaScript heap is full, where V8 would abort. Whatever stores values reports here. */
import type { Host } from "../host/host.ts";
import { LimitError } from "./errors.ts";

/** What a small value takes, and how much may be reported before the host is asked. */
export const VALUE_BYTES = 64;
const UNCHECKED_BYTES = 1024 * VALUE_BYTES;

export class Heap {
  private unchecked = 0;
  /** The part of `unchecked` that takes the place of as much garbage, and so does not add up. */
  private replaced = 0;

  constructor(private readonly host: Pick<Host, "exhaustedHeap">) {}

  /** Called before about this many bytes are taken. */
  allocate(bytes: number): void {
    if ((this.unchecked += bytes) > UNCHECKED_BYTES) this.check(bytes);
  }

  /** Called once up to this many bytes have been taken. To overstate them only makes the host look sooner. */
  report(bytes: number): void {
    if ((this.unchecked += bytes) > UNCHECKED_BYTES) this.check(0);
  }

  /** Returns a value that is about to be stored. A joined string takes its room only when V8 first reads it. */
  keep<T>(value: T): T {
    if (typeof value !== "number") this.allocate(VALUE_BYTES + (typeof value === "string" ? value.length : 0));
    return value;
  }

  /** As `keep`, for a string that is stored in place of `old`. */
  replace(old: string, text: string): string {
    this.replaced += old.length;
    return this.keep(text);
  }

  /** As `keep`, for a value that has its room already. */
  count<T>(value: T): T {
    if (typeof value === "string") this.report(value.length);
    return value;
  }

  private check(wanted: number): void {
    const added = this.unchecked - this.replaced;
    this.unchecked = this.replaced = 0;
    const limit = this.host.exhaustedHeap(wanted, added);
    if (limit > 0)
      throw new LimitError(`memory is past the limit of ${Math.round(limit / 2 ** 20)} MiB for the JavaScript heap`);
  }
}
