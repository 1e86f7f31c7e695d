// The entry of the command's bundle.
import loadEncodings from "./load-encodings.cjs";
import { loadEncodingsWith } from "./encodings.mjs";

loadEncodingsWith(loadEncodings);

export * from "../../cli/bundle.ts";
