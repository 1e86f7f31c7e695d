/** What the command does beside running programs. The launcher loads it only when it is needed. */
export { explain, lint } from "./lint.ts";
