/**
 * Coverage of the sampled sites alone. A probe on the very expression is finer than coverage by lines, and needs no
 * source map or clean exit of the process.
 */
import type { Mutation } from "./mutations.ts";

/** Goes before the number of a site that ran while the bundle loaded. What it made can reach any case. */
export const AT_LOAD = "*";

/** The code around a probed bundle. It adds the number of a site to the file `log` once in each call of the command. */
export function recorder(log: string): { banner: string; footer: string } {
  // The resident process gives each call a new `process.argv`.
  const banner = `var probeMark = "${AT_LOAD}", probeCall, probesSeen;
function probeSite(site) {
  if (probeCall !== process.argv) (probeCall = process.argv), (probesSeen = []);
  if (probesSeen[site]) return;
  probesSeen[site] = true;
  require("node:fs").appendFileSync(${JSON.stringify(log)}, probeMark + site + " ");
}`;
  return { banner, footer: `probeMark = "";` };
}

/** The text of each file that has a site, with a probe that gives the index of its mutation. */
export function probedSources(mutations: readonly Mutation[]): Map<string, string> {
  const sources = new Map(mutations.map(({ file, source }) => [file, source]));
  const insertions = mutations.flatMap(({ file, start, end, isStatement }, site) => {
    // Sites nest, and can share an end. A statement lies outside an expression of the same extent.
    const size = end - start + (isStatement ? 0.5 : 0);
    return [
      { file, at: start, order: 1 / size, text: isStatement ? `{ probeSite(${site}); ` : `(probeSite(${site}), ` },
      { file, at: end, order: -1 / size, text: isStatement ? " }" : ")" },
    ];
  });
  // From the end backwards, so that the offsets still to be used stay true.
  for (const { file, at, text } of insertions.sort((a, b) => b.at - a.at || b.order - a.order)) {
    const source = sources.get(file)!;
    sources.set(file, source.slice(0, at) + text + source.slice(at));
  }
  return sources;
}
