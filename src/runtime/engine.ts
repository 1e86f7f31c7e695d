/** What the evaluator and the generated code both are to a run. */
import type { ValueOrArray } from "./arrays/array.ts";
import type { Callable } from "./extensions/named-calls.ts";
import type { MainInput } from "./io/main-input.ts";
import type { PartialSum } from "./parallel/partial-sum.ts";
import type { Runtime } from "./runtime.ts";

/** A program, bound to a runtime. */
export interface Engine {
  begin(): void;
  /** Runs the rules on the current record. It may go on to those that `nextBuffered` gives. */
  rules(): void;
  end(): void;
  /** The extensions: the rules for BEGINFILE and ENDFILE, and the functions that may be called by name. */
  readonly fileRules: MainInput["fileRules"];
  readonly functions: ReadonlyMap<string, Callable>;
  /** Sets a global scalar that is not special. Any other name is passed over. */
  assign(name: string, value: ValueOrArray): void;
  /** Reads a global that is observed or added to, or any for a program that has SYMTAB. */
  fetch(name: string): ValueOrArray;
  /** Only in a worker. */
  readonly partialSums?: readonly PartialSum[];
}

export type CreateEngine = (runtime: Runtime) => Engine;
