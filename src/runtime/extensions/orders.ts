/** The orders of asort(), asorti() and PROCINFO["sorted_in"]. */
import { tuning } from "../tuning.ts";
import { AwkArray, type ValueOrArray } from "../arrays/array.ts";
import type { Listings } from "../arrays/gawk-subscripts.ts";
import { quote, RuntimeError } from "../errors.ts";
import { VALUE_BYTES, type Heap } from "../heap.ts";
import { isString, NumericString, type Value } from "../values/value.ts";
import type { Values } from "../values/values.ts";
import type { NamedCalls } from "./named-calls.ts";
import { mergeSort, sortByColumns, type Column } from "./sort.ts";

export interface OrderContext {
  readonly values: Values;
  readonly heap: Heap;
  readonly namedCalls: NamedCalls;
}

/** What an array holds, and the order in which to take it. */
export interface Sorted<Item> {
  readonly items: readonly Item[];
  readonly order: Int32Array;
}

const NAMED_ORDER = /^@(ind_str|ind_num|val_str|val_num|val_type)_(asc|desc)$/;

/** What an element is ordered as. Each rank comes before the next. */
const [NUMBER, NOT_A_NUMBER, TEXT, SUBARRAY] = [0, 1, 2, 3];

function keysOf(array: AwkArray): string[] {
  const cursor = array.keys();
  return Array.from({ length: array.size }, () => cursor.next() as string);
}

/** Whether it makes no difference which of two equal values comes first. */
function areAlike(a: ValueOrArray, b: ValueOrArray): boolean {
  if (!(a instanceof NumericString && b instanceof NumericString)) return Object.is(a, b);
  return a.text === b.text && a.constructor === b.constructor;
}

export class Orders {
  constructor(
    private readonly context: OrderContext,
    private readonly listings: Listings,
  ) {}

  /** In the order in which gawk finds them, which decides where a comparator does not. */
  private unsortedValues(array: AwkArray): ValueOrArray[] {
    return this.listings.of(array).slots.map((slot) => array.values[slot]);
  }

  keys(array: AwkArray, how: string): Sorted<string> {
    const { values, heap, namedCalls } = this.context;
    const [, by, direction] = NAMED_ORDER.exec(how) ?? [];
    const comparator = namedCalls.find(how);
    if (!by && !comparator && how !== "@unsorted")
      throw new RuntimeError(`${quote(how)} is neither an order, such as "@ind_str_asc", nor a function`);
    heap.allocate(array.size * VALUE_BYTES);
    const items = by ? keysOf(array) : this.listings.of(array).keys;
    if (by) {
      // Equal values go by their subscripts.
      const ties = values.fold ? items.map(values.fold) : items;
      const columns = by === "ind_str" ? [] : this.columns(by === "ind_num" ? items : array.valueList(), by);
      return { items, order: sortByColumns(items.length, [...columns, ties], direction === "desc") };
    }
    const order = Int32Array.from(items.keys());
    if (comparator) {
      const [{ call }, list] = [comparator, this.unsortedValues(array)];
      mergeSort(order, (a, b) =>
        values.toNumber(call(namedCalls.fit(comparator, [items[a], list[a], items[b], list[b]]))),
      );
    }
    return { items, order };
  }

  values(array: AwkArray, how: string): Sorted<ValueOrArray> {
    const items = NAMED_ORDER.test(how) ? array.valueList() : this.unsortedValues(array);
    return { items, order: (tuning.fastPaths && this.orderWithoutKeys(items, how)) || this.keys(array, how).order };
  }

  /** The fast path of `values`. It gives nothing where the subscripts have to decide. */
  private orderWithoutKeys(list: readonly ValueOrArray[], how: string): Int32Array | undefined {
    const [, by, direction] = NAMED_ORDER.exec(how) ?? [];
    if (!by?.startsWith("val") || this.context.values.fold) return undefined;
    const columns = this.columns(list, by);
    const order = sortByColumns(list.length, columns, direction === "desc");
    if (list.every((held) => typeof held === "string")) return order;
    for (let i = 1; i < order.length; i++) {
      const [a, b] = [order[i - 1], order[i]];
      if (columns.every((column) => column[a] === column[b]) && !areAlike(list[a], list[b])) return undefined;
    }
    return order;
  }

  /** Equal numbers go by their text, except by type. A column in which all are equal is left out. */
  private columns(subjects: readonly ValueOrArray[], by: string): Column[] {
    const { values } = this.context;
    const ranks = new Float64Array(subjects.length);
    const isNumeric = (held: ValueOrArray): held is Value =>
      !(held instanceof AwkArray) && by !== "val_str" && !(by === "val_type" && isString(held));
    const numbers = values.sortKeys(subjects.map((held) => (isNumeric(held) ? held : undefined)));
    // Integers that are equal have one text.
    const isTextWanted = by !== "val_type" && !(by === "val_num" && subjects.every(Number.isSafeInteger));
    const texts = subjects.map((held, i) => {
      const isArray = held instanceof AwkArray;
      const value: Value = isArray ? undefined : held;
      if (isArray && held.kind === "array") ranks[i] = SUBARRAY;
      else if (by === "val_str" || (by === "val_type" && isString(value))) ranks[i] = TEXT;
      else {
        ranks[i] = Number.isNaN(numbers[i]) ? NOT_A_NUMBER : NUMBER;
        numbers[i] ||= 0;
        if (!isTextWanted) return "";
      }
      return values.folded(values.toText(value));
    });
    return [ranks, numbers, texts].filter((column) => column.some((each) => each !== column[0]));
  }
}
