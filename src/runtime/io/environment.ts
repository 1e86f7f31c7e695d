/** ENVIRON, and what the program has changed in it. Commands and the time zone follow that, except under `--posix`. */
import type { EnvironmentChanges, Host } from "../../host/host.ts";
import { DEFAULT_AWKPATH } from "../../host/names.ts";
import { AwkArray, type ArrayContext } from "../arrays/array.ts";
import type { Settings } from "../settings.ts";
import type { Characters } from "../text/characters.ts";

export interface EnvironmentContext extends ArrayContext {
  readonly host: Pick<Host, "environment">;
  readonly settings: Pick<Settings, "dialect">;
  readonly characters: Characters;
}

export class Environment {
  /** Both are made only for a program that names ENVIRON. */
  private array: AwkArray | undefined;
  private initial: ReadonlyMap<string, string> = new Map();

  constructor(private readonly context: EnvironmentContext) {}

  get ENVIRON(): AwkArray {
    if (this.array) return this.array;
    const { host, values, characters, settings } = this.context;
    this.array = new AwkArray(this.context);
    this.initial = host.environment();
    // Like gawk's, this default is not passed on to commands.
    if (settings.dialect.programFileSearch === "first" && !this.initial.has("AWKPATH"))
      this.initial = new Map([...this.initial, ["AWKPATH", DEFAULT_AWKPATH]]);
    for (const [name, value] of this.initial)
      this.array.set(characters.notice(name), values.reader.valueOfText(characters.notice(value)));
    return this.array;
  }

  /** The new value of a variable, null if it was deleted, and nothing if it is as it was. Reading one sets nothing. */
  changeOf(name: string): string | null | undefined {
    const { array, initial } = this;
    if (!array || !this.context.settings.dialect.exportsEnviron) return undefined;
    const slot = array.slotOfText(name, false);
    const value = slot < 0 ? undefined : array.scalarAt(slot);
    const text = value === undefined ? null : this.context.values.toText(value);
    return text === (initial.get(name) ?? null) ? undefined : text;
  }

  changes(): EnvironmentChanges {
    const names = new Set(this.initial.keys());
    for (let keys = this.array?.keys(), key = keys?.next(); key !== undefined; key = keys?.next()) names.add(key);
    const changes = new Map<string, string | null>();
    for (const name of names) {
      const change = this.changeOf(name);
      if (change !== undefined) changes.set(name, change);
    }
    return changes;
  }
}
