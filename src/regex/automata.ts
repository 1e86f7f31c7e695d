/** The automata of one ERE, and what spares running them. */
import { Backtracker } from "./backtrack.ts";
import { Dfa } from "./dfa.ts";
import { Nfa } from "./nfa.ts";
import { isAnchored, likelihood, longest, prefixOf } from "./outline.ts";
import type { ParsedRegex } from "./parse.ts";
import { Submatcher } from "./submatch.ts";

/** More than any text has, and still a small integer to V8. */
export const UNBOUNDED = 2 ** 30 - 1;

export class Automata {
  readonly nfa: Nfa;
  readonly anchored: Dfa;
  readonly startsAtStart: boolean;
  /** A match starts within this many bytes of the end of the text. */
  readonly tail: number;
  /** Bit `i` of a byte's mask says that it can be byte `i` of a match. */
  private readonly masks = new Uint8Array(256);
  readonly depth: number;
  /** Few places pass the masks, so trying each is quicker than one pass of the floating automaton. */
  readonly selective: boolean;
  /** The anchored automaton alone finds a match, and need not know the character before it. */
  readonly takesBytes: boolean;
  private floatingDfa?: Dfa;
  private submatcher?: Submatcher;
  private backtracker?: Backtracker;

  constructor({ root }: ParsedRegex, utf8: boolean) {
    this.nfa = new Nfa(root, utf8);
    this.anchored = new Dfa(this.nfa, true);
    this.takesBytes = !this.nfa.whole.hasShortest && !this.nfa.words;
    this.startsAtStart = isAnchored(root, "start");
    this.tail = Math.min(isAnchored(root, "end") ? longest(root, utf8) : Infinity, UNBOUNDED);
    const positions = this.startsAtStart ? [] : prefixOf(root, utf8).positions.slice(0, 8);
    positions.forEach((bytes, i) => bytes.forEach((byte) => (this.masks[byte] |= 1 << i)));
    this.depth = positions.length;
    this.selective = positions.reduce((chance, bytes) => chance * likelihood(bytes), 1) < 0.03;
  }

  get floating(): Dfa {
    return (this.floatingDfa ??= new Dfa(this.nfa, false));
  }

  get parts(): Submatcher {
    return (this.submatcher ??= new Submatcher(this.nfa));
  }

  get quickParts(): Backtracker {
    return (this.backtracker ??= new Backtracker(this.nfa));
  }

  /** The first place from `from` on whose bytes pass the masks (the shift-and algorithm), or -1. */
  candidate(text: string, from: number): number {
    const { masks, depth } = this;
    if (depth === 0) return from <= text.length && (from === 0 || !this.startsAtStart) ? from : -1;
    const all = 1 << (depth - 1);
    for (let at = from, passed = 0; at < text.length; at++) {
      passed = ((passed << 1) | 1) & masks[text.charCodeAt(at)];
      if (passed >= all) return at - depth + 1;
    }
    return -1;
  }

  /** The fast path of `candidate`, for the bytes from `start` to `end`. */
  candidateIn(bytes: Uint8Array, start: number, end: number, from: number): number {
    const { masks, depth } = this;
    if (depth === 0) return from <= end && (from === start || !this.startsAtStart) ? from : -1;
    const all = 1 << (depth - 1);
    for (let at = from, passed = 0; at < end; at++) {
      passed = ((passed << 1) | 1) & masks[bytes[at]];
      if (passed >= all) return at - depth + 1;
    }
    return -1;
  }
}
