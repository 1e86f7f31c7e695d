/** Conversion between JavaScript text and the byte strings used inside, which hold UTF-8 one byte a character. */

const NOT_ASCII = /[^\0-\x7f]/;

export function toByteString(text: string | Uint8Array): string {
  if (typeof text === "string" && !NOT_ASCII.test(text)) return text;
  const bytes = typeof text === "string" ? new TextEncoder().encode(text) : text;
  let result = "";
  for (let at = 0; at < bytes.length; at += 4096) result += String.fromCharCode(...bytes.subarray(at, at + 4096));
  return result;
}

export function toBytes(text: string): Uint8Array {
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

/** Bytes that are not UTF-8 become U+FFFD. */
export function fromByteString(text: string): string {
  return NOT_ASCII.test(text) ? new TextDecoder("utf-8", { ignoreBOM: true }).decode(toBytes(text)) : text;
}
