/** The values of awk. */

/** Input that looks like a number. Input such as `12`, which its number converts back to, is simply that number. */
export class NumericString {
  constructor(
    readonly text: string,
    readonly number: number,
  ) {}
}

/** gawk's `@/text/`. It compares as a string, and its number is 0. */
export class TypedRegex {
  readonly number = 0;

  constructor(readonly text: string) {}
}

/** A string holds one byte a character. `undefined` is the uninitialized value. */
export type Value = number | string | NumericString | TypedRegex | undefined;

export function isTrue(value: Value): boolean {
  if (typeof value === "number") return value !== 0;
  if (typeof value === "string") return value !== "";
  return value !== undefined && (value.number !== 0 || (value instanceof TypedRegex && value.text !== ""));
}

/** Whether any comparison with it is one of strings. */
export function isTextual(value: Value): boolean {
  return typeof value === "string" || (typeof value === "object" && value instanceof TypedRegex);
}
