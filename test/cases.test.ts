/** Runs every case against the built command. */
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe, it } from "vitest";
import { readRequiredCases } from "./spec/requirements.ts";
import { AwkUnderTest, describeFailure, isLocale, isPresent, readCases, type Case } from "./support/cases.ts";

const PAWK = [process.execPath, fileURLToPath(new URL("../dist/pawk.cjs", import.meta.url))];

function suite(title: string, options: readonly string[], cases: readonly Case[]): void {
  describe.concurrent(`${title}: ${["pawk", ...options].join(" ")}`, () => {
    let awk: AwkUnderTest;
    beforeAll(() => {
      awk = new AwkUnderTest([...PAWK, ...options]);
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

suite("required", ["--posix"], required);
suite("required", ["--posix", "--engine=evaluator"], required);
suite("required", [], requiredInPlainMode);
suite("own", [], own);
suite("own", ["--engine=evaluator"], own);
