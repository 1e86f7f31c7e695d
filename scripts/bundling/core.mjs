// The entry of dist/core.cjs, which is both the command and the library for `require`.
import loadEncodings from "./load-encodings.cjs";
import { loadEncodingsWith } from "./encodings.mjs";

loadEncodingsWith(loadEncodings);

export * from "../../cli/bundle.ts";
export * as index from "../../src/index.ts";
export * as node from "../../src/node.ts";
