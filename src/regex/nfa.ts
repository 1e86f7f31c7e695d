/** Thompson's automaton for a parsed regex, and the steps that every matcher takes over it. */
import { wordCharacters, type CharSet } from "./charset.ts";
import { RegexError, type Assertion, type RegexNode } from "./parse.ts";
import { characterStart, codeAt, widthAt } from "./utf8.ts";

/** What stands on one side of a position. */
export type Side = typeof EDGE | typeof WORD | typeof OTHER;
export const EDGE = 0;
export const WORD = 1;
export const OTHER = 2;

/** The state in which the whole regex has matched. */
export const ACCEPT = 0;
const NONE = -1;
const MAX_STATES = 500_000;

/** The states made for one node: `first` up to `limit`. A match of the node leads from `entry` to `exit`. */
export interface Fragment {
  readonly node: RegexNode;
  readonly entry: number;
  readonly exit: number;
  readonly first: number;
  readonly limit: number;
  /** For a repetition these are the copies of its body, of which the last loops if there is no upper bound. */
  readonly parts: readonly Fragment[];
  readonly hasGroup: boolean;
  readonly hasShortest: boolean;
}

export function holds(assertion: Assertion, before: Side, after: Side): boolean {
  switch (assertion) {
    case "start":
      return before === EDGE;
    case "end":
      return after === EDGE;
    case "wordStart":
      return before !== WORD && after === WORD;
    case "wordEnd":
      return before === WORD && after !== WORD;
    default:
      return ((before === WORD) !== (after === WORD)) === (assertion === "wordEdge");
  }
}

function stateCount(node: RegexNode): number {
  if (node.kind === "set" || node.kind === "assertion") return 1;
  if (node.kind === "group") return stateCount(node.body);
  if (node.kind === "repeat")
    return (stateCount(node.body) + 1) * Math.max(1, node.max === Infinity ? node.min : node.max);
  return node.items.reduce((sum, item) => sum + stateCount(item), node.kind === "choice" ? node.items.length : 0);
}

export function checkSize(root: RegexNode): void {
  if (stateCount(root) > MAX_STATES)
    throw new RegexError(`its size is past the limit of ${MAX_STATES} states`, 0, true);
}

export class Nfa {
  /** A state consumes a character of its set, or passes if its assertion holds, or else branches two ways. */
  readonly sets: (CharSet | undefined)[] = [undefined];
  readonly assertions: (Assertion | undefined)[] = [undefined];
  readonly next: number[] = [NONE];
  readonly other: number[] = [NONE];
  readonly whole: Fragment;
  /** Present only if an assertion asks about words. */
  words?: CharSet;
  private readonly visited: Float64Array;
  private visit = 0;
  private readonly pending: number[] = [];

  constructor(
    root: RegexNode,
    readonly utf8: boolean,
  ) {
    this.whole = this.build(root, ACCEPT);
    this.visited = new Float64Array(this.next.length);
  }

  private add(next: number, other: number, set?: CharSet, assertion?: Assertion): number {
    this.sets.push(set);
    this.assertions.push(assertion);
    this.other.push(other);
    return this.next.push(next) - 1;
  }

  private build(node: RegexNode, exit: number): Fragment {
    const first = this.next.length;
    const parts: Fragment[] = [];
    const part = (child: RegexNode, then: number): number => parts[parts.push(this.build(child, then)) - 1].entry;
    let entry = exit;
    if (node.kind === "set") entry = this.add(exit, NONE, node.set);
    else if (node.kind === "assertion") {
      if (node.assertion !== "start" && node.assertion !== "end") this.words ??= wordCharacters(this.utf8);
      entry = this.add(exit, NONE, undefined, node.assertion);
    } else if (node.kind === "group") entry = part(node.body, exit);
    else if (node.kind === "sequence") entry = node.items.reduceRight((then, item) => part(item, then), exit);
    else if (node.kind === "choice") {
      entry = node.items.reduceRight(
        (rest, item) => (rest === NONE ? part(item, exit) : this.add(part(item, exit), rest)),
        NONE,
      );
    } else {
      let copies = node.min;
      if (node.max === Infinity) {
        const loop = this.add(NONE, exit);
        const body = (this.next[loop] = part(node.body, loop));
        entry = copies-- > 0 ? body : loop;
      } else for (let i = node.min; i < node.max; i++) entry = this.add(part(node.body, entry), exit);
      for (; copies > 0; copies--) entry = part(node.body, entry);
    }
    const hasGroup = node.kind === "group" || parts.some((child) => child.hasGroup);
    const hasShortest = (node.kind === "repeat" && node.shortest) || parts.some((child) => child.hasShortest);
    return { node, entry, exit, first, limit: this.next.length, parts: parts.reverse(), hasGroup, hasShortest };
  }

  widthAt(text: string, at: number): number {
    return this.utf8 ? widthAt(text, at) : 1;
  }

  codeAt(text: string, at: number): number {
    return this.utf8 ? codeAt(text, at, widthAt(text, at)) : text.charCodeAt(at);
  }

  sideOf(code: number): Side {
    return this.words?.has(code) ? WORD : OTHER;
  }

  before(text: string, at: number): Side {
    if (at === 0) return EDGE;
    return this.words ? this.after(text, this.utf8 ? characterStart(text, at - 1) : at - 1) : OTHER;
  }

  after(text: string, at: number): Side {
    if (at === text.length) return EDGE;
    return this.words ? this.sideOf(this.codeAt(text, at)) : OTHER;
  }

  passes(state: number, before: Side, after: Side): boolean {
    const assertion = this.assertions[state];
    return assertion === undefined || holds(assertion, before, after);
  }

  /** Starts a new position: `close` will again enter the states it has been through. */
  forget(): void {
    this.visit++;
  }

  /** Adds to `consumers` the consuming states reached from `state` without input. Returns whether `goal` is reached. */
  close(state: number, before: Side, after: Side, goal: number, consumers: number[]): boolean {
    const { pending, visited, visit } = this;
    let reached = false;
    for (let current: number | undefined = state; current !== undefined; current = pending.pop()) {
      if (visited[current] === visit) continue;
      visited[current] = visit;
      if (current === goal) reached = true;
      else if (this.sets[current]) consumers.push(current);
      else if (this.passes(current, before, after)) {
        if (this.other[current] !== NONE) pending.push(this.other[current]);
        pending.push(this.next[current]);
      }
    }
    return reached;
  }

  /** The states that follow those of `consumers` which take `code`. */
  step(consumers: readonly number[], code: number): number[] {
    const following: number[] = [];
    for (const state of consumers) if (this.sets[state]?.has(code)) following.push(this.next[state]);
    return following;
  }
}
