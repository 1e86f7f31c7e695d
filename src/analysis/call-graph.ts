/** How deep calls can nest. */
import type { CheckedProgram, UserFunction } from "./program.ts";

/** A chain of this many different functions fits any stack. */
const SHORT_CHAIN = 100;

/** The functions that can call themselves, which are the cycles of Tarjan's algorithm, or that start a long chain. */
export function deepFunctions(program: CheckedProgram): Set<UserFunction> {
  const deep = new Set<UserFunction>();
  const lowest = new Map<UserFunction, number>();
  const chains = new Map<UserFunction, number>();
  const stack: UserFunction[] = [];
  const visit = (caller: UserFunction): number => {
    const known = lowest.get(caller);
    if (known !== undefined) return known;
    const depth = stack.push(caller) - 1;
    let low = depth;
    let chain = 1;
    lowest.set(caller, low);
    for (const callee of caller.callsIndirectly ? program.functions.values() : caller.calls) {
      low = Math.min(low, visit(callee));
      chain = Math.max(chain, 1 + (chains.get(callee) ?? 0));
    }
    lowest.set(caller, low);
    chains.set(caller, chain);
    if (low < depth) return low;
    const component = stack.splice(depth);
    for (const member of component) {
      lowest.set(member, Infinity);
      if (component.length > 1 || member.calls.has(member) || member.callsIndirectly || chain > SHORT_CHAIN)
        deep.add(member);
    }
    return Infinity;
  };
  program.functions.forEach(visit);
  return deep;
}
