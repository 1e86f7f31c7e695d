/** Watches V8's heap. V8 aborts when its old generation is full, so a run must stop some way before. */
import { load } from "./modules.ts";

const MIB = 2 ** 20;
/** No default limit is lower, so up to here the slow module node:v8 need not be loaded. */
const LEAST_DEFAULT = 128 * MIB;
/** This many looks cost about as much as loading it. With the true limit there are far fewer. */
const LOOKS_WITHOUT_LIMIT = 200;
/** The most that is taken without a report. Long strings, which are reported, come several times as fast. */
const UNREPORTED_BYTES_PER_MILLISECOND = 4 * MIB;
/** What is young now may take this many times as much of the old generation. */
const YOUNG_WEIGHT = 1.5;
/** What a reported byte may add to `used`. At worst a string of half a page has the page to itself. */
const REPORTED_WEIGHT = 2 * YOUNG_WEIGHT;

/** Shares of the limit: garbage is collected above the first, and what is left must be below the second. */
const CROWDED = 0.8;
const FULL = 0.7;

/** The limit that an option of Node has set, or 0. */
function givenLimit(): number {
  const options = `${process.env.NODE_OPTIONS ?? ""} ${process.execArgv.join(" ")}`.replaceAll("_", "-");
  const megabytes = [...options.matchAll(/--max-old-space-size[= ](\d+)/g)].at(-1)?.[1];
  return megabytes ? MIB * Number(megabytes) : /--max-(?:heap|old-space)-size/.test(options) ? reportedLimit() : 0;
}

/** V8 reports only the sum of the limits of both generations. That of the young one is at most 192 MiB. */
function reportedLimit(): number {
  const sum = load("node:v8").getHeapStatistics().heap_size_limit;
  return sum - Math.min(192 * MIB, sum / 4);
}

/** V8 counts whole pages of the old generation, however full. */
function used(): number {
  return load("node:v8")
    .getHeapSpaceStatistics()
    .map((space) => (space.space_name === "new_space" ? YOUNG_WEIGHT * space.space_used_size : space.space_size))
    .reduce((sum, size) => sum + size, 0);
}

/** No less than `used`, and known without node:v8. */
function reserved(): number {
  try {
    return process.memoryUsage().heapTotal;
  } catch {
    // That takes a descriptor.
    return Infinity;
  }
}

type Collector = (options?: { type: "minor" }) => void;
let collectGarbage: Collector | undefined;

function exposeCollector(): Collector {
  const { setFlagsFromString } = load("node:v8");
  setFlagsFromString("--expose-gc");
  const collector = load("node:vm").runInNewContext("gc") as Collector;
  if (!("gc" in globalThis)) setFlagsFromString("--no-expose-gc");
  return collector;
}

/** A full collection is slow, so it is left out if one of the young generation brings the use down to `target`. */
function usedAfterCollecting(target: number): number {
  collectGarbage ??= exposeCollector();
  collectGarbage({ type: "minor" });
  const afterMinor = used();
  if (afterMinor <= target) return afterMinor;
  collectGarbage();
  return used();
}

let limit: number | undefined;
/** How much was free at the last look, and when that was. */
let room = 0;
let lookedAt = 0;
let looks = 0;
let reportedSinceLook = 0;

/** The clock alone would not do: one tick is time enough to fill a small heap, and a caller may have stopped it. */
function mayBeUsedUp(wanted: number): boolean {
  const byReports = REPORTED_WEIGHT * reportedSinceLook;
  const byClock = (Date.now() - lookedAt) * UNREPORTED_BYTES_PER_MILLISECOND;
  return wanted + Math.max(byReports, byClock) >= room;
}

/** As `Host.exhaustedHeap`. It looks only when the room that it last saw could have been used up. */
export function exhaustedHeap(wanted = 0, added = 0): number {
  reportedSinceLook += added;
  if (!mayBeUsedUp(wanted)) return 0;
  limit ??= givenLimit();
  room = limit > 0 || ++looks > LOOKS_WITHOUT_LIMIT ? 0 : CROWDED * LEAST_DEFAULT - reserved();
  if (wanted >= room) {
    limit ||= reportedLimit();
    if (wanted >= (room = CROWDED * limit - used())) {
      const live = usedAfterCollecting(FULL * limit - wanted);
      if (live + wanted > FULL * limit) return limit;
      room = CROWDED * limit - live;
    }
  }
  room -= wanted;
  lookedAt = Date.now();
  reportedSinceLook = 0;
  return 0;
}
