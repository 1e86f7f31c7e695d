/** The bit functions of gawk. They work on 64 bits, and a result keeps the lowest 53 from its last 1 on. */
import { tuning } from "../tuning.ts";
import { RuntimeError } from "../errors.ts";

function operand(name: string, value: number): bigint {
  if (!(value >= 0)) throw new RuntimeError(`${name}() cannot take ${value}: it needs numbers that are not negative`);
  return value < 2 ** 64 ? BigInt(Math.trunc(value)) : 0n;
}

function result(bits: bigint): number {
  const word = BigInt.asUintN(64, bits);
  const lowest = word & -word;
  return word === 0n ? 0 : Number(BigInt.asUintN(53, word / lowest) * lowest);
}

/** Each half of such a number fits an operator of JavaScript. */
const isSmall = (value: number): boolean => value >= 0 && value < 2 ** 53 && tuning.fastPaths;

function combining(
  name: string,
  plainly: (a: bigint, b: bigint) => bigint,
  onHalves: (a: number, b: number) => number,
) {
  const quickly = (a: number, b: number): number =>
    onHalves(a / 2 ** 32, b / 2 ** 32) * 2 ** 32 + (onHalves(a, b) >>> 0);
  return (...values: number[]): number =>
    values.every(isSmall)
      ? values.reduce(quickly)
      : result(values.map((value) => operand(name, value)).reduce(plainly));
}

export const and = combining(
  "and",
  (a, b) => a & b,
  (a, b) => a & b,
);
export const or = combining(
  "or",
  (a, b) => a | b,
  (a, b) => a | b,
);
export const xor = combining(
  "xor",
  (a, b) => a ^ b,
  (a, b) => a ^ b,
);

export function compl(value: number): number {
  return result(~operand("compl", value));
}

export function lshift(value: number, count: number): number {
  const product = Math.trunc(value) * 2 ** Math.trunc(count);
  if (isSmall(value) && count >= 0 && isSmall(product)) return Math.abs(product);
  return result(operand("lshift", value) << operand("lshift", Math.min(count, 64)));
}

export function rshift(value: number, count: number): number {
  if (isSmall(value) && count >= 0) return Math.trunc(Math.abs(value) / 2 ** Math.trunc(count));
  return result(operand("rshift", value) >> operand("rshift", Math.min(count, 64)));
}

const isUint32 = (value: number): boolean => value >>> 0 === value;
const isShift = (count: number): boolean => (count & 31) === count;

/** The fast paths for two numbers of 32 bits. */
export const bitsOfWords = {
  and: (a: number, b: number): number => (isUint32(a) && isUint32(b) ? (a & b) >>> 0 : and(a, b)),
  or: (a: number, b: number): number => (isUint32(a) && isUint32(b) ? (a | b) >>> 0 : or(a, b)),
  xor: (a: number, b: number): number => (isUint32(a) && isUint32(b) ? (a ^ b) >>> 0 : xor(a, b)),
  lshift: (a: number, b: number): number => (isUint32(a) && isShift(b) ? (a >>> 0) * ((1 << b) >>> 0) : lshift(a, b)),
  rshift: (a: number, b: number): number => (isUint32(a) && isShift(b) ? a >>> b : rshift(a, b)),
};
