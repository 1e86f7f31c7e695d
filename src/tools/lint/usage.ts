/** Tells the mentions of a variable that read it from those that write it. */
import { argumentKind } from "../../analysis/builtins.ts";
import type { Binding, CheckedProgram } from "../../analysis/program.ts";
import type * as Ast from "../../syntax/ast.ts";

interface Tree {
  readonly program: CheckedProgram;
  parentOf(node: Ast.Node): Ast.Node;
}

export interface Usage {
  readonly reads: Ast.Variable[];
  /** The nodes that write it, or may: assignments, increments, calls and so on. */
  readonly writes: Ast.Node[];
}

type Access = "read" | "write" | "both" | "neither";

function accessByCall(tree: Tree, call: Ast.Call, argument: Ast.Expression, isArray: boolean): Access {
  const callee = tree.program.calleeOf(call);
  if (callee.kind !== "builtin") {
    // An unknown function may fill an array that nothing else shows to be one.
    if (argument.kind === "variable") return isArray || callee.kind === "undefined" ? "both" : "read";
    const parameter = callee.kind === "user" ? callee.parameters[call.args.indexOf(argument)] : undefined;
    return parameter?.kind === "array" || parameter?.kind === "dynamic" ? "both" : "read";
  }
  const kind = argumentKind(callee.builtin, call.args.indexOf(argument));
  if (callee.builtin.name.startsWith("asort") && call.args[0] === argument)
    return call.args.length > 1 ? "read" : "both";
  return kind === "array" ? "write" : kind === "target" || kind === undefined ? "both" : "read";
}

/** `place` is a variable or an element of it. */
function accessBy(tree: Tree, parent: Ast.Node, place: Ast.Expression, isArray: boolean): Access {
  switch (parent.kind) {
    case "assignment":
    case "increment": {
      if (parent.target !== place) return "read";
      // `n++` as a statement reads n only to write it again.
      const yieldsOldValue = parent.operator !== undefined && tree.parentOf(parent).kind !== "expression";
      return yieldsOldValue ? "both" : "write";
    }
    case "getline":
      return parent.target === place ? "write" : "read";
    case "forIn":
      return parent.variable === place ? "write" : "read";
    case "delete":
      return parent.array === place ? "neither" : "read";
    case "expression":
      // To name an element creates it, which is the usual way to build a set.
      return place.kind === "element" ? "both" : "read";
    case "indirectCall":
      return parent.variable === place ? "read" : "both";
    case "call":
      return accessByCall(tree, parent, place, isArray);
    default:
      return "read";
  }
}

export function findUsage(tree: Tree, binding: Binding): Usage {
  const usage: Usage = { reads: [], writes: [] };
  for (const use of binding.uses) {
    const above = tree.parentOf(use);
    const place = above.kind === "element" && above.array === use ? above : use;
    const parent = place === use ? above : tree.parentOf(place);
    const access = accessBy(tree, parent, place, binding.kind !== "scalar");
    if (access === "read" || access === "both") usage.reads.push(use);
    if (access === "write" || access === "both") usage.writes.push(parent);
  }
  return usage;
}
