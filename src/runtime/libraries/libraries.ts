/**
 * The functions that `@load` brings, one member each, as analysis/libraries.ts declares them. They reach the system through
 * the host alone. Where that fails they set ERRNO and return -1, and under `--sandbox` those for files stop the run.
 */
import type { MovableHost } from "../../host/directory.ts";
import { HostError, unsupported, type Host } from "../../host/host.ts";
import { RegexError } from "../../regex/parse.ts";
import type { AwkArray } from "../arrays/array.ts";
import type { DynamicKinds } from "../arrays/dynamic-kinds.ts";
import type { Heap } from "../heap.ts";
import { readAll } from "../io/read-all.ts";
import type { Streams } from "../io/streams.ts";
import type { Settings } from "../settings.ts";
import type { Characters } from "../text/characters.ts";
import type { Value } from "../values/value.ts";
import type { Values } from "../values/values.ts";
import { LIBRARY_CONSTANTS } from "./constants.ts";
import { elementsOf } from "./file-status.ts";
import { FileTree } from "./file-tree.ts";
import { strptime } from "./strptime.ts";
import { matchesPattern } from "./wildcards.ts";

export interface LibraryContext {
  readonly host: Host & Partial<MovableHost>;
  readonly settings: Pick<Settings, "regexes" | "foldedRegexes">;
  readonly values: Values;
  readonly heap: Heap;
  readonly kinds: DynamicKinds;
  readonly characters: Characters;
  readonly streams: Pick<Streams, "checkSandbox" | "noteFailure" | "beforeWait">;
  readonly extensions: { mktime(specification: string): number };
}

export class Libraries {
  constructor(private readonly context: LibraryContext) {}

  private attempt<T>(work: () => T, failed: T): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      this.context.streams.noteFailure(error);
      return failed;
    }
  }

  private statusOf(work: () => unknown): number {
    return this.attempt(() => (work(), 0), -1);
  }

  private fill(array: AwkArray, elements: Readonly<Record<string, string | number | AwkArray>>): AwkArray {
    for (const value of Object.values(elements)) if (typeof value === "string") this.context.characters.notice(value);
    return array.fill(elements);
  }

  // time

  gettimeofday(): number {
    const { host } = this.context;
    return host.preciseTime?.() ?? host.now();
  }

  sleep(seconds: number): number {
    const { host, streams } = this.context;
    streams.beforeWait(true);
    return this.statusOf(() => {
      if (!(seconds >= 0)) throw new HostError("EINVAL", "sleep: argument is negative");
      return host.sleep ? host.sleep(seconds) : unsupported();
    });
  }

  strptime(text: string, format: string): number {
    return strptime(text, format, (specification) => this.context.extensions.mktime(specification));
  }

  // ordchr, which works on bytes in any locale

  ord(text: string): number {
    return text.charCodeAt(0) || 0;
  }

  chr(code: number): string {
    return this.context.characters.notice(String.fromCharCode(code & 0xff));
  }

  // filefuncs

  chdir(path: string): number {
    const { host, streams } = this.context;
    streams.checkSandbox("move to", path);
    return this.statusOf(() => host.changeDirectory?.(path));
  }

  /** Any third argument has it follow a symbolic link. */
  stat(path: string, result: AwkArray, ...follows: Value[]): number {
    const { host, streams } = this.context;
    streams.checkSandbox("look at", path);
    result.clear();
    return this.statusOf(() =>
      this.fill(result, elementsOf(path, host.stat?.(path, follows.length > 0) ?? unsupported())),
    );
  }

  statvfs(path: string, result: AwkArray): number {
    const { host, streams } = this.context;
    streams.checkSandbox("look at", path);
    result.clear();
    return this.statusOf(() => result.fill(host.statFileSystem?.(path) ?? unsupported()));
  }

  fts(roots: AwkArray, flags: number, result: AwkArray): number {
    const { host, streams, values, kinds } = this.context;
    const paths = roots.valueList().map((held) => values.toText(kinds.scalar(held, "a path for fts()")));
    for (const path of paths) streams.checkSandbox("look at", path);
    return this.statusOf(() => {
      const tree = new FileTree(host, flags, (elements) => this.fill(kinds.newArray(), elements));
      result.clear();
      for (const path of paths) {
        const name = path.replace(/^.*\/(?=.)/s, "");
        result.set(name, tree.entry(path, name));
      }
    });
  }

  // readfile

  readfile(path: string): Value {
    const { host, streams, characters, heap } = this.context;
    streams.checkSandbox("read", path);
    streams.noteFailure(undefined);
    return this.attempt<Value>(() => heap.keep(characters.notice(readAll(host.openRead(path)))), undefined);
  }

  // fnmatch

  fnmatch(pattern: string, name: string, flags: number): number {
    const { regexes, foldedRegexes } = this.context.settings;
    const matches = (regex: string, text: string, ignoresCase: boolean): boolean => {
      try {
        return (ignoresCase ? foldedRegexes : regexes).get(regex).test(text);
      } catch (error) {
        // Such as a class that does not exist
        if (error instanceof RegexError && !error.isLimit) return false;
        throw error;
      }
    };
    return matchesPattern(pattern, name, flags, matches) ? 0 : LIBRARY_CONSTANTS.FNM_NOMATCH;
  }
}
