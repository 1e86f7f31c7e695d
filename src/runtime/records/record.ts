/**
 * The current record. `$0` and its fields are ranges of a buffer, usually the one that input was read into. Fields are
 * found when first asked for, and become strings or numbers only if the program needs them as such.
 */
import type { Regex } from "../../regex/regex.ts";
import type { AwkArray } from "../arrays/array.ts";
import { ByteBuffer, LONG_RANGE, substring } from "../text/buffer.ts";
import type { Characters } from "../text/characters.ts";
import { NOT_NUMERIC } from "../values/numerals.ts";
import type { Value, Values } from "../values/values.ts";
import { QUOTE, quoteField } from "../csv/quoting.ts";
import { FIRST_FIELD, Offsets, type Scanner } from "./scanner.ts";
import { ALL, Splitter } from "./splitter.ts";

/** Places in the offsets: the empty range that stands for a field past NF, and the whole record. */
const NOWHERE = 0;
const WHOLE = FIRST_FIELD - 2;

/** The type of a field: that of input, unless it was assigned a value of another. */
const INPUT = 0;
const STRING = 1;
const NUMBER = 2;
const UNINITIALIZED = 3;

export class CurrentRecord {
  readonly offsets = new Offsets();
  /** The record's own buffers, for when it changes or must outlive its input. They take turns. */
  private own = new ByteBuffer();
  private spare = new ByteBuffer();
  buffer = this.own;
  splitter: Splitter;
  private ofs = " ";
  /** Fields are quoted when joined, as `--csv-output` asks. */
  quotes = false;
  /** How many fields are known, and whether that is all. */
  private count = 0;
  private complete = true;
  /** The highest field asked for so far, in any record. */
  private wanted = 0;
  /** A field or NF was assigned, and `$0` has yet to be joined. */
  private stale = false;
  private countAssigned = false;
  /** `types` holds for this many places, counting `$0`. */
  private typed = 0;
  private types = new Uint8Array(32);
  private numbers = new Float64Array(32);
  /** The size of the own buffer at which to drop the texts that assignments left behind. */
  private tidyAt = 0;

  /** With `posix`, an empty or missing field is uninitialized, and otherwise an empty string. */
  constructor(
    private readonly scanner: Scanner,
    private readonly values: Values,
    private readonly characters: Characters,
    private readonly posix: boolean,
  ) {
    this.splitter = new Splitter(scanner, "blanks");
    scanner.residents.push(this.own, this.spare);
    scanner.residentOffsets.push(this.offsets);
  }

  load(buffer: ByteBuffer, start: number, end: number): void {
    const { cells } = this.offsets;
    this.buffer = buffer;
    cells[WHOLE] = start;
    cells[WHOLE + 1] = end;
    this.count = this.typed = 0;
    this.complete = this.stale = false;
  }

  /** Copies the record out of `buffer`, which is about to change. */
  leave(buffer: ByteBuffer): void {
    if (this.buffer === buffer) this.moveHome();
  }

  private moveHome(): void {
    const { own, buffer } = this;
    const { cells } = this.offsets;
    const start = cells[WHOLE];
    own.reset();
    own.copy(buffer, start, cells[WHOLE + 1]);
    this.buffer = own;
    for (let at = WHOLE + 1 + 2 * this.count; at >= WHOLE; at--) cells[at] -= start;
  }

  /** The record stays split by the separator that it was read with. */
  useSplitter(splitter: Splitter): void {
    if (splitter === this.splitter) return;
    const { wanted } = this;
    this.fieldCount();
    this.wanted = wanted;
    this.splitter = splitter;
  }

  /** The record is joined by the OFS of the assignment that changed it. */
  useOfs(ofs: string): void {
    if (this.stale) this.join();
    this.ofs = ofs;
  }

  /** After a change of CONVFMT, fields that hold numbers have new texts. `$0` keeps the old until it is joined again. */
  convertNumbers(): void {
    if (!this.types.subarray(0, this.typed).includes(NUMBER)) return;
    this.fieldCount();
    this.locate(0);
    this.tidy();
    const { own, values } = this;
    for (let field = 0; field < this.typed; field++) {
      if (this.types[field] !== NUMBER) continue;
      const start = own.length;
      values.writeNumber(own, this.numbers[field], values.convfmt);
      this.offsets.set(field, start, own.length);
    }
  }

  fieldCount(): number {
    if (!this.complete) this.split(ALL);
    return this.count;
  }

  private split(field: number): void {
    if (field > this.wanted) this.wanted = field > 32 ? ALL : field;
    if (this.splitter.kind === "csv" && this.splitRowInPlace()) return;
    const { offsets, wanted } = this;
    const count = this.splitter.split(this.buffer, offsets.cells[WHOLE], offsets.cells[WHOLE + 1], offsets, wanted);
    this.count = count;
    this.complete = count < wanted;
  }

