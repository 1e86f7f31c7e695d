/** Rewrites the column of cases in docs/requirements.md from the `covers` lines. */
import { writeFileSync } from "node:fs";
import { readRequiredCases, readTable, TABLE_PATH, withCurrentCases } from "./requirements.ts";

writeFileSync(TABLE_PATH, withCurrentCases(readTable(), readRequiredCases()));
