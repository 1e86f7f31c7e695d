/** The automata of one regex, and what spares running them. */
import { Backtracker } from "./backtrack.ts";
import { ByteSet } from "./byte-set.ts";
import { Dfa } from "./dfa.ts";
import { Nfa } from "./nfa.ts";
import { edgeOf, isAnchored, likelihood, longest, prefixOf } from "./literals.ts";
import type { ParsedRegex, RegexNode } from "./parse.ts";
import { Submatcher } from "./submatch.ts";

/** More than any text has, and still a small integer to V8. */
export const UNBOUNDED = 2 ** 30 - 1;

/** Bytes that can be had as a string too. */
export interface Subject {
  readonly bytes: Uint8Array;
  peek(start: number, end: number): string;
  /** The first position that holds a member, or `end`. */
  findMember(set: ByteSet, start: number, end: number): number;
  /** The same, where a member of `second` must stand `gap` bytes on. */
  findPair(first: ByteSet, gap: number, second: ByteSet, start: number, end: number): number;
}

/** The rarest one or two of the first bytes of a match, and their offsets in it. */
interface Sign {
  readonly set: ByteSet;
  readonly offset: number;
  readonly second: ByteSet | undefined;
  readonly gap: number;
}

/** Nothing, if too many places would have it. */
function signOf(positions: readonly (readonly number[])[]): Sign | undefined {
  const ranked = positions.map((bytes, offset) => ({ bytes, offset, chance: likelihood(bytes) }));
  const [rarest, next] = ranked.sort((a, b) => a.chance - b.chance);
  if (!rarest || rarest.chance * (next?.chance ?? 1) > 0.25) return undefined;
  const { bytes, offset } = rarest;
  return {
    set: new ByteSet(bytes),
    offset,
    second: next && new ByteSet(next.bytes),
    gap: (next ?? rarest).offset - offset,
  };
}

/** The bytes of which one stands on that side of every match. */
function edgeBytes(root: RegexNode, side: "start" | "end", utf8: boolean): number[] | undefined {
  const { bytes, optional } = edgeOf(root, side, utf8);
  return optional ? undefined : [...bytes];
}

export class Automata {
  readonly nfa: Nfa;
  readonly anchored: Dfa;
  readonly startsAtStart: boolean;
  /** A match starts within this many bytes of the end of the text. */
  readonly tail: number;
  /** A match ends within this many bytes of the start of the text. */
  readonly head: number;
  /** Bit `i` of a byte's mask says that it can be byte `i` of a match. */
  private readonly masks = new Uint8Array(256);
  readonly depth: number;
  /** Null until bytes are searched. */
  private sign: Sign | undefined | null = null;
  private readonly positions: readonly (readonly number[])[];
  /** The bytes that a text with a match starts with, and ends with, where the regex is anchored on that side. */
  readonly opening: ByteSet | undefined;
  readonly closing: ByteSet | undefined;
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
    this.head = Math.min(this.startsAtStart ? longest(root, utf8) : Infinity, UNBOUNDED);
    const anchoredEdge = (side: "start" | "end"): ByteSet | undefined => {
      const bytes = isAnchored(root, side) ? edgeBytes(root, side, utf8) : undefined;
      return bytes && new ByteSet(bytes);
    };
    this.opening = anchoredEdge("start");
    this.closing = anchoredEdge("end");
    let positions = this.startsAtStart ? [] : prefixOf(root, utf8).positions.slice(0, 8);
    const first = positions[0] ?? (this.startsAtStart ? undefined : edgeBytes(root, "start", utf8));
    if (first && positions.length === 0) positions = [first];
    this.positions = positions;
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

  /**
   * The fast path of `candidate`, for the bytes from `start` to `end`. It may give a place that passes only some masks.
   */
  candidateIn(subject: Subject, start: number, end: number, from: number): number {
    const sign = this.sign === null ? (this.sign = signOf(this.positions)) : this.sign;
    if (sign === undefined) return this.passMasks(subject.bytes, start, end, from);
    const { set, offset, second } = sign;
    const limit = end - this.depth + 1 + offset;
    const at = second
      ? subject.findPair(set, sign.gap, second, from + offset, limit)
      : subject.findMember(set, from + offset, limit);
    return at < limit ? at - offset : -1;
  }

  private passMasks(bytes: Uint8Array, start: number, end: number, from: number): number {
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
