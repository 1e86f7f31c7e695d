/** A compiled regex: leftmost-longest search over strings that hold one byte a character. */
import type { Dialect } from "../dialects.ts";
import { tuning } from "../runtime/tuning.ts";
import { Automata, UNBOUNDED, type Subject } from "./automata.ts";
import { GAVE_UP } from "./dfa.ts";
import { checkSize, EDGE, OTHER } from "./nfa.ts";
import { byteClassOf, requiredText, type ByteClass } from "./literals.ts";
import { parseRegex, type Equivalents, type ParsedRegex } from "./parse.ts";
import { literalsOf, type RareLiteral } from "./literal-search.ts";
import { simulate } from "./simulate.ts";
import { characterStart, widthAt, widthIn } from "./utf8.ts";

/** The rest of a character, and one more for an assertion to look at. */
const EDGE_MARGIN = 8;

/** Where a search puts its result. Each caller has its own, so that no search disturbs another. */
export class Match {
  start = 0;
  end = 0;
  /** After `searchPrefix`: no match starts before this place, whatever text follows. */
  undecided = 0;
}

/** Without a `match` to fill, a method only tells whether there is one, which is quicker. */
export class Regex {
  readonly parsed: ParsedRegex;
  readonly byteClass: ByteClass | undefined;
  private readonly required: string;
  /** Absent if the regex is the required text and nothing else. */
  private readonly automata: Automata | undefined;
  private automataOfText: Automata | undefined = undefined;
  /** When off, every search is a simulation. */
  private readonly quick = tuning.fastPaths;
  private knownLiterals?: readonly RareLiteral[];

  /** Throws a RegexError if `pattern` is no regex, or is too large. */
  constructor(
    readonly pattern: string,
    readonly utf8: boolean,
    equivalents?: Equivalents,
    readonly folds = false,
    dialect?: Dialect,
  ) {
    this.parsed = parseRegex(pattern, utf8, equivalents, folds, dialect);
    checkSize(this.parsed.root);
    const { text, whole } = requiredText(this.parsed.root, utf8);
    this.required = text;
    this.byteClass = this.quick ? byteClassOf(this.parsed.root, utf8) : undefined;
    this.automata = whole && this.parsed.groupCount === 0 && this.quick ? undefined : new Automata(this.parsed, utf8);
  }

  /** Whether it matches that one ASCII character and nothing else, however that is spelled. */
  matchesOnly(character: string): boolean {
    let node = this.parsed.root;
    while (node.kind === "group") node = node.body;
    return node.kind === "set" && node.set.single === character.charCodeAt(0);
  }

  /** Those that are worth looking for before a search. */
  get literals(): readonly RareLiteral[] {
    return (this.knownLiterals ??= this.automata?.startsAtStart ? [] : literalsOf(this.parsed.root, this.utf8));
  }

  /** Those that show where in a longer text a search need not be made. */
  literalsInText(anyCase: boolean): readonly RareLiteral[] {
    return anyCase || this.automata?.startsAtStart ? literalsOf(this.parsed.root, this.utf8, anyCase) : this.literals;
  }

  /** Most searches read only the start of a text, or only its end. */
  get keepsToEdge(): boolean {
    const { automata } = this;
    return (
      automata !== undefined && (automata.startsAtStart || automata.tail < UNBOUNDED || automata.closing !== undefined)
    );
  }

  /** Whether the first or the last byte of a text shows that it has no match. */
  rulesOut(text: string): boolean {
    const { automata } = this;
    if (automata === undefined || !this.quick || text.length === 0) return false;
    const { opening, closing } = automata;
    if (opening !== undefined && opening.members[text.charCodeAt(0)] === 0) return true;
    return closing !== undefined && closing.members[text.charCodeAt(text.length - 1)] === 0;
  }

  /** Whether a match starts at or after `from`, which need not be the start of a character. */
  test(text: string, from = 0): boolean {
    return !this.rulesOut(text) && this.testFurther(text, from);
  }

  private testFurther(text: string, from: number): boolean {
    const { automata, required } = this;
    if (automata === undefined) return text.includes(required, from);
    if (!this.quick) return simulate(automata.nfa, text, this.boundary(text, from)).start >= 0;
    if (automata.startsAtStart) return from === 0 && automata.anchored.run(text, 0, true) >= 0;
    if (from === 0 && required !== "" && automata.tail === UNBOUNDED && !text.includes(required)) return false;
    const at = this.skipToTail(automata, text, this.boundary(text, from));
    return automata.selective
      ? this.attempt(automata, text, at, undefined, true)
      : automata.floating.run(text, at, true) >= 0;
  }

