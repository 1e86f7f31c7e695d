/** The values of awk as JavaScript gets and gives them. */
import { AwkArray, type ValueOrArray } from "../runtime/arrays/array.ts";
import { NumericString, type Value } from "../runtime/values/value.ts";
import { fromByteString, toByteString } from "../syntax/text.ts";
import type { AwkFunction, AwkValue } from "./options.ts";

function scalarOf(value: Value): string | number {
  if (value instanceof NumericString) return `${value.number}` === value.text ? value.number : value.text;
  return typeof value === "number" ? value : fromByteString(typeof value === "object" ? value.text : (value ?? ""));
}

export const hasValue = (value: ValueOrArray): boolean =>
  value instanceof AwkArray ? value.kind === "array" : value !== undefined;

export function valueOf(value: ValueOrArray): AwkValue {
  if (!(value instanceof AwkArray)) return scalarOf(value);
  if (value.kind !== "array") return "";
  const keys = value.keys();
  return Object.fromEntries(
    value.valueList().map((element) => [fromByteString(keys.next() as string), valueOf(element)]),
  );
}

export function adapt(name: string, implementation: AwkFunction): (args: Value[]) => Value {
  return (args) => {
    const result = implementation(...args.map(scalarOf));
    if (typeof result === "string") return toByteString(result);
    if (typeof result === "number" || typeof result === "boolean") return Number(result);
    if (result === undefined || result === null) return undefined;
    throw new TypeError(`the function ${name} must return a string, a number, a boolean or nothing, and at once`);
  };
}
