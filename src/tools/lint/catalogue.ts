/** All the rules. */
import type { Rules } from "./rule.ts";
import { idiomRules } from "./rules/idioms.ts";
import { callRules } from "./rules/calls.ts";
import { argumentRules } from "./rules/arguments.ts";
import { comparisonRules } from "./rules/comparisons.ts";
import { conditionRules } from "./rules/conditions.ts";
import { controlRules } from "./rules/control.ts";
import { differenceRules } from "./rules/differences.ts";
import { errorRules } from "./rules/errors.ts";
import { escapeRules } from "./rules/escapes.ts";
import { expressionRules } from "./rules/expressions.ts";
import { extensionRules } from "./rules/extensions.ts";
import { formatRules } from "./rules/formats.ts";
import { habitRules } from "./rules/habits.ts";
import { listRules } from "./rules/lists.ts";
import { loopRules } from "./rules/loops.ts";
import { nameRules } from "./rules/names.ts";
import { numberRules } from "./rules/numbers.ts";
import { recordRules } from "./rules/records.ts";
import { regexRules } from "./rules/regexes.ts";
import { runRules } from "./rules/runs.ts";
import { shellRules } from "./rules/shell.ts";
import { streamRules } from "./rules/streams.ts";
import { structureRules } from "./rules/structure.ts";
import { unusedRules } from "./rules/unused.ts";
import { unknownRule } from "./edit-distance.ts";

let rules: Rules | undefined;

export function allRules(): Rules {
  return (rules ??= new Map(
    [
      ...errorRules(),
      ...nameRules(),
      ...unusedRules(),
      ...loopRules(),
      ...structureRules(),
      ...controlRules(),
      ...expressionRules(),
      ...comparisonRules(),
      ...conditionRules(),
      ...numberRules(),
      ...argumentRules(),
      ...formatRules(),
      ...recordRules(),
      ...streamRules(),
      ...regexRules(),
      ...listRules(),
      ...escapeRules(),
      ...idiomRules(),
      ...habitRules(),
      ...shellRules(),
      ...callRules(),
      ...differenceRules(),
      ...extensionRules(),
      ...runRules(),
    ].map((rule) => [rule.id, rule]),
  ));
}

/** Why a list of ids cannot be used, if one of them names no rule. */
export function faultInRuleIds(ids: readonly string[]): string | undefined {
  const at = ids.findIndex((id) => !allRules().has(id));
  return at < 0 ? undefined : unknownRule(String(ids[at]), [...allRules().keys()]);
}
