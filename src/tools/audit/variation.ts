/** What a variation is: how some other awk, or another reading of the standard, does an operation. */
import type { Runtime } from "../../runtime/runtime.ts";
import type { Value } from "../../runtime/values/value.ts";
import type * as Ast from "../../syntax/ast.ts";
import type { ClaimId } from "../peers/claims.ts";
import type { Operation, Operations } from "./operations.ts";
import type { UNKNOWN } from "./shadows.ts";

/** The difference shows whatever becomes of the result: the other awk stops, or may do anything. */
export const STOPS = Symbol("stops");
/** The variation does not bear on these operands. */
export const USUAL = Symbol("usual");

export type Outcome = Value | typeof UNKNOWN | typeof STOPS | typeof USUAL;

export interface Variation {
  readonly claim: ClaimId;
  /** The claim whose shadows it continues, if not its own. */
  readonly world?: ClaimId;
  readonly on: readonly Operation[];
  /** False if the mode or the locale of the run rules it out. A claim about `--posix` needs no such test. */
  readonly when?: boolean;
  /** The result may be the one of this run. For a conversion, `node` is the operand. */
  give(operands: readonly Value[], operation: Operation, node: Ast.Node): Outcome;
}

export interface VariationContext {
  readonly runtime: Runtime;
  /** The operations as this run does them. */
  readonly usual: Operations;
}
