import fc from "fast-check";
import { appendFileSync } from "node:fs";

/** `npm run test:long` multiplies every count, and takes a new seed. */
const SCALE = Number(process.env.PAWK_PROPERTY_SCALE ?? 1);
const SEED = Number(process.env.PAWK_PROPERTY_SEED ?? 1977);

export function check<Values>(count: number, property: fc.IProperty<Values>): void {
  const numRuns = Math.ceil(count * SCALE);
  fc.assert(property, { numRuns, seed: SEED });
  if (process.env.PAWK_PROPERTY_TALLY) appendFileSync(process.env.PAWK_PROPERTY_TALLY, `${numRuns}\n`);
}

export const ENGINES = ["compiler", "evaluator"] as const;

export const pick = <const T>(...choices: T[]) => fc.constantFrom(...choices);

export const textOf = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((parts) => parts.join(""));

/** A string constant of awk for any byte string. */
export const awkString = (text: string) =>
  `"${text.replace(/[^\w ]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`)}"`;
