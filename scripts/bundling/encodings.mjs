// Stands in the bundles for the library of encodings, which is large. Browsers have their own decoders, and the
// entries for Node say how to load dist/encodings.cjs when an encoding is first named.

// esbuild bundles what is required, but runs it only then. On Node, running this one would load the web streams.
let load = () => require("@exodus/bytes/encoding-browser.js");

export function loadEncodingsWith(loader) {
  load = loader;
}

export const normalizeEncoding = (label) => load().normalizeEncoding(label);

export function TextDecoder(encoding, options) {
  return new (load().TextDecoder)(encoding, options);
}
