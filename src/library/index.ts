/** The public API but for `lint` and `transform`, which a bundle that only runs programs can leave out. */
export { AwkError, AwkLimitError, AwkRuntimeError, AwkSyntaxError } from "./errors.ts";
export { compile, parse, run } from "./run.ts";
