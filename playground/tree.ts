/** A syntax tree as lines of text. */
import type { Ast } from "../src/index.ts";

const isObject = (value: unknown): value is object => typeof value === "object" && value !== null;

/** The kind of a node, and what it holds that is no node. */
function labelOf(node: object): string {
  const words = Object.entries(node).flatMap(([key, value]: [string, unknown]) => {
    if (isObject(value) || value === false) return [];
    if (key === "pattern") return `/${value}/`;
    return value === true ? key : key === "value" && typeof value === "string" ? JSON.stringify(value) : `${value}`;
  });
  return words.join(" ");
}

function linesOf(node: object, role: string, lead: string, indent: string): string[] {
  const children = Object.entries(node).flatMap(([key, value]: [string, unknown]): [string, object][] => {
    if (!isObject(value) || key === "span" || key === "nameSpan") return [];
    return Array.isArray(value) ? value.flat().map((each: object) => [key, each]) : [[key, value]];
  });
  const below = children.flatMap(([key, child], i) => {
    const [branch, stem] = i < children.length - 1 ? ["├ ", "│ "] : ["└ ", "  "];
    return linesOf(child, /^(?:body|expression)$/.test(key) ? "" : key, indent + branch, indent + stem);
  });
  return [lead + [role, labelOf(node)].filter(Boolean).join(": "), ...below];
}

export function treeOf({ items }: Ast.Program): string {
  return items.map((item) => linesOf(item, "", "", "").join("\n")).join("\n\n");
}
