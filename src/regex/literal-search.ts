/**
 * Rare bytes that every match of a regex holds, which the kernel can look for far more quickly than an automaton runs.
 */
import { CharSet } from "./charset.ts";
import { flatten, longest, MAX_POSITIONS, prefixOf, SHARES } from "./literals.ts";
import type { RegexNode } from "./parse.ts";

/**
 * Three byte ranges at fixed distances that every match holds. Each is packed as its lowest byte, then 8 bits up how
 * many more bytes it has, then 16 bits up its offset, then 24 bits up the bits to set in a byte before it is tested.
 */
export interface RareLiteral {
  readonly a: number;
  readonly b: number;
  readonly c: number;
  /** The most bytes of the match that can stand before offset 0. */
  readonly lead: number;
}

/** It passes at each byte above 127. */
export const HIGH_BYTE: RareLiteral = { a: 0x7f80, b: 0x7f80, c: 0x7f80, lead: 0 };

const MAX_LITERALS = 6;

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

function rarestLiteral(items: readonly RegexNode[], utf8: boolean, anyCase: boolean): RareLiteral | undefined {
  let best: RareLiteral | undefined;
  // Anything likelier than this would pass most lines.
  let bestChance = 0.03;
  let window: (readonly number[])[] = [];
  let windowLead = 0;
  const consider = (): void => {
    const ranked = window.map((bytes, offset) => {
      const [exact, folded] = [testFor(bytes, offset, 0), testFor(bytes, offset, CASE_BIT)];
      return anyCase || folded.chance < exact.chance ? folded : exact;
    });
    // The kernel cannot test for any byte at all.
    const rarest = ranked
      .filter(({ test }) => (test & 0xff00) !== 0xff00)
      .sort((a, b) => a.chance - b.chance)
      .slice(0, 3);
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

/**
 * Every match passes at least one of these, and with `anyCase` whichever case its ASCII letters have. Empty if the regex
 * gives nothing rare to look for.
 */
export function literalsOf(root: RegexNode, utf8: boolean, anyCase = false): RareLiteral[] {
  const items = flatten(root);
  const choices = items.filter((item) => item.kind === "choice");
  const split = choices.length === 1 && choices[0].items.length <= MAX_LITERALS ? choices[0] : undefined;
  const branches = split
    ? split.items.map((branch) => items.flatMap((item) => (item === split ? flatten(branch) : [item])))
    : [items];
  const literals = branches.map((branch) => rarestLiteral(branch, utf8, anyCase));
  return literals.every((literal) => literal !== undefined)
    ? [...new Map(literals.map((literal) => [JSON.stringify(literal), literal])).values()]
    : [];
}

/** The same for a plain text. */
export function literalsOfText(text: string, anyCase: boolean): RareLiteral[] {
  const items = Array.from(text.slice(0, MAX_POSITIONS), (byte): RegexNode => ({
    kind: "set",
    set: new CharSet().add(byte.charCodeAt(0)),
  }));
  return literalsOf({ kind: "sequence", items }, false, anyCase);
}
