/**
 * The entry of the command. It loads the bundle through V8's code cache, which spares parsing and compiling it at each
 * start. The cache is made by the first run that finds none for this Node. A missing or stale one costs only time.
 */
import { readFileSync } from "node:fs";
import { Script } from "node:vm";
import type * as Bundle from "./bundle.ts";
import { readCache, writeCache } from "./code-cache.ts";

/** The build puts in a digest of the bundle. V8 itself compares only the length of the source. */
declare const BUNDLE_DIGEST: string;

// Node answers SIGUSR1 by opening its debugger. A listener that comes and goes leaves the default action.
const ignore = (): void => {};
process.on("SIGUSR1", ignore).off("SIGUSR1", ignore);

const bundlePath = `${__dirname}/cli.js`;
// Lint has a cache of its own, so that a run does not have to load its code.
const lints = process.argv.includes("--lint");
const cacheName = `${lints ? "lint" : "run"}-${BUNDLE_DIGEST}-${process.version}-${process.arch}.cache`;
const cachedData = readCache(__dirname, cacheName);
const script = new Script(readFileSync(bundlePath, "latin1"), { filename: bundlePath, cachedData });
const bundle = (script.runInThisContext() as (load: NodeJS.Require) => typeof Bundle)(require);
// V8 rejects a cache that was made under other flags, so one is made only under none.
if ((!cachedData || script.cachedDataRejected) && process.execArgv.length === 0 && !process.env.NODE_OPTIONS) {
  writeCache(__dirname, cacheName, () => (bundle.warmUp(lints), script.createCachedData()));
}
bundle.main(process.argv.slice(2), __filename, (status) => process.exit(status));
