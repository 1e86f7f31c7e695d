/** A subscript that is the only spelling of a 32-bit integer is kept as that integer. Each function gives it, or NaN. */

const MINUS = 45;
const ZERO = 48;

export function integerIn(bytes: Uint8Array, start: number, end: number): number {
  const negative = bytes[start] === MINUS;
  let at = negative ? start + 1 : start;
  if (at >= end || end - at > 10 || (bytes[at] === ZERO && end - start > 1)) return NaN;
  let value = 0;
  for (; at < end; at++) {
    const digit = bytes[at] - ZERO;
    if (digit >>> 0 > 9) return NaN;
    value = value * 10 + digit;
  }
  return negative ? -value : value;
}

/** The text must not be empty. */
export function integerOf(text: string): number {
  const end = text.length;
  const negative = text.charCodeAt(0) === MINUS;
  let at = negative ? 1 : 0;
  if (at >= end || end - at > 10 || (text.charCodeAt(at) === ZERO && end > 1)) return NaN;
  let value = 0;
  for (; at < end; at++) {
    const digit = text.charCodeAt(at) - ZERO;
    if (digit >>> 0 > 9) return NaN;
    value = value * 10 + digit;
  }
  return negative ? -value : value;
}

export function spellsInteger(text: string): boolean {
  const integer = text === "" ? NaN : integerOf(text);
  return (integer | 0) === integer;
}
