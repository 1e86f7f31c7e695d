import type { InputPlace } from "../../program/failure.ts";
import type { Span } from "../../syntax/ast.ts";
import type { ClaimId } from "../peers/claims.ts";

/** Where and when another awk parts from this run. */
export interface Origin {
  readonly claim: ClaimId;
  readonly span: Span;
  /** The start of the message. Most origins are never reported, so it is worded on demand. */
  readonly subject: () => string;
  readonly input: InputPlace | undefined;
}