  /** Finds the first match that starts at or after `from`. */
  search(text: string, from: number, match: Match): boolean {
    return !this.rulesOut(text) && this.searchFurther(text, from, match);
  }

  private searchFurther(text: string, from: number, match: Match): boolean {
    const { automata, required } = this;
    if (automata === undefined) {
      match.start = text.indexOf(required, from);
      match.end = match.start + required.length;
      return match.start >= from;
    }
    if (!this.quick) return from <= text.length && this.simulate(automata, text, from, match, true);
    if (automata.startsAtStart && !automata.nfa.whole.hasShortest) {
      const end = from === 0 ? automata.anchored.run(text, 0, false) : -1;
      return end >= 0 && found(automata, text, 0, end, match);
    }
    if (this.byteClass !== undefined) return searchClass(this.byteClass, text, from, match);
    if (from === 0 && required !== "" && !text.includes(required)) return false;
    return this.attempt(automata, text, this.skipToTail(automata, text, from), match, true);
  }

  /**
   * The fast path of `search` and `test`, for a text that is the bytes from `start` to `end`. All positions count from
   * the start of the subject.
   */
  searchIn(subject: Subject, start: number, end: number, from: number, match: Match | undefined): boolean {
    if (!this.quick) return this.searchAsText(subject.peek(start, end), start, from - start, match);
    if (this.byteClass && match) return searchClassIn(this.byteClass, subject, from, end, match);
    const automata = this.automataForBytes();
    const { anchored, takesBytes, closing } = automata;
    const { bytes } = subject;
    if (closing !== undefined && (start === end || closing.members[bytes[end - 1]] === 0)) return false;
    let at = end - from > automata.tail ? end - automata.tail : from;
    if (match === undefined && takesBytes && !automata.selective && !automata.startsAtStart) {
      const found = automata.floating.runBytes(bytes, at, end, at === start ? EDGE : OTHER, true);
      if (found !== GAVE_UP) return found >= 0;
    } else if (takesBytes) {
      for (let wasted = 0; wasted === 0 || wasted <= mostWaste(at - from); wasted += anchored.stoppedAt - at++) {
        at = automata.candidateIn(subject, start, end, at);
        if (at < 0) return false;
        const stop = anchored.runBytes(bytes, at, end, at === start ? EDGE : OTHER, match === undefined);
        if (stop === GAVE_UP) break;
        if (stop < 0) continue;
        if (match === undefined) return true;
        match.start = at;
        match.end = stop;
        return true;
      }
    }
    return this.searchEdgeAsText(automata, subject, start, end, Math.min(at, end), match);
  }

  /** Where a match must lie near one end of the text, only that part is made a string, with a margin that no match reaches. */
  private searchEdgeAsText(
    { head, tail }: Automata,
    subject: Subject,
    start: number,
    end: number,
    from: number,
    match: Match | undefined,
  ): boolean {
    const first = Math.max(start, end - tail - EDGE_MARGIN);
    const limit = first > start ? end : Math.min(end, Math.max(from, start + head) + EDGE_MARGIN);
    return this.searchAsText(subject.peek(first, limit), first, from - first, match);
  }

  private automataForBytes(): Automata {
    return this.automata ?? (this.automataOfText ??= new Automata(this.parsed, this.utf8));
  }

  /**
   * The fast path of `searchPrefix`, for a match that is not empty and does not start the text. Where it finds none that
   * is certain, that has the last word.
   */
  searchPrefixIn(subject: Subject, from: number, end: number, match: Match): boolean {
    const automata = this.automataForBytes();
    const { anchored } = automata;
    if (this.byteClass) return searchClassIn(this.byteClass, subject, from, end, match) && match.end < end;
    if (!this.quick || !automata.takesBytes || automata.depth === 0) return false;
    for (let at = from, wasted = 0; wasted <= mostWaste(at - from); wasted += anchored.stoppedAt - at++) {
      at = automata.candidateIn(subject, 0, end, at);
      const stop = at < 0 ? GAVE_UP : anchored.runBytes(subject.bytes, at, end, OTHER, false);
      if (stop === GAVE_UP || anchored.stoppedAt === end) break;
      if (stop < 0) continue;
      match.start = at;
      match.end = stop;
      return true;
    }
    return false;
  }

