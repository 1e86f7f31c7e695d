/** The rules that the audit reports: its own, and those of the checker that some claim about a peer belongs to. */
import type { Rules } from "../lint/rule.ts";
import { differenceRules } from "../lint/rules/differences.ts";
import { errorRules } from "../lint/rules/errors.ts";
import { extensionRules } from "../lint/rules/extensions.ts";
import { listRules } from "../lint/rules/lists.ts";
import { regexRules } from "../lint/rules/regexes.ts";
import { runRules } from "../lint/rules/runs.ts";
import { streamRules } from "../lint/rules/streams.ts";
import { allClaims } from "../peers/claims.ts";

let rules: Rules | undefined;

export function auditRules(): Rules {
  if (rules) return rules;
  const claimed = new Set(Object.values(allClaims()).flatMap(({ rule, checkerOnly }) => (checkerOnly ? [] : rule)));
  const all = [runRules, errorRules, streamRules, regexRules, listRules, differenceRules, extensionRules].flatMap(
    (list) => list(),
  );
  return (rules = new Map(all.filter(({ id }) => claimed.has(id)).map((rule) => [rule.id, rule])));
}
