import fc from "fast-check";
import { appendFileSync } from "node:fs";
import { tuned, WAYS } from "../../test/support/ways.ts";

/** `npm run test:long` multiplies every count, and takes a new seed. */
const SCALE = Number(process.env.PAWK_PROPERTY_SCALE ?? 1);
const SEED = Number(process.env.PAWK_PROPERTY_SEED ?? 1977);

/** Half of the cases run with the usual thresholds, and other ones with small thresholds. */
export function check<Values>(count: number, property: fc.IProperty<Values>): void {
  const numRuns = Math.ceil((count * SCALE) / 2);
  Object.entries(WAYS).forEach(([name, way], i) => {
    try {
      tuned(way, () => fc.assert(property, { numRuns, seed: SEED + i }));
    } catch (error) {
      (error as Error).message = `With the ${name} thresholds: ${(error as Error).message}`;
      throw error;
    }
    if (process.env.PAWK_PROPERTY_TALLY) appendFileSync(process.env.PAWK_PROPERTY_TALLY, `${numRuns}\n`);
  });
}

export const ENGINES = ["compiler", "evaluator"] as const;

export const pick = <const T>(...choices: T[]) => fc.constantFrom(...choices);

export const textOf = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((parts) => parts.join(""));

/** A string constant of awk for any byte string. */
export const awkString = (text: string) =>
  `"${text.replace(/[^\w ]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`)}"`;