  private searchAsText(text: string, base: number, from: number, match: Match | undefined): boolean {
    if (match === undefined) return this.test(text, from);
    if (!this.search(text, this.boundary(text, from), match)) return false;
    match.start += base;
    match.end += base;
    return true;
  }

  /** As `searchIn`, but passes over empty matches, which separate nothing. */
  searchNonEmptyIn(subject: Subject, start: number, end: number, from: number, match: Match): boolean {
    for (let at = from; at < end && this.searchIn(subject, start, end, at, match);) {
      if (match.end > match.start) return true;
      at = this.afterIn(subject, match.start, end);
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
  searchPrefix(text: string, from: number, match: Match): boolean {
    const { automata } = this;
    match.undecided = this.boundary(text, Math.max(from, text.length - (automata?.depth ?? this.required.length)));
    if (automata === undefined) return this.search(text, from, match);
    return this.quick
      ? this.attempt(automata, text, from, match, false)
      : this.simulate(automata, text, from, match, false);
  }

  /** Start and end of a match, then of each group in it; -1 for a group that took no part. */
  groups(text: string, start: number, end: number): number[] {
    const { automata } = this;
    const count = this.parsed.groupCount;
    if (automata === undefined || count === 0) return [start, end];
    const groups = this.quick ? automata.quickParts.groupsOf(text, start, end, count) : undefined;
    return groups ?? automata.parts.groupsOf(text, start, end, count);
  }

  /** The start of the character that holds the byte at `at`. */
  private boundary(text: string, at: number): number {
    return this.utf8 && at > 0 && at < text.length && text.charCodeAt(at) >= 0x80 ? characterStart(text, at) : at;
  }

  private skipToTail(automata: Automata, text: string, from: number): number {
    return text.length - from > automata.tail ? this.boundary(text, text.length - automata.tail) : from;
  }

  /**
   * Tries each candidate with the anchored automaton. That is quadratic at worst, so the waste has a bound. `complete`
   * says that no more text can follow.
   */
  private attempt(
    automata: Automata,
    text: string,
    from: number,
    match: Match | undefined,
    complete: boolean,
  ): boolean {
    const { anchored, nfa } = automata;
    let wasted = 0;
    for (let at = automata.candidate(text, from); at >= 0;) {
      // The end of a shortest match is found later, so the first end is proof enough.
      const end = anchored.run(text, at, match === undefined || (complete && nfa.whole.hasShortest));
      if (match && !complete && anchored.stoppedAt === text.length && anchored.wantsMore()) return postpone(match, at);
      if (end >= 0) return match === undefined || found(automata, text, at, end, match);
      wasted += anchored.stoppedAt - at;
      if (wasted > mostWaste(at - from)) {
        if (complete && automata.floating.run(text, at, true) < 0) return false;
        return match === undefined || this.simulate(automata, text, at, match, complete);
      }
      at = automata.candidate(text, this.after(text, at));
    }
    return false;
  }

  /** The plain path, which takes linear time. */
  private simulate(automata: Automata, text: string, from: number, match: Match, complete: boolean): boolean {
    const { start, end, undecided } = simulate(automata.nfa, text, from);
    if (!complete && undecided !== Infinity) return postpone(match, undecided);
    return start >= 0 && found(automata, text, start, end, match);
  }
}

function searchClass({ set, run }: ByteClass, text: string, from: number, match: Match): boolean {
  let at = from;
  while (at < text.length && set.members[text.charCodeAt(at)] === 0) at++;
  if (at >= text.length) return false;
  match.start = at++;
  if (run) while (at < text.length && set.members[text.charCodeAt(at)] === 1) at++;
  match.end = at;
  return true;
}

function searchClassIn({ set, run }: ByteClass, subject: Subject, from: number, end: number, match: Match): boolean {
  let at = subject.findMember(set, from, end);
  if (at >= end) return false;
  match.start = at++;
  if (run) while (at < end && set.members[subject.bytes[at]] === 1) at++;
  match.end = at;
  return true;
}

function mostWaste(advanced: number): number {
  return advanced * tuning.wasteFactor + tuning.wasteAllowance;
}

function postpone(match: Match, at: number): false {
  match.undecided = Math.min(match.undecided, at);
  return false;
}

function found(automata: Automata, text: string, start: number, end: number, match: Match): true {
  match.start = start;
  match.end = automata.nfa.whole.hasShortest ? automata.parts.endOf(text, start) : end;
  return true;
}
