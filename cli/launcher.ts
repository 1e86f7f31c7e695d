/**
 * The entry of the command. It loads the bundle through V8's code cache, which spares parsing and compiling it at each
 * start. The cache is made by the first run that finds none for this Node. A missing or stale one costs only time.
 */
import { closeSync, openSync, readSync } from "node:fs";
import { Script } from "node:vm";
import type * as Bundle from "./bundle.ts";
import { placesFor, readCache, writeCache } from "./code-cache.ts";

/** The build puts these in. V8 itself compares only the length of the source, and not a digest. */
declare const BUNDLE_DIGEST: string;
declare const BUNDLE_BYTES: number;

const filename = `${__dirname}/core.cjs`;
// Memory costs time when it is first touched, so the bundle and then its cache pass through the same.
const room = Buffer.allocUnsafe(4 * BUNDLE_BYTES);
const descriptor = openSync(filename, "r");
let size = 0;
for (let count: number; (count = readSync(descriptor, room, size, room.length - size, null)) > 0;) size += count;
closeSync(descriptor);
const source = room.toString("latin1", 0, size);
// Lint has a cache of its own, so that a run does not have to load its code.
const lints = process.argv.includes("--lint");
const cacheName = `${lints ? "lint" : "run"}-${BUNDLE_DIGEST}-${process.version}-${process.arch}.cache`;
const places = placesFor(__dirname);

function fromCache(): Script | undefined {
  for (const place of places) {
    const cachedData = readCache(place, cacheName, room);
    const script = cachedData && new Script(source, { filename, cachedData });
    if (script && !script.cachedDataRejected) return script;
  }
  return undefined;
}

const cached = fromCache();
const script = cached ?? new Script(source, { filename });
const loaded = { exports: {} as typeof Bundle };
(script.runInThisContext() as (module: typeof loaded, load: NodeJS.Require) => void)(loaded, require);
const { warmUp, mainOfProcess } = loaded.exports;
// V8 rejects a cache that was made under other flags, so one is made only under none.
if (!cached && process.execArgv.length === 0 && !process.env.NODE_OPTIONS)
  places.some((place) => writeCache(place, cacheName, () => (warmUp(lints), script.createCachedData())));
mainOfProcess(__filename);
