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
export function findAppendedTo(program: CheckedProgram): Set<Binding | undefined> {
  const appendedTo = new Set<Binding | undefined>();
  walk(program.ast, (node) => {
    if (node.kind !== "assignment" || node.value.kind !== "concatenation") return;
    const holder = holderOf(program, node.target);
    if (holder && holder === holderOf(program, node.value.parts[0])) appendedTo.add(holder);
  });
  for (let known = 0; known < appendedTo.size;) {
    known = appendedTo.size;
    for (const [call, callee] of program.callees) {
      const parameters = callee.kind === "user" ? callee.parameters.slice(0, call.args.length) : [];
      for (const parameter of parameters)
        if (appendedTo.has(holderOf(program, call.args[parameter.index]))) appendedTo.add(parameter);
    }
  }
  return appendedTo;
}
