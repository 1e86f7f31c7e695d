/** Finds the variables whose names look like typos for others. */
import type { Binding, UserFunction } from "../../analysis/program.ts";
import { addTo, type Facts } from "./facts.ts";
import { CloseNames, isOneEditApart } from "./edit-distance.ts";

/** Any two shorter names are close. */
const SHORTEST = 3;
/** Among all the names of a project, so are many that are shorter than this. */
const SHORTEST_ELSEWHERE = 6;

/**
 * A plural, or a name that differs in a digit or a word of one letter, is more often kin: `x1` and `x2`, `opt_a` and
 * `opt_b`.
 */
function areKin(a: string, b: string): boolean {
  const stem = (name: string): string =>
    name.replace(/\d+/g, "").replace(/(?<=^|\w_)[A-Za-z](?=_\w)|(?<=\w_)[A-Za-z]$|(?<=[a-z]{2})[A-Z]$/g, "?");
  return stem(a) === stem(b) || (a === `${b}s` && b.length >= SHORTEST);
}

/** As it is written within its namespace. */
const shortName = ({ name }: Binding): string => name.replace(/^.*::/, "");

const isTypo = (a: string, b: string): boolean => isOneEditApart(a, b) && !areKin(a, b);

class Typos {
  private readonly variables = new CloseNames<Binding>();
  private readonly globalsIn = new Map<UserFunction | undefined, Binding[]>();

  constructor(private readonly facts: Facts) {
    const { globals, functions } = facts.program;
    for (const binding of globals.values()) {
      this.variables.add(shortName(binding), binding);
      for (const owner of new Set(binding.uses.map((use) => facts.ownerOf(use)))) addTo(this.globalsIn, owner, binding);
    }
    for (const { parameters } of functions.values())
      for (const binding of parameters) this.variables.add(shortName(binding), binding);
  }

  /** What a global is likely to be a typo for: a close name that is used more, or that lacks just this use. */
  meantBy(suspect: Binding): string | undefined {
    const { name, uses } = suspect;
    // A part that is out of sight may use the name just as it is.
    if (!this.facts.around.isWhole) return undefined;
    const close = this.variables.near(shortName(suspect)).filter((other) => this.isMeant(suspect, other));
    const [own] = close.sort((a, b) => b.uses.length - a.uses.length);
    if (own || name.length < SHORTEST_ELSEWHERE || uses.length > 1) return own?.name;
    return this.facts.around.neighbours.written
      .near(name)
      .find((other) => isTypo(name, other) && !this.facts.program.globals.has(other));
  }

  private isMeant(suspect: Binding, other: Binding): boolean {
    const { facts } = this;
    const { uses } = suspect;
    const [name, otherName] = [shortName(suspect), shortName(other)];
    const owner = facts.ownerOf(uses[0]);
    const isPassed = facts.parentOf(uses[0]).kind === "call";
    if (
      (suspect.kind === "array") !== (other.kind === "array") &&
      /^(?:array|scalar)$/.test(other.kind) &&
      (!isPassed || facts.program.builtinOf(facts.parentOf(uses[0]))?.name === "split")
    )
      return false;
    if (other.owner && uses.some((use) => facts.ownerOf(use) !== other.owner)) return false;
    const isCaseApart = name !== otherName && name.toLowerCase() === otherName.toLowerCase();
    if (isCaseApart ? other.uses.length === 0 && !other.owner : !isTypo(name, otherName)) return false;
    const { reads, writes } = facts.usageOf(suspect);
    // It is usual to copy what -v gives from NAME to name.
    if (
      isCaseApart &&
      name === name.toUpperCase() &&
      writes.length === 0 &&
      facts.around.options.openEnded &&
      otherName === otherName.toLowerCase()
    )
      return false;
    // A short name may well come from -v, but hardly for a single use in a function.
    if (Math.max(name.length, otherName.length) < SHORTEST)
      return (
        uses.length === 1 &&
        facts.parentOf(uses[0]).kind !== "increment" &&
        owner !== undefined &&
        (other.owner === owner || this.globalsIn.get(owner)?.includes(other) === true)
      );
    if (other.special) return uses.length === 1;
    const usage = facts.usageOf(other);
    const isGiven =
      other.owner !== undefined || facts.around.assigned.has(other.name) || facts.elsewhere("writes", other.name);
    const lacksIt = writes.length === 0 ? usage.reads.length === 0 : reads.length === 0 && usage.writes.length === 0;
    return uses.length === 1 ? other.uses.length > 1 || isGiven || lacksIt : other.uses.length >= 3 * uses.length;
  }

  /** The global that a function uses where a parameter, which it never uses, seems to be meant. */
  usedInPlaceOf({ name, owner }: Binding): Binding | undefined {
    const isLocalInAllButName = (other: Binding): boolean =>
      this.facts.usageOf(other).writes.some((write) => this.facts.ownerOf(write) === owner) ||
      other.uses.every((use) => this.facts.ownerOf(use) === owner);
    return this.globalsIn
      .get(owner)
      ?.find(
        (other) =>
          !other.special &&
          isTypo(name, shortName(other)) &&
          (Math.max(name.length, shortName(other).length) >= SHORTEST || isLocalInAllButName(other)),
      );
  }
}

const known = new WeakMap<Facts, Typos>();

export function typosOf(facts: Facts): Typos {
  if (!known.has(facts)) known.set(facts, new Typos(facts));
  return known.get(facts) as Typos;
}