  /** Otherwise, splitting CSV may append to the buffer, so this sees to it that the buffer is the record's own. */
  private splitRowInPlace(): boolean {
    const { buffer, offsets, scanner } = this;
    const start = offsets.cells[WHOLE];
    const end = offsets.cells[WHOLE + 1];
    const count = scanner.splitRow(buffer, start, end, offsets, this.splitter.byte);
    if (count >= 0) this.count = count;
    else if (buffer !== this.own && scanner.find(buffer, start, end, QUOTE, QUOTE) < end) this.moveHome();
    return (this.complete = count >= 0);
  }

  /** The place in `offsets` of a field's start; its end follows. Read `buffer` and the cells only after this. */
  locate(field: number): number {
    if (field === 0) {
      if (this.stale) this.join();
    } else if (field > this.count) {
      if (!this.complete) this.split(field);
      if (field > this.count) return NOWHERE;
    }
    return WHOLE + 2 * field;
  }

  value(field: number): Value {
    const at = this.locate(field);
    const { cells } = this.offsets;
    if (field < this.typed && this.types[field] !== INPUT) {
      const type = this.types[field];
      return type === NUMBER ? this.numbers[field] : type === STRING ? this.text(field) : undefined;
    }
    if (cells[at] === cells[at + 1]) return this.posix && field > 0 ? undefined : "";
    return this.values.fromBytes(this.buffer, cells[at], cells[at + 1]);
  }

  private isNumber(field: number): boolean {
    return field < this.typed && this.types[field] === NUMBER;
  }

  // What follows are fast paths: each equals what the plain operation does with `value(field)`.

  text(field: number): string {
    const at = this.locate(field);
    return this.buffer.keep(this.offsets.cells[at], this.offsets.cells[at + 1]);
  }

  /** As `text`, for a string that is not stored. */
  peek(field: number): string {
    const at = this.locate(field);
    return this.buffer.peek(this.offsets.cells[at], this.offsets.cells[at + 1]);
  }

  number(field: number): number {
    if (this.isNumber(field)) return this.numbers[field];
    const at = this.locate(field);
    return this.values.reader.read(this.buffer, this.offsets.cells[at], this.offsets.cells[at + 1]);
  }

  /** The number of a field that certainly compares as one, and otherwise NaN. */
  comparable(field: number): number {
    if (field < this.typed && this.types[field] !== INPUT) return NaN;
    const number = this.number(field);
    return this.values.reader.shape === NOT_NUMERIC ? NaN : number;
  }

  length(field: number): number {
    const at = this.locate(field);
    const {
      characters,
      buffer,
      offsets: { cells },
    } = this;
    if (characters.wide && cells[at + 1] - cells[at] > LONG_RANGE) return characters.length(this.text(field));
    return characters.countIn(buffer, cells[at], cells[at + 1]);
  }

  substr(field: number, from: number, count: number): string {
    const at = this.locate(field);
    const {
      characters,
      buffer,
      offsets: { cells },
    } = this;
    const end = cells[at + 1];
    if (characters.wide && end - cells[at] > LONG_RANGE) return characters.substr(this.text(field), from, count);
    if (!(count >= 1)) return "";
    const start = from >= 2 ? characters.skipIn(buffer, cells[at], end, Math.floor(from) - 1) : cells[at];
    const stop = characters.skipIn(buffer, start, end, Math.floor(count));
    return stop - start > LONG_RANGE
      ? substring(this.text(field), start - cells[at], stop - cells[at])
      : buffer.keep(start, stop);
  }

  slotIn(array: AwkArray, field: number, create: boolean): number {
    const at = this.locate(field);
    return array.slotOfBytes(this.buffer, this.offsets.cells[at], this.offsets.cells[at + 1], create);
  }

  equals(field: number, text: string): boolean {
    const at = this.locate(field);
    const start = this.offsets.cells[at];
    if (this.offsets.cells[at + 1] - start !== text.length) return false;
    const { bytes } = this.buffer;
    for (let i = 0; i < text.length; i++) if (bytes[start + i] !== text.charCodeAt(i)) return false;
    return true;
  }

  /** Searches the field at a place that `locate` gave. With `any`, it does not work out where the match is. */
  search(at: number, regex: Regex, any: boolean): boolean {
    const { buffer } = this;
    const start = this.offsets.cells[at];
    const end = this.offsets.cells[at + 1];
    const from = buffer.address < 0 ? start : this.scanner.probe(buffer, start, end, regex.probes);
    return from >= 0 && regex.searchIn(buffer, start, end, from, any);
  }

