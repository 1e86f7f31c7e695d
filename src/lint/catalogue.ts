/** All the rules. */
import type { Rule } from "./rule.ts";
import { controlRules } from "./rules/control.ts";
import { errorRules } from "./rules/errors.ts";
import { expressionRules } from "./rules/expressions.ts";
import { extensionRules } from "./rules/extensions.ts";
import { formatRules } from "./rules/formats.ts";
import { nameRules } from "./rules/names.ts";
import { recordRules } from "./rules/records.ts";
import { regexRules } from "./rules/regexes.ts";
import { streamRules } from "./rules/streams.ts";
import { closest, didYouMean } from "./spelling.ts";

let rules: ReadonlyMap<string, Rule> | undefined;

export function allRules(): ReadonlyMap<string, Rule> {
  return (rules ??= new Map(
    [
      ...errorRules(),
      ...nameRules(),
      ...controlRules(),
      ...expressionRules(),
      ...formatRules(),
      ...recordRules(),
      ...streamRules(),
      ...regexRules(),
      ...extensionRules(),
    ].map((rule) => [rule.id, rule]),
  ));
}

export function unknownRule(id: string): string {
  const ids = [...allRules().keys()];
  const suggestion = closest(id, ids) ?? (id.length > 3 ? ids.find((known) => known.includes(id)) : undefined);
  return `there is no lint rule "${id}"${didYouMean(suggestion)}`;
}
