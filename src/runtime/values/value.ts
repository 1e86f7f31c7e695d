/** The values of awk. */

/** Input that looks like a number. Input such as `12`, which its number converts back to, is simply that number. */
export class NumericString {
  constructor(
    readonly text: string,
    readonly number: number,
  ) {}
}

/** A string holds one byte a character. `undefined` is the uninitialized value. */
export type Value = number | string | NumericString | undefined;

export function isTrue(value: Value): boolean {
  if (typeof value === "number") return value !== 0;
  if (typeof value === "string") return value !== "";
  return value !== undefined && value.number !== 0;
}
