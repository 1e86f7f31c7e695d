/** What the command needs for checking, tidying and counting. A plain run never loads it. */
export { COUNT, Counters } from "./coverage/counters.ts";
export { countedFiles, lcovOf, listingOf, type CountedFile } from "./coverage/reports.ts";
export { allRules, faultInRuleIds } from "./lint/catalogue.ts";
export { check, Reading, type Checked } from "./lint/check.ts";
export { explainRule } from "./lint/output/explain.ts";
export { formatFindings } from "./lint/output/findings.ts";
export { formatSarif } from "./lint/output/sarif.ts";
export { severityOf } from "./lint/rule.ts";
export { kindByName, kindOf, startsInShell, type Kind } from "./project/kinds.ts";
export { checkProject, includerFor, type ProjectFile } from "./project/project.ts";
export { rewritten, safeEdits } from "./project/rewrite.ts";
export { NO_SETTINGS, readSettings, type Settings } from "./project/settings.ts";
export { narrowed } from "./syntax/source.ts";
export { tidy } from "./tidy/tidy.ts";
