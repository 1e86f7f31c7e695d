/** The digits of a double, rounded as C rounds them: from the exact binary value, with ties going to the even digit. */
import { tuning } from "../tuning.ts";

/** The powers of ten that a double holds exactly. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

/** No double has a digit other than 0 past this many places. */
const MOST_PLACES = 1100;
const bits = new DataView(new ArrayBuffer(8));

/** A finite magnitude as `mantissa` times two to the `exponent`. */
function decompose(value: number): { mantissa: bigint; exponent: number } {
  bits.setFloat64(0, value);
  const biased = (bits.getUint16(0) >> 4) & 0x7ff;
  const fraction = bits.getBigUint64(0) & 0xfffffffffffffn;
  return biased === 0
    ? { mantissa: fraction, exponent: -1074 }
    : { mantissa: fraction | (1n << 52n), exponent: biased - 1075 };
}

function divideToEven(dividend: bigint, divisor: bigint): bigint {
  const quotient = dividend / divisor;
  const twiceRest = (dividend - quotient * divisor) * 2n;
  return twiceRest > divisor || (twiceRest === divisor && (quotient & 1n) === 1n) ? quotient + 1n : quotient;
}

/** The digits of `value` times ten to the `places`, rounded to a whole number. */
export function scaledDigits(value: number, places: number): string {
  if (places > MOST_PLACES) return scaledDigits(value, MOST_PLACES) + "0".repeat(places - MOST_PLACES);
  const { mantissa, exponent } = decompose(value);
  const scale = 10n ** BigInt(Math.abs(places));
  const dividend = (mantissa << BigInt(Math.max(exponent, 0))) * (places > 0 ? scale : 1n);
  return divideToEven(dividend, (places < 0 ? scale : 1n) << BigInt(Math.max(-exponent, 0))).toString();
}

/** The fast path of `scaledDigits`. Returns -1 where the rounding of the product itself could change the result. */
export function scaledQuickly(value: number, places: number): number {
  if (places > 22 || places < -22 || !tuning.fastPaths) return -1;
  const scaled = places >= 0 ? value * POWERS_OF_TEN[places] : value / POWERS_OF_TEN[-places];
  const whole = Math.floor(scaled);
  // Rounding is monotonic and a half is exact here, so a product that is not on it lies on the true side of it.
  if (!(scaled < 1e15) || scaled - whole === 0.5) return -1;
  return scaled - whole > 0.5 ? whole + 1 : whole;
}

/** The first `count` significant digits, and the decimal exponent of the first. */
export function significantDigits(value: number | bigint, count: number): { digits: string; exponent: number } {
  if (typeof value === "bigint") {
    const spare = Math.max(0, `${value}`.length - count);
    const digits = `${divideToEven(value, 10n ** BigInt(spare))}`;
    return { digits: digits.padEnd(count, "0").slice(0, count), exponent: digits.length + spare - 1 };
  }
  if (value === 0) return { digits: "0".repeat(count), exponent: 0 };
  // The logarithm can be one too high, so start below it.
  for (let exponent = Math.floor(Math.log10(value) - 1e-9); ; exponent++) {
    const quick = scaledQuickly(value, count - 1 - exponent);
    const digits = quick < 0 ? scaledDigits(value, count - 1 - exponent) : String(quick);
    if (digits.length === count) return { digits, exponent };
  }
}

/** The digits of `%a`, the first being the one before the point, and the binary exponent. */
export function hexadecimalDigits(value: number, places: number): { digits: string; exponent: number } {
  const { mantissa, exponent } = decompose(value);
  const kept = places < 0 ? 13 : Math.min(places, 13);
  const digits = divideToEven(mantissa, 1n << BigInt(52 - 4 * kept))
    .toString(16)
    .padStart(kept + 1, "0");
  return {
    digits: places < 0 ? digits[0] + digits.slice(1).replace(/0+$/, "") : digits.padEnd(places + 1, "0"),
    exponent: value === 0 ? 0 : exponent + 52,
  };
}
