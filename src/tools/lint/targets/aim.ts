/** Turns a problem into one that is about the targets. */
import { allClaims, type ClaimId } from "../../peers/claims.ts";
import { claimAbout, FAILS } from "../../peers/peers.ts";
import type { Target } from "../options.ts";
import type { Problem } from "../rule.ts";
import { affectedBy, holdsOfAll, TARGETS } from "./targets.ts";

/** Who writes for these awks may well mean what they do, so it is a fault only where the targets disagree. */
const FEATURES: readonly ClaimId[] = ["octalConstant", "keptBackslash", "twoBackslashes"];

/** If its claim holds of a target, the problem is wanted with or without `--posix`, and names that awk. */
export function aimedAt(targets: readonly Target[], problem: Problem): Problem {
  const { claim: id, message, severity } = problem;
  const affected = id && !(FEATURES.includes(id) && holdsOfAll(id, targets)) ? affectedBy(id, targets) : [];
  if (!id || affected.length === 0) return problem;
  const claim = allClaims()[id];
  const stops = affected.some((target) => claim.answers[TARGETS[target].peer] === FAILS);
  const names = affected.map((target) => TARGETS[target].name);
  return {
    ...problem,
    isTargeted: true,
    severity: severity ?? (stops ? "error" : "warning"),
    message: `${message}${message.endsWith("?") ? "" : ";"} ${claimAbout(names, claim)}`,
  };
}
