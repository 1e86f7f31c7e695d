// Random EREs as trees, and a matcher that works on those trees by trying everything. It shares nothing with src/.
import fc from "fast-check";
import { pick } from "./check.ts";

export type Tree =
  | { kind: "atom"; source: string }
  | { kind: "sequence" | "choice"; items: Tree[] }
  | { kind: "repeat"; body: Tree; bounds: readonly [source: string, min: number, max: number] };

const isWord = (character?: string) => character !== undefined && /[\w\p{L}]/u.test(character);

const CHARACTERS: Record<string, (character: string) => boolean> = {
  ".": () => true,
  "[ab]": (character) => "ab".includes(character),
  "[^a]": (character) => character !== "a",
  "[b-é]": (character) => character >= "b" && character <= "é",
  "[[:upper:]]": (character) => character === "Q",
  "\\w": isWord,
};

const POSITIONS: Record<string, (before?: string, after?: string) => boolean> = {
  "(^)": (before) => before === undefined,
  $: (_, after) => after === undefined,
  "\\<": (before, after) => !isWord(before) && isWord(after),
  "\\>": (before, after) => isWord(before) && !isWord(after),
  "\\B": (before, after) => isWord(before) === isWord(after),
};

export const ALPHABET = ["a", "a", "b", "b", "c", "Q", " ", "é"];

export const trees = fc.letrec<{ tree: Tree }>((tie) => ({
  tree: fc.oneof(
    { maxDepth: 3 },
    {
      weight: 3,
      arbitrary: fc.record({
        kind: pick("atom"),
        source: pick(...ALPHABET, ...ALPHABET, ...Object.keys({ ...CHARACTERS, ...POSITIONS })),
      }),
    },
    {
      weight: 3,
      arbitrary: fc.record({
        kind: pick("sequence", "sequence", "choice"),
        items: fc.array(tie("tree"), { minLength: 2, maxLength: 3 }),
      }),
    },
    fc.record({
      kind: pick("repeat"),
      body: tie("tree"),
      bounds: pick(
        ["*", 0, Infinity],
        ["+", 1, Infinity],
        ["?", 0, 1],
        ["{2}", 2, 2],
        ["{1,2}", 1, 2],
        ["{2,}", 2, Infinity],
      ),
    }),
  ),
})).tree;

export function sourceOf(tree: Tree): string {
  if (tree.kind === "atom") return tree.source;
  if (tree.kind === "repeat") return `(${sourceOf(tree.body)})${tree.bounds[0]}`;
  return tree.kind === "choice" ? `(${tree.items.map(sourceOf).join("|")})` : tree.items.map(sourceOf).join("");
}

/** Every place where a match that starts at one of `starts` can end. */
export function ends(tree: Tree, text: string, starts: number[]): number[] {
  if (tree.kind === "atom") {
    const { source } = tree;
    if (source in POSITIONS) return starts.filter((at) => POSITIONS[source](text[at - 1], text[at]));
    return starts
      .filter((at) => at < text.length && (CHARACTERS[source]?.(text[at]) ?? text[at] === source))
      .map((at) => at + 1);
  }
  if (tree.kind !== "repeat") {
    if (tree.kind === "choice") return [...new Set(tree.items.flatMap((item) => ends(item, text, starts)))];
    return tree.items.reduce((places, item) => ends(item, text, places), starts);
  }
  const [, min, max] = tree.bounds;
  const all = new Set<number>();
  for (let count = 0, places = starts; count <= max && places.length > 0; count++) {
    if (count >= min) places = places.filter((at) => !all.has(at) && all.add(at));
    places = ends(tree.body, text, places);
  }
  return [...all];
}

/** The leftmost-longest match at or after `from`, in characters. */
export function bruteForce(tree: Tree, text: string, from = 0): [start: number, end: number] | undefined {
  for (let start = from; start <= text.length; start++) {
    const found = ends(tree, text, [start]);
    if (found.length > 0) return [start, Math.max(...found)];
  }
  return undefined;
}
