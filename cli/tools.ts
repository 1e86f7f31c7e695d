/** What the command does beside a plain run. The launcher loads it only when it is needed. */
export { runCounting } from "./commands/coverage.ts";
export { explain, lint } from "./commands/lint.ts";
export { formatAll } from "./commands/format.ts";
