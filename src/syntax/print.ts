/** Prints an AST as a program, with every grouping in parentheses. */
import type * as Ast from "./ast.ts";
import { isInplace } from "./includes.ts";

const INDENT = "    ";
const ESCAPES: Readonly<Record<string, string>> = { '"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "\\t", "\r": "\\r" };

export function quoted(text: string): string {
  const escape = (byte: string): string => ESCAPES[byte] ?? `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`;
  // Bytes above 127 stay as they are where they have the shape of UTF-8.
  const piece = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[^ !#-[\]-~]/g;
  return `"${text.replace(piece, (found) => (found.length > 1 ? found : escape(found)))}"`;
}

function list(nodes: readonly Ast.Expression[]): string {
  return nodes.map(expression).join(", ");
}

function arrayName({ array, path = [] }: Ast.ArrayName): string {
  return array.name + path.map((subscripts) => `[${list(subscripts)}]`).join("");
}

const ATOMS = new Set([
  "number",
  "string",
  "regex",
  "variable",
  "element",
  "field",
  "call",
  "typedRegex",
  "indirectCall",
]);

function operand(node: Ast.Expression): string {
  return ATOMS.has(node.kind) ? expression(node) : `(${expression(node)})`;
}

function expression(node: Ast.Expression): string {
  switch (node.kind) {
    case "number":
      if (node.digits !== undefined) return `${BigInt(node.digits)}`;
      return node.value === Infinity ? "1e999" : `${node.value}`;
    case "string":
      return quoted(node.value);
    case "regex":
      return `/${node.pattern}/`;
    case "variable":
      return node.name;
    case "element":
      return `${arrayName(node)}[${list(node.subscripts)}]`;
    case "field":
      return `$${operand(node.index)}`;
    case "unary":
      return node.operator + operand(node.operand);
    case "arithmetic":
    case "comparison":
      return `${operand(node.left)} ${node.operator} ${operand(node.right)}`;
    case "concatenation":
      // After an operand, a slash would divide.
      return node.parts
        .map((part, i) => (i > 0 && part.kind === "regex" ? `(${expression(part)})` : operand(part)))
        .join(" ");
    case "match":
      return `${operand(node.subject)} ${node.negated ? "!~" : "~"} ${operand(node.pattern)}`;
    case "membership":
      return `${node.subscripts.length > 1 ? `(${list(node.subscripts)})` : operand(node.subscripts[0])} in ${arrayName(node)}`;
    case "logical":
      return node.operands.map(operand).join(` ${node.operator} `);
    case "conditional":
      return `${operand(node.condition)} ? ${operand(node.whenTrue)} : ${operand(node.whenFalse)}`;
    case "assignment":
      return `${expression(node.target)} ${node.operator ?? ""}= ${expression(node.value)}`;
    case "increment":
      return node.prefix ? node.operator + expression(node.target) : expression(node.target) + node.operator;
    case "call":
      return `${node.name}(${list(node.args)})`;
    case "typedRegex":
      return `@/${node.pattern}/`;
    case "indirectCall":
      return `@${node.variable.name}(${list(node.args)})`;
    case "getline": {
      const read = node.target ? `getline ${expression(node.target)}` : "getline";
      if (!node.source) return read;
      return node.source.from === "file"
        ? `${read} < ${operand(node.source.name)}`
        : `${operand(node.source.name)} ${node.source.from === "command" ? "|" : "|&"} ${read}`;
    }
  }
}

function braced({ body }: Ast.Block, indent: string): string {
  return `{\n${body.map((child) => `${indent}${INDENT}${statement(child, indent + INDENT)}\n`).join("")}${indent}}`;
}

/** The body of an `if` or a loop, and then the keyword that goes on with that statement. */
function nested(body: Ast.Statement, indent: string, keyword?: string): string {
  if (body.kind === "block") return ` ${braced(body, indent)}${keyword ? ` ${keyword}` : ""}`;
  return `\n${indent}${INDENT}${statement(body, indent + INDENT)}${keyword ? `\n${indent}${keyword}` : ""}`;
}

function statement(node: Ast.Statement, indent: string): string {
  switch (node.kind) {
    case "block":
      return braced(node, indent);
    case "expression":
      return expression(node.expression);
    case "print":
    case "printf": {
      const redirection = node.redirection ? ` ${node.redirection.operator} ${operand(node.redirection.target)}` : "";
      return `${node.kind} ${node.args.map(operand).join(", ")}`.trimEnd() + redirection;
    }
    case "if": {
      const { branches, otherwise } = node;
      const texts = branches.map(({ condition, body }, i) => {
        const keyword = i < branches.length - 1 ? "else " : otherwise && "else";
        return `if (${expression(condition)})${nested(body, indent, keyword)}`;
      });
      return texts.join("") + (otherwise ? nested(otherwise, indent) : "");
    }
    case "while":
      return `while (${expression(node.condition)})${nested(node.body, indent)}`;
    case "do":
      return `do${nested(node.body, indent, "while")} (${expression(node.condition)})`;
    case "for": {
      const head = [
        node.init && statement(node.init, indent),
        node.condition && expression(node.condition),
        node.update && statement(node.update, indent),
      ];
      return `for (${head.map((part, i) => (part && i > 0 ? ` ${part}` : part)).join(";")})${nested(node.body, indent)}`;
    }
    case "forIn":
      return `for (${node.variable.name} in ${arrayName(node)})${nested(node.body, indent)}`;
    case "exit":
    case "return":
      return node.value ? `${node.kind} ${expression(node.value)}` : node.kind;
    case "delete":
      return `delete ${arrayName(node)}${node.subscripts ? `[${list(node.subscripts)}]` : ""}`;
    case "switch": {
      const cases = node.cases.map(({ label, body }) => {
        const lines = body.body.map((child) => `${indent}${INDENT}${statement(child, indent + INDENT)}\n`);
        return `${indent}${label ? `case ${expression(label)}` : "default"}:\n${lines.join("")}`;
      });
      return `switch (${expression(node.subject)}) {\n${cases.join("")}${indent}}`;
    }
    case "empty":
      return ";";
    default:
      return node.kind;
  }
}

function item(node: Ast.Item): string {
  if (node.kind === "function") return `function ${node.name}(${list(node.parameters)}) ${braced(node.action, "")}`;
  if (!("action" in node) && node.kind !== "rule") return `@${node.kind} ${quoted(node.name)}`;
  if (node.kind !== "rule") return `${node.kind.toUpperCase()} ${braced(node.action, "")}`;
  const pattern = list([node.pattern, node.rangeEnd].filter((part) => part !== undefined));
  return [pattern, node.action && braced(node.action, "")].filter(Boolean).join(" ");
}

/** The result holds one byte a character. Comments are not part of the AST, and are lost. */
export function printProgram(program: Ast.Program): string {
  // The tree has names in full, and the items of each included file.
  const isCarriedOut = (node: Ast.Item): boolean =>
    node.kind === "namespace" || (node.kind === "include" && !isInplace(node.name));
  return program.items
    .filter((node) => !isCarriedOut(node))
    .map((node) => `${item(node)}\n`)
    .join("\n");
}
