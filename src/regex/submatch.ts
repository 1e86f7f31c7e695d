/**
 * Shares a match out among the parts of its regex (XBD 9.1 and 9.4.6). From left to right, each part takes the longest
 * text that lets the rest match, and a repetition marked with `?` the shortest. This gives the text of the groups,
 * and the end of a match that has such a repetition.
 */
import { ACCEPT, type Fragment, type Nfa } from "./nfa.ts";
import { RegexError } from "./parse.ts";
import { characterStart } from "./utf8.ts";

/** Whether the rest can match from this state at this position. */
type Viable = (state: number, at: number) => boolean;

const MAX_TABLE_BYTES = 2 ** 30;

export class Submatcher {
  private text = "";
  /** Start and end of each group, -1 for one that took no part. Absent while only the end is wanted. */
  private groups?: number[];
  /** For each state, the states that lead to it without input. */
  private readonly sources: number[][];

  constructor(private readonly nfa: Nfa) {
    this.sources = nfa.next.map(() => []);
    nfa.next.forEach((next, state) => {
      if (state === ACCEPT || nfa.sets[state]) return;
      this.sources[next].push(state);
      this.sources[nfa.other[state]]?.push(state);
    });
  }

  /** The end of the preferred match, given that one starts at `start`. */
  endOf(text: string, start: number): number {
    this.text = text;
    this.groups = undefined;
    return this.take(this.nfa.whole, start, this.towardAnyEnd());
  }

  groupsOf(text: string, start: number, end: number, count: number): number[] {
    this.text = text;
    this.groups = [start, end, ...Array<number>(count * 2).fill(-1)];
    this.fill(this.nfa.whole, start, end);
    return this.groups;
  }

  /** Searches forward, and remembers the dead ends so that none is searched twice. */
  private towardAnyEnd(): Viable {
    const { nfa, text } = this;
    const deadEnds = new Map<number, Set<number>>();
    return (state, from) => {
      const tried: [number, number[]][] = [];
      for (let at = from, states = [state]; ; at += nfa.widthAt(text, at)) {
        const known = deadEnds.get(at);
        if (known) states = states.filter((member) => !known.has(member));
        const consumers: number[] = [];
        if (this.closeAll(states, at, ACCEPT, consumers)) return true;
        if (at > from) tried.push([at, states]);
        if (at === text.length || (states = nfa.step(consumers, nfa.codeAt(text, at))).length === 0) break;
      }
      for (const [at, states] of tried) deadEnds.set(at, new Set([...(deadEnds.get(at) ?? []), ...states]));
      return false;
    };
  }

  /** Works backward from `end`, to a table of the states from which `fragment` can finish exactly there. */
  private toward(fragment: Fragment, start: number, end: number): Viable {
    const { nfa, text, sources } = this;
    const { first, limit, exit } = fragment;
    const size = limit - first;
    if (size * (end - start + 1) > MAX_TABLE_BYTES)
      throw new RegexError("finding its groups is past the limit of 1 GiB", 0, true);
    const live = new Uint8Array(size * (end - start + 1));
    const viable: Viable = (state, at) =>
      state === exit ? at === end : at <= end && live[(at - start) * size + state - first] === 1;
    const pending = [exit];
    for (let at = end; ;) {
      const row = (at - start) * size - first;
      const before = nfa.before(text, at);
      const after = nfa.after(text, at);
      for (let state = pending.pop(); state !== undefined; state = pending.pop()) {
        for (const source of sources[state]) {
          if (source < first || source >= limit || live[row + source] || !nfa.passes(source, before, after)) continue;
          live[row + source] = 1;
          pending.push(source);
        }
      }
      if (at <= start) return viable;
      const following = at;
      at = nfa.utf8 ? characterStart(text, at - 1) : at - 1;
      const code = nfa.codeAt(text, at);
      for (let state = first; state < limit; state++) {
        const set = nfa.sets[state];
        if (!set || !viable(nfa.next[state], following) || !set.has(code)) continue;
        live[(at - start) * size + state - first] = 1;
        pending.push(state);
      }
    }
  }

