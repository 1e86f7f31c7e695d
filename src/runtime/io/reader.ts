/** One input as a sequence of records, cut by whatever RS is at the time. */
import type { Probe } from "../../regex/outline.ts";
import { ByteCutter } from "./cutters/byte.ts";
import type { Cutter, RecordSeparator } from "./cutters/cutter.ts";
import { InputBuffer } from "./input-buffer.ts";

export class Reader extends InputBuffer {
  /** How many records `next` has given. */
  records = 0;
  private separator: RecordSeparator | undefined = undefined;
  private cutter: Cutter | undefined = undefined;

  /** Moves to the next record, reading as needed. Returns false at the end of the input. */
  next(separator: RecordSeparator): boolean {
    while (!this.cut(separator)) {
      if (!this.ended) this.fill();
      else if (this.cutRest()) break;
      else return false;
    }
    this.records++;
    return true;
  }

  /** Moves to the next record if all of it is in the buffer. */
  cut(separator: RecordSeparator): boolean {
    return (separator === this.separator || this.changeTo(separator)) && (this.cutter as Cutter).cut();
  }

  /** As `cut`, but it may pass over records that the probes rule out. Returns how many it has moved on. */
  leap(separator: RecordSeparator, probes: readonly Probe[]): number {
    const { cutter } = this;
    return separator === this.separator && cutter instanceof ByteCutter ? cutter.leap(probes) : 0;
  }

  /** The text that ended the last record. */
  terminator(): string {
    return this.buffer.keep(this.end, this.position);
  }

  private changeTo(separator: RecordSeparator): boolean {
    if (this.cutter?.finish?.() === false) return false;
    this.separator = separator;
    this.cutter = separator(this);
    this.searched = this.position;
    return true;
  }

  private cutRest(): boolean {
    const { length } = this.buffer;
    this.cutter?.end?.();
    return this.position < length && this.deliver(length, length);
  }
}
