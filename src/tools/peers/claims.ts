/** All that pawk claims about other awks. */
import { INPUT_CLAIMS } from "./input.ts";
import type { Claim } from "./peers.ts";
import { STRING_CLAIMS } from "./strings.ts";
import { SYNTAX_CLAIMS } from "./syntax.ts";
import { VALUE_CLAIMS } from "./values.ts";

const ALL = { ...VALUE_CLAIMS, ...STRING_CLAIMS, ...INPUT_CLAIMS, ...SYNTAX_CLAIMS };

export type ClaimId = keyof typeof ALL;

export const CLAIMS: Readonly<Record<ClaimId, Claim>> = ALL;
