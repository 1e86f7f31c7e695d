/** What the command does beside a plain run. The launcher loads it only when it is needed. */
export { runCounting } from "./coverage.ts";
export { explain, lint } from "./lint.ts";
export { tidyAll } from "./tidy.ts";
