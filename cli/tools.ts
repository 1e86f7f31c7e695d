/** The bundle that has the tools too. */
import { runSample } from "./cache/warm-up.ts";
import { mainOfProcess } from "./commands/main.ts";
import { TOOLS } from "./commands/tools.ts";

/** For a process that stands in for many, as in the tests. */
export { main } from "./commands/main.ts";
export { TOOLS };

export function start(digest: string): void {
  mainOfProcess({ digest, tools: TOOLS });
}

export function warmUp(): void {
  runSample(["--posix", "--lint"], { tools: TOOLS });
}
