/**
 * Tells the expressions that are always strings, and those that are always numbers. The inference that the compiler
 * uses reads the whole program several times. This follows only the variables that it is asked about.
 */
import type { Binding, UserFunction } from "../../analysis/program.ts";
import { ANY, COUNTERS, NUMBER, STRING, type ValueType } from "../../analysis/types.ts";
import type * as Ast from "../../syntax/ast.ts";
import { addTo, type Facts } from "./facts.ts";
import { memoized } from "./memo.ts";

export function typeFinder(facts: Facts): (node: Ast.Expression) => ValueType {
  const { program, around } = facts;
  const results = new Map<UserFunction | undefined, Ast.Expression[]>();
  for (const node of facts.all("return")) if (node.value) addTo(results, facts.ownerOf(node), node.value);

  const writtenBy = (write: Ast.Node): ValueType => {
    if (write.kind === "assignment" || write.kind === "increment") return typeOf(write);
    const givesString = write.kind === "forIn" ? !program.mayOrderKeysAsNumbers : program.builtinOf(write);
    return givesString ? STRING : ANY;
  };
  const sourcesOf = (holder: Binding | UserFunction): ValueType[] => {
    if (holder.kind === "user") return (results.get(holder) ?? []).map(typeOf);
    if (holder.special) return [COUNTERS.has(holder.name) ? NUMBER : ANY];
    if (holder.owner ? program.calledByName.has(holder.owner) : around.assigned.has(holder.name)) return [ANY];
    return [...facts.usageOf(holder).writes.map(writtenBy), ...facts.argumentsFor(holder).map(typeOf)];
  };
  const heldBy = memoized(
    (holder: Binding | UserFunction) => sourcesOf(holder).reduce((all, type) => all | type, 0),
    ANY,
  );
  const typeOf = (node: Ast.Expression): ValueType => {
    if (node.kind === "variable") return heldBy(program.bindingOf(node));
    if (node.kind === "string" || node.kind === "concatenation") return STRING;
    if (["field", "element", "typedRegex", "indirectCall"].includes(node.kind)) return ANY;
    if (node.kind === "conditional") return typeOf(node.whenTrue) | typeOf(node.whenFalse);
    if (node.kind === "assignment" && !node.operator) return typeOf(node.value);
    if (node.kind !== "call") return NUMBER;
    const callee = program.calleeOf(node);
    if (callee.kind === "user") return heldBy(callee);
    return callee.kind !== "builtin" ? ANY : callee.builtin.result === "number" ? NUMBER : STRING;
  };
  return typeOf;
}
