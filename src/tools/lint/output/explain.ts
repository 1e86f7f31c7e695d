/** A rule in words. */
import { allClaims } from "../../peers/claims.ts";
import { describeClaim, FAILS, peersOf, PEERS, WARNS, type Claim } from "../../peers/peers.ts";
import { isAboutPortability, severityOf, type Rule } from "../rule.ts";
import { isForeseen } from "../targets/foreseen.ts";

export function summaryOf({ reason }: Rule): string {
  return reason.replace(/(?<=\.) [A-Z][^]*/, "");
}

export function clauseOf({ clause }: Rule): string {
  if (clause === undefined) return "none; the rule is about the checker itself";
  return `POSIX.1-2024, ${clause.startsWith("XBD") ? "" : "awk, "}${clause}`;
}

export function whenReported(rule: Rule): string {
  const orTarget = "for a --target that it affects";
  if (rule.atRunTime && rule.optIn) return "by --audit, only when enabled";
  if (rule.atRunTime) return isForeseen(rule) ? `by --audit, and ${orTarget} where the text shows it` : "by --audit";
  if (rule.affectsNoTarget) return "with --posix";
  if (rule.optIn) return `when enabled, and ${orTarget}`;
  if (rule.category === "extension") return `with --posix, ${orTarget}, and always where pawk lacks the feature`;
  return isAboutPortability(rule) ? `with --posix, and ${orTarget}` : "always";
}

/** For each claim of a rule about other awks: its probe, and what they give for it. */
export function evidenceFor({ id }: Rule): { probe: string; claim: string; answers: string }[] {
  const spell = (answer = ""): string =>
    answer === FAILS ? "an error" : answer === WARNS ? "a warning" : JSON.stringify(answer);
  const answersOf = (claim: Claim): string[] => [
    `pawk${claim.posix ? " --posix" : ""} gives ${spell(claim.usual)}`,
    ...peersOf(claim).map((peer) => `${PEERS[peer].name} ${spell(claim.answers[peer])}`),
  ];
  return Object.values(allClaims())
    .filter((claim) => claim.rule === id)
    .map((claim) => ({ probe: claim.probe, claim: describeClaim(claim, true), answers: answersOf(claim).join(", ") }));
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
    ...evidenceFor(rule).map(({ probe, claim, answers }) => `    ${probe}\n${wrap(`${claim}: ${answers}.`)}`),
    wrap(`Fix: ${rule.fix}`) + wrap(`Standard: ${clauseOf(rule)}`),
  ].join("\n");
}
