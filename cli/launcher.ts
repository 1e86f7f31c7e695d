/**
 * The entry of the command. It loads the bundle through V8's code cache, which spares parsing and compiling it at each
 * start. The cache is made by the first run that finds none for this Node. A missing or stale one costs only time.
 */
import { closeSync, openSync, readFileSync, readSync } from "node:fs";
import { Script } from "node:vm";
import type * as Zlib from "node:zlib";
import type * as Bundle from "./bundle.ts";
import { placesFor, readCache, writeCache } from "./cache/cache-files.ts";
import type { Launcher } from "./commands/dispatch.ts";
import type * as Tools from "./tools.ts";

/** The table that scripts/bundling/parts.mjs describes. */
interface Loaded {
  readonly command: typeof Bundle;
  readonly encodings: { loadEncodingsWith(load: () => unknown): void };
  readonly tools?: typeof Tools;
}

/** The build puts these in: the names and sizes of the parts to run, and their digest, which V8 itself does not compare. */
declare const PARTS: Record<"run" | "lint", [name: string, size: number][]>;
declare const DIGEST: string;

// Checking and formatting have a cache of their own, so that a run does not have to load their code.
const kind = process.argv.includes("--lint") || process.argv.includes("--tidy") ? "lint" : "run";
const filename = `${__dirname}/parts`;
// Memory costs time when it is first touched, so the parts and then their cache pass through the same.
const room = Buffer.allocUnsafe(4 * PARTS[kind].reduce((sum, [, size]) => sum + size, 0));
let end = room.write("(function (require) {");
for (const [name, size] of PARTS[kind]) {
  const descriptor = openSync(`${filename}/${name}`, "r");
  if (name.endsWith(".br"))
    end += (require("node:zlib") as typeof Zlib).brotliDecompressSync(readFileSync(descriptor)).copy(room, end);
  else
    for (let left = size, count = 1; left > 0 && count > 0; left -= count)
      end += count = readSync(descriptor, room, end, left, null);
  closeSync(descriptor);
}
const source = room.toString("latin1", 0, end + room.write("})", end));
const cacheName = `${kind}-${DIGEST}-${process.version}-${process.arch}.cache`;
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
(script.runInThisContext() as (load: NodeJS.Require) => void)(require);
const { command, encodings, tools } = Reflect.get(globalThis, Symbol.for(`pawk.${DIGEST}`)) as Loaded;
encodings.loadEncodingsWith(() => require("./encodings.cjs"));
const launcher: Launcher = {
  file: __filename,
  digest: DIGEST,
  tools: () => tools ?? require("./tools.cjs"),
  server: () => require("./server.cjs"),
};
// V8 rejects a cache that was made under other flags, so one is made only under none. It holds the functions that have
// run, so it is made last. A thread, whose first argument starts with a NUL, leaves that to its process.
if (!cached && process.execArgv.length === 0 && !process.env.NODE_OPTIONS && process.argv[2]?.[0] !== "\0") {
  const make = (): Buffer => (command.warmUp(launcher, kind === "lint"), script.createCachedData());
  process.on("exit", () => places.some((place) => writeCache(place, cacheName, make)));
}
command.mainOfProcess(launcher);
