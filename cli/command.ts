/** The bundle for a plain run. It has no code of the tools. */
import { runSample } from "./cache/warm-up.ts";
import { mainOfProcess } from "./commands/main.ts";

/** For a process that stands in for many, as in the tests. */
export { main } from "./commands/main.ts";

export function start(digest: string): void {
  mainOfProcess({ digest });
}

export function warmUp(): void {
  runSample([], {});
}
