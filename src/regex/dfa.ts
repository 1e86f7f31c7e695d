/** A deterministic automaton, built from the NFA as the text asks for it, in a cache of bounded size. */
import { tuning } from "../runtime/tuning.ts";
import { ACCEPT, EDGE, OTHER, type Nfa, type Side } from "./nfa.ts";

const UNKNOWN = 0;
export const GAVE_UP = -2;

interface State {
  /** NFA states, before their closure: that needs the next character, for the assertions. */
  readonly members: readonly number[];
  readonly before: Side;
  acceptsAtEnd: boolean | undefined;
  /** Transitions on characters beyond ASCII, in a UTF-8 locale. */
  wide: Map<number, number> | undefined;
}

export class Dfa {
  /** Where the last run stopped reading: its second result, in a field for speed. Look at it straight after the run. */
  stoppedAt = 0;
  /**
   * A state is the offset of its row here, and a row has a column for each class of bytes. An entry is the next
   * state times two, plus one if the text before the byte is a match. Row 0 is unused, so that 0 means unknown.
   */
  private table = new Int32Array(0);
  private readonly classOf = new Uint8Array(256);
  private readonly width: number;
  /** The state from which nothing matches. */
  private readonly dead: number;
  private states: State[] = [];
  private rows = new Map<string, number>();
  private starts = [UNKNOWN, UNKNOWN, UNKNOWN];
  private readonly openings = new Map<number, { accepts: boolean; members: number[] }>();
  private cacheSize = 0;
  private lastRow = 0;

  /** An anchored automaton matches from where it is started, the other kind from there or anywhere later. */
  constructor(
    private readonly nfa: Nfa,
    private readonly anchored: boolean,
  ) {
    const startsClass = new Uint8Array(257);
    for (const set of new Set([...nfa.sets, nfa.words])) {
      set?.ranges.forEach((code, i) => (startsClass[Math.min(256, code + (i & 1))] = 1));
    }
    if (nfa.utf8) startsClass.fill(0, 128)[128] = 1;
    for (let byte = 1; byte < 256; byte++) this.classOf[byte] = this.classOf[byte - 1] + startsClass[byte];
    this.dead = this.width = this.classOf[255] + 1;
    this.clear();
  }

  private clear(): void {
    const none: State = { members: [], before: OTHER, acceptsAtEnd: false, wide: undefined };
    this.table = new Int32Array(this.width * 16);
    this.states = [none, none];
    this.rows = new Map();
    this.starts = [UNKNOWN, UNKNOWN, UNKNOWN];
    this.openings.clear();
    this.cacheSize = 0;
  }

  private rowFor(members: readonly number[], before: Side): number {
    if (this.anchored && members.length === 0) return this.dead;
    const key = `${before}:${members.join()}`;
    let row = this.rows.get(key);
    if (row !== undefined) return row;
    row = (this.states.push({ members, before, acceptsAtEnd: undefined, wide: undefined }) - 1) * this.width;
    this.rows.set(key, row);
    this.cacheSize += this.width + members.length + 16;
    if (row === this.table.length) {
      const table = new Int32Array(row * 2);
      table.set(this.table);
      this.table = table;
    }
    return row;
  }

  private startRow(before: Side): number {
    return (this.starts[before] ||= this.rowFor(this.anchored ? [this.nfa.whole.entry] : [], before));
  }

  private move(from: readonly number[], before: Side, code: number): { accepts: boolean; members: number[] } {
    const { nfa } = this;
    const after = code < 0 ? EDGE : nfa.sideOf(code);
    const consumers: number[] = [];
    let accepts = false;
    nfa.forget();
    for (const state of from) accepts = nfa.close(state, before, after, ACCEPT, consumers) || accepts;
    return { accepts, members: code < 0 ? [] : nfa.step(consumers, code) };
  }

