/**
 * Shadow values. Beside each value of the run, the audit carries what another awk would have in its place. A shadow is
 * dropped as soon as it equals the value again, as when a position in bytes goes back into substr(). So one that reaches
 * the output, a branch or a subscript is a difference that shows, and only then is its origin reported.
 */
import { NumericString, TypedRegex, type Value } from "../../runtime/values/value.ts";
import type { ClaimId } from "../peers/claims.ts";
import type { OrderMark } from "./marks.ts";
import type { Origin } from "./origin.ts";

/** The other awk has some other value. */
export const UNKNOWN = Symbol("unknown");

/** A value as it would be if one claim held and all else were as in pawk. */
export interface Shadow {
  readonly world: ClaimId;
  readonly value: Value | typeof UNKNOWN;
  /** At most one for each place in the program, and none that was reported when the shadow was made. */
  readonly origins: readonly Origin[];
  /** The value is a character that a loop has come to, and this is the first of the bytes that it takes in turn. */
  readonly isFirstByte?: true;
}

export interface Traced {
  readonly value: Value;
  /** At most one for each world. */
  readonly shadows: readonly Shadow[];
  /** Present if the value may depend on the order of a for-in loop. */
  readonly order: OrderMark | undefined;
}

export const NO_SHADOWS: readonly Shadow[] = [];

export function traced(value: Value, shadows = NO_SHADOWS, order?: OrderMark): Traced {
  return { value, shadows, order };
}

export function withShadow({ value, shadows, order }: Traced, shadow: Shadow): Traced {
  return traced(value, [...shadows.filter(({ world }) => world !== shadow.world), shadow], order);
}

/** Whether no program could tell the two apart. */
export function isSame(left: Shadow["value"], right: Value): boolean {
  if (left === right || Object.is(left, right)) return true;
  if (left instanceof TypedRegex) return right instanceof TypedRegex && left.text === right.text;
  if (!(left instanceof NumericString && right instanceof NumericString)) return false;
  return left.text === right.text && left.number === right.number;
}