  private closeAll(states: readonly number[], at: number, goal: number, consumers: number[]): boolean {
    const { nfa, text } = this;
    const before = nfa.before(text, at);
    const after = nfa.after(text, at);
    let reached = false;
    nfa.forget();
    for (const state of states) reached = nfa.close(state, before, after, goal, consumers) || reached;
    return reached;
  }

  /** The last, or the first, place at which `fragment` can end with the rest still matching; -1 if none. */
  private extreme(fragment: Fragment, start: number, viable: Viable, shortest: boolean): number {
    const { nfa, text } = this;
    const ends: number[] = [];
    for (let at = start, states = [fragment.entry]; states.length > 0;) {
      const consumers: number[] = [];
      if (this.closeAll(states, at, fragment.exit, consumers)) {
        if (!shortest) ends.push(at);
        else if (viable(fragment.exit, at)) return at;
      }
      if (at === text.length) break;
      states = nfa.step(consumers, nfa.codeAt(text, at));
      at += nfa.widthAt(text, at);
      // With a table the question is cheap, and it keeps the scan from running past the match.
      if (this.groups) states = states.filter((state) => viable(state, at));
    }
    return ends.findLast((end) => viable(fragment.exit, end)) ?? -1;
  }

  /** Matches `fragment` from `start` in the preferred way, and returns its end. */
  private take(fragment: Fragment, start: number, viable: Viable): number {
    const { node } = fragment;
    const shortest = node.kind === "repeat" && node.shortest;
    if (fragment.hasShortest && !shortest) return this.divide(fragment, start, viable);
    const end = this.extreme(fragment, start, viable, shortest);
    this.fill(fragment, start, end);
    return end;
  }

  /** Finds the groups of a fragment whose text is known. */
  private fill(fragment: Fragment, start: number, end: number): void {
    if (!this.groups || !fragment.hasGroup) return;
    if (fragment.node.kind !== "group") return void this.divide(fragment, start, this.toward(fragment, start, end));
    this.groups.splice(fragment.node.number * 2, 2, start, end);
    this.fill(fragment.parts[0], start, end);
  }

  private divide(fragment: Fragment, start: number, viable: Viable): number {
    const { node, parts } = fragment;
    if (node.kind === "repeat") return this.iterate(fragment, node.min, node.max, start, viable);
    if (node.kind === "choice") return this.choose(parts, start, viable);
    const end = parts.reduce((at, part) => this.take(part, at, viable), start);
    if (node.kind === "group") this.groups?.splice(node.number * 2, 2, start, end);
    return end;
  }

  /** The branch that reaches furthest, and the first of those. */
  private choose(branches: readonly Fragment[], start: number, viable: Viable): number {
    const before = this.groups;
    let best = { end: -1, groups: before };
    for (const branch of branches) {
      if (!viable(branch.entry, start)) continue;
      this.groups = before?.slice();
      const end = this.take(branch, start, viable);
      if (end > best.end) best = { end, groups: this.groups };
    }
    this.groups = best.groups;
    return best.end;
  }

  private iterate(fragment: Fragment, min: number, max: number, start: number, viable: Viable): number {
    const { parts, exit } = fragment;
    let at = start;
    for (let count = 0; count < max; count++) {
      const body = parts[Math.min(count, parts.length - 1)];
      if (count >= min && !viable(body.entry, at)) break;
      const before = this.groups?.slice();
      this.clearGroups(body);
      let end = this.take(body, at, viable);
      if (end === at && count >= min) {
        if (viable(exit, at)) {
          // An empty round counts only as the sole one.
          if (count > 0) this.groups = before;
          break;
        }
        // The body would rather be empty, but the rest cannot match from here.
        this.clearGroups(body);
        end = this.extreme(
          body,
          at,
          (state, place) => (place > at || state !== body.exit) && viable(state, place),
          true,
        );
        this.fill(body, at, end);
      }
      at = end;
    }
    return at;
  }

  /** A group reports on the last round of the repetition around it. */
  private clearGroups(fragment: Fragment): void {
    if (!this.groups || !fragment.hasGroup) return;
    if (fragment.node.kind === "group") this.groups.splice(fragment.node.number * 2, 2, -1, -1);
    for (const part of fragment.node.kind === "repeat" ? fragment.parts.slice(0, 1) : fragment.parts)
      this.clearGroups(part);
  }
}
