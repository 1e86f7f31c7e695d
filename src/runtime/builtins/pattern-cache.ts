/**
 * The inline cache of one place in the program that takes a string for a regex, such as `match(s, "^(" p ")")`. It is the
 * fast path of joining the pieces and calling `Runtime.regex`, for a program that has no IGNORECASE.
 */
import type { Regex } from "../../regex/regex.ts";
import { Cache } from "../cache.ts";
import { tuning } from "../tuning.ts";

export class PatternCache {
  private byPart: Cache<Regex> | undefined = undefined;
  private lastParts: readonly string[] = [];
  private last: Regex | undefined = undefined;

  /** `texts` are the constants before, between and after the parts that vary. */
  constructor(
    private readonly runtime: { regex(pattern: string): Regex },
    private readonly texts: readonly string[],
  ) {}

  ofPart(part: string): Regex {
    return (this.byPart ??= new Cache((text) => this.compile([text]), tuning.patternsPerPlace)).get(part);
  }

  ofParts(parts: readonly string[]): Regex {
    const { last, lastParts } = this;
    let same = 0;
    while (last !== undefined && same < parts.length && parts[same] === lastParts[same]) same++;
    if (last !== undefined && same === parts.length) return last;
    this.last = this.compile(parts);
    this.lastParts = parts;
    return this.last;
  }

  private compile(parts: readonly string[]): Regex {
    const { texts } = this;
    return this.runtime.regex(parts.reduce((joined, part, i) => joined + part + texts[i + 1], texts[0]));
  }
}
