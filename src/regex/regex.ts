/** A compiled ERE: leftmost-longest search over strings that hold one byte a character. */
import { Automata, UNBOUNDED } from "./automata.ts";
import { GAVE_UP } from "./dfa.ts";
import { checkSize, EDGE, OTHER } from "./nfa.ts";
import { byteClassOf, probesFor, requiredText, type ByteClass, type Probe } from "./outline.ts";
import { parseRegex, type Equivalents, type ParsedRegex } from "./parse.ts";
import { simulate } from "./simulate.ts";
import { characterStart, widthAt, widthIn } from "./utf8.ts";

/** Failed attempts may read this many bytes for each byte that the search advances, and this many more. */
const WASTE_FACTOR = 16;
const WASTE_ALLOWANCE = 1024;

/** Bytes that can be had as a string too. */
export interface Subject {
  readonly bytes: Uint8Array;
  peek(start: number, end: number): string;
}

export class Regex {
  /** The bounds of the match that `search` found last. */
  start = 0;
  end = 0;
  /** After `searchPrefix`: no match starts before this place, whatever text follows. */
  undecided = 0;
  readonly parsed: ParsedRegex;
  readonly byteClass: ByteClass | undefined;
  private readonly required: string;
  /** Absent if the ERE is the required text and nothing else. */
  private readonly automata: Automata | undefined;
  private plainAutomata: Automata | undefined = undefined;
  private knownProbes?: readonly Probe[];

  /** Throws a RegexError if `pattern` is no ERE, or is too large. */
  constructor(
    readonly pattern: string,
    readonly utf8: boolean,
    equivalents?: Equivalents,
  ) {
    this.parsed = parseRegex(pattern, utf8, equivalents);
    checkSize(this.parsed.root);
    const { text, whole } = requiredText(this.parsed.root, utf8);
    this.required = text;
    this.byteClass = byteClassOf(this.parsed.root, utf8);
    this.automata = whole && this.parsed.groupCount === 0 ? undefined : new Automata(this.parsed, utf8);
  }

  get probes(): readonly Probe[] {
    return (this.knownProbes ??= this.automata?.startsAtStart ? [] : probesFor(this.parsed.root, this.utf8));
  }

  /** Whether a match starts at or after `from`, which need not be the start of a character. */
  test(text: string, from = 0): boolean {
    const { automata, required } = this;
    if (automata === undefined) return text.includes(required, from);
    if (automata.startsAtStart) return from === 0 && automata.anchored.run(text, 0, true) >= 0;
    if (from === 0 && required !== "" && automata.tail === UNBOUNDED && !text.includes(required)) return false;
    const at = this.skipToTail(automata, text, this.boundary(text, from));
    return automata.selective ? this.attempt(automata, text, at, "any") : automata.floating.run(text, at, true) >= 0;
  }

  /** Finds the first match that starts at or after `from`, and sets `start` and `end`. */
  search(text: string, from: number): boolean {
    const { automata, required } = this;
    if (automata === undefined) {
      this.start = text.indexOf(required, from);
      this.end = this.start + required.length;
      return this.start >= from;
    }
    if (this.byteClass !== undefined) return this.searchClass(this.byteClass, text, from);
    if (from === 0 && required !== "" && !automata.startsAtStart && !text.includes(required)) return false;
    return this.attempt(automata, text, this.skipToTail(automata, text, from), "longest");
  }

  private searchClass({ members, run }: ByteClass, text: string, from: number): boolean {
    let at = from;
    while (at < text.length && members[text.charCodeAt(at)] === 0) at++;
    if (at >= text.length) return false;
    this.start = at++;
    if (run) while (at < text.length && members[text.charCodeAt(at)] === 1) at++;
    this.end = at;
    return true;
  }

