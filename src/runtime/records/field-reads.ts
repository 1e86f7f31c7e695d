/** Fast paths that work on the bytes of a field. Each equals what the plain operation does with the field's value. */
import type { Match, Regex } from "../../regex/regex.ts";
import { tuning } from "../tuning.ts";
import type { AwkArray } from "../arrays/array.ts";
import type { ByteBuffer } from "../text/buffer.ts";
import type { Characters } from "../text/characters.ts";
import type { Offsets } from "../text/offsets.ts";
import { findText, LONGEST_SOUGHT, skipToLiteral } from "../text/scans.ts";
import { substring } from "../text/strings.ts";
import type { Values } from "../values/values.ts";
import { INPUT, NUMBER, type FieldTypes } from "./field-types.ts";
import type { Fields } from "./fields.ts";

export class FieldReads {
  private readonly offsets: Offsets;

  constructor(
    readonly fields: Fields,
    private readonly types: FieldTypes,
    private readonly values: Values,
    private readonly characters: Characters,
  ) {
    this.offsets = fields.offsets;
  }

  text(field: number): string {
    const at = this.fields.locate(field);
    return this.fields.buffer.keep(this.offsets.positions[at], this.offsets.positions[at + 1]);
  }

  /** As `text`, for a string that is not stored. */
  peek(field: number): string {
    const at = this.fields.locate(field);
    return this.fields.buffer.peek(this.offsets.positions[at], this.offsets.positions[at + 1]);
  }

  number(field: number): number {
    if (this.types.of(field) === NUMBER) return this.types.numberOf(field);
    const at = this.fields.locate(field);
    return this.values.reader.numberIn(this.fields.buffer, this.offsets.positions[at], this.offsets.positions[at + 1]);
  }

  /** The number of a field that certainly compares as one, and otherwise NaN. */
  comparable(field: number): number {
    if (this.types.of(field) !== INPUT) return NaN;
    const at = this.fields.locate(field);
    return this.values.reader.numeralIn(this.fields.buffer, this.offsets.positions[at], this.offsets.positions[at + 1]);
  }

  length(field: number): number {
    const at = this.fields.locate(field);
    const { characters } = this;
    const { positions } = this.offsets;
    if (characters.wide && positions[at + 1] - positions[at] > tuning.longRange)
      return characters.length(this.text(field));
    return characters.countIn(this.fields.buffer, positions[at], positions[at + 1]);
  }

  /** With `brief`, the result is not stored. */
  substr(field: number, from: number, count: number, brief = false): string {
    const at = this.fields.locate(field);
    const { characters } = this;
    const { buffer } = this.fields;
    const { positions } = this.offsets;
    const end = positions[at + 1];
    if (characters.wide && end - positions[at] > tuning.longRange)
      return characters.substr(this.text(field), from, count);
    if (!(count >= 1)) return "";
    const start = from >= 2 ? characters.skipIn(buffer, positions[at], end, Math.floor(from) - 1) : positions[at];
    const stop = characters.skipIn(buffer, start, end, Math.floor(count));
    return stop - start > tuning.longRange
      ? substring(this.text(field), start - positions[at], stop - positions[at])
      : buffer.take(start, stop, brief);
  }

  index(field: number, sought: string): number {
    const at = this.fields.locate(field);
    const { characters } = this;
    const { buffer } = this.fields;
    const start = this.offsets.positions[at];
    const last = sought.length - 1;
    // A text with ASCII at both ends cannot be found within a character.
    if (
      !buffer.kernel ||
      last < 0 ||
      last >= LONGEST_SOUGHT ||
      (sought.charCodeAt(0) | sought.charCodeAt(last)) >= 0x80
    )
      return characters.index(this.peek(field), sought);
    const found = findText(buffer.kernel, buffer, start, this.offsets.positions[at + 1], sought);
    return found < 0 ? 0 : characters.countIn(buffer, start, found) + 1;
  }

  slotIn(array: AwkArray, field: number, create: boolean): number {
    const at = this.fields.locate(field);
    return array.slotOfBytes(this.fields.buffer, this.offsets.positions[at], this.offsets.positions[at + 1], create);
  }

  equals(field: number, text: string): boolean {
    const at = this.fields.locate(field);
    const start = this.offsets.positions[at];
    if (this.offsets.positions[at + 1] - start !== text.length) return false;
    const { bytes } = this.fields.buffer;
    for (let i = 0; i < text.length; i++) if (bytes[start + i] !== text.charCodeAt(i)) return false;
    return true;
  }

  /** As `equals`, where IGNORECASE may be on. Only beyond ASCII can the two cases of a text differ in length. */
  equalsInAnyCase(field: number, text: string): boolean {
    const { fold } = this.values;
    if (fold === undefined) return this.equals(field, text);
    return (this.characters.wide || this.length(field) === text.length) && fold(this.peek(field)) === fold(text);
  }

  /** Whether the field has a match. Its positions in the buffer go into `match`, if that is given. */
  search(field: number, regex: Regex, match?: Match): boolean {
    const at = this.fields.locate(field);
    const { buffer } = this.fields;
    const start = this.offsets.positions[at];
    const end = this.offsets.positions[at + 1];
    const from = buffer.kernel ? skipToLiteral(buffer, start, end, regex.literals) : start;
    return from >= 0 && regex.searchIn(buffer, start, end, from, match);
  }

  write(out: ByteBuffer, field: number): void {
    const at = this.fields.locate(field);
    out.copy(this.fields.buffer, this.offsets.positions[at], this.offsets.positions[at + 1]);
  }

  print(out: ByteBuffer, field: number): void {
    if (this.types.of(field) === NUMBER) this.values.print(out, this.types.numberOf(field));
    else this.write(out, field);
  }
}
