/** UTF-8 in strings that hold one byte a character. A byte that starts no valid sequence is a character by itself. */

/** An invalid byte has this plus its value as its code, beyond every code point. */
export const INVALID_BYTE = 0x110000;

export const NOT_ASCII = /[^\0-\x7f]/;

/** The length of the sequence that starts with these bytes, of which the first is above 127. */
export function sequenceWidth(lead: number, second: number, third: number, fourth: number): number {
  if (lead < 0xc2 || lead > 0xf4 || (second & 0xc0) !== 0x80) return 1;
  if (lead < 0xe0) return 2;
  if ((third & 0xc0) !== 0x80) return 1;
  if (lead < 0xf0) return (lead === 0xe0 && second < 0xa0) || (lead === 0xed && second > 0x9f) ? 1 : 3;
  return (fourth & 0xc0) !== 0x80 || (lead === 0xf0 && second < 0x90) || (lead === 0xf4 && second > 0x8f) ? 1 : 4;
}

const byteAt = (text: string, at: number): number => (at < text.length ? text.charCodeAt(at) : 0);

export function widthAt(text: string, at: number): number {
  const lead = text.charCodeAt(at);
  return lead < 0x80 ? 1 : sequenceWidth(lead, byteAt(text, at + 1), byteAt(text, at + 2), byteAt(text, at + 3));
}

export function isOneCharacter(text: string, utf8: boolean): boolean {
  return text.length === 1 || (utf8 && text !== "" && widthAt(text, 0) === text.length);
}

export function widthIn(bytes: Uint8Array, at: number, end: number): number {
  if (bytes[at] < 0x80) return 1;
  const width = sequenceWidth(bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]);
  return at + width <= end ? width : 1;
}

export function codeAt(text: string, at: number, width: number): number {
  const lead = text.charCodeAt(at);
  if (width === 1) return lead < 0x80 ? lead : INVALID_BYTE + lead;
  let code = lead & (0x7f >> width);
  for (let i = 1; i < width; i++) code = (code << 6) | (text.charCodeAt(at + i) & 0x3f);
  return code;
}

/** The start of the character that holds the byte at `at`. */
export function characterStart(text: string, at: number): number {
  for (let start = at; start >= 0 && start > at - 4; start--) {
    if ((text.charCodeAt(start) & 0xc0) !== 0x80) return start + widthAt(text, start) > at ? start : at;
  }
  return at;
}

/** Whether UTF-8 can encode it, which it cannot a surrogate. */
export function isCodePoint(code: number): boolean {
  return code >= 0 && code < INVALID_BYTE && (code < 0xd800 || code > 0xdfff);
}

export function encode(code: number): string {
  if (code < 0x80) return String.fromCharCode(code);
  if (code >= INVALID_BYTE) return String.fromCharCode(code - INVALID_BYTE);
  const tail = (shift: number): number => 0x80 | ((code >> shift) & 0x3f);
  if (code < 0x800) return String.fromCharCode(0xc0 | (code >> 6), tail(0));
  if (code < 0x10000) return String.fromCharCode(0xe0 | (code >> 12), tail(6), tail(0));
  return String.fromCharCode(0xf0 | (code >> 18), tail(12), tail(6), tail(0));
}

/** The number of characters between two offsets. */
export function countCharacters(text: string, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; count++) at += text.charCodeAt(at) < 0x80 ? 1 : widthAt(text, at);
  return count;
}
