/** Generic traversal of the AST. */
import type { ArrayName, Element, Expression, If, Lvalue, Node, Variable } from "./ast.ts";

const NONE: readonly Node[] = [];

function present(...nodes: (Node | undefined)[]): Node[] {
  return nodes.filter((node) => node !== undefined);
}

function withPath({ array, path }: ArrayName, rest: readonly Node[]): Node[] {
  return path ? [array, ...path.flat(), ...rest] : ([array] as Node[]).concat(rest);
}

function partsOf({ branches, otherwise }: If): Node[] {
  const parts: Node[] = [];
  for (let i = 0; i < branches.length; i++) parts.push(branches[i].condition, branches[i].body);
  if (otherwise) parts.push(otherwise);
  return parts;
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
      return partsOf(node);
    case "while":
      return [node.condition, node.body];
    case "do":
      return [node.body, node.condition];
    case "for":
      return present(node.init, node.condition, node.body, node.update);
    case "forIn":
      return [node.variable, ...withPath(node, [node.body])];
    case "exit":
    case "return":
      return node.value ? [node.value] : NONE;
    case "delete":
      return withPath(node, node.subscripts ?? NONE);
    case "element":
    case "membership":
      return withPath(node, node.subscripts);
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
    case "indirectCall":
      return [node.variable, ...node.args];
    case "switch":
      return [node.subject, ...node.cases.flatMap(({ label, body }) => present(label, body))];
    default:
      return NONE;
  }
}

/** The nodes below some node, parents first, and the parent of each. */
interface Descendants {
  readonly nodes: Node[];
  readonly parents: Node[];
}

function gather(node: Node, found: Descendants): Descendants {
  const children = childrenOf(node);
  for (let i = 0; i < children.length; i++) {
    found.nodes.push(children[i]);
    found.parents.push(node);
    gather(children[i], found);
  }
  return found;
}

const ofItems = new WeakMap<Node, Descendants>();

/** A dozen passes go over each item of a program, mostly before V8 has optimized any, so its nodes are listed once. */
function descendantsOf(item: Node): Descendants {
  let found = ofItems.get(item);
  if (!found) ofItems.set(item, (found = gather(item, { nodes: [], parents: [] })));
  return found;
}

const isItem = ({ kind }: Node): boolean =>
  kind === "function" || kind === "rule" || kind === "begin" || kind === "end";

/** Calls `visit` on `node` and all below it, parents first. */
export function walk(node: Node, visit: (node: Node, parent: Node | undefined) => void, parent?: Node): void {
  visit(node, parent);
  if (isItem(node)) {
    const { nodes, parents } = descendantsOf(node);
    for (let i = 0; i < nodes.length; i++) visit(nodes[i], parents[i]);
  } else {
    const children = childrenOf(node);
    for (let i = 0; i < children.length; i++) walk(children[i], visit, node);
  }
}

/** Whether `node` or anything below it passes the test. */
export function contains(node: Node, test: (node: Node) => boolean): boolean {
  if (test(node)) return true;
  if (isItem(node)) return descendantsOf(node).nodes.some((each) => test(each));
  return childrenOf(node).some((child) => contains(child, test));
}

export function isLvalue(node: Expression): node is Lvalue {
  return node.kind === "variable" || node.kind === "element" || node.kind === "field";
}

/** The array that an argument names, which must be a variable or an element. */
export function arrayNameOf(node: Expression): ArrayName {
  if (node.kind === "variable") return { array: node };
  const { array, path = [], subscripts } = node as Element;
  return { array, path: [...path, subscripts] };
}

/** How an error at run time names an element of an array, and the offset that it points to. */
export function placeOfElement({ name, span }: Variable): [what: string, at: number] {
  return [`an element of ${name}`, span.start];
}

export function isWholeRecord(node: Expression): boolean {
  return node.kind === "field" && node.index.kind === "number" && node.index.value === 0;
}
