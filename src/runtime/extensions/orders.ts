/** The orders of asort(), asorti() and PROCINFO["sorted_in"]. */
import type { AwkArray } from "../arrays/array.ts";
import { quote, RuntimeError } from "../errors.ts";
import type { Value } from "../values/value.ts";
import type { Values } from "../values/values.ts";

export interface Element {
  readonly key: string;
  readonly value: Value;
}

/** An element with what an order looks at, in turn. What an order ignores is the same for all. */
interface Ranked extends Element {
  readonly isText: number;
  readonly number: number;
  readonly text: string;
  readonly tie: string;
}

/** Calls a user-defined function with two subscripts and their values. */
export type Comparator = (args: Value[]) => Value;

const textOrder = (a: string, b: string): number => (a < b ? -1 : a === b ? 0 : 1);

/** NaN comes last. */
const numberOrder = (a: number, b: number): number =>
  a < b ? -1 : a > b ? 1 : a === b ? 0 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));

function rankOrder(a: Ranked, b: Ranked): number {
  return a.isText - b.isText || numberOrder(a.number, b.number) || textOrder(a.text, b.text) || textOrder(a.tie, b.tie);
}

export class Orders {
  /** The functions that the program may name as an order. The engine sets it. */
  comparators: ReadonlyMap<string, Comparator> = new Map();

  constructor(private readonly values: Values) {}

  /** The elements of an array in the order that `how` names. */
  sorted(array: AwkArray, how: string): Element[] {
    const [, by, direction] = /^@(ind_str|ind_num|val_str|val_num|val_type)_(asc|desc)$/.exec(how) ?? [];
    const comparator = this.comparators.get(how);
    if (!by && !comparator && how !== "@unsorted")
      throw new RuntimeError(
        `${quote(how)} is neither an order, such as "@ind_str_asc", nor a function that takes scalars`,
      );
    const elements: Element[] = [];
    for (let keys = array.keys(), key = keys.next(); key !== undefined; key = keys.next())
      elements.push({ key, value: array.values[array.slotOfText(key, false)] });
    if (comparator) return elements.sort((a, b) => this.values.toNumber(comparator([a.key, a.value, b.key, b.value])));
    if (!by) return elements;
    return elements
      .map((element) => this.ranked(element, by))
      .sort(direction === "asc" ? rankOrder : (a, b) => rankOrder(b, a));
  }

  private ranked({ key, value }: Element, by: string): Ranked {
    const { values } = this;
    const subject = by.startsWith("ind") ? key : value;
    const isText = by.endsWith("str") || (by === "val_type" && typeof value === "string");
    return {
      key,
      value,
      isText: Number(isText),
      number: isText ? 0 : values.toNumber(subject),
      text: by === "val_type" && !isText ? "" : values.folded(values.toText(subject)),
      tie: values.folded(key),
    };
  }
}
