/**
 * Runs every case against the built command, with the usual thresholds and with small ones. In the mode `processes`
 * each call is a process of its own: all cases with the usual thresholds, and the slow ones, which run only there, with both.
 */
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe, it } from "vitest";
import { readRequiredCases } from "./spec/requirements.ts";
import { describeFailure, isLocale, isPresent, readCases, type Case } from "./support/cases.ts";
import { PawkUnderTest } from "./support/resident.ts";
import { WAYS } from "./support/ways.ts";

const asProcesses = process.env.MODE === "processes";

function suite(title: string, options: readonly string[], cases: readonly Case[]): void {
  for (const [name, way] of Object.entries(WAYS)) {
    const chosen = cases.filter(({ slow }) => (asProcesses ? slow || name === "usual" : !slow));
    if (chosen.length === 0) continue;
    describe.concurrent(`${title}: ${["pawk", ...options].join(" ")}, ${name}`, () => {
      let awk: PawkUnderTest;
      beforeAll(() => {
        awk = new PawkUnderTest(options, way, !asProcesses);
      });
      afterAll(() => awk.dispose());
      for (const test of chosen) {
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
}

const required = readRequiredCases();
const requiredInPlainMode = required.filter(({ posixOnly }) => !posixOnly);
const own = readCases(fileURLToPath(new URL("cases", import.meta.url)));

suite("required", ["--posix"], required);
suite("required", ["--posix", "--engine=evaluator"], required);
suite("required", [], requiredInPlainMode);
suite("own", [], own);
suite("own", ["--engine=evaluator"], own);
