/** The orders of asort(), asorti() and PROCINFO["sorted_in"]. */
import { AwkArray, type Cell } from "../arrays/array.ts";
import { quote, RuntimeError } from "../errors.ts";
import { VALUE_BYTES, type Heap } from "../heap.ts";
import { isTextual, type Value } from "../values/value.ts";
import type { Values } from "../values/values.ts";
import type { NamedCalls } from "./named-calls.ts";
import { sortByColumns, type Column } from "./sort.ts";

export interface OrderContext {
  readonly values: Values;
  readonly heap: Heap;
  readonly namedCalls: NamedCalls;
}

/** The subscripts and values of an array, and the order in which to take them. */
export interface Sorted {
  readonly keys: readonly string[];
  readonly cells: readonly Cell[];
  readonly order: Int32Array;
}

/** What an element is ordered as. Each rank comes before the next. */
const [NUMBER, NOT_A_NUMBER, TEXT, SUBARRAY] = [0, 1, 2, 3];

export class Orders {
  constructor(private readonly context: OrderContext) {}

  sorted(array: AwkArray, how: string): Sorted {
    const { values, heap, namedCalls } = this.context;
    const [, by, direction] = /^@(ind_str|ind_num|val_str|val_num|val_type)_(asc|desc)$/.exec(how) ?? [];
    const comparator = namedCalls.find(how);
    if (!by && !comparator && how !== "@unsorted")
      throw new RuntimeError(`${quote(how)} is neither an order, such as "@ind_str_asc", nor a function`);
    heap.allocate(array.size * VALUE_BYTES);
    const { keys, cells } = array.contents();
    if (by) {
      const columns = this.columns(keys, by.startsWith("ind") ? keys : cells, by.slice(4));
      return { keys, cells, order: sortByColumns(keys.length, columns, direction === "desc") };
    }
    const order = keys.map((_, i) => i);
    if (comparator) {
      const { call } = comparator;
      order.sort((a, b) => values.toNumber(call(namedCalls.fit(comparator, [keys[a], cells[a], keys[b], cells[b]]))));
    }
    return { keys, cells, order: Int32Array.from(order) };
  }

  /** Equal numbers go by their text, except by type, and equal values by their subscripts. */
  private columns(keys: readonly string[], subjects: readonly Cell[], as: string): Column[] {
    const { values } = this.context;
    const ties = values.fold ? keys.map(values.fold) : keys;
    if (subjects === keys && as === "str") return [ties];
    const ranks = new Float64Array(keys.length);
    const numbers = new Float64Array(keys.length);
    const texts = subjects.map((cell, i) => {
      const isArray = cell instanceof AwkArray;
      const value: Value = isArray ? undefined : cell;
      if (isArray && !cell.untyped) ranks[i] = SUBARRAY;
      else if (as === "str" || (as === "type" && isTextual(value))) ranks[i] = TEXT;
      else {
        const number = values.toNumber(value);
        ranks[i] = Number.isNaN(number) ? NOT_A_NUMBER : NUMBER;
        numbers[i] = number || 0;
        if (as === "type") return "";
      }
      return values.folded(values.toText(value));
    });
    return [ranks, numbers, texts, ties];
  }
}
