/**
 * Runs every case against the built command, with the usual thresholds and with small ones. In the mode `processes`
 * each call is a process of its own. The cases marked `slow` run only there.
 */
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe, it } from "vitest";
import { readRequiredCases } from "./spec/requirements.ts";
import { describeFailure, isLocale, isPresent, readCases, type Case } from "./support/cases.ts";
import { PawkUnderTest } from "./support/resident.ts";
import { WAYS } from "./support/ways.ts";

const asProcesses = process.env.MODE === "processes";

function suite(title: string, options: readonly string[], way: keyof typeof WAYS, cases: readonly Case[]): void {
  if (cases.length === 0) return;
  describe.concurrent(`${title}: ${["pawk", ...options].join(" ")}, ${way}`, () => {
    let awk: PawkUnderTest;
    beforeAll(() => {
      awk = new PawkUnderTest(options, WAYS[way], !asProcesses);
    });
    afterAll(() => awk.dispose());
    for (const test of cases) {
      // pawk takes its locales from Intl, so none has to be installed.
      const runnable = test.needs.every((need) => isLocale(need) || isPresent(need));
      it.runIf(runnable)(`${test.file}/${test.name}${test.knownToFail ? " still fails" : ""}`, async ({ expect }) => {
        const outcome = await awk.run(test);
        if (test.knownToFail) expect(outcome.passed, "it passes now: drop `fails` from its `pawk` line").toBe(false);
        else expect(outcome.passed, describeFailure(test, outcome)).toBe(true);
      });
    }
  });
}

const required = readRequiredCases();
const requiredInPlainMode = required.filter(({ posixOnly }) => !posixOnly);
const own = readCases(fileURLToPath(new URL("cases", import.meta.url)));

// Together the two modes run each line both ways. `npm test` alone does so for those that say so, which have every case.
for (const [title, options, cases, bothWays] of [
  ["required", ["--posix"], required, true],
  ["required", ["--posix", "--engine=evaluator"], required, false],
  ["required", [], requiredInPlainMode, false],
  ["own", [], own, true],
  ["own", ["--engine=evaluator"], own, false],
] as const) {
  const [quick, slow] = [false, true].map((wanted) => cases.filter((test) => test.slow === wanted));
  suite(title, options, "usual", asProcesses ? cases : bothWays ? quick : []);
  suite(title, options, "small", asProcesses ? slow : quick);
}