  /**
   * The fast path of `search`, and with `any` of `test`, for a text that is the bytes from `start` to `end`. All
   * positions count from the start of the subject.
   */
  searchIn(subject: Subject, start: number, end: number, from: number, any: boolean): boolean {
    const automata = this.automata ?? (this.plainAutomata ??= new Automata(this.parsed, this.utf8));
    const { anchored, takesBytes } = automata;
    const { bytes } = subject;
    let at = end - from > automata.tail ? end - automata.tail : from;
    if (any && takesBytes && !automata.selective && !automata.startsAtStart) {
      const found = automata.floating.runBytes(bytes, at, end, at === start ? EDGE : OTHER, true);
      if (found !== GAVE_UP) return found >= 0;
    } else if (takesBytes) {
      for (
        let wasted = 0;
        wasted <= (at - from) * WASTE_FACTOR + WASTE_ALLOWANCE;
        wasted += anchored.stoppedAt - at++
      ) {
        at = automata.candidateIn(bytes, start, end, at);
        if (at < 0) return false;
        const stop = anchored.runBytes(bytes, at, end, at === start ? EDGE : OTHER, any);
        if (stop === GAVE_UP) break;
        if (stop < 0) continue;
        this.start = at;
        this.end = stop;
        return true;
      }
    }
    return this.searchAsText(subject.peek(start, end), start, Math.min(at, end) - start, any);
  }

  private searchAsText(text: string, base: number, from: number, any: boolean): boolean {
    if (any) return this.test(text, from);
    if (!this.search(text, this.boundary(text, from))) return false;
    this.start += base;
    this.end += base;
    return true;
  }

  /** As `searchIn`, but passes over empty matches, which separate nothing. */
  searchNonEmptyIn(subject: Subject, start: number, end: number, from: number): boolean {
    for (let at = from; at < end && this.searchIn(subject, start, end, at, false);) {
      if (this.end > this.start) return true;
      at = this.afterIn(subject, this.start, end);
    }
    return false;
  }

  afterIn({ bytes }: Subject, at: number, end: number): number {
    return at + (this.utf8 && at < end ? widthIn(bytes, at, end) : 1);
  }

  /** The position after the character at `at`. */
  after(text: string, at: number): number {
    return at + (this.utf8 && at < text.length ? widthAt(text, at) : 1);
  }

  /** As `search`, in text that is not complete: it finds only a match that more text could not change. */
  searchPrefix(text: string, from: number): boolean {
    const { automata } = this;
    this.undecided = this.boundary(text, Math.max(from, text.length - (automata?.depth ?? this.required.length)));
    return automata ? this.attempt(automata, text, from, "settled") : this.search(text, from);
  }

  /** Start and end of a match, then of each group in it; -1 for a group that took no part. */
  groups(text: string, start: number, end: number): number[] {
    return this.automata?.parts.groupsOf(text, start, end, this.parsed.groupCount) ?? [start, end];
  }

  /** The start of the character that holds the byte at `at`. */
  private boundary(text: string, at: number): number {
    return this.utf8 && at > 0 && at < text.length && text.charCodeAt(at) >= 0x80 ? characterStart(text, at) : at;
  }

  private skipToTail(automata: Automata, text: string, from: number): number {
    return text.length - from > automata.tail ? this.boundary(text, text.length - automata.tail) : from;
  }

  /** Tries each candidate with the anchored automaton. That is quadratic at worst, so the waste has a bound. */
  private attempt(automata: Automata, text: string, from: number, want: "any" | "longest" | "settled"): boolean {
    const { anchored, nfa } = automata;
    let wasted = 0;
    for (let at = automata.candidate(text, from); at >= 0;) {
      // The end of a shortest match is found later, so the first end is proof enough.
      const end = anchored.run(text, at, want === "any" || (want === "longest" && nfa.whole.hasShortest));
      if (want === "settled" && anchored.stoppedAt === text.length && anchored.wantsMore()) return this.postpone(at);
      if (end >= 0) return want === "any" || this.found(automata, text, at, end);
      wasted += anchored.stoppedAt - at;
      if (wasted > (at - from) * WASTE_FACTOR + WASTE_ALLOWANCE) return this.inLinearTime(automata, text, at, want);
      at = automata.candidate(text, this.after(text, at));
    }
    return false;
  }

  private inLinearTime(automata: Automata, text: string, from: number, want: "any" | "longest" | "settled"): boolean {
    if (want !== "settled" && automata.floating.run(text, from, true) < 0) return false;
    if (want === "any") return true;
    const { start, end, undecided } = simulate(automata.nfa, text, from);
    if (want === "settled" && undecided !== Infinity) return this.postpone(undecided);
    return this.found(automata, text, start, end);
  }

  private postpone(at: number): false {
    this.undecided = Math.min(this.undecided, at);
    return false;
  }

  private found(automata: Automata, text: string, start: number, end: number): true {
    this.start = start;
    this.end = automata.nfa.whole.hasShortest ? automata.parts.endOf(text, start) : end;
    return true;
  }
}
