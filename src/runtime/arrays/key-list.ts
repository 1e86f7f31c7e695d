/**
 * The few keys of a small array, in order of insertion. A list takes a fraction of the memory of a hash table and of the
 * time to make one, and a linear search of it is as quick. Each function returns the entry number of a key, or -1.
 */
import type { ByteBuffer } from "../text/buffer.ts";

/** An integer, or a text that spells none. */
export type Key = string | number;

/** Stands in the place of a key that has been deleted. No string of bytes equals it. */
export const NO_KEY = "\u0100";

export function findText(keys: readonly Key[], count: number, text: string): number {
  for (let entry = 0; entry < count; entry++) {
    const key = keys[entry];
    if (typeof key === "string" && key === text) return entry;
  }
  return -1;
}

export function findInteger(keys: readonly Key[], count: number, integer: number): number {
  for (let entry = 0; entry < count; entry++) {
    const key = keys[entry];
    if (typeof key === "number" && key === integer) return entry;
  }
  return -1;
}

export function findBytes(
  keys: readonly Key[],
  count: number,
  { bytes }: ByteBuffer,
  start: number,
  end: number,
): number {
  const length = end - start;
  for (let entry = 0; entry < count; entry++) {
    const key = keys[entry];
    if (typeof key !== "string" || key.length !== length) continue;
    let same = 0;
    while (same < length && key.charCodeAt(same) === bytes[start + same]) same++;
    if (same === length) return entry;
  }
  return -1;
}

/** Gives the keys that a list had at some time, as a KeyCursor does those of a table. */
export class ListCursor {
  /** The entry number of the last key. */
  entry = -1;

  constructor(private readonly keys: readonly Key[]) {}

  next(): string | undefined {
    const { keys } = this;
    while (this.entry + 1 < keys.length) {
      const key = keys[++this.entry];
      if (typeof key === "number") return `${key}`;
      if (key !== NO_KEY) return key;
    }
    return undefined;
  }
}