  matches(field: number, regex: Regex): boolean {
    return this.search(this.locate(field), regex, true);
  }

  write(out: ByteBuffer, field: number): void {
    const at = this.locate(field);
    out.copy(this.buffer, this.offsets.cells[at], this.offsets.cells[at + 1]);
  }

  print(out: ByteBuffer, field: number): void {
    if (this.isNumber(field)) this.values.print(out, this.numbers[field]);
    else this.write(out, field);
  }

  // Assignment

  assign(field: number, value: Value): void {
    if (field === 0 && typeof value !== "number") {
      const text = this.values.toText(value);
      this.own.assign(text);
      this.load(this.own, 0, text.length);
    } else this.values.write(this.open(field), value);
    const type =
      typeof value === "string" ? STRING : typeof value === "number" ? NUMBER : value ? INPUT : UNINITIALIZED;
    this.close(field, type, field > 0 || typeof value === "number");
    if (typeof value === "number") this.numbers[field] = value;
  }

  /** Assigns the string that `source` holds from `start` on, and pops it. */
  assignFrom(field: number, source: ByteBuffer, start: number): void {
    this.open(field).copy(source, start, source.length);
    source.length = start;
    this.close(field, STRING, true);
  }

  /** Returns the buffer to which the new text of a field is to be added. */
  private open(field: number): ByteBuffer {
    if (field === 0) {
      this.own.reset();
      this.load(this.own, 0, 0);
    } else {
      if (field > this.fieldCount() || !this.stale) this.resize(Math.max(field, this.count));
      this.tidy();
      this.stale = true;
      this.offsets.cells[WHOLE + 2 * field] = this.own.length;
    }
    return this.own;
  }

  private close(field: number, type: number, opened: boolean): void {
    if (opened) this.offsets.cells[WHOLE + 2 * field + 1] = this.own.length;
    if (field === 0) {
      this.typed = 1;
      this.countAssigned = false;
    }
    this.types[field] = type;
  }

  /** Assigns NF. */
  assignCount(count: number): void {
    this.resize(count);
    this.countAssigned = true;
  }

  countIsAssigned(): boolean {
    return this.countAssigned && this.typed > 0;
  }

  private resize(count: number): void {
    this.countAssigned = false;
    const known = this.fieldCount();
    this.offsets.reserve(count);
    if (this.buffer !== this.own) this.moveHome();
    if (count >= this.types.length) this.growTypes(2 * count);
    const {
      types,
      offsets: { cells },
    } = this;
    for (let field = Math.min(this.typed, known + 1); field <= count; field++) types[field] = INPUT;
    for (let at = FIRST_FIELD + 2 * known; at < FIRST_FIELD + 2 * count; at++) cells[at] = 0;
    types[0] = STRING;
    this.count = count;
    this.typed = count + 1;
    this.stale = true;
  }

  private growTypes(size: number): void {
    const { types, numbers } = this;
    (this.types = new Uint8Array(size)).set(types);
    (this.numbers = new Float64Array(size)).set(numbers);
  }

  /** Repeated assignments to one record must not make its buffer grow without end. */
  private tidy(): void {
    if (this.own.length < this.tidyAt + 32768) return;
    const {
      own,
      spare,
      offsets: { cells },
    } = this;
    spare.reset();
    for (let at = this.stale ? FIRST_FIELD : WHOLE; at < FIRST_FIELD + 2 * this.count; at += 2) {
      const start = spare.length;
      spare.copy(own, cells[at], cells[at + 1]);
      cells[at] = start;
      cells[at + 1] = spare.length;
    }
    this.swap();
    this.tidyAt = 2 * (spare.length + this.count);
  }

  private swap(): void {
    const { own, spare } = this;
    this.buffer = this.own = spare;
    this.spare = own;
  }

  private join(): void {
    const {
      own,
      spare,
      ofs,
      offsets: { cells },
    } = this;
    this.stale = false;
    cells[WHOLE] = 0;
    spare.reset();
    if (this.quotes) {
      this.writeQuoted(spare);
      cells[WHOLE] = own.length;
      own.copy(spare, 0, spare.length);
      cells[WHOLE + 1] = own.length;
      return;
    }
    this.scanner.join(own, spare, this.offsets, this.count, ofs);
    cells[WHOLE + 1] = spare.length;
    this.swap();
  }

  /** Writes the fields as a row of CSV. */
  writeQuoted(out: ByteBuffer): void {
    for (let field = 1; field <= this.fieldCount(); field++) {
      if (field > 1) out.text(this.ofs);
      const start = out.length;
      out.copy(this.buffer, this.offsets.cells[WHOLE + 2 * field], this.offsets.cells[WHOLE + 2 * field + 1]);
      quoteField(out, start, this.ofs);
    }
  }
}
