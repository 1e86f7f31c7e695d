/** A rule in words. */
import { isAboutPortability, severityOf, type Rule } from "../rule.ts";

export function summaryOf({ reason }: Rule): string {
  return reason.replace(/(?<=\.) [A-Z][^]*/, "");
}

export function clauseOf({ clause }: Rule): string {
  if (clause === undefined) return "none; the rule is about the checker itself";
  return `POSIX.1-2024, ${clause.startsWith("XBD") ? "" : "awk, "}${clause}`;
}

export function whenReported(rule: Rule): string {
  if (rule.optIn) return "only when enabled";
  if (rule.category === "extension") return "with --posix, and always where pawk lacks the feature";
  return isAboutPortability(rule) ? "with --posix" : "always";
}

function wrap(text: string): string {
  return text.replace(/(.{1,79})(?: |$)/g, "$1\n");
}

export function explainRule(rule: Rule): string {
  const example = (title: string, program: string): string => `${title}:\n${program.replace(/^/gm, "    ")}\n`;
  return [
    wrap(`${rule.id} (${rule.category}): severity ${severityOf(rule)}, reported ${whenReported(rule)}`),
    wrap(rule.reason),
    example("Bad", rule.bad),
    example("Good", rule.good),
    wrap(`Fix: ${rule.fix}`) + wrap(`Standard: ${clauseOf(rule)}`),
  ].join("\n");
}
