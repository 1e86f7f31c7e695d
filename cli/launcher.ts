/**
 * The entry of the command. It loads the bundle through V8's code cache, which spares parsing and compiling it at each
 * start. The cache is made by the first run that finds none for this Node. A missing or stale one costs only time.
 */
import { readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { Script } from "node:vm";
import type * as Bundle from "./bundle.ts";

/** The build puts in a digest of the bundle. V8 itself compares only the length of the source. */
declare const BUNDLE_DIGEST: string;

const bundlePath = `${__dirname}/cli.js`;
const cachePath = `${__dirname}/cli-${BUNDLE_DIGEST}-${process.version}-${process.arch}.cache`;

function readCache(): Buffer | undefined {
  try {
    return readFileSync(cachePath);
  } catch {
    return undefined;
  }
}

function writeCache(script: Script, bundle: typeof Bundle): void {
  const temporary = `${cachePath}.${process.pid}`;
  try {
    writeFileSync(temporary, "");
    bundle.warmUp();
    writeFileSync(temporary, script.createCachedData());
    renameSync(temporary, cachePath);
  } catch {
    // The folder is not ours to write to, or the disk is full.
    try {
      rmSync(temporary);
    } catch {}
  }
}

// Node answers SIGUSR1 by opening its debugger. A listener that comes and goes leaves the default action.
process.on("SIGUSR1", readCache).off("SIGUSR1", readCache);

const cachedData = readCache();
const script = new Script(readFileSync(bundlePath, "latin1"), { filename: bundlePath, cachedData });
const bundle = (script.runInThisContext() as (load: NodeJS.Require) => typeof Bundle)(require);
// V8 rejects a cache that was made under other flags, so one is made only under none.
if (!cachedData && process.execArgv.length === 0 && !process.env.NODE_OPTIONS) writeCache(script, bundle);
const status = bundle.main(process.argv.slice(2), __filename);
if (status !== undefined) process.exit(status);
