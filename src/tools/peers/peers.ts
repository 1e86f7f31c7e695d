/** The widely used awks that pawk makes claims about, and what a claim is. */

export const PEERS = {
  gawk: { name: "gawk", version: "5.2.1", command: "gawk" },
  mawk: { name: "mawk", version: "1.3.4 20200120", command: "mawk" },
  onetrue: { name: "One True Awk", version: "20220912", command: "original-awk" },
  busybox: { name: "BusyBox", version: "1.35.0", command: "busybox awk" },
} as const;

export type Peer = keyof typeof PEERS;

/** The answer of an awk that refuses a program, or stops in it. */
export const FAILS = "(fails)";

/** The answer of an awk that runs a program, and writes a warning about it. */
export const WARNS = "(warns)";

/** That some peers do otherwise than pawk. property-tests/peers/claims.test.ts runs each on pawk and on every peer. */
export interface Claim {
  /** The id of the rule that reports it. */
  readonly rule: string;
  /** What they do, in words that follow "mawk would". With no peer to name, what POSIX leaves open. */
  readonly does: string;
  /** A line of sh that calls `awk`, or else the body of a BEGIN rule. It runs under LC_ALL=C.UTF-8. */
  readonly probe: string;
  /** What pawk prints for the probe, and each peer that `answers` does not list. */
  readonly usual: string;
  readonly answers: Readonly<Partial<Record<Peer, string>>>;
  /** It holds against `pawk --posix`, and not against plain pawk. */
  readonly posix?: true;
  /** Only the checker reports it. The audit has a claim of its own for what shows in a run, or leaves warnings alone. */
  readonly checkerOnly?: true;
  /** Replaces the fix of the rule. */
  readonly fix?: string;
}

export function peersOf({ answers }: Claim): Peer[] {
  return (Object.keys(PEERS) as Peer[]).filter((peer) => peer in answers);
}

/** "mawk and BusyBox would count bytes". */
export function claimAbout(names: readonly string[], { does }: Claim): string {
  return `${names.join(", ").replace(/, (?!.*, )/, " and ")} would ${does}`;
}

export function describeClaim(claim: Claim, withVersions = false): string {
  const names = peersOf(claim).map((peer) => PEERS[peer].name + (withVersions ? ` ${PEERS[peer].version}` : ""));
  return names.length === 0 ? `POSIX does not define ${claim.does}` : claimAbout(names, claim);
}
