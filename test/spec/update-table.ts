/** Rewrites the column of cases in docs/requirements.md from the `covers` lines. */
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { readRequiredCases, readTable, tablePath, withCurrentCases } from "../../cli/spec/requirements.ts";

const root = resolve(import.meta.dirname, "../..");
writeFileSync(tablePath(root), withCurrentCases(readTable(root), readRequiredCases(root)));
