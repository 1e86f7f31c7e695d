/** Generic traversal of the AST. */
import type { Expression, Lvalue, Node } from "./ast.ts";

const NONE: readonly Node[] = [];

function present(...nodes: (Node | undefined)[]): Node[] {
  return nodes.filter((node) => node !== undefined);
}

/** The nodes directly below `node`. The parameters of a function are declarations and not among them. */
export function childrenOf(node: Node): readonly Node[] {
  switch (node.kind) {
    case "program":
      return node.items;
    case "begin":
    case "end":
    case "function":
      return [node.action];
    case "rule":
      return present(node.pattern, node.rangeEnd, node.action);
    case "block":
      return node.body;
    case "expression":
      return [node.expression];
    case "print":
    case "printf":
      return node.redirection ? [...node.args, node.redirection.target] : node.args;
    case "if":
      return [...node.branches.flatMap((branch) => [branch.condition, branch.body]), ...present(node.otherwise)];
    case "while":
      return [node.condition, node.body];
    case "do":
      return [node.body, node.condition];
    case "for":
      return present(node.init, node.condition, node.body, node.update);
    case "forIn":
      return [node.variable, node.array, node.body];
    case "exit":
    case "return":
      return present(node.value);
    case "delete":
      return [node.array, ...(node.subscripts ?? NONE)];
    case "element":
    case "membership":
      return [node.array, ...node.subscripts];
    case "field":
      return [node.index];
    case "unary":
      return [node.operand];
    case "arithmetic":
    case "comparison":
      return [node.left, node.right];
    case "concatenation":
      return node.parts;
    case "match":
      return [node.subject, node.pattern];
    case "logical":
      return node.operands;
    case "conditional":
      return [node.condition, node.whenTrue, node.whenFalse];
    case "assignment":
      return [node.target, node.value];
    case "increment":
      return [node.target];
    case "call":
      return node.args;
    case "getline":
      return present(node.source?.name, node.target);
    default:
      return NONE;
  }
}

/** Calls `visit` on `node` and all below it, parents first. */
export function walk(node: Node, visit: (node: Node, parent: Node | undefined) => void, parent?: Node): void {
  visit(node, parent);
  const children = childrenOf(node);
  for (let i = 0; i < children.length; i++) walk(children[i], visit, node);
}

/** Whether `node` or anything below it passes the test. */
export function contains(node: Node, test: (node: Node) => boolean): boolean {
  return test(node) || childrenOf(node).some((child) => contains(child, test));
}

export function isLvalue(node: Expression): node is Lvalue {
  return node.kind === "variable" || node.kind === "element" || node.kind === "field";
}

export function isWholeRecord(node: Expression): boolean {
  return node.kind === "field" && node.index.kind === "number" && node.index.value === 0;
}
