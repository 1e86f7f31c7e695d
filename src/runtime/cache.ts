import { tuning } from "./tuning.ts";

/** Remembers what was made from a string, such as a compiled regex, up to a number of entries. */
export class Cache<T> {
  private readonly entries = new Map<string, T>();
  private readonly keys: string[] = [];
  private lastKey: string | undefined;
  private last: T | undefined;

  constructor(
    private readonly make: (key: string) => T,
    private readonly size = tuning.cachedTexts,
  ) {}

  get(key: string): T {
    if (key === this.lastKey) return this.last as T;
    let entry = this.entries.get(key);
    if (entry === undefined) {
      entry = this.make(key);
      // A full cache gives up an entry at random, so a cycle of more keys than it holds still finds many.
      const place = this.keys.length < this.size ? this.keys.length : Math.floor(Math.random() * this.size);
      this.entries.delete(this.keys[place]);
      this.keys[place] = key;
      this.entries.set(key, entry);
    }
    this.lastKey = key;
    return (this.last = entry);
  }
}
