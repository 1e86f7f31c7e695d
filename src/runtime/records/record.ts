/** The current record as the program sees it: the values of `$0`, the fields and NF. */
import { tuning } from "../tuning.ts";
import type { ByteBuffer } from "../text/buffer.ts";
import { MISSING_FIELD, type Value } from "../values/value.ts";
import type { Values } from "../values/values.ts";
import { FieldTypes, INPUT, NUMBER, STRING, TYPED_TEXT } from "./field-types.ts";
import type { Fields } from "./fields.ts";

export class CurrentRecord {
  readonly types = new FieldTypes();

  /** `empty` is the value of an empty field, and `missing` that of one that input and assignments have not made. */
  constructor(
    readonly fields: Fields,
    private readonly values: Values,
    private readonly empty: Value,
    private readonly missing: Value,
  ) {
    if (missing === MISSING_FIELD) this.assign(0, missing);
  }

  /** Makes a range of input the record. */
  load(buffer: ByteBuffer, start: number, end: number): void {
    this.fields.load(buffer, start, end);
    this.types.size = 0;
  }

  /** With `brief`, the value is not stored. */
  value(field: number, brief = false): Value {
    const { fields, types } = this;
    const at = fields.locate(field);
    const start = fields.offsets.positions[at];
    const end = fields.offsets.positions[at + 1];
    const type = types.of(field);
    if (type !== INPUT) {
      if (type === NUMBER) return types.numberOf(field);
      return type === STRING
        ? fields.buffer.keep(start, end)
        : type === TYPED_TEXT
          ? types.typedTextOf(field)
          : undefined;
    }
    if (start === end)
      return field === 0 ? "" : this.missing !== this.empty && field > fields.count() ? this.missing : this.empty;
    return this.values.reader.valueIn(fields.buffer, start, end, brief);
  }

  assign(field: number, value: Value): void {
    const { fields, values } = this;
    if (field === 0) {
      fields.assign(values.toText(value));
      this.types.resize(0);
    } else {
      this.makeRoomFor(field);
      if (value === "" && tuning.fastPaths) fields.empty(field);
      else {
        values.write(fields.open(field), value);
        fields.close(field);
      }
    }
    this.types.set(field, value);
  }

  /** The fast path of assigning to a field above 0 its own value. */
  reassign(field: number): void {
    if (this.types.of(field) === INPUT && field <= this.fields.count()) this.makeRoomFor(field);
    else this.assign(field, this.value(field));
  }

  /** The fast path of `assign`, for the string that `source` holds from `start` on. It pops that. */
  assignFrom(field: number, source: ByteBuffer, start: number): void {
    const { fields } = this;
    if (field === 0) {
      fields.assignFrom(source, start, source.length);
      this.types.resize(0);
    } else {
      this.makeRoomFor(field);
      fields.open(field).copy(source, start, source.length);
      fields.close(field);
      this.types.set(field, "");
    }
    source.length = start;
  }

  private makeRoomFor(field: number): void {
    const count = this.fields.count();
    this.fields.resize(Math.max(field, count));
    this.types.resize(Math.max(field, this.types.size - 1));
    this.markPadding(count, field);
  }

  /** The fields after `count`, up to `last`, are new. */
  private markPadding(count: number, last: number): void {
    if (this.missing !== MISSING_FIELD) return;
    for (let field = count + 1; field <= last; field++) this.types.set(field, MISSING_FIELD);
  }

  /** The value of NF. Until the record changes, that is the very value that was assigned to it, unless a number. */
  count(): Value {
    const { assignedCount } = this.types;
    return assignedCount ? assignedCount.value : this.fields.count();
  }

  /** `count` is the number of `value`, which is assigned to NF. */
  assignCount(count: number, value: Value): void {
    const before = this.fields.count();
    this.fields.resize(count);
    this.types.resize(count, typeof value === "number" ? undefined : { value });
    this.markPadding(before, count);
  }

  /** After a change of CONVFMT, fields that hold numbers have new texts. `$0` keeps the old until it is joined again. */
  convertNumbers(): void {
    const { fields, types, values } = this;
    for (let field = 0; field < types.size; field++) {
      if (types.of(field) !== NUMBER) continue;
      fields.count();
      fields.locate(0);
      values.write(fields.open(field), types.numberOf(field));
      fields.close(field);
    }
  }
}
