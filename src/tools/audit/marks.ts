/** The marks of values that may depend on the order of a for-in loop. order.ts makes them, and says why they suffice. */
import type { Value } from "../../runtime/values/value.ts";
import type { Origin } from "./origin.ts";

/** One pass through the body of a loop. */
export class Round {
  /** It compared equal with another round, and no further comparison has told the two apart. */
  tie: { readonly loop: Loop; readonly value: Value; readonly other: Round } | undefined = undefined;

  /** Rounds are numbered as they start, through all loops. */
  constructor(readonly time: number) {}
}

/** One execution of a for-in statement over two or more elements. */
export class Loop {
  isRanked = false;
  /** What was first printed to each stream, and whether a second round or a second text has followed. */
  readonly outputs = new Map<string, { round: Round; text: string; hasRounds: boolean; hasTexts: boolean }>();
  /** The elements that the first round wrote, by array. Only a later round shows that they start a list. */
  readonly firstElements = new Map<object, Set<Access>>();
  round: Round;
  isRunning = true;
  /** It has ended at a subscript that any order would have come to, so what the last round wrote is no matter of order. */
  hasFoundKey = false;

  constructor(
    readonly first: Round,
    readonly origins: readonly Origin[],
  ) {
    this.round = first;
  }
}

export interface OrderMark {
  readonly loop: Loop;
  readonly round: Round;
  /**
   * A "member" is what one round gave, where another order would have put that of another. A "count" is a sum so far,
   * and "joined" is text built up over the rounds: no sorting mends either. A "rival" counts only in a comparison.
   */
  readonly kind: "member" | "count" | "joined" | "rival";
}

/** What is known of the latest write to a variable or an element. */
export interface Access {
  mark: OrderMark | undefined;
  /** The round of the innermost loop at the time. */
  round: Round | undefined;
  /** The loop in which two rounds gave it different values. */
  contestedIn: Loop | undefined;
  /** The loop in which two rounds added to it. */
  summedIn: Loop | undefined;
}
