// The library's entry on Node. Only a CommonJS file can load another lazily in a way that users' bundlers can follow.
import loadEncodings from "./load-encodings.cjs";
import { loadEncodingsWith } from "./encodings.mjs";

loadEncodingsWith(loadEncodings);

export * from "../../src/index.ts";
