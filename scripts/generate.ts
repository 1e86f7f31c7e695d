// Writes the files that are made from others. With --check it only reports those that are stale.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { grammarFiles } from "./generators/grammar.ts";
import { kernelFiles } from "./generators/kernel.ts";
import { lintFiles } from "./generators/lint.ts";
import { spawnerFiles } from "./generators/spawner.ts";

const files: Record<string, string> = {
  ...grammarFiles(),
  ...lintFiles(),
  ...(await kernelFiles()),
  ...(await spawnerFiles()),
};
const stale = Object.keys(files).filter((path) => !existsSync(path) || readFileSync(path, "utf8") !== files[path]);
if (!process.argv.includes("--check")) for (const path of stale) writeFileSync(path, files[path]);
else if (stale.length > 0) {
  console.error(`Stale: ${stale.join(", ")}. Run npm run generate.`);
  process.exit(1);
}
