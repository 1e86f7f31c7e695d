// The settings of src/runtime/tuning.ts under which tests run. No result may depend on them.
import { tuning } from "../../src/runtime/tuning.ts";

export type Tuning = Partial<typeof tuning>;

/** With these, a few bytes of input start the kernel, outgrow its buffers, fill each cache and so on. */
export const SMALL: Required<Tuning> = {
  fastPaths: true,
  kernelAfter: 0,
  kernelBufferBytes: 400,
  firstReadBytes: 64,
  readBytes: 64,
  outputBytes: 64,
  manyFiles: 4,
  longMatch: 4,
  prefilterBytes: 40,
  prefilterRestRecords: 1,
  compactBytes: 0,
  longRange: 14,
  indexAfter: 3,
  indexStride: 3,
  flatAfter: 8,
  builderAfter: 3,
  arraySlack: 2,
  largeTable: 16,
  listedKeys: 4,
  listSearches: 12,
  fewItems: 1,
  cachedRegexes: 2,
  cachedTexts: 2,
  patternsPerPlace: 2,
  dfaCacheSize: 150,
  wasteFactor: 0,
  wasteAllowance: 1,
  chunkBytes: 16,
  resultBytes: 2048,
  sharedBytes: 1 << 16,
  tupleCacheBits: 2,
  fewMatches: 2,
  stackWords: 0,
};

export const TUNINGS = { usual: {}, small: SMALL } satisfies Record<string, Tuning>;

export const PLAIN: Tuning = { fastPaths: false };

const USUAL = { ...tuning };

/** Returns the function that puts back what was set before. */
export function tune(thresholds: Tuning): () => void {
  const before = { ...tuning };
  Object.assign(tuning, USUAL, thresholds);
  return () => void Object.assign(tuning, before);
}

export function tuned<T>(thresholds: Tuning, work: () => T): T {
  const restore = tune(thresholds);
  try {
    return work();
  } finally {
    restore();
  }
}
