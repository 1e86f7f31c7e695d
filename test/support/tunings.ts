// The settings of src/runtime/tuning.ts under which tests run. No result may depend on them.
import { tuning } from "../../src/runtime/tuning.ts";

export type Way = Partial<typeof tuning>;

/** With these, a few bytes of input start the kernel, outgrow its buffers, fill each cache and so on. */
export const SMALL: Required<Way> = {
  fastPaths: true,
  kernelAfter: 0,
  kernelBufferBytes: 400,
  firstReadBytes: 64,
  readBytes: 64,
  outputBytes: 64,
  manyFiles: 4,
  longMatch: 4,
  leapBytes: 40,
  restRecords: 1,
  tidyBytes: 0,
  longRange: 14,
  rulerStride: 3,
  flatAfter: 8,
  growingAfter: 3,
  arraySlack: 2,
  largeTable: 16,
  sharedTables: 5,
  fewItems: 1,
  cachedRegexes: 2,
  cachedTexts: 2,
  dfaCells: 150,
  wasteFactor: 0,
  wasteAllowance: 1,
  partBytes: 16,
  resultBytes: 2048,
  sharedBytes: 1 << 16,
  stackWords: 0,
};

export const WAYS = { usual: {}, small: SMALL } satisfies Record<string, Way>;

export const PLAIN: Way = { fastPaths: false };

const USUAL = { ...tuning };

/** Returns the function that puts back what was set before. */
export function tune(way: Way): () => void {
  const before = { ...tuning };
  Object.assign(tuning, USUAL, way);
  return () => void Object.assign(tuning, before);
}

export function tuned<T>(way: Way, work: () => T): T {
  const restore = tune(way);
  try {
    return work();
  } finally {
    restore();
  }
}
