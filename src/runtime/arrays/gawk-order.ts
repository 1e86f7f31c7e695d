/**
 * The order in which gawk gives the subscripts of an array. POSIX leaves it open, but the expected output of many a program
 * has it. It follows from where gawk would have put each subscript, given the order in which they were added:
 *
 * - The first decides what the array is: a sparse vector for an integer from 0 up, a hash table of integers for a negative
 *   one, and otherwise a hash table of strings.
 * - What does not suit the array goes into a second one, whose subscripts come first.
 *
 * gawk's tables also remember elements that have been deleted, and this does not. So after a `delete` the order may differ.
 * Each function takes and returns places in `keys`.
 */
import { integerOf } from "./integer-keys.ts";

// prettier-ignore
const TABLE_SIZES = [
  13, 127, 1021, 8191, 16381, 32749, 65497, 131101, 262147, 524309, 1048583, 2097169, 4194319, 8388617, 16777259, 33554467,
  67108879,
];
/** A table grows when its chains reach this length on average. */
const CHAIN_LENGTH = 3;
/** How many unused places a vector may have. */
const MOST_WASTE = 2048;
const END = -1;

/** The sdbm hash, of bytes with a sign. */
function hashOfText(text: string): number {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 65599) + ((text.charCodeAt(i) << 24) >> 24)) | 0;
  return hash;
}

function hashOfInteger(integer: number): number {
  let hash = integer ^ (integer << 3);
  hash += hash >>> 5;
  hash ^= hash << 4;
  hash += hash >>> 17;
  hash ^= hash << 25;
  return hash + (hash >>> 6);
}

/** A chain has its newest link first. With `inPairs`, a link holds two subscripts, the older first. */
function inHashTable(places: readonly number[], hashAt: (place: number) => number, inPairs: boolean): number[] {
  const hashes = Uint32Array.from(places, hashAt);
  const next = new Int32Array(places.length);
  const order: number[] = [];
  let added = 0;
  for (const size of TABLE_SIZES) {
    const heads = new Int32Array(size).fill(END);
    // Those that the smaller table had are added again, in its order.
    for (const limit = Math.min(places.length, CHAIN_LENGTH * size - 1); added < limit; added++) order.push(added);
    for (const entry of order) {
      next[entry] = heads[hashes[entry] % size];
      heads[hashes[entry] % size] = entry;
    }
    let to = 0;
    for (const head of heads) {
      const start = to;
      for (let entry = head; entry !== END; entry = next[entry]) order[to++] = entry;
      for (let at = to - 2; inPairs && at >= start; at -= 2) [order[at], order[at + 1]] = [order[at + 1], order[at]];
    }
    if (added === places.length) break;
  }
  return order.map((entry) => places[entry]);
}

/** A vector gets its room in blocks, which are larger for larger integers. Returns their size as a power of two. */
function blockBits(integer: number, largest: number): number {
  let bits = Math.max(10, 31 - Math.clz32(integer));
  do bits = (bits + 1) >> 1;
  while (bits > largest);
  return bits;
}

class Layout {
  /** NaN for a subscript that is no integer of 32 bits. */
  private readonly integers: Float64Array;

  constructor(private readonly keys: readonly string[]) {
    this.integers = Float64Array.from(keys, (key) => {
      const integer = key === "" ? NaN : integerOf(key);
      return (integer | 0) === integer ? integer : NaN;
    });
  }

  inHashTables(places: readonly number[]): number[] {
    const { keys, integers } = this;
    const ofTexts = (some: readonly number[]): number[] => inHashTable(some, (place) => hashOfText(keys[place]), false);
    if (places.length < 2) return [...places];
    if (Number.isNaN(integers[places[0]])) return ofTexts(places);
    const whole = places.filter((place) => !Number.isNaN(integers[place]));
    const others = places.filter((place) => Number.isNaN(integers[place]));
    return ofTexts(others).concat(inHashTable(whole, (place) => hashOfInteger(integers[place]), true));
  }

  inAnyArray(places: readonly number[]): number[] {
    const { integers } = this;
    if (!(integers[places[0]] >= 0)) return this.inHashTables(places);
    const blocks = new Set<number>();
    const [inVector, others]: number[][] = [[], []];
    let room = 0;
    for (const place of places) {
      const integer = integers[place];
      // gawk's estimate of the next block can be smaller than the block.
      const fits = integer >= 0 && room + 2 ** blockBits(integer, 9) - inVector.length <= MOST_WASTE;
      (fits ? inVector : others).push(place);
      const size = 2 ** blockBits(integer, 10);
      if (fits && blocks.size < blocks.add(integer - (integer % size)).size) room += size;
    }
    return this.inHashTables(others).concat(inVector.sort((a, b) => integers[a] - integers[b]));
  }
}

/** `keys` are in the order in which they were added. */
export function gawkOrder(keys: readonly string[]): number[] {
  return new Layout(keys).inAnyArray(keys.map((_, place) => place));
}
