/** Sorts items by columns of numbers and strings. */
import { tuning } from "../tuning.ts";

/** A value for each item. The first column in which two items differ decides. No number is NaN. */
export type Column = Float64Array | readonly string[];

/** Of items that are equal in every column, the earlier comes first, or with a `sign` of -1 last. */
function compare(columns: readonly Column[], from: number, a: number, b: number, sign: number): number {
  for (let i = from; i < columns.length; i++) {
    const column = columns[i];
    if (column[a] !== column[b]) return column[a] < column[b] ? -1 : 1;
  }
  return sign * (a - b);
}

/** The numbers of the items, in order. */
export function sortByColumns(count: number, columns: readonly Column[], descending: boolean): Int32Array {
  const order = new Int32Array(count);
  for (let i = 0; i < count; i++) order[i] = i;
  const sign = descending ? -1 : 1;
  if (tuning.fastPaths) sortQuickly(order, columns, sign);
  else order.sort((a, b) => compare(columns, 0, a, b, sign));
  return descending ? order.reverse() : order;
}

/** So many bytes of a string make one number. Each counts from 1, which leaves 0 for the end. */
const CHUNK = 6;

function chunkOf(text: string, offset: number): number {
  let chunk = 0;
  for (let at = offset; at < offset + CHUNK; at++)
    chunk = chunk * 257 + (at < text.length ? text.charCodeAt(at) + 1 : 0);
  return chunk;
}

/**
 * The fast path: a quicksort in three parts, on numbers that lie beside the items. Those that are equal go on to the next
 * bytes of their strings, or to the next column.
 */
function sortQuickly(order: Int32Array, columns: readonly Column[], sign: number): void {
  const keys = new Float64Array(order.length);
  const pending: { start: number; end: number; level: number; offset: number; hasKeys: boolean }[] = [];
  const add = (start: number, end: number, level: number, offset: number, hasKeys: boolean): void => {
    if (end - start > tuning.fewItems) return void pending.push({ start, end, level, offset, hasKeys });
    for (let i = start + 1; i < end; i++) {
      const item = order[i];
      const key = keys[i];
      let at = i;
      for (; at > start; at--) {
        const differs = hasKeys && keys[at - 1] !== key;
        if (differs ? keys[at - 1] < key : compare(columns, level, order[at - 1], item, sign) < 0) break;
        order[at] = order[at - 1];
        keys[at] = keys[at - 1];
      }
      order[at] = item;
      keys[at] = key;
    }
  };
  add(0, order.length, 0, 0, false);
  for (let range = pending.pop(); range; range = pending.pop()) {
    const { start, end, level, offset } = range;
    const column = columns.at(level);
    if (!range.hasKeys) loadKeys(keys, order, start, end, column, offset, sign);
    const pivot = keys[start + Math.floor(Math.random() * (end - start))];
    const low = partition(keys, order, start, end, pivot, false);
    const high = partition(keys, order, low, end, pivot, true);
    add(start, low, level, offset, true);
    add(high, end, level, offset, true);
    if (Array.isArray(column) && pivot % 257 !== 0) add(low, high, level, offset + CHUNK, false);
    else add(low, high, level + 1, 0, false);
  }
}

function loadKeys(
  keys: Float64Array,
  order: Int32Array,
  start: number,
  end: number,
  column: Column | undefined,
  offset: number,
  sign: number,
): void {
  if (column === undefined) for (let at = start; at < end; at++) keys[at] = sign * order[at];
  else if (column instanceof Float64Array) for (let at = start; at < end; at++) keys[at] = column[order[at]];
  else for (let at = start; at < end; at++) keys[at] = chunkOf(column[order[at]], offset);
}

/** Moves the keys that are below the pivot, or with `equal` equal to it, to the front. Returns where the others start. */
function partition(
  keys: Float64Array,
  order: Int32Array,
  start: number,
  end: number,
  pivot: number,
  equal: boolean,
): number {
  let front = start;
  for (let at = start; at < end; at++) {
    const key = keys[at];
    const item = order[at];
    // Every item is swapped, since a branch here is mispredicted half the time.
    keys[at] = keys[front];
    order[at] = order[front];
    keys[front] = key;
    order[front] = item;
    front += equal ? +(key === pivot) : +(key < pivot);
  }
  return front;
}

/** Whether no other value is equal to it in the order by type, but for its very self. */
const isPlain = (value: unknown): value is string | number =>
  typeof value === "string" || (typeof value === "number" && (value !== 0 ? value === value : 1 / value > 0));

export const areFew = (count: number): boolean => count <= 4 * tuning.fewItems && tuning.fastPaths;

/** The fast path of sorting a few values by type, in place: numbers, and then strings. Returns false if it cannot. */
export function sortFewValues(values: unknown[]): boolean {
  if (!values.every(isPlain)) return false;
  for (let i = 1; i < values.length; i++) {
    const value = values[i];
    let at = i;
    for (; at > 0 && comesBefore(value, values[at - 1]); at--) values[at] = values[at - 1];
    values[at] = value;
  }
  return true;
}

function comesBefore(a: string | number, b: string | number): boolean {
  if (typeof a === "number") return typeof b !== "number" || a < b;
  if (typeof b === "number") return false;
  return a.length === 1 && b.length === 1 ? a.charCodeAt(0) < b.charCodeAt(0) : a < b;
}

/**
 * The order that glibc's qsort() gives gawk. It asks only whether the left item goes after the right one, so a comparator
 * that never returns a negative number works too.
 */
export function mergeSort(order: Int32Array, compareItems: (a: number, b: number) => number): void {
  const spare = new Int32Array(order.length >> 1);
  const sort = (start: number, end: number): void => {
    if (end - start < 2) return;
    const middle = start + ((end - start) >> 1);
    sort(start, middle);
    sort(middle, end);
    const count = middle - start;
    for (let i = 0; i < count; i++) spare[i] = order[start + i];
    for (let left = 0, right = middle, to = start; left < count; to++)
      order[to] = right < end && compareItems(spare[left], order[right]) > 0 ? order[right++] : spare[left++];
  };
  sort(0, order.length);
}
