/**
 * Where several styles are common, a file keeps its own and is made consistent in it. Each place that shows a choice
 * votes. Formatting only adds to the winning side, so a second pass decides the same.
 */
export type Habit =
  | "semicolonAtLineEnd"
  | "semicolonBeforeBrace"
  | "functionBraceBelow"
  | "blockBraceBelow"
  | "elseBelow"
  | "indentedCase";

/** Once is no habit. */
const FEWEST_VOTES = 2;

export class Poll {
  private readonly votes = new Map<Habit, { yes: number; no: number }>();

  vote(habit: Habit, isShown: boolean): void {
    const { yes, no } = this.votes.get(habit) ?? { yes: 0, no: 0 };
    this.votes.set(habit, isShown ? { yes: yes + 1, no } : { yes, no: no + 1 });
  }

  get habits(): ReadonlySet<Habit> {
    return new Set([...this.votes].filter(([, { yes, no }]) => yes >= FEWEST_VOTES && yes > no).map(([name]) => name));
  }
}
