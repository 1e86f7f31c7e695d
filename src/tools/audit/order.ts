/**
 * Whether the order of a for-in loop shows. The rounds are treated as a race detector treats threads: the order can
 * matter only where two rounds print to one stream, or touch one variable or element other than by adding to it. A value
 * from such a conflict gets a mark, which is reported if it reaches the output.
 *
 * A program that compares values of different rounds is sorting them, or looking for the greatest. That cancels the
 * marks, but for those of rounds that tied.
 */
import { isTextual, type Value } from "../../runtime/values/value.ts";
import type { Values } from "../../runtime/values/values.ts";
import type { Findings } from "./findings.ts";
import { Loop, Round, type Access, type OrderMark } from "./marks.ts";
import type { Origin } from "./origin.ts";
import type { Traced } from "./shadows.ts";

/** Recursion can nest any number of loops, and an output is checked against this many. */
const DEEPEST_CHECKED = 8;

/** The first round may read any amount of input, and the start of a list is among the first elements that it writes. */
const MOST_FIRST_ELEMENTS = 64;

const textOf = (value: Value): string => (typeof value === "object" ? value.text : `${value}`);

function shows({ loop, round, kind }: OrderMark, value: Value): boolean {
  if (kind !== "member") return kind !== "rival";
  return !loop.isRanked || (round.tie !== undefined && textOf(round.tie.value) !== textOf(value));
}

export function markOfResult(operands: readonly Traced[], isJoined: boolean): OrderMark | undefined {
  for (const { order, value } of operands) {
    if (order === undefined) continue;
    if (isJoined && order.kind === "member" && order.loop.isRunning) return { ...order, kind: "joined" };
    if (shows(order, value)) return order;
  }
  return undefined;
}

export class LoopOrder {
  /** The running loops, the innermost last. */
  private readonly loops: Loop[] = [];
  private time = 0;

  constructor(
    private readonly findings: Findings,
    private readonly values: Values,
  ) {}

  get isInLoop(): boolean {
    return this.loops.length > 0;
  }

  /** Starts the first round. */
  enter(origins: readonly Origin[]): Loop {
    const loop = new Loop(new Round(++this.time), origins);
    this.loops.push(loop);
    return loop;
  }

  nextRound(loop: Loop): void {
    loop.round = new Round(++this.time);
  }

  leave(loop: Loop): void {
    this.loops.pop();
    loop.isRunning = false;
    loop.outputs.clear();
    loop.firstElements.clear();
  }

  report({ origins }: Loop): void {
    for (const origin of origins) this.findings.reportOrigin(origin);
  }

  /** The running loop, if any, to which this is an earlier round or part of one. */
  private loopPast(round: Round | undefined): Loop | undefined {
    if (round === undefined || this.loops.length === 0 || round.time < this.loops[0].first.time) return undefined;
    const loop = this.loops.findLast(({ first }) => first.time <= round.time) as Loop;
    return round.time < loop.round.time ? loop : undefined;
  }

  /** The mark of what is read. An element that one round wrote and another reads is most often a memo, and has none. */
  read({ mark, round, contestedIn, summedIn }: Access, isElement: boolean): OrderMark | undefined {
    if (mark !== undefined || round === undefined) return mark;
    if (summedIn?.isRunning) return { loop: summedIn, round, kind: "count" };
    const isOfLatestRound = contestedIn !== undefined && round.time >= contestedIn.round.time;
    const isSettled = isOfLatestRound && (contestedIn.isRunning || contestedIn.hasFoundKey);
    if (contestedIn && !isSettled) return { loop: contestedIn, round, kind: "member" };
    const loop = this.loopPast(round);
    if (loop) return { loop, round, kind: isElement ? "rival" : "member" };
    return round.tie && !isElement ? { loop: round.tie.loop, round, kind: "member" } : undefined;
  }

