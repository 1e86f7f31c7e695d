/** cmd.exe leaves `*` and `?` to each program. Strings hold one byte a character. */
import { HostError, type Host } from "../../src/host/host.ts";
import { Regex } from "../../src/regex/regex.ts";

/** As on Windows, letter case does not count, brackets are ordinary, and `*.*` is every name. */
function matcherOf(part: string): Regex {
  const quoted = (part === "*.*" ? "*" : part).replace(/[\\^$.[\]()+{}|]/g, "\\$&");
  return new Regex(`^${quoted.replace(/\*+/g, ".*").replaceAll("?", ".")}$`, true, undefined, true);
}

function unlessMissing<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof HostError) return undefined;
    throw error;
  }
}

/** The names that an operand matches, in order. One that names a file, or matches none, stays as it is. */
export function expandWildcards(operand: string, host: Pick<Host, "stat" | "list">): string[] {
  const exists = (path: string): boolean => unlessMissing(() => host.stat?.(path, false)) !== undefined;
  if (!/[*?]/.test(operand) || exists(operand)) return [operand];
  let paths = [""];
  for (const part of operand.split(/((?:^[A-Za-z]:)|[\\/])/)) {
    const matcher = /[*?]/.test(part) ? matcherOf(part) : undefined;
    const namesIn = (directory: string): string[] =>
      matcher
        ? (unlessMissing(() => host.list?.(directory || ".")) ?? []).filter((name) => matcher.test(name)).sort()
        : [part];
    paths = paths.flatMap((start) => namesIn(start).map((name) => start + name));
  }
  const found = paths.filter(exists);
  // A name with an equals sign would be taken for an assignment.
  return found.length > 0 ? found.map((path) => (/^\w+=/.test(path) ? `.\\${path}` : path)) : [operand];
}
