/**
 * The sizes at which pawk changes its way of working. None may change a result. They are no part of the public API:
 * tests shrink them, so that small inputs reach the code that large ones run. Set them only between runs.
 */
export const tuning = {
  /** When off, each plain path does the work of its fast path too. */
  fastPaths: true,
  /** The kernel starts once one input has given this many bytes. */
  kernelAfter: 8192,
  /** The capacity of a buffer in the kernel, which has room for no larger ones. */
  kernelBufferBytes: 128 * 1024 - 256,
  /** A read asks for at least this much: little at first, since most inputs are small. */
  firstReadBytes: 8192,
  readBytes: 65536,
  /** An output is written once it holds this much. */
  outputBytes: 65536,
  /** Past this many open files, further ones get small buffers. */
  manyFiles: 256,
  /** An undecided match of RS longer than this is tried again only when the text has doubled. */
  longMatch: 1 << 20,
  /** How far a prefilter reads ahead, and how many records it lets pass when it has not been of use. */
  prefilterBytes: 8192,
  prefilterRestRecords: 500,
  /** How much text the assignments to one record may leave behind before it is dropped. */
  compactBytes: 32768,
  /** A longer range of a buffer gives the same string each time, so that a loop over it stays linear. */
  longRange: 256,
  /** The characters of a longer string are not counted afresh each time, but have an index with marks this far apart. */
  indexAfter: 16,
  indexStride: 64,
  /** A longer string that grows by appending is made flat now and then. */
  flatAfter: 65536,
  /** A longer one that is also read gets a copy that can grow in place. */
  builderAfter: 1024,
  /** An emptied array keeps its room for up to this many elements, and a queue moves down after this many. */
  arraySlack: 1024,
  /** A hash table with more buckets than this is taken to be too large for the cache of the processor. */
  largeTable: 1 << 18,
  /** An array keeps up to this many keys in a list, until its searches have had this many keys before them in all. */
  listedKeys: 16,
  listSearches: 1000,
  /** The cache of subscripts with several parts has two to the power of this many entries. */
  tupleCacheBits: 14,
  /** Up to this many items are sorted by insertion. */
  fewItems: 12,
  /** How many compiled regexes are kept, and how many formats, replacements and separators of each kind. */
  cachedRegexes: 10_000,
  cachedTexts: 1000,
  /** How many of those regexes each place that puts one together remembers for itself. */
  patternsPerPlace: 100,
  /** The cache of a DFA is emptied when its transitions and NFA states add up to this. */
  dfaCacheSize: 4_000_000,
  /** With up to this many matches, a substitution joins pieces of its string, and with more it fills a buffer. */
  fewMatches: 4,
  /** Failed attempts at a match may read this many bytes for each byte that the search advances, and this many more. */
  wasteFactor: 16,
  wasteAllowance: 1024,
  /** Threads share a file in parts of this size. The result of one has this much room, a multiple of 8. */
  chunkBytes: 1 << 19,
  resultBytes: 1 << 22,
  /** With this much of a file to go, they start however quick the program is. */
  sharedBytes: 1 << 30,
  /** How much of the JavaScript stack, which has about 120,000 words, calls may use before generators take over. */
  stackWords: 60_000,
};

// A test reaches a process of the built command through a module that Node preloads.
Object.assign(tuning, (globalThis as Record<symbol, unknown>)[Symbol.for("pawk.tuning")]);
