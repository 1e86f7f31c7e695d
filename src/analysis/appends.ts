/** Finds the strings that grow by appending, and the variables through which they can be looked at. */
import type * as Ast from "../syntax/ast.ts";
import { walk } from "../syntax/walk.ts";
import type { Binding, CheckedProgram } from "./program.ts";

/** The variable, or the array of an element. */
export function holderOf(program: CheckedProgram, node: Ast.Expression): Binding | undefined {
  if (node.kind === "element") return program.bindingOf(node.array);
  return node.kind === "variable" ? program.bindingOf(node) : undefined;
}

/** The holders of such strings, and the parameters that one is passed as. */
export function findGrowth(program: CheckedProgram): Set<Binding | undefined> {
  const growers = new Set<Binding | undefined>();
  walk(program.ast, (node) => {
    if (node.kind !== "assignment" || node.value.kind !== "concatenation") return;
    const holder = holderOf(program, node.target);
    if (holder && holder === holderOf(program, node.value.parts[0])) growers.add(holder);
  });
  for (let known = 0; known < growers.size;) {
    known = growers.size;
    for (const [call, callee] of program.callees) {
      const parameters = callee.kind === "user" ? callee.parameters.slice(0, call.args.length) : [];
      for (const parameter of parameters)
        if (growers.has(holderOf(program, call.args[parameter.index]))) growers.add(parameter);
    }
  }
  return growers;
}
