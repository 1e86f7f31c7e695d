/** Finds every mutation of the POSIX paths, and draws a sample of them. */
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "@babel/parser";
import { isNode, isStatement, isTSType, VISITOR_KEYS, type Node } from "@babel/types";
import { changesOf } from "./operators.ts";
import { filesInScope, namesLeftOut } from "./scope.ts";

export interface Mutation {
  /** From the root of the package. */
  readonly file: string;
  /** The whole text of that file, of which the part from `start` to `end` is replaced. */
  readonly source: string;
  readonly start: number;
  readonly end: number;
  readonly line: number;
  readonly column: number;
  readonly isStatement: boolean;
  readonly replacement: string;
}

const childrenOf = (node: Node): Node[] =>
  VISITOR_KEYS[node.type].flatMap((key): unknown => Reflect.get(node, key)).filter(isNode);

/** As scope.ts spells it. `owner` is the name of what the node stands in. */
function nameOf(node: Node, owner: string): string | undefined {
  if (node.type === "FunctionDeclaration" || node.type === "ClassDeclaration") return node.id?.name;
  return node.type === "ClassMethod" && node.key.type === "Identifier" ? `${owner}.${node.key.name}` : undefined;
}

function mutationsIn(file: string, source: string): Mutation[] {
  const mutations: Mutation[] = [];
  const leftOut = namesLeftOut(file);
  const unmet = new Set(leftOut);
  const textOf = ({ start, end }: Node): string => source.slice(start!, end!);
  const needsFastPaths = (condition: Node): boolean =>
    condition.type === "LogicalExpression" && condition.operator === "&&"
      ? needsFastPaths(condition.left) || needsFastPaths(condition.right)
      : textOf(condition) === "tuning.fastPaths";

  function visit(node: Node, owner: string): void {
    const name = nameOf(node, owner);
    if (name !== undefined && leftOut.includes(name)) return void unmet.delete(name);
    if (isTSType(node)) return;
    // A branch that is taken only while the fast paths are on is one of them.
    if ((node.type === "IfStatement" || node.type === "ConditionalExpression") && needsFastPaths(node.test))
      return void (node.alternate && visit(node.alternate, owner));
    for (const { node: site, replacement } of changesOf(node, textOf)) {
      const { line, column } = site.loc!.start;
      const place = { file, source, start: site.start!, end: site.end!, line, column: column + 1 };
      mutations.push({ ...place, isStatement: isStatement(site), replacement });
    }
    for (const child of childrenOf(node)) visit(child, name ?? owner);
  }

  visit(parse(source, { sourceType: "module", plugins: ["typescript"] }).program, "");
  if (unmet.size > 0) throw new Error(`${file} has no ${[...unmet].join(" or ")}: update scripts/mutation/scope.ts`);
  return mutations;
}

export function allMutations(root: string): Mutation[] {
  return filesInScope(root).flatMap((file) => mutationsIn(file, readFileSync(join(root, file), "utf8")));
}

/** Each mutation is as likely as any other. Ranking by a hash makes a smaller sample the start of a larger one. */
export function sample(mutations: readonly Mutation[], count: number, seed: string): Mutation[] {
  const rankOf = ({ file, start, end, replacement }: Mutation): number =>
    createHash("sha256")
      .update(JSON.stringify([seed, file, start, end, replacement]))
      .digest()
      .readUIntBE(0, 6);
  return mutations
    .map((mutation) => ({ mutation, rank: rankOf(mutation) }))
    .sort((a, b) => a.rank - b.rank)
    .slice(0, count)
    .map(({ mutation }) => mutation);
}

export function mutatedSource({ source, start, end, replacement }: Mutation): string {
  return source.slice(0, start) + replacement + source.slice(end);
}

export function describe({ file, source, start, end, line, column, replacement }: Mutation): string {
  const change = `${source.slice(start, end)}  ⇒  ${replacement === ";" ? "(dropped)" : replacement}`;
  return `${file}:${line}:${column}: ${change.replace(/\n\s*/g, " ")}`;
}
