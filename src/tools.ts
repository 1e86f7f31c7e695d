/** What the command needs for checking programs. A run never loads it. */
export { allRules, faultInRuleIds } from "./lint/catalogue.ts";
export { check } from "./lint/check.ts";
export { explainRule } from "./lint/output/explain.ts";
export { formatFindings } from "./lint/output/findings.ts";
export { formatSarif } from "./lint/output/sarif.ts";
