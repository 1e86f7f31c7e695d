/** A way of finding the records of one input. The records are the same however the input arrives in chunks. */
import type { InputBuffer } from "../input-buffer.ts";

export interface RecordScanner {
  /** Delivers the next record if all of it, and its separator, is in the buffer. */
  scan(): boolean;
  /** Called before another scanner takes over. Returns false if more input must come first. */
  finish?(): boolean;
  /** Called at the end of the input, before what is left becomes the last record. */
  end?(): void;
}

/** A value of RS. Each input gets a scanner of its own from it. */
export type RecordSeparator = (input: InputBuffer) => RecordScanner;
