/** The mutation operators: what one node of a syntax tree may become. */
import type { Node } from "@babel/types";

export interface Change {
  /** What is replaced: the node itself, or its condition. */
  readonly node: Node;
  readonly replacement: string;
}

/** A comparison gets both its neighbour, which differs only at the boundary, and its opposite. */
const SWAPS: Readonly<Record<string, readonly string[] | undefined>> = {
  "<": ["<=", ">="],
  "<=": ["<", ">"],
  ">": [">=", "<="],
  ">=": [">", "<"],
  "===": ["!=="],
  "!==": ["==="],
  "+": ["-"],
  "-": ["+"],
  "*": ["/"],
  "/": ["*"],
  "%": ["*"],
  "**": ["*"],
  "&": ["|"],
  "|": ["&"],
  "^": ["&"],
  "<<": [">>"],
  ">>": ["<<"],
  ">>>": ["<<"],
  "&&": ["||"],
  "||": ["&&"],
  "+=": ["-="],
  "-=": ["+="],
};

function replacementsOf(node: Node, textOf: (node: Node) => string): string[] {
  switch (node.type) {
    case "BinaryExpression":
    case "LogicalExpression": {
      // The parentheses keep the shape of the tree, whatever the precedence of the new operator.
      const [left, right] = [node.left, node.right].map((operand) => `(${textOf(operand)})`);
      const swapped = (SWAPS[node.operator] ?? []).map((operator) => `(${left} ${operator} ${right})`);
      return node.type === "LogicalExpression" ? [...swapped, left, right] : swapped;
    }
    case "AssignmentExpression":
      return (SWAPS[node.operator] ?? []).map((operator) => `${textOf(node.left)} ${operator} (${textOf(node.right)})`);
    case "UpdateExpression": {
      const operator = node.operator === "++" ? "--" : "++";
      return [node.prefix ? operator + textOf(node.argument) : textOf(node.argument) + operator];
    }
    case "UnaryExpression":
      return node.operator === "!" || node.operator === "-" ? [`(${textOf(node.argument)})`] : [];
    case "NumericLiteral":
      return [`(${node.value + 1})`, `(${node.value - 1})`];
    case "BooleanLiteral":
      return [`${!node.value}`];
    case "ExpressionStatement":
    case "BreakStatement":
    case "ContinueStatement":
    case "ThrowStatement":
      return [";"];
    default:
      return [];
  }
}

export function changesOf(node: Node, textOf: (node: Node) => string): Change[] {
  if (node.type === "IfStatement" || node.type === "ConditionalExpression")
    return [{ node: node.test, replacement: `!(${textOf(node.test)})` }];
  return replacementsOf(node, textOf).map((replacement) => ({ node, replacement }));
}
