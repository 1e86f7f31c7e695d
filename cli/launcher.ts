#!/usr/bin/env node
/**
 * The entry of the command. It picks a bundle, and loads it through V8's code cache, which spares parsing and compiling
 * it at each start. The cache is made by the first run that finds none for this Node. A missing one costs only time.
 */
import { closeSync, openSync, readSync } from "node:fs";
import { Script } from "node:vm";
import { mayNeedTools } from "./arguments/tool-options.ts";
import { placesFor, readCache, writeCache } from "./cache/cache-files.ts";
import type * as Command from "./command.ts";

/** Of the bundles, from the build. V8 itself compares only the length of a source with its cache. */
declare const DIGEST: string;

const name = mayNeedTools(process.argv.slice(2)) ? "tools" : "command";
const filename = `${__dirname}/${name}.cjs`;
const cacheName = `${name}-${DIGEST}-${process.version}-${process.arch}.cache`;
const places = placesFor(__dirname);

// Memory costs time when it is first touched, so the source and then its cache pass through one buffer, of ample size.
const scratch = Buffer.allocUnsafeSlow(8 * 2 ** 20);

function readSource(): string {
  const descriptor = openSync(filename, "r");
  let end = scratch.write("(function (module, require, __dirname) {");
  for (let count: number; (count = readSync(descriptor, scratch, end, scratch.length - end, null)) > 0;) end += count;
  closeSync(descriptor);
  return scratch.toString("latin1", 0, end + scratch.write("\n})", end));
}

function fromCache(source: string): Script | undefined {
  for (const place of places) {
    const cachedData = readCache(place, cacheName, scratch);
    const script = cachedData && new Script(source, { filename, cachedData });
    if (script && !script.cachedDataRejected) return script;
  }
  return undefined;
}

const source = readSource();
const cached = fromCache(source);
const script = cached ?? new Script(source, { filename });
const bundle = { exports: {} as typeof Command };
script.runInThisContext()(bundle, require, __dirname);

// V8 rejects a cache that was made under other flags. A thread, whose first argument starts with a NUL, makes none.
const mayMakeCache = process.execArgv.length === 0 && !process.env.NODE_OPTIONS && process.argv[2]?.[0] !== "\0";
if (!cached && mayMakeCache) {
  // The cache holds the functions that have run, so it is made last.
  const make = (): Buffer => (bundle.exports.warmUp(), script.createCachedData());
  process.on("exit", () => places.some((place) => writeCache(place, cacheName, make)));
}
bundle.exports.start(DIGEST);
