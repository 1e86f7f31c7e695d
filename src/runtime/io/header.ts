/** `--header`: the first record of each file names its columns, which the array COLUMN then numbers. */
import { quote, RuntimeError } from "../errors.ts";
import { CurrentRecord } from "../records/record.ts";
import { Scanner } from "../records/scanner.ts";
import type { Runtime } from "../runtime.ts";
import type { Reader } from "./reader.ts";

export class Header {
  private pending = false;
  /** A record apart, so that `$0` is not disturbed. */
  private readonly row: CurrentRecord;

  constructor(private readonly runtime: Runtime) {
    this.row = new CurrentRecord(new Scanner(), runtime.values, runtime.characters, false);
    this.name([]);
  }

  startFile(): void {
    this.pending = true;
    this.runtime.variables.announceSeparator(undefined);
  }

  /** Whether the reader's record is no data: an empty row, a spreadsheet's `sep=;` line, or the names. */
  takes(reader: Reader): boolean {
    if (this.isEmptyRow(reader)) return true;
    if (!this.pending) return false;
    const separator = /^"?sep=([^])"?$/i.exec(reader.buffer.peek(reader.start, reader.end))?.[1];
    if (separator !== undefined) this.runtime.variables.announceSeparator(separator);
    else {
      this.name(this.fieldsOf(reader));
      this.pending = false;
    }
    return true;
  }

  isEmptyRow(reader: Reader): boolean {
    const first = reader.buffer.bytes[reader.start];
    const couldBe =
      first <= 32 ||
      first === this.runtime.record.splitter.byte ||
      (first === 34 && reader.buffer.bytes[reader.start + 1] === 34);
    return reader.start === reader.end || (couldBe && this.fieldsOf(reader).every((field) => /^[ \t]*$/.test(field)));
  }

  private fieldsOf({ buffer, start, end }: Reader): string[] {
    const { row } = this;
    row.splitter = this.runtime.record.splitter;
    row.load(buffer, start, end);
    return Array.from({ length: row.fieldCount() }, (_, i) => row.text(i + 1));
  }

  /** Of two columns with one name, the first has it. */
  private name(names: readonly string[]): void {
    const { COLUMN } = this.runtime.variables;
    COLUMN.refuse = undefined;
    COLUMN.clear();
    names.forEach((name, i) => COLUMN.slotOfText(name, false) >= 0 || COLUMN.set(name, i + 1));
    COLUMN.refuse = (name) => {
      const found = names.length > 0 ? `the columns are ${names.map(quote).join(", ")}` : "no header has been read yet";
      throw new RuntimeError(`no column is named ${quote(name)}; ${found}`);
    };
  }
}
