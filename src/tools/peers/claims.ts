/** All that pawk claims about other awks. The tables are built on demand, so that a plain run pays nothing for them. */
import { callClaims } from "./calls.ts";
import { inputClaims } from "./input.ts";
import type { Claim } from "./peers.ts";
import { stringClaims } from "./strings.ts";
import { syntaxClaims } from "./syntax.ts";
import { valueClaims } from "./values.ts";

type IdsOf<Table> = Table extends () => infer Claims ? keyof Claims : never;

export type ClaimId = IdsOf<
  typeof valueClaims | typeof stringClaims | typeof inputClaims | typeof syntaxClaims | typeof callClaims
>;

let claims: Readonly<Record<ClaimId, Claim>> | undefined;

export function allClaims(): Readonly<Record<ClaimId, Claim>> {
  return (claims ??= { ...valueClaims(), ...stringClaims(), ...inputClaims(), ...syntaxClaims(), ...callClaims() });
}
