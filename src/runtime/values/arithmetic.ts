/** The operators whose C meaning is not that of JavaScript. `at` is the place in the program, for the error. */
import { RuntimeError } from "../errors.ts";
import { POWERS_OF_TEN } from "../format/decimal.ts";

export function divide(left: number, right: number, at: number): number {
  if (right === 0) throw new RuntimeError("division by zero", at);
  return left / right;
}

export function modulo(left: number, right: number, at: number): number {
  if (right === 0) throw new RuntimeError("division by zero in %", at);
  return left % right;
}

/** The fast path of `modulo`, for whole numbers. */
export function moduloQuickly(left: number, right: number, at: number): number {
  if (left >= 0 && left < right) return left;
  if (left > 0 && right > 0 && (right | 0) === right) {
    if ((left | 0) === left) return (left | 0) % (right | 0);
    // fmod is slow. For whole numbers this small, the product and the difference are exact.
    if (left < 2 ** 52 && Math.floor(left) === left) {
      const rest = left - Math.floor(left / right) * right;
      return rest < 0 ? rest + right : rest;
    }
  }
  return modulo(left, right, at);
}

export function power(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if (base === 1 || (base === -1 && Math.abs(exponent) === Infinity)) return 1;
  // V8's result for a power of ten can be a unit off, where C's is the nearest double.
  return base === 10 && Number.isInteger(exponent) && Math.abs(exponent) < 400
    ? powerOfTen(exponent)
    : base ** exponent;
}

/** The fast path of `power`, for a whole base and a small whole exponent, whose products are all exact. */
export function powerQuickly(base: number, exponent: number): number {
  if (exponent === 2) return base * base;
  if ((exponent & 63) !== exponent || (base | 0) !== base) return power(base, exponent);
  let result = 1;
  for (let square = base, rest = exponent | 0; rest > 0; rest >>= 1, square *= square) if (rest & 1) result *= square;
  return Math.abs(result) <= 2 ** 53 ? result : power(base, exponent);
}

function powerOfTen(exponent: number): number {
  return exponent >= 0 && exponent <= 22 ? POWERS_OF_TEN[exponent] : Number(`1e${exponent}`);
}

/** The number of a field. Any that is too large stands for a field past the last. */
export function fieldNumber(value: number, at: number): number {
  if (!(value > -1)) throw new RuntimeError(`there is no field $(${value})`, at);
  return value < 0x3fffffff ? value | 0 : 0x3fffffff;
}
