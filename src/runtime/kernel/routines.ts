/**
 * What the .wat files export. Each routine is a fast path, and its caller has the plain path beside it. `base`, `to`,
 * `from`, `cells` and `out` are addresses in the kernel's memory; other positions count from `base`.
 */
export interface Routines {
  readonly memory: WebAssembly.Memory;
  copy(to: number, from: number, count: number): void;
  join(base: number, to: number, cells: number, count: number, byte: number): number;
  find(base: number, start: number, end: number, a: number, b: number): number;
  tally(base: number, start: number, end: number, byte: number): number;
  plainLineEnds(base: number, start: number, end: number, lone: number): number;
  readRow(base: number, start: number, end: number, out: number, separator: number): number;
  findHigh(base: number, start: number, end: number): number;
  probe(base: number, start: number, end: number, a: number, b: number, c: number): number;
  splitAtBlanks(base: number, start: number, end: number, out: number, wanted: number): number;
  splitAtByte(base: number, start: number, end: number, out: number, wanted: number, byte: number): number;
}

/** `tally` and `readRow` return a count and a position as one integer. */
export const countIn = (packed: number): number => packed >> 20;
export const positionIn = (packed: number): number => packed & 0xfffff;
