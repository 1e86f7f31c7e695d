/** `--header`: the first record of each file names its columns, which the array COLUMN then numbers. */
import { tuning } from "../../tuning.ts";
import { AwkArray, type ArrayContext } from "../../arrays/array.ts";
import { Cache } from "../../cache.ts";
import { announcedSeparator, QUOTE, USUAL_SEPARATORS } from "../../csv/quoting.ts";
import { quote, RuntimeError } from "../../errors.ts";
import type { Kernel } from "../../kernel/kernel.ts";
import type { Messages } from "../../messages.ts";
import { fieldsOf, RowSplitter, type Splitter } from "../../records/splitter.ts";
import type { InputSettings, Settings } from "../../settings.ts";
import { ByteBuffer } from "../../text/buffer.ts";
import { ALL, FIRST_FIELD, Offsets } from "../../text/offsets.ts";
import type { Characters } from "../../text/characters.ts";
import { likelyCause, optionsFor, spelled, type Opening } from "./header-advice.ts";
import type { Reader } from "../reader.ts";
import type { Separators } from "../separators.ts";

export interface HeaderContext extends ArrayContext {
  readonly settings: InputSettings & Pick<Settings, "columnNames">;
  readonly messages: Messages;
  readonly kernel: Kernel;
  readonly characters: Characters;
  readonly separators: Separators;
}

/** How much of what follows the header is kept, to explain a name that it lacks. */
const SAMPLE_BYTES = 4096;
/** How far the header is looked for before the separator is chosen. */
const MOST_HEADER_BYTES = 65536;

/** What empty rows consist of, under any of the usual separators. */
const PAST_EMPTY_ROWS = /[^,;|"\t\r\n ]/;

/** The first line that is not an empty row, if all of it is there. */
function firstLineOf(text: string): string | undefined {
  const at = text.search(PAST_EMPTY_ROWS);
  const end = at < 0 ? -1 : text.indexOf("\n", at);
  return end < 0 ? undefined : text.slice(text.lastIndexOf("\n", at) + 1, end);
}

export class Header {
  readonly COLUMN: AwkArray;
  /** The header of the current file, once it has been read. */
  row: string | undefined = undefined;
  private pending = false;
  /** The separator of the current file has yet to be chosen. */
  private mayChoose = false;
  /** The lines of this file up to the end of its header. */
  private lines = 0;
  /** A row is split apart from the current record, which it must not disturb. */
  private readonly rowBuffer: ByteBuffer;
  private readonly offsets: Offsets;

  constructor(private readonly context: HeaderContext) {
    this.rowBuffer = context.kernel.lendTo(new ByteBuffer());
    this.offsets = context.kernel.lendTo(new Offsets());
    this.COLUMN = new AwkArray(context);
    this.COLUMN.redirect = (name) => {
      throw new RuntimeError(`no column is named ${quote(name)}; no header has been read yet`);
    };
  }

  startFile(): void {
    const { separators, settings } = this.context;
    this.pending = true;
    this.row = undefined;
    this.lines = 0;
    separators.announce(undefined);
    this.mayChoose = settings.columnNames.length > 0 && separators.areDefault;
  }

  /**
   * Before the first record of a file is cut. Where no separator has been asked for, and one of the usual ones gives more
   * of the columns that the program names than any other, the file is read with that.
   */
  chooseSeparator(reader: Reader, mayPause: boolean): void {
    if (!this.mayChoose) return;
    const { separators, settings, messages } = this.context;
    const hasLine = (text: string): boolean => firstLineOf(text) !== undefined;
    const line = firstLineOf(`${reader.peek(hasLine, MOST_HEADER_BYTES, mayPause)}\n`);
    this.mayChoose = false;
    const isCsv = settings.csv !== undefined;
    // Only CSV has quoting, and BEGINFILE may have set FS.
    if (line === undefined || (!isCsv && line.includes('"')) || !separators.areDefault) return;
    const wanted = new Set(settings.columnNames.map((name) => this.loosely(name)).filter((name) => name !== ""));
    const countWanted = (splitter: Splitter): number =>
      new Set(
        fieldsOf(line, splitter)
          .map((name) => this.loosely(name))
          .filter((name) => wanted.has(name)),
      ).size;
    const [best, second] = [...USUAL_SEPARATORS.keys()]
      .map((separator) => ({ separator, count: countWanted(new RowSplitter(separator.charCodeAt(0))) }))
      .sort((a, b) => b.count - a.count);
    const isOnlyFit = best.count > Math.max(second.count, countWanted(separators.ofFields));
    // Cells often hold commas, in quotes that only --csv reads.
    if (!isOnlyFit || (!isCsv && best.separator === ",")) return;
    separators.announce(best.separator);
    messages.warnOnce(
      `separator ${best.separator}`,
      `${reader.name} is read with the separator ${spelled(best.separator)}, which gives the columns that the program ` +
        `names; ${optionsFor(best.separator, isCsv)} says so${isCsv ? "" : ", and reads quoted cells too"}`,
    );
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
      this.row = row;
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
    const { rowBuffer: row, offsets } = this;
    row.reset();
    row.copy(buffer, start, end);
    const count = ofFields.split(row, 0, row.length, offsets, ALL);
    for (let at = FIRST_FIELD; at < FIRST_FIELD + 2 * count; at += 2) {
      for (let i = offsets.positions[at]; i < offsets.positions[at + 1]; i++)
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
