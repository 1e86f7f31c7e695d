/** What every match of an ERE must look like, for searches that skip text without running an automaton. */
import type { CharSet } from "./charset.ts";
import type { RegexNode } from "./parse.ts";
import { encode, INVALID_BYTE } from "./utf8.ts";

/** The bytes that can stand at each of the first positions of a match. */
export interface Prefix {
  readonly positions: readonly (readonly number[])[];
  /** The match ends after these positions, so what follows in the ERE continues them. */
  readonly complete: boolean;
}

/**
 * Three byte ranges at fixed distances that every match holds. Each is packed as its lowest byte, then 8 bits up how
 * many more bytes it has, then 16 bits up its offset, then 24 bits up the bits to set in a byte before it is tested.
 */
export interface Probe {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  /** The most bytes of the match that can stand before offset 0. */
  readonly lead: number;
}

const MAX_POSITIONS = 32;
const MAX_PROBES = 6;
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

/** The most bytes that a match can have. */
export function longest(node: RegexNode, utf8: boolean): number {
  if (node.kind === "set") return utf8 && !node.set.asciiOnly ? 4 : 1;
  if (node.kind === "assertion") return 0;
  if (node.kind === "group") return longest(node.body, utf8);
  if (node.kind === "repeat") return node.max * longest(node.body, utf8) || 0;
  const combine = node.kind === "choice" ? Math.max : (a: number, b: number): number => a + b;
  return node.items.reduce((total, item) => combine(total, longest(item, utf8)), 0);
}

/** An ERE such as `[,;]` or `[ :]+`: which bytes it takes, and whether it takes a run of them. */
export interface ByteClass {
  readonly members: Uint8Array;
  readonly run: boolean;
}

export function byteClassOf(root: RegexNode, utf8: boolean): ByteClass | undefined {
  const run = root.kind === "repeat" && root.min === 1 && root.max === Infinity && !root.shortest;
  const node = run ? root.body : root;
  if (!(node.kind === "choice" ? node.items : [node]).every((item) => item.kind === "set")) return undefined;
  const { positions, complete } = prefixOf(node, utf8);
  if (!complete || positions.length !== 1) return undefined;
  const members = new Uint8Array(256);
  for (const byte of positions[0]) members[byte] = 1;
  return { members, run };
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

function flatten(node: RegexNode): RegexNode[] {
  if (node.kind === "group") return flatten(node.body);
  return node.kind === "sequence" ? node.items.flatMap(flatten) : [node];
}

/** The longest run of plain characters that every match holds, and whether that run is the whole ERE. */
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
const SHARES = new Float64Array(256).fill(0.002);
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

/** The two cases of an ASCII letter differ in this. */
const CASE_BIT = 0x20;

function testFor(bytes: readonly number[], offset: number, set: number): { test: number; chance: number } {
  let [low, high, chance] = [255, 0, 0];
  for (const byte of bytes) [low, high] = [Math.min(low, byte | set), Math.max(high, byte | set)];
  high = Math.max(low, high);
  for (let byte = Math.max(0, low - set); byte <= high; byte++)
    if ((byte | set) >= low && (byte | set) <= high) chance += SHARES[byte];
  return { test: low | ((high - low) << 8) | (offset << 16) | (set << 24), chance: Math.min(1, chance) };
}

function bestProbe(items: readonly RegexNode[], utf8: boolean): Probe | undefined {
  let best: Probe | undefined;
  // Anything likelier than this would pass most lines.
  let bestChance = 0.03;
  let window: (readonly number[])[] = [];
  let windowLead = 0;
  const consider = (): void => {
    const ranked = window.map((bytes, offset) => {
      const [exact, folded] = [testFor(bytes, offset, 0), testFor(bytes, offset, CASE_BIT)];
      return folded.chance < exact.chance ? folded : exact;
    });
    const rarest = ranked.sort((a, b) => a.chance - b.chance).slice(0, 3);
    const chance = rarest.reduce((product, entry) => product * entry.chance, 1);
    if (chance >= bestChance) return;
    bestChance = chance;
    const [a, b = a, c = a] = rarest.map((entry) => entry.test);
    best = { a, b, c, lead: Math.min(windowLead, 2 ** 30 - 1) };
  };
  let lead = 0;
  for (const item of items.slice(0, 100)) {
    const { positions, complete } = prefixOf(item, utf8);
    window.push(...positions);
    lead += longest(item, utf8);
    if (complete && window.length < MAX_POSITIONS) continue;
    consider();
    window = [];
    windowLead = lead;
  }
  consider();
  return best;
}

/** Every match passes at least one of these. Empty if the ERE gives nothing rare to look for. */
export function probesFor(root: RegexNode, utf8: boolean): Probe[] {
  const items = flatten(root);
  const choices = items.filter((item) => item.kind === "choice");
  const split = choices.length === 1 && choices[0].items.length <= MAX_PROBES ? choices[0] : undefined;
  const branches = split
    ? split.items.map((branch) => items.flatMap((item) => (item === split ? flatten(branch) : [item])))
    : [items];
  const probes = branches.map((branch) => bestProbe(branch, utf8));
  return probes.every((probe) => probe !== undefined)
    ? [...new Map(probes.map((probe) => [JSON.stringify(probe), probe])).values()]
    : [];
}
