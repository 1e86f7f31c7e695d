/** The public API. What is exported here stays, so it is little. */
export { AwkError, AwkLimitError, AwkRuntimeError, AwkSyntaxError } from "./library/errors.ts";
export { lint, type Finding, type LintOptions } from "./library/lint.ts";
export type {
  AwkFunction,
  AwkTransform,
  AwkValue,
  CompiledProgram,
  CompileOptions,
  Data,
  RunOptions,
  RunResult,
  TransformOptions,
  TransformResult,
} from "./library/options.ts";
export { compile, parse, run } from "./library/run.ts";
export { transform } from "./library/transform.ts";
export type { Host } from "./host/host.ts";
export type * as Ast from "./syntax/ast.ts";
