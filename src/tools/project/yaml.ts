/** Reads YAML with its aliases and merge keys followed, and with the place of each string. */
import { isAlias, isMap, isScalar, isSeq, parseAllDocuments, visit, type Alias } from "yaml";
import { decodedFrom, type Traced } from "./traced.ts";

export interface YamlError {
  readonly offset: number;
}

export class Yaml {
  /** Of the last document. One before it is a header. */
  readonly root: unknown;
  readonly error: YamlError | undefined;
  private readonly targets = new Map<Alias, unknown>();

  constructor(private readonly file: Traced) {
    const documents = parseAllDocuments(file.text, { uniqueKeys: false, prettyErrors: false });
    const [first] = documents.flatMap(({ errors }) => errors);
    this.error = first && { offset: first.pos[0] };
    const last = documents.findLast(({ contents }) => isMap(contents));
    this.root = last?.contents;
    const anchors = new Map<string, unknown>();
    visit(last ?? null, {
      Node: (_, node) => {
        if (isAlias(node)) this.targets.set(node, anchors.get(node.source));
        else if (node.anchor) anchors.set(node.anchor, node);
      },
    });
  }

  private resolved(node: unknown): unknown {
    return isAlias(node) ? this.targets.get(node) : node;
  }

  at(node: unknown, ...path: string[]): unknown {
    return path.reduce((outer, key) => this.member(outer, key, new Set()), node);
  }

  /** `seen` ends the search where an alias leads back. */
  private member(map: unknown, key: string, seen: Set<unknown>): unknown {
    if (!isMap(map) || seen.has(map)) return undefined;
    seen.add(map);
    if (map.has(key)) return this.resolved(map.get(key, true));
    const merged = this.resolved(map.get("<<", true));
    return (isSeq(merged) ? this.childrenOf(merged) : [merged])
      .map((each) => this.member(each, key, seen))
      .find(Boolean);
  }

  textAt(node: unknown, ...path: string[]): string | undefined {
    const found = this.at(node, ...path);
    return isScalar(found) && found.value !== null ? String(found.value) : undefined;
  }

  /** The items of a sequence, or the values of a map. */
  childrenOf(node: unknown): unknown[] {
    const children = isMap(node) ? node.items.map(({ value }) => value) : isSeq(node) ? node.items : [];
    return children.map((child) => this.resolved(child));
  }

  /** All the scalars in a node, at any depth. */
  textsIn(node: unknown): string[] {
    const nodes = new Set([node]);
    for (const each of nodes) for (const child of this.childrenOf(each)) nodes.add(child);
    return [...nodes].flatMap((each) => this.textAt(each) ?? []);
  }

  /** The string that a node holds, if it holds one. */
  traced(node: unknown): Traced | undefined {
    if (!isScalar(node) || typeof node.value !== "string" || !node.range) return undefined;
    const [start, end] = node.range;
    const isBlock = node.type?.startsWith("BLOCK");
    const first = isBlock ? this.file.text.indexOf("\n", start) + 1 : start + Number(node.type !== "PLAIN");
    return decodedFrom(this.file, first, end, node.value, node.type === "BLOCK_LITERAL");
  }
}
