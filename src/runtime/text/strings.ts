/** Strings made from bytes, and how V8 holds them. */
import { tuning } from "../tuning.ts";

/** V8 copies a shorter substring. A longer one refers to its whole parent. */
export const SHORTEST_SLICE = 13;

interface Latin1 {
  latin1Slice(this: Uint8Array, start: number, end: number): string;
  latin1Write(this: Uint8Array, text: string, offset: number, length: number): number;
}

/** Node's own conversions, where there are any. */
const { latin1Slice, latin1Write } = ((globalThis as { Buffer?: { prototype: unknown } }).Buffer?.prototype ??
  {}) as Partial<Latin1>;

export function decode(bytes: Uint8Array, start: number, end: number): string {
  if (latin1Slice) return latin1Slice.call(bytes, start, end);
  let text = "";
  for (let at = start; at < end; at += 4096)
    text += String.fromCharCode(...bytes.subarray(at, Math.min(at + 4096, end)));
  return text;
}

/** Writes the bytes of a string from `at` on. */
export function encodeInto(bytes: Uint8Array, at: number, text: string): void {
  const count = text.length;
  if (count > 24 && latin1Write) latin1Write.call(bytes, text, at, count);
  else for (let i = 0; i < count; i++) bytes[at + i] = text.charCodeAt(i);
}

export function stringOf(bytes: Uint8Array, start: number, end: number): string {
  return end - start <= 12 && tuning.fastPaths ? spell(bytes, start, end - start) : decode(bytes, start, end);
}

/** The fast path of `decode` for a few bytes, where a call into Node costs more than the copy. */
export function spell(b: Uint8Array, i: number, count: number): string {
  const of = String.fromCharCode;
  // prettier-ignore
  switch (count) {
    case 1: return of(b[i]);
    case 2: return of(b[i], b[i + 1]);
    case 3: return of(b[i], b[i + 1], b[i + 2]);
    case 4: return of(b[i], b[i + 1], b[i + 2], b[i + 3]);
    case 5: return of(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4]);
    case 6: return of(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5]);
    case 7: return of(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6]);
    case 8: return of(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7]);
    case 9: return of(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7],
      b[i + 8]);
    case 10: return of(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7],
      b[i + 8], b[i + 9]);
    case 11: return of(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7],
      b[i + 8], b[i + 9], b[i + 10]);
    case 12: return of(b[i], b[i + 1], b[i + 2], b[i + 3], b[i + 4], b[i + 5], b[i + 6], b[i + 7],
      b[i + 8], b[i + 9], b[i + 10], b[i + 11]);
    default: return "";
  }
}

/** A substring that does not keep a much larger parent alive. */
export function substring(text: string, start: number, end: number): string {
  if (end - start < SHORTEST_SLICE || (end - start) * 8 > text.length) return text.slice(start, end);
  return flatten(text[start] + text.slice(start + 1, end));
}

const discarded = new Float64Array(1);

/** Makes V8 turn a tree of concatenations into one string. */
export function flatten(text: string): string {
  // Reading a number from it does that. The result must go somewhere, or the call is optimised away.
  discarded[0] = Number(text);
  return text;
}

/** Negative, zero or positive as a text sorts before, with or after the text of one byte. */
export function compareWithByte(text: string, byte: number): number {
  return text.length === 0 ? -1 : text.charCodeAt(0) - byte || text.length - 1;
}
