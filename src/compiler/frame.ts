/** How much of the JavaScript stack one call of a generated function can take, in words. */
import type * as Ast from "../syntax/ast.ts";
import { childrenOf } from "../syntax/walk.ts";

/** What V8 keeps in every frame, and for a `finally`. */
const FIXED = 20;
/** A parameter is passed, may have a flag, and is passed on when a generator takes over. */
const PER_PARAMETER = 3;
/** The most that the calls made for one node hold while the nodes below it are evaluated. */
const PER_LEVEL = 6;

/** What the runtime takes between an indirect call and the function. */
export const INDIRECT_WORDS = 60;

function registersFor(node: Ast.Node): number {
  const below = childrenOf(node).reduce((most, child) => Math.max(most, registersFor(child)), 0);
  if (node.kind === "call" || node.kind === "indirectCall") return below + PER_LEVEL + node.args.length;
  return below + (node.kind === "block" || node.kind === "if" || node.kind === "expression" ? 0 : PER_LEVEL);
}

/** Generated functions declare nothing but their parameters, their flags and their `temporaries`. */
export function frameWords({ parameters, action }: Ast.FunctionDefinition, temporaries: number): number {
  return FIXED + PER_PARAMETER * parameters.length + temporaries + registersFor(action);
}
