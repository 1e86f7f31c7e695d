// Runs the property tests many times over with a new seed, and counts the cases. PAWK_PROPERTY_SEED repeats a run.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";

const directory = mkdtempSync(`${tmpdir()}/pawk-`);
const tally = `${directory}/tally`;
writeFileSync(tally, "");
const env = {
  PAWK_PROPERTY_SCALE: "30",
  PAWK_PROPERTY_SEED: `${Date.now() % 2 ** 31}`,
  ...process.env,
  PAWK_PROPERTY_TALLY: tally,
};
const { status } = spawnSync(
  process.execPath,
  ["node_modules/vitest/vitest.mjs", "run", "property-tests", ...process.argv.slice(2)],
  { env, stdio: "inherit" },
);
const cases = readFileSync(tally, "utf8")
  .split("\n")
  .reduce((sum, count) => sum + Number(count), 0);
rmSync(directory, { recursive: true });
console.log(`${cases} cases held, with the seed ${env.PAWK_PROPERTY_SEED}`);
process.exit(status ?? 1);
