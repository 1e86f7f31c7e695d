/**
 * Where several styles are common, a file keeps its own and is made consistent in it. Each place that shows a choice
 * votes. Formatting only adds to the winning side, so a second pass decides the same.
 */
const HABITS = [
  "semicolonAtLineEnd",
  "semicolonBeforeBrace",
  "functionBraceBelow",
  "blockBraceBelow",
  "elseBelow",
  "indentedCase",
] as const;
export type Habit = (typeof HABITS)[number];

/** Once is no habit. */
const FEWEST_VOTES = 2;
const NO_VOTES = { yes: 0, no: 0 };

export class Poll {
  private readonly votes = new Map<Habit, { yes: number; no: number }>();

  vote(habit: Habit, isShown: boolean): void {
    const { yes, no } = this.votes.get(habit) ?? NO_VOTES;
    this.votes.set(habit, isShown ? { yes: yes + 1, no } : { yes, no: no + 1 });
  }

  get habits(): ReadonlySet<Habit> {
    return new Set(HABITS.filter((habit) => this.holds(habit)));
  }

  private holds(habit: Habit): boolean {
    // Nobody writes `} else` with the next brace below it.
    if (habit === "elseBelow" && this.holds("blockBraceBelow")) return true;
    const { yes, no } = this.votes.get(habit) ?? NO_VOTES;
    const hasSupport = habit === "semicolonBeforeBrace" && this.holds("semicolonAtLineEnd");
    return yes > no && (yes >= FEWEST_VOTES || hasSupport);
  }
}
