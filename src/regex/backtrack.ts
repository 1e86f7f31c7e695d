/**
 * The fast path of submatch.ts. It tries the ways in which a regex can take the text of a match, the greediest first. If
 * there is only one, or the greediest is sure to be the one that POSIX prefers, that gives the groups. Otherwise, or if
 * the search takes too long, it gives up.
 */
import { tuning } from "../runtime/tuning.ts";
import type { CharSet } from "./charset.ts";
import { holds, type Nfa } from "./nfa.ts";
import type { RegexNode } from "./parse.ts";
import { characterStart } from "./utf8.ts";

/** Whether the rest of the regex can take the text from this position to the end of the match. */
type Rest = (at: number) => boolean;
type Repeat = RegexNode & { readonly kind: "repeat" };

const MOST_STATES = 300;
/** Each round of a loop takes stack. */
const MOST_ROUNDS = 200;

function partsOf(node: RegexNode): readonly RegexNode[] {
  return "items" in node ? node.items : "body" in node ? [node.body] : [];
}

const hasGroup = (node: RegexNode): boolean => node.kind === "group" || partsOf(node).some(hasGroup);

const isRigid = (node: RegexNode): boolean =>
  node.kind !== "choice" && (node.kind !== "repeat" || node.min === node.max) && partsOf(node).every(isRigid);

function mayBeEmpty(node: RegexNode): boolean {
  if (node.kind === "choice") return node.items.some(mayBeEmpty);
  return node.kind !== "set" && ((node.kind === "repeat" && node.min === 0) || partsOf(node).every(mayBeEmpty));
}

/** Empty rounds, and groups that one round sets and the next does not, have rules of their own. */
function hasPlainLoops(node: RegexNode): boolean {
  if (node.kind === "repeat" && node.max > 1 && (mayBeEmpty(node.body) || partsOf(node.body).some(hasGroup)))
    return false;
  return partsOf(node).every(hasPlainLoops);
}

export class Backtracker {
  private text = "";
  private end = 0;
  private groups: number[] = [];
  /** The search has given up once either is negative. */
  private steps = 0;
  private rounds = 0;
  private readonly whole: Rest | undefined;

  constructor(private readonly nfa: Nfa) {
    const { node, hasShortest } = nfa.whole;
    if (hasShortest || nfa.next.length > MOST_STATES || !hasPlainLoops(node)) return;
    // The parts of the whole regex take their text from left to right, whatever follows them.
    const items = node.kind === "sequence" ? node.items : [node];
    this.whole = items.reduceRight<Rest>(
      (rest, item) => this.compile(item, rest, true),
      (at) => at === this.end,
    );
  }

  groupsOf(text: string, start: number, end: number, count: number): number[] | undefined {
    if (!this.whole) return undefined;
    const groups = [start, end];
    for (let i = 0; i < count; i++) groups.push(-1, -1);
    this.text = text;
    this.end = end;
    this.groups = groups;
    this.steps = (end - start) * tuning.wasteFactor + tuning.wasteAllowance;
    this.rounds = MOST_ROUNDS;
    this.whole(start);
    return this.steps < 0 || this.rounds < 0 ? undefined : groups;
  }

  /** Ends the search, by a success that does not count. */
  private giveUp(): true {
    this.steps = -Infinity;
    return true;
  }

  /** Groups are noted on the way back from a success, so the last round comes first. */
  private noting(index: number, rest: Rest): Rest {
    return (at) => {
      if (!rest(at)) return false;
      if (this.groups[index] < 0) this.groups[index] = at;
      return true;
    };
  }

  private either(first: Rest, second: Rest, prefersFirst: boolean): Rest {
    return (at) => {
      if (--this.steps < 0) return true;
      return first(at) ? prefersFirst || !second(at) || this.giveUp() : second(at);
    };
  }

  /** With `greedy`, to make the node longer makes each part around it longer, so that is what POSIX prefers. */
  private compile(node: RegexNode, rest: Rest, greedy: boolean): Rest {
    const { nfa } = this;
    switch (node.kind) {
      case "set":
        return this.run(node.set, 1, 1, rest, true);
      case "assertion":
        return (at) => holds(node.assertion, nfa.before(this.text, at), nfa.after(this.text, at)) && rest(at);
      case "group":
        return this.noting(2 * node.number, this.compile(node.body, this.noting(2 * node.number + 1, rest), greedy));
      case "sequence":
        return node.items.reduceRight(
          (then, item, i) => this.compile(item, then, greedy && node.items.slice(i + 1).every(isRigid)),
          rest,
        );
      case "choice":
        return node.items.map((item) => this.compile(item, rest, greedy)).reduce((a, b) => this.either(a, b, false));
      case "repeat":
        return node.body.kind === "set"
          ? this.run(node.body.set, node.min, node.max, rest, greedy)
          : this.repeat(node, rest, greedy);
    }
  }

  private repeat({ body, min, max }: Repeat, rest: Rest, greedy: boolean): Rest {
    const round = (then: Rest): Rest => this.compile(body, then, greedy && max === 1);
    let entry = rest;
    if (max === Infinity) {
      const loop: Rest = this.either(
        round((at) => --this.rounds < 0 || loop(at)),
        rest,
        greedy,
      );
      entry = loop;
    } else for (let i = min; i < max; i++) entry = this.either(round(entry), rest, greedy);
    for (let i = 0; i < min; i++) entry = round(entry);
    return entry;
  }

  /** From `min` to `max` characters of a set. */
  private run(set: CharSet, min: number, max: number, rest: Rest, greedy: boolean): Rest {
    const { nfa } = this;
    const firstWide = nfa.utf8 ? 0x80 : 0x100;
    const members = Uint8Array.from({ length: firstWide }, (_, byte) => Number(set.has(byte)));
    return (from) => {
      const { text, end } = this;
      let at = from;
      let count = 0;
      for (; at < end && count < max; count++) {
        const byte = text.charCodeAt(at);
        if (byte < firstWide ? members[byte] === 0 : !set.has(nfa.codeAt(text, at))) break;
        at += byte < firstWide ? 1 : nfa.widthAt(text, at);
      }
      if ((this.steps -= count) < 0) return true;
      let found = false;
      for (; count >= min; count--) {
        if (rest(at)) {
          if (greedy) return true;
          if (found) return this.giveUp();
          found = true;
        }
        if (count > min) at = text.charCodeAt(at - 1) < firstWide ? at - 1 : characterStart(text, at - 1);
      }
      return found;
    };
  }
}
