/** What was assigned to the current record, beyond its text. A field that was not assigned has the type of input. */
import { isTextual, type Value } from "../values/value.ts";

export const INPUT = 0;
export const STRING = 1;
export const NUMBER = 2;
export const UNINITIALIZED = 3;

export class FieldTypes {
  /** The places that `types` holds for, counting `$0`. */
  size = 0;
  private types = new Uint8Array(32);
  private numbers = new Float64Array(32);
  private count: { readonly value: Value } | undefined = undefined;

  of(field: number): number {
    return field < this.size ? this.types[field] : INPUT;
  }

  numberOf(field: number): number {
    return this.numbers[field];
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
    this.types[field] = isTextual(value) ? STRING : typeof value === "number" ? NUMBER : value ? INPUT : UNINITIALIZED;
    if (typeof value === "number") this.numbers[field] = value;
  }
}
