// Stands in the bundles for the library of encodings, which is large. Browsers have their own decoders, and the
// entries for Node say how to load dist/encodings.cjs when an encoding is first named.
import * as native from "@exodus/bytes/encoding-browser.js";

let load = () => native;

export function loadEncodingsWith(loader) {
  load = loader;
}

export const normalizeEncoding = (label) => load().normalizeEncoding(label);

export function TextDecoder(encoding, options) {
  return new (load().TextDecoder)(encoding, options);
}
