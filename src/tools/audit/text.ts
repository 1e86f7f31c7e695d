/** What the text of a program settles for every run of it: that some awk refuses it, or reads it otherwise. */
import type { SourceFile } from "../../syntax/source.ts";
import type { Reading } from "../lint/reading.ts";
import { faultsOfSaving, REFUSALS } from "../lint/targets/refusals.ts";
import { allClaims } from "../peers/claims.ts";
import { describeClaim } from "../peers/peers.ts";
import type { Findings } from "./findings.ts";
import { STOPS } from "./variation.ts";
import { readingsOf } from "./variations/regexes.ts";

/** The claims that the checker has rules for. One that belongs to a rule of the audit waits for the run to show it. */
function addChecked(reading: Reading, findings: Findings): void {
  for (const problem of reading.claimedProblems()) {
    if (!problem.claim) continue;
    const claim = allClaims()[problem.claim];
    const message = `${problem.message}; ${describeClaim(claim)}`;
    if (claim.rule === problem.rule.id) findings.add(problem.claim, { ...problem, correction: undefined, message });
  }
}

export function auditText(files: readonly SourceFile[], reading: Reading, findings: Findings, utf8: boolean): void {
  const { facts, source } = reading;
  for (const { claim, span, message } of faultsOfSaving(files, source)) findings.report(claim, span, () => message);
  if (!facts) return;
  for (const [claim, what, find] of REFUSALS)
    for (const node of find(facts)) findings.report(claim, node.span, () => `${findings.textOf(node)} ${what}`);
  addChecked(reading, findings);
  for (const node of facts.all("regex")) {
    for (const [claim, reading] of readingsOf(node.pattern, true, utf8))
      if (reading === STOPS) findings.report(claim, node.span, () => `pawk accepts ${findings.textOf(node)}`);
  }
}
