/** Searches in a buffer. Each is a plain loop, or a routine of the kernel if the buffer lies there. */
import type { RareLiteral } from "../../regex/literal-search.ts";
import type { Routines } from "../kernel/routines.ts";
import type { ByteBuffer } from "./buffer.ts";

export const LF = 10;
export const CR = 13;

/** The first position that holds `a` or `b`, or `end`. */
export function find(buffer: ByteBuffer, start: number, end: number, a: number, b: number): number {
  const { kernel } = buffer;
  return kernel ? kernel.find(buffer.address, start, end, a, b) : findPlainly(buffer.bytes, start, end, a, b);
}

export function findPlainly(bytes: Uint8Array, start: number, end: number, a: number, b: number): number {
  let at = start;
  while (at < end && bytes[at] !== a && bytes[at] !== b) at++;
  return at;
}

/** The first position that holds a byte above 127, or `end`. */
export function findHigh({ kernel, address, bytes }: ByteBuffer, start: number, end: number): number {
  if (kernel) return kernel.findHigh(address, start, end);
  let at = start;
  while (at < end && bytes[at] < 0x80) at++;
  return at;
}

/** A position before which no match with these literals starts, or -1 if there is no match at all. */
export function skipToLiteral(
  { kernel, address }: ByteBuffer,
  start: number,
  end: number,
  literals: readonly RareLiteral[],
): number {
  if (kernel === undefined || literals.length === 0) return start;
  let earliest = end;
  for (let i = 0; i < literals.length; i++) {
    const { a, b, c, lead } = literals[i];
    const at = kernel.findLiteral(address, start, end, a, b, c);
    if (at < end) earliest = Math.min(earliest, Math.max(start, at - lead));
  }
  return earliest < end ? earliest : -1;
}

/** A longer text could take quadratic time to find. */
export const LONGEST_SOUGHT = 32;

/** The first position that holds a text which is not empty, or -1. */
export function findText(
  kernel: Routines,
  { address, bytes }: ByteBuffer,
  start: number,
  end: number,
  text: string,
): number {
  const last = text.length - 1;
  const limit = end - last;
  const a = text.charCodeAt(0);
  const b = text.charCodeAt(last >> 1) | ((last >> 1) << 16);
  const c = text.charCodeAt(last) | (last << 16);
  for (let at = start; (at = kernel.findLiteral(address, at, limit, a, b, c)) < limit; at++) {
    let same = 1;
    while (same < last && bytes[at + same] === text.charCodeAt(same)) same++;
    if (same >= last) return at;
  }
  return -1;
}

/** From `start` on, turns each CRLF into a newline and each other carriage return into `lone`. */
export function plainLineEnds(buffer: ByteBuffer, start: number, lone: number): void {
  const { kernel, address, bytes, length } = buffer;
  let to = find(buffer, start, length, CR, CR);
  if (kernel) to = kernel.plainLineEnds(address, to, length, lone);
  else {
    for (let at = to; at < length; at++) {
      if (bytes[at] !== CR) bytes[to++] = bytes[at];
      else if (at + 1 === length || bytes[at + 1] !== LF) bytes[to++] = lone;
    }
  }
  buffer.length = to;
}
