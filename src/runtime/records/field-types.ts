/** What was assigned to the current record, beyond its text. A field that was not assigned has the type of input. */
import { TypedText, UNASSIGNED, type Value } from "../values/value.ts";

export const INPUT = 0;
export const STRING = 1;
export const NUMBER = 2;
export const UNINITIALIZED = 3;
export const TYPED_TEXT = 4;

export class FieldTypes {
  /** The places that `types` holds for, counting `$0`. */
  size = 0;
  private types = new Uint8Array(32);
  private numbers = new Float64Array(32);
  private readonly typedTexts: TypedText[] = [];
  private count: { readonly value: Value } | undefined = undefined;

  of(field: number): number {
    return field < this.size ? this.types[field] : INPUT;
  }

  numberOf(field: number): number {
    return this.numbers[field];
  }

  typedTextOf(field: number): TypedText {
    return this.typedTexts[field];
  }

  /** What NF was assigned, if that was no number and nothing has changed the record since. */
  get assignedCount(): { readonly value: Value } | undefined {
    return this.size > 0 ? this.count : undefined;
  }

  /** Keeps the types of up to `count` fields, and makes `$0` a string. */
  resize(count: number, assignedCount?: { readonly value: Value }): void {
    if (count >= this.types.length) {
      const { types, numbers } = this;
      (this.types = new Uint8Array(2 * count)).set(types);
      (this.numbers = new Float64Array(2 * count)).set(numbers);
    }
    const { types } = this;
    for (let field = this.size; field <= count; field++) types[field] = INPUT;
    types[0] = STRING;
    this.size = count + 1;
    this.count = assignedCount;
  }

  /** The field must be within the size. */
  set(field: number, value: Value): void {
    if (typeof value === "string") this.types[field] = STRING;
    else if (typeof value === "number") {
      this.types[field] = NUMBER;
      this.numbers[field] = value;
    } else if (value instanceof TypedText) {
      this.types[field] = TYPED_TEXT;
      this.typedTexts[field] = value;
    } else this.types[field] = value && value !== UNASSIGNED ? INPUT : UNINITIALIZED;
  }
}
