/** The values of awk. */

/** Input that looks like a number. Input such as `12`, which its number converts back to, is simply that number. */
export class NumericString {
  constructor(
    readonly text: string,
    readonly number: number,
  ) {}
}

// The other classes belong to gawk's dialect.

/** An integer that a for-in loop gives under `--gawk`. It is a numeric string to a comparison, and else a string. */
export class IntegerKey extends NumericString {}

/** What mkbool() gives. Only typeof() tells it from 0 or 1. */
export class Bool extends NumericString {}

/** An element that was assigned the uninitialized value, in a program that may call typeof(). It acts as that value. */
export const UNASSIGNED = new NumericString("", 0);

/** Under `-M`, an integer beyond the safe ones. */
export class BigInteger {
  /** The nearest double. */
  readonly number: number;
  private digits: string | undefined = undefined;

  constructor(readonly integer: bigint) {
    this.number = Number(integer);
  }

  get text(): string {
    return (this.digits ??= `${this.integer}`);
  }
}

/** A string for which typeof() has a word of its own. Its number is 0. */
export class TypedText {
  readonly number = 0;

  constructor(readonly text: string) {}
}

/** `@/text/` */
export class TypedRegex extends TypedText {}

/** A field that no input or assignment has made, in a program that may call typeof(). */
export const MISSING_FIELD = new TypedText("");

/** A string holds one byte a character. `undefined` is the uninitialized value. */
export type Value = number | string | NumericString | TypedText | BigInteger | undefined;

export function isTrue(value: Value): boolean {
  if (typeof value === "number") return value !== 0;
  if (typeof value === "string") return value !== "";
  return value !== undefined && (value.number !== 0 || (value.text !== "" && isString(value)));
}

/** Whether any comparison with it is one of strings. */
export function isTextual(value: Value): boolean {
  return typeof value === "string" || (typeof value === "object" && value instanceof TypedText);
}

/** Whether it is a string to a condition, to `%c` and to sorting. */
export function isString(value: Value): boolean {
  return isTextual(value) || value instanceof IntegerKey;
}

/** What sub() and gsub() assign in place of `old`: a typed regex stays one. */
export function retyped(old: Value, text: string): Value {
  return old instanceof TypedRegex ? new TypedRegex(text) : text;
}
