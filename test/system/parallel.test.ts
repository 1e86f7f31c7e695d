// The recipes of docs/limits.md give what a single run gives. Needs GNU parallel.
import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ROOT, shell, temporaryDirectory } from "../support/shell.ts";

const recipes = readFileSync(`${ROOT}/docs/limits.md`, "utf8").match(/^parallel .*/gm) ?? [];

test.each([
  ["filter", "pawk -f filter.awk big.log"],
  ["totals", "pawk -f totals.awk big.log"],
])("the %s recipe", (name, single) => {
  const directory = temporaryDirectory();
  writeFileSync(`${directory}/filter.awk`, "$2 > 90 { print $1, $3 }");
  writeFileSync(`${directory}/totals.awk`, "{ total[$1] += $2 } END { for (key in total) print key, total[key] }");
  shell(`pawk 'BEGIN { for (i = 1; i <= 300000; i++) print "key" i % 977, i * 7 % 101, i }' > big.log`, directory);
  const recipe = recipes.find((line) => line.includes(`${name}.awk`))!;
  const expected = shell(single, directory).stdout;
  expect(expected.length).toBeGreaterThan(5000);
  expect(shell(`export PARALLEL_HOME="$PWD"; ${recipe.replace("--block -1", "--block 500k")}`, directory).stdout).toBe(
    expected,
  );
});
