/** "Did you mean". */

/** Insertions, deletions, replacements and swaps of neighbours, counted only up to `limit`. */
function isWithinEdits(left: string, right: string, limit: number): boolean {
  if (Math.abs(left.length - right.length) > limit) return false;
  let same = 0;
  while (same < left.length && left[same] === right[same]) same++;
  if (same === left.length || same === right.length) return true;
  if (limit === 0) return false;
  const rest = (i: number, j: number): boolean => isWithinEdits(left.slice(same + i), right.slice(same + j), limit - 1);
  const swapped = left[same] === right[same + 1] && left[same + 1] === right[same];
  return rest(1, 1) || rest(1, 0) || rest(0, 1) || (swapped && rest(2, 2));
}

export function isOneEditApart(left: string, right: string): boolean {
  return left !== right && isWithinEdits(left, right, 1);
}

/** Looks names up by what is left of them without one letter, which any two that are one edit apart share. */
export class CloseNames<Item> {
  private readonly lists = new Map<string, Item[]>();

  private static keysOf(name: string): string[] {
    const lower = name.toLowerCase();
    return [...new Set([lower, ...Array.from(lower.slice(0, 100), (_, i) => lower.slice(0, i) + lower.slice(i + 1))])];
  }

  /** Only so many are kept for each key, which keeps the checker linear. */
  add(name: string, item: Item): void {
    for (const key of CloseNames.keysOf(name)) {
      const list = this.lists.get(key);
      if (!list) this.lists.set(key, [item]);
      else if (list.length < 500) list.push(item);
    }
  }

  near(name: string): Item[] {
    return CloseNames.keysOf(name).flatMap((key) => this.lists.get(key) ?? []);
  }
}

/** The candidate that `name` most likely misspells. Any two short names are close, so they must agree but for case. */
export function closest(name: string, candidates: readonly string[]): string | undefined {
  const allowed = name.length < 3 ? 0 : name.length < 10 ? 1 : 2;
  const lower = name.toLowerCase();
  for (let limit = 0; limit <= allowed; limit++) {
    const found = candidates.find((other) => other !== name && isWithinEdits(lower, other.toLowerCase(), limit));
    if (found !== undefined) return found;
  }
  return undefined;
}

/** A search reads every candidate, so only the first names get one. That keeps the checker linear. */
export function speller(candidates: readonly string[]): (name: string) => string | undefined {
  let searchesLeft = 100;
  return (name) => (searchesLeft-- > 0 ? closest(name, candidates) : undefined);
}

export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? "" : `; did you mean ${suggestion}?`;
}

export function unknownRule(id: string, ids: readonly string[]): string {
  const suggestion = closest(id, ids) ?? (id.length > 3 ? ids.find((known) => known.includes(id)) : undefined);
  return `there is no lint rule "${id}"${didYouMean(suggestion)}`;
}
