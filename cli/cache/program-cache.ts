/** Keeps long programs compiled among the user's own caches, under the rules of cache-files.ts. */
import { readdirSync, rmSync, statSync } from "node:fs";
import type { StoredProgram } from "../../src/program/compiled-program.ts";
import { personalPlace, readCache, tryTo, writeCache, type Place } from "./cache-files.ts";

/** A shorter program compiles in less time than a miss costs. */
export const SHORTEST_CACHED = 2000;
/** The oldest files go once all take more room than this. */
const MOST_BYTES = 32 * 2 ** 20;
const PREFIX = "program-";

/** A file holds its whole key, so the name need only keep most keys apart. */
function nameFor(key: string): string {
  const words = new Int32Array(Math.ceil(key.length / 4));
  Buffer.from(words.buffer).write(key, "latin1");
  let hash = key.length;
  for (let i = 0; i < words.length; i++) hash = Math.imul(hash ^ (hash >>> 15) ^ words[i], 0x9e3779b1);
  return `${PREFIX}${(hash >>> 0).toString(16)}.cache`;
}

function trim({ directory }: Place): void {
  const files = readdirSync(directory)
    .filter((name) => name.startsWith(PREFIX))
    .flatMap((name) => tryTo(() => ({ path: `${directory}/${name}`, stats: statSync(`${directory}/${name}`) })) ?? []);
  let total = 0;
  for (const { path, stats } of files.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs))
    if ((total += stats.size) > MOST_BYTES) rmSync(path, { force: true });
}

/** The entry of one program. The key, of one byte a character, is all that the compiled program depends on. */
export class CacheEntry {
  private readonly place = process.env.PAWK_NO_CACHE ? undefined : personalPlace();
  private readonly name: string;

  constructor(private readonly key: string) {
    this.name = nameFor(key);
  }

  read(): StoredProgram | undefined {
    const { place, key } = this;
    const data = place && readCache(place, this.name);
    if (data?.toString("latin1", 0, key.length + 1) !== `${key}\n`) return undefined;
    return tryTo(() => JSON.parse(data.toString("latin1", key.length + 1)) as StoredProgram);
  }

  write(program: StoredProgram | undefined): void {
    if (!program) return;
    const { place } = this;
    const text = `${this.key}\n${JSON.stringify(program)}`;
    if (place && 8 * text.length < MOST_BYTES && writeCache(place, this.name, () => Buffer.from(text, "latin1")))
      tryTo(() => trim(place));
  }
}