  /** `+=` and its like, whose results do not depend on the order of what is added. */
  add(access: Access): void {
    access.summedIn = this.loopPast(access.round) ?? access.summedIn;
    access.round = this.loops.at(-1)?.round;
  }

  /** A plain assignment. `subscript` is the mark of an element's subscript. */
  write(access: Access, changes: boolean, mark?: OrderMark, array?: object, subscript?: OrderMark): void {
    const earlier = this.loopPast(access.round);
    const innermost = this.loops.at(-1);
    const stillContested = access.contestedIn?.isRunning ? access.contestedIn : undefined;
    access.contestedIn = earlier && changes ? earlier : stillContested;
    access.summedIn = undefined;
    access.round = innermost?.round;
    // An element that a member names belongs to that member, in whatever order they come.
    const isOwnElement = subscript?.kind === "member" && subscript.loop === mark?.loop;
    access.mark = isOwnElement ? undefined : mark?.kind === "rival" ? { ...mark, kind: "member" } : mark;
    if (!array || !innermost) return;
    if (subscript?.kind === "count" && subscript.loop.isRunning) this.append(access, array, subscript.loop);
    for (const { round, first, firstElements } of this.loops.slice(-DEEPEST_CHECKED)) {
      const written = round === first ? (firstElements.get(array) ?? new Set<Access>()) : undefined;
      if (written && written.size < MOST_FIRST_ELEMENTS) firstElements.set(array, written.add(access));
    }
  }

  /** As in `keys[++n] = k`. */
  private append(access: Access, array: object, loop: Loop): void {
    for (const each of [access, ...(loop.firstElements.get(array) ?? [])])
      if (each.mark?.kind !== "member") each.mark = { loop, round: each.round as Round, kind: "member" };
    loop.firstElements.delete(array);
  }

  /** A comparison of two operands that are no constants. In a running loop, one with no mark is of this round. */
  compare(left: Traced, right: Traced, isOrdering: boolean): void {
    const { loop } = (left.order ?? right.order) as OrderMark;
    const roundOf = ({ order }: Traced): Round | undefined => {
      if (order === undefined) return loop.isRunning ? this.loops.at(-1)?.round : undefined;
      return order.loop === loop && (order.kind === "member" || order.kind === "rival") ? order.round : undefined;
    };
    const [one, other] = [roundOf(left), roundOf(right)];
    if (!one || !other || one === other) return;
    loop.isRanked ||= isOrdering;
    const isTie = this.values.equal(left.value, right.value);
    const settle = (round: Round, rival: Round, value: Value): void => {
      // Strings are tested with == to look one up, and not to rank them.
      if (isTie && (isOrdering || !isTextual(value))) round.tie = { loop, value, other: rival };
      else if (round.tie?.other === rival) round.tie = undefined;
    };
    settle(one, other, left.value);
    settle(other, one, right.value);
  }

  /** The value has reached a place where it shows. */
  expose({ order, value }: Traced): void {
    if (order && shows(order, value)) this.report(order.loop);
  }

  /** The mark for one of the pieces that a marked text is split into. Those of a list may yet be sorted. */
  markOfPiece(mark: OrderMark): OrderMark {
    return mark.kind === "joined" ? { loop: mark.loop, round: new Round(++this.time), kind: "member" } : mark;
  }

  /** Items are written to a stream whose order counts. */
  output(stream: string, items: readonly Traced[]): void {
    for (const item of items) this.expose(item);
    if (this.loops.length === 0) return;
    const text = items.map(({ value }) => textOf(value)).join("\0");
    for (const loop of this.loops.slice(-DEEPEST_CHECKED)) {
      const first = loop.outputs.get(stream) ?? { round: loop.round, text, hasRounds: false, hasTexts: false };
      loop.outputs.set(stream, first);
      first.hasRounds ||= first.round !== loop.round;
      first.hasTexts ||= first.text !== text;
      if (first.hasRounds && first.hasTexts) this.report(loop);
    }
  }
}
