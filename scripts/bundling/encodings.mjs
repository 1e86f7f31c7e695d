// Loads the library of encodings when one is first named. Most runs name none.
const load = () => require("@exodus/bytes/encoding.js");

export const normalizeEncoding = (label) => load().normalizeEncoding(label);

export function TextDecoder(encoding, options) {
  return new (load().TextDecoder)(encoding, options);
}
