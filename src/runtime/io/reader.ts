/** One input as a sequence of records, cut by whatever RS is at the time. */
import { ByteScanner } from "./record-scanners/byte.ts";
import type { RecordScanner, RecordSeparator } from "./record-scanners/scanner.ts";
import { InputBuffer } from "./input-buffer.ts";

export class Reader extends InputBuffer {
  /** How many records `next` has given. */
  records = 0;
  /** All of it is one record, whatever RS is. */
  isWhole = false;
  private separator: RecordSeparator | undefined = undefined;
  private scanner: RecordScanner | undefined = undefined;

  /** Moves to the next record, reading as needed. Returns false at the end of the input. */
  next(separator: RecordSeparator, mayPause = false): boolean {
    while (!this.scan(separator)) {
      if (!this.ended) this.fill(mayPause);
      else if (this.scanRest()) break;
      else return false;
    }
    this.records++;
    return true;
  }

  /** Reads until `isEnough` holds for the start of what is left, or that has `most` bytes, and returns it. */
  peek(isEnough: (text: string) => boolean, most: number, mayPause: boolean): string {
    for (;;) {
      const text = this.buffer.string(this.position, Math.min(this.buffer.length, this.position + most));
      if (this.ended || text.length === most || isEnough(text)) return text;
      this.fill(mayPause);
    }
  }

  /** The fast path of `next`. Returns false where that would have to read. */
  nextBuffered(separator: RecordSeparator): boolean {
    return this.scan(separator) && ++this.records > 0;
  }

  /** Moves to the next record if all of it is in the buffer. */
  scan(separator: RecordSeparator): boolean {
    return (separator === this.separator || this.changeTo(separator)) && (this.scanner as RecordScanner).scan();
  }

  /** May pass over records that end by the position `limit`, though never over the last. Returns how many. */
  skip(separator: RecordSeparator, limit: number): number {
    const { scanner } = this;
    return separator === this.separator && scanner instanceof ByteScanner ? scanner.skip(limit) : 0;
  }

  /** The text that ended the last record. */
  terminator(): string {
    return this.buffer.keep(this.end, this.position);
  }

  private changeTo(separator: RecordSeparator): boolean {
    if (this.scanner?.finish?.() === false) return false;
    this.separator = separator;
    this.scanner = this.isWhole ? { scan: () => false } : separator(this);
    this.searched = this.position;
    return true;
  }

  private scanRest(): boolean {
    const { length } = this.buffer;
    this.scanner?.end?.();
    return this.position < length && this.deliver(length, length);
  }
}
