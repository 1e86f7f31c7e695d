/** What every match of a regex must look like, for searches that skip text without running an automaton. */
import { ByteSet } from "./byte-set.ts";
import type { CharSet } from "./charset.ts";
import type { RegexNode } from "./parse.ts";
import { encode, INVALID_BYTE } from "./utf8.ts";

/** The bytes that can stand at each of the first positions of a match. */
export interface Prefix {
  readonly positions: readonly (readonly number[])[];
  /** The match ends after these positions, so what follows in the regex continues them. */
  readonly complete: boolean;
}

export const MAX_POSITIONS = 32;
const UNKNOWN: Prefix = { positions: [], complete: false };

function setPrefix(set: CharSet, utf8: boolean): Prefix {
  const { single } = set;
  if (single >= 0 && single < INVALID_BYTE) {
    const bytes = utf8 ? Array.from(encode(single), (byte) => byte.charCodeAt(0)) : [single];
    return { positions: bytes.map((byte) => [byte]), complete: true };
  }
  const complete = !utf8 || set.asciiOnly;
  const bytes: number[] = [];
  for (let byte = 0; byte < 256; byte++) if (utf8 && byte >= 0x80 ? !complete : set.has(byte)) bytes.push(byte);
  return { positions: [bytes], complete };
}

function followedBy(first: Prefix, second: () => Prefix): Prefix {
  if (!first.complete) return first;
  const { positions, complete } = second();
  const all = [...first.positions, ...positions];
  return { positions: all.slice(0, MAX_POSITIONS), complete: complete && all.length <= MAX_POSITIONS };
}

export function prefixOf(node: RegexNode, utf8: boolean): Prefix {
  const empty: Prefix = { positions: [], complete: true };
  switch (node.kind) {
    case "set":
      return setPrefix(node.set, utf8);
    case "assertion":
      return empty;
    case "group":
      return prefixOf(node.body, utf8);
    case "sequence":
      return node.items.reduce((prefix, item) => followedBy(prefix, () => prefixOf(item, utf8)), empty);
    case "choice": {
      const branches = node.items.map((item) => prefixOf(item, utf8));
      const length = branches.reduce((least, branch) => Math.min(least, branch.positions.length), Infinity);
      return {
        positions: Array.from({ length }, (_, i) => [...new Set(branches.flatMap((branch) => branch.positions[i]))]),
        complete: branches.every((branch) => branch.complete && branch.positions.length === length),
      };
    }
    case "repeat": {
      if (node.min === 0) return UNKNOWN;
      const body = prefixOf(node.body, utf8);
      let prefix = body;
      for (let i = 1; i < Math.min(node.min, MAX_POSITIONS + 1); i++) prefix = followedBy(prefix, () => body);
      return { positions: prefix.positions, complete: prefix.complete && node.min === node.max };
    }
  }
}

/** The bytes that a match can start with, or end with, and whether it can be empty. */
export function edgeOf(
  node: RegexNode,
  side: "start" | "end",
  utf8: boolean,
): { bytes: Set<number>; optional: boolean } {
  const bytes = new Set<number>();
  const addOptional = (part: RegexNode): boolean => {
    if (part.kind === "set") {
      const { positions } = setPrefix(part.set, utf8);
      for (const byte of positions[side === "start" ? 0 : positions.length - 1]) bytes.add(byte);
      return false;
    }
    if (part.kind === "assertion") return true;
    if (part.kind === "choice") return part.items.map(addOptional).includes(true);
    if (part.kind === "sequence") return (side === "start" ? part.items : part.items.toReversed()).every(addOptional);
    return addOptional(part.body) || (part.kind === "repeat" && part.min === 0);
  };
  return { bytes, optional: addOptional(node) };
}

/** The most bytes that a match can have. */
export function longest(node: RegexNode, utf8: boolean): number {
  if (node.kind === "set") return utf8 && !node.set.asciiOnly ? 4 : 1;
  if (node.kind === "assertion") return 0;
  if (node.kind === "group") return longest(node.body, utf8);
  if (node.kind === "repeat") return node.max * longest(node.body, utf8) || 0;
  const combine = node.kind === "choice" ? Math.max : (a: number, b: number): number => a + b;
  return node.items.reduce((total, item) => combine(total, longest(item, utf8)), 0);
}

/** A regex such as `[,;]` or `[ :]+`: which bytes it takes, and whether it takes a run of them. */
export interface ByteClass {
  readonly set: ByteSet;
  readonly run: boolean;
}

export function byteClassOf(root: RegexNode, utf8: boolean): ByteClass | undefined {
  const run = root.kind === "repeat" && root.min === 1 && root.max === Infinity && !root.shortest;
  const node = run ? root.body : root;
  if (!(node.kind === "choice" ? node.items : [node]).every((item) => item.kind === "set")) return undefined;
  const { positions, complete } = prefixOf(node, utf8);
  if (!complete || positions.length !== 1) return undefined;
  return { set: new ByteSet(positions[0]), run };
}

export function isAnchored(node: RegexNode, side: "start" | "end"): boolean {
  if (node.kind === "assertion") return node.assertion === side;
  if (node.kind === "group") return isAnchored(node.body, side);
  if (node.kind === "choice") return node.items.every((item) => isAnchored(item, side));
  return (
    node.kind === "sequence" &&
    node.items.length > 0 &&
    isAnchored(node.items[side === "start" ? 0 : node.items.length - 1], side)
  );
}

export function flatten(node: RegexNode): RegexNode[] {
  if (node.kind === "group") return flatten(node.body);
  return node.kind === "sequence" ? node.items.flatMap(flatten) : [node];
}

/** The longest run of plain characters that every match holds, and whether that run is the whole regex. */
export function requiredText(root: RegexNode, utf8: boolean): { text: string; whole: boolean } {
  let text = "";
  let run = "";
  let whole = true;
  for (const item of flatten(root)) {
    const code = item.kind === "set" ? item.set.single : -1;
    const plain = code >= 0 && code < INVALID_BYTE;
    run = plain ? run + (utf8 ? encode(code) : String.fromCharCode(code)) : "";
    whole &&= plain;
    if (run.length > text.length) text = run;
  }
  return { text, whole };
}

/** A guess at how much of ordinary text is each byte. */
export const SHARES = new Float64Array(256).fill(0.002);
for (const [characters, share] of Object.entries({
  " ": 0.14,
  etaoinsr: 0.06,
  "0123456789.,/": 0.025,
  'bcdfghklmpuvwy"-:': 0.015,
})) {
  for (let i = 0; i < characters.length; i++) SHARES[characters.charCodeAt(i)] = share;
}

/** A guess at the share of positions in ordinary text that hold one of `bytes`. */
export function likelihood(bytes: readonly number[]): number {
  return Math.min(
    1,
    bytes.reduce((sum, byte) => sum + SHARES[byte], 0),
  );
}
