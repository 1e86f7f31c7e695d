import fc from "fast-check";
import { appendFileSync } from "node:fs";
import { tune, tuned, TUNINGS } from "../../test/support/tunings.ts";

/** Every count is multiplied by this. `npm test` runs a part of the cases, and `npm run test:long` many more, with a new seed. */
export const SCALE = Number(process.env.PAWK_PROPERTY_SCALE ?? (process.env.MODE === "test" ? 1 / 12 : 1));
const SEED = Number(process.env.PAWK_PROPERTY_SEED ?? 1977);

/** Half of the cases run with the usual thresholds, and other ones with small thresholds. */
function halves(count: number) {
  const numRuns = Math.ceil((count * SCALE) / 2);
  if (process.env.PAWK_PROPERTY_TALLY) appendFileSync(process.env.PAWK_PROPERTY_TALLY, `${2 * numRuns}\n`);
  return Object.entries(TUNINGS).map(([name, thresholds], i) => ({
    thresholds,
    parameters: { numRuns, seed: SEED + i },
    blame(error: unknown): never {
      (error as Error).message = `With the ${name} thresholds: ${(error as Error).message}`;
      throw error;
    },
  }));
}

export function check<Values>(count: number, property: fc.IProperty<Values>): void {
  for (const { thresholds, parameters, blame } of halves(count)) {
    try {
      tuned(thresholds, () => fc.assert(property, parameters));
    } catch (error) {
      blame(error);
    }
  }
}

export async function checkAsync<Values>(count: number, property: fc.IAsyncProperty<Values>): Promise<void> {
  for (const { thresholds, parameters, blame } of halves(count)) {
    const restore = tune(thresholds);
    await fc.assert(property, parameters).catch(blame).finally(restore);
  }
}

export const ENGINES = ["compiler", "evaluator"] as const;

export const pick = <const T>(...choices: T[]) => fc.constantFrom(...choices);

export const textOf = (pieces: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...pieces), { maxLength, size: "max" }).map((parts) => parts.join(""));

/** A string constant of awk for any byte string. */
export const awkString = (text: string) =>
  `"${text.replace(/[^\w ]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`)}"`;