  /** The move of a match that starts here, which is the same in every state. A `code` of -1 is the end. */
  private opening(before: Side, code: number): { accepts: boolean; members: number[] } {
    if (this.anchored) return { accepts: false, members: [] };
    const key = code * 4 + before;
    let opening = this.openings.get(key);
    if (!opening) this.openings.set(key, (opening = this.move([this.nfa.whole.entry], before, code)));
    return opening;
  }

  /** Finds the entry that the table lacks. It may empty the cache, which makes `row` invalid. */
  private transition(row: number, code: number): number {
    const isWide = this.nfa.utf8 && code >= 0x80;
    const state = this.states[row / this.width];
    const known = isWide ? state.wide?.get(code) : undefined;
    if (known !== undefined) return known;
    const moved = this.move(state.members, state.before, code);
    const opened = this.opening(state.before, code);
    const members = [...new Set(moved.members.concat(opened.members))].sort((a, b) => a - b);
    const full = (this.cacheSize += 4) > tuning.dfaCacheSize;
    if (full) this.clear();
    const entry = this.rowFor(members, this.nfa.sideOf(code)) * 2 + Number(moved.accepts || opened.accepts);
    if (isWide) (state.wide ??= new Map()).set(code, entry);
    else if (!full) this.table[row + this.classOf[code]] = entry;
    return entry;
  }

  private acceptsAtEnd(row: number): boolean {
    const state = this.states[(row / this.width) | 0];
    return (state.acceptsAtEnd ??=
      this.move(state.members, state.before, -1).accepts || this.opening(state.before, -1).accepts);
  }

  /** Whether the last run reached the end of the text where more text could have changed its result. */
  wantsMore(): boolean {
    const { nfa } = this;
    const { members, before } = this.states[this.lastRow / this.width];
    if (members.length > 0 && nfa.assertions.some((assertion) => assertion !== undefined)) return true;
    const consumers: number[] = [];
    nfa.forget();
    for (const state of members) nfa.close(state, before, OTHER, ACCEPT, consumers);
    return consumers.length > 0;
  }

  /** The end of the longest match, or with `first` of the one that ends first; -1 if there is none. */
  run(text: string, from: number, first: boolean): number {
    const { classOf, dead } = this;
    const length = text.length;
    let row = this.startRow(this.nfa.before(text, from));
    let table = this.table;
    let end = -1;
    for (let at = from; at < length; at++) {
      const position = at;
      let entry = table[row + classOf[text.charCodeAt(at)]];
      if (entry === UNKNOWN) {
        entry = this.transition(row, this.nfa.codeAt(text, at));
        table = this.table;
        at += this.nfa.widthAt(text, at) - 1;
      }
      row = entry >> 1;
      if ((entry & 1) !== 0) {
        end = position;
        if (first) row = dead;
      }
      if (row === dead) {
        this.stoppedAt = position;
        return end;
      }
    }
    this.stoppedAt = length;
    this.lastRow = row;
    return this.acceptsAtEnd(row) ? length : end;
  }

  /** The fast path of `run`, for bytes up to `limit`. It returns GAVE_UP at a character of several bytes. */
  runBytes(bytes: Uint8Array, from: number, limit: number, before: Side, first: boolean): number {
    const { classOf, dead } = this;
    let row = this.startRow(before);
    let table = this.table;
    let end = -1;
    for (let at = from; at < limit; at++) {
      let entry = table[row + classOf[bytes[at]]];
      if (entry === UNKNOWN) {
        if (bytes[at] >= 0x80 && this.nfa.utf8) return GAVE_UP;
        entry = this.transition(row, bytes[at]);
        table = this.table;
      }
      row = entry >> 1;
      if ((entry & 1) !== 0) {
        if (first) return at;
        end = at;
      }
      if (row === dead) {
        this.stoppedAt = at;
        return end;
      }
    }
    this.stoppedAt = limit;
    return this.acceptsAtEnd(row) ? limit : end;
  }
}
