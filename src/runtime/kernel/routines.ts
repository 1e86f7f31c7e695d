/**
 * What the .wat files export. Each routine is a fast path, and its caller has the plain path beside it. `base`, `to`,
 * `from`, `positions` and `out` are addresses in the kernel's memory; other positions count from `base`.
 */
export interface Routines {
  readonly memory: WebAssembly.Memory;
  /** A view of that memory. */
  readonly words: Int32Array;
  copy(to: number, from: number, count: number): void;
  join(base: number, to: number, positions: number, count: number, byte: number): number;
  find(base: number, start: number, end: number, a: number, b: number): number;
  findAll(base: number, start: number, end: number, out: number, wanted: number, byte: number): number;
  plainLineEnds(base: number, start: number, end: number, lone: number): number;
  readRow(base: number, start: number, end: number, out: number, separator: number): number;
  findHigh(base: number, start: number, end: number): number;
  countCharacters(base: number, start: number, end: number): number;
  findLiteral(base: number, start: number, end: number, a: number, b: number, c: number): number;
  splitAtBlanks(base: number, start: number, end: number, out: number, wanted: number): number;
  splitAtByte(base: number, start: number, end: number, out: number, wanted: number, byte: number): number;
  findMember(base: number, start: number, end: number, ...set: PackedSet): number;
  findPair(base: number, start: number, end: number, gap: number, ...sets: [...PackedSet, ...PackedSet]): number;
  splitAtMembers(
    base: number,
    start: number,
    end: number,
    out: number,
    wanted: number,
    run: number,
    ...set: PackedSet
  ): number;
  replaceMembers(
    base: number,
    start: number,
    end: number,
    to: number,
    byte: number,
    run: number,
    ...set: PackedSet
  ): number;
}

type PackedSet = [a: number, b: number, c: number, d: number, flip: number];

/** The `run` that makes one separator, or one match, of all the members in a row. */
export const RUNS = 0xffff;

/** The routines keep the memory below this address for themselves. */
export const FIRST_FREE = 2064;
/** The word in which `replaceMembers` leaves its second result. */
export const SECOND_RESULT = 512;

/** `readRow` returns a count and a position as one integer. */
export const countIn = (packed: number): number => packed >> 20;
export const positionIn = (packed: number): number => packed & 0xfffff;
