/** Finds the variables whose names look like slips for others. */
import type { Binding } from "../analysis/program.ts";
import { addTo, type Facts } from "./facts.ts";
import { isOneEditApart } from "./spelling.ts";

/** Any two shorter names are close. */
const SHORTEST = 3;

/** Names that differ in a digit, a plural or a word of one letter are more often kin than slips: `x1` and `x2`, `opt_a` and `opt_b`. */
function areKin(a: string, b: string): boolean {
  const stem = (name: string): string =>
    name.replace(/\d+|(?<=^|_)[A-Za-z](?=_|$)|(?<=[a-z]{2})[A-Z]$/g, "").replace(/^_+|_+$/g, "");
  return stem(a) === stem(b) || `${a}s` === b || `${b}s` === a;
}

/** Two names that are one edit apart share one of these. */
function keysOf(name: string): string[] {
  const lower = name.toLowerCase();
  return [lower, ...Array.from(lower, (_, i) => lower.slice(0, i) + lower.slice(i + 1))];
}

/** Returns what a global is likely to be a slip for: a close name that is used more, or that lacks just this use. */
export function slipFinder(facts: Facts): (binding: Binding) => string | undefined {
  const { program, around } = facts;
  const lists = new Map<string, Binding[]>();
  const candidates = [
    ...program.globals.values(),
    ...[...program.functions.values()].flatMap(({ parameters }) => parameters),
  ];
  for (const binding of candidates) for (const key of new Set(keysOf(binding.name))) addTo(lists, key, binding);
  return (suspect) => {
    const { name, uses } = suspect;
    const owner = facts.ownerOf(uses[0]);
    const { reads, writes } = facts.usageOf(suspect);
    const isMeant = (other: Binding): boolean => {
      if (
        other === suspect ||
        (other.owner && (other.owner !== owner || uses.some((use) => facts.ownerOf(use) !== owner)))
      )
        return false;
      const isCaseApart = name !== other.name && name.toLowerCase() === other.name.toLowerCase();
      if (isCaseApart ? other.uses.length === 0 : !isOneEditApart(name, other.name) || areKin(name, other.name))
        return false;
      if (Math.max(name.length, other.name.length) < SHORTEST) return false;
      // A parameter that is never used may be the slip itself.
      if (other.owner && other.uses.length === 0) return true;
      if (other.special) return uses.length === 1;
      const usage = facts.usageOf(other);
      const isGiven = other.owner !== undefined || around.assigned.has(other.name);
      const lacksIt = writes.length === 0 ? usage.reads.length === 0 : reads.length === 0 && usage.writes.length === 0;
      return uses.length === 1 ? other.uses.length > 1 || isGiven || lacksIt : other.uses.length >= 3 * uses.length;
    };
    const close = keysOf(name).flatMap((key) => lists.get(key)?.slice(0, 50) ?? []);
    return close.filter(isMeant).sort((a, b) => b.uses.length - a.uses.length)[0]?.name;
  };
}
