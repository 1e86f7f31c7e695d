/** `--target`: the awks that must run a program. */
import { allClaims, type ClaimId } from "../../peers/claims.ts";
import type { Peer } from "../../peers/peers.ts";
import { closest, didYouMean } from "../edit-distance.ts";
import type { CheckOptions, Target } from "../options.ts";

/** The peer that stands for each, and its name in a message. */
export const TARGETS: Readonly<Record<Target, { readonly peer: Peer; readonly name: string }>> = {
  gawk: { peer: "gawk", name: "gawk" },
  mawk: { peer: "mawk", name: "mawk" },
  busybox: { peer: "busybox", name: "BusyBox" },
  macos: { peer: "onetrue", name: "the awk of macOS" },
};

export const isTarget = (name: string): name is Target => Object.hasOwn(TARGETS, name);

export function unknownTarget(name: string): string {
  const names = Object.keys(TARGETS);
  return `there is no target "${name}"${didYouMean(closest(name, names)) || `; the targets are ${names.join(", ")}`}`;
}

/** A program that names its awk is run by no other, whatever the project as a whole is meant for. */
export function targetsOf({ namedAwk, targets = [] }: Pick<CheckOptions, "namedAwk" | "targets">): readonly Target[] {
  return namedAwk ? [namedAwk] : [...new Set(targets)];
}

/** Those of the targets that do what the claim says. */
export function affectedBy(claim: ClaimId, targets: readonly Target[]): Target[] {
  return targets.filter((target) => TARGETS[target].peer in allClaims()[claim].answers);
}

/** Whether a claim holds of every target, and there is one. */
export function holdsOfAll(claim: ClaimId, targets: readonly Target[]): boolean {
  return targets.length > 0 && affectedBy(claim, targets).length === targets.length;
}
