/** The findings of one audited run: at most one for each place in the program. Strings hold one byte a character. */
import { characterStart } from "../../regex/utf8.ts";
import type { InputPlace } from "../../program/failure.ts";
import { quote } from "../../runtime/errors.ts";
import { TypedRegex, type Value } from "../../runtime/values/value.ts";
import type { Span } from "../../syntax/ast.ts";
import type { Source } from "../../syntax/source.ts";
import type { Problem, Rule } from "../lint/rule.ts";
import { allClaims, type ClaimId } from "../peers/claims.ts";
import { describeClaim, peersOf } from "../peers/peers.ts";
import { auditRules } from "./rules.ts";
import type { Origin } from "./origin.ts";
import type { Traced } from "./shadows.ts";

const LONGEST_EXCERPT = 50;

function shorten(text: string): string {
  return text.length > LONGEST_EXCERPT ? `${text.slice(0, characterStart(text, LONGEST_EXCERPT))}...` : text;
}

/** A value as part of a message. */
export function show(value: Value): string {
  if (value === undefined) return "uninitialized";
  if (typeof value === "number") return `${value}`;
  if (value instanceof TypedRegex) return `/${shorten(value.text)}/`;
  return quote(shorten(typeof value === "string" ? value : value.text));
}

export class Findings {
  readonly problems: Problem[] = [];
  /** The claim of each. */
  readonly claims: ClaimId[] = [];
  /** Where the latest record came from. The evaluator sets it. */
  inputPlace: () => InputPlace | undefined = () => undefined;
  /** The claims that are settled at each place, by the offsets of its start and its end: reported, or not wanted there. */
  private readonly settled = new Map<number, Map<number, Set<ClaimId> | "all">>();

  constructor(
    readonly source: Source,
    private readonly isWanted: (claim: ClaimId, problem: Problem) => boolean,
    private readonly onFinding?: (problem: Problem) => void,
  ) {}

  /** The text of a part of the program, for a message. */
  textOf({ span }: { readonly span: Span }): string {
    return shorten(this.source.slice(span).replace(/\\?\n\s*/g, " "));
  }

  isSettled(claim: ClaimId, { start, end }: Span): boolean {
    const claims = this.settled.get(start)?.get(end);
    return claims === "all" || claims?.has(claim) === true;
  }

  /** The origins for a new shadow: this one, unless nothing more is to be said of its place. */
  originsAt(claim: ClaimId, span: Span, subject: () => string): Origin[] {
    return this.isSettled(claim, span) ? [] : [{ claim, span, subject, input: this.inputPlace() }];
  }

  /** The value has reached a place where any difference shows. */
  reportShadows({ shadows }: Pick<Traced, "shadows">): void {
    for (const { origins } of shadows) for (const origin of origins) this.reportOrigin(origin);
  }

  report(claim: ClaimId, span: Span, subject: () => string): void {
    for (const origin of this.originsAt(claim, span, subject)) this.reportOrigin(origin);
  }

  reportOrigin({ claim: id, span, subject, input }: Origin): void {
    if (this.isSettled(id, span)) return;
    const claim = allClaims()[id];
    const difference = `${peersOf(claim).length > 0 ? "but" : "and"} ${describeClaim(claim)}`;
    const record = input ? ` (at record ${input.record} of ${input.file})` : "";
    const rule = auditRules().get(claim.rule) as Rule;
    this.add(id, { rule, span, message: `${subject()}, ${difference}${record}`, fix: claim.fix });
  }

  add(claim: ClaimId, problem: Problem): void {
    const { start, end } = problem.span;
    const ends = this.settled.get(start) ?? new Map<number, Set<ClaimId> | "all">();
    this.settled.set(start, ends);
    const claims = ends.get(end) ?? new Set();
    if (claims === "all") return;
    if (!this.isWanted(claim, problem)) return void ends.set(end, claims.add(claim));
    ends.set(end, "all");
    this.problems.push(problem);
    this.claims.push(claim);
    this.onFinding?.(problem);
  }
}
