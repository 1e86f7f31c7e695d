/** The plain matcher: all attempts advance through the NFA together, so time is linear in the text. */
import { ACCEPT, type Nfa } from "./nfa.ts";

export interface Simulation {
  /** -1 if nothing matches. */
  readonly start: number;
  readonly end: number;
  /** The earliest start of an attempt that was still going at the end of the text, or Infinity. */
  readonly undecided: number;
}

/** The leftmost-longest match at or after `from`. */
export function simulate(nfa: Nfa, text: string, from: number): Simulation {
  // Attempts stand in the order of their starts, so the earliest claims each state.
  let states: number[] = [];
  let origins: number[] = [];
  let start = -1;
  let end = -1;
  for (let at = from; ; at += nfa.widthAt(text, at)) {
    if (start < 0) {
      states.push(nfa.whole.entry);
      origins.push(at);
    }
    const before = nfa.before(text, at);
    const after = nfa.after(text, at);
    const consumers: number[] = [];
    const consumerOrigins: number[] = [];
    nfa.forget();
    for (let i = 0; i < states.length && (start < 0 || origins[i] <= start); i++) {
      if (nfa.close(states[i], before, after, ACCEPT, consumers)) {
        start = origins[i];
        end = at;
      }
      while (consumerOrigins.length < consumers.length) consumerOrigins.push(origins[i]);
    }
    if (at === text.length) return { start, end, undecided: origins[0] };
    const code = nfa.codeAt(text, at);
    states = [];
    origins = [];
    for (let i = 0; i < consumers.length; i++) {
      if (!nfa.sets[consumers[i]]?.has(code)) continue;
      states.push(nfa.next[consumers[i]]);
      origins.push(consumerOrigins[i]);
    }
    if (start >= 0 && states.length === 0) return { start, end, undecided: Infinity };
  }
}
