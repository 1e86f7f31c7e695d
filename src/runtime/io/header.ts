/** `--header`: the first record of each file names its columns, which the array COLUMN then numbers. */
import { tuning } from "../../tuning.ts";
import { AwkArray, type ArrayContext } from "../arrays/array.ts";
import { Cache } from "../cache.ts";
import { announcedSeparator, QUOTE } from "../csv/quoting.ts";
import { quote, RuntimeError } from "../errors.ts";
import type { Kernel } from "../kernel/kernel.ts";
import { fieldsOf } from "../records/splitter.ts";
import type { InputSettings } from "../settings.ts";
import { ByteBuffer } from "../text/buffer.ts";
import { ALL, FIRST_FIELD, Offsets } from "../text/offsets.ts";
import type { Characters } from "../text/characters.ts";
import { likelyCause, type Opening } from "./header-advice.ts";
import type { Reader } from "./reader.ts";
import type { Separators } from "./separators.ts";

export interface HeaderContext extends ArrayContext {
  readonly settings: InputSettings;
  readonly kernel: Kernel;
  readonly characters: Characters;
  readonly separators: Separators;
}

/** How much of what follows the header is kept, to explain a name that it lacks. */
const SAMPLE_BYTES = 4096;

export class Header {
  readonly COLUMN: AwkArray;
  private pending = false;
  /** The lines of this file up to the end of its header. */
  private lines = 0;
  /** A row is split apart from the current record, which it must not disturb. */
  private readonly row: ByteBuffer;
  private readonly offsets: Offsets;

  constructor(private readonly context: HeaderContext) {
    this.row = context.kernel.lendTo(new ByteBuffer());
    this.offsets = context.kernel.lendTo(new Offsets());
    this.COLUMN = new AwkArray(context);
    this.COLUMN.redirect = (name) => {
      throw new RuntimeError(`no column is named ${quote(name)}; no header has been read yet`);
    };
  }

  startFile(): void {
    this.pending = true;
    this.lines = 0;
    this.context.separators.announce(undefined);
  }

  /** Whether the reader's record is no data: an empty row, a spreadsheet's `sep=;` line, or the names. */
  takes(reader: Reader): boolean {
    if (!this.pending) return this.isEmptyRow(reader);
    const { separators, settings } = this.context;
    const { buffer, start, end, position } = reader;
    const row = buffer.string(start, end);
    this.lines += row.split("\n").length;
    if (this.isEmptyRow(reader)) return true;
    const separator = announcedSeparator(row);
    if (separator !== undefined) separators.announce(separator);
    else {
      this.pending = false;
      this.name({
        row,
        names: fieldsOf(row, separators.ofFields),
        lastLine: this.lines,
        below: buffer.string(position, Math.min(buffer.length, position + SAMPLE_BYTES)),
        separator: separators.fs,
        csv: settings.csv !== undefined,
      });
    }
    return true;
  }

  private isEmptyRow({ buffer, start, end }: Reader): boolean {
    const { fs, ofFields, mode } = this.context.separators;
    const { bytes } = buffer;
    // Most rows show at once that their first field has text, and need not be split.
    const first = bytes[start] === QUOTE && start + 1 < end ? bytes[start + 1] : bytes[start];
    const hasText = mode === "FS" && first > QUOTE && fs.length === 1 && first !== fs.charCodeAt(0);
    if (start === end || (hasText && tuning.fastPaths)) return start === end;
    const { row, offsets } = this;
    row.reset();
    row.copy(buffer, start, end);
    const count = ofFields.split(row, 0, row.length, offsets, ALL);
    for (let at = FIRST_FIELD; at < FIRST_FIELD + 2 * count; at += 2) {
      for (let i = offsets.cells[at]; i < offsets.cells[at + 1]; i++)
        if (row.bytes[i] !== 32 && row.bytes[i] !== 9) return false;
    }
    return true;
  }

  /** A name without its case and its outer blanks. */
  private loosely(name: string): string {
    return this.context.characters.changeCase(name.replace(/^(?:[ \t]|\xc2\xa0)+|(?:[ \t]|\xc2\xa0)+$/g, ""), false);
  }

  /** Of two columns with one name, the first has it. */
  private name(opening: Opening): void {
    const { COLUMN } = this;
    const { names } = opening;
    COLUMN.redirect = undefined;
    COLUMN.clear();
    names.forEach((name, i) => COLUMN.slotOfText(name, false) >= 0 || COLUMN.set(name, i + 1));
    const alike = new Cache((name) =>
      [...new Set(names)].filter((other) => this.loosely(other) === this.loosely(name)),
    );
    COLUMN.redirect = (name) => {
      const found = alike.get(name);
      const slot = found.length === 1 ? COLUMN.slotOfText(found[0], false) : -1;
      if (slot >= 0) return slot;
      const columns = `the columns are ${names.map(quote).join(", ")}`;
      const cause =
        found.length > 1
          ? `${found.map(quote).join(" and ")} differ from it only in case or blanks, so spell it as one of them`
          : likelyCause(opening, (cell) => this.loosely(cell) === this.loosely(name));
      throw new RuntimeError(`no column is named ${quote(name)}; ${columns}${cause ? `; ${cause}` : ""}`);
    };
  }
}
