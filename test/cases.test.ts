/**
 * Runs every case against the built command, with the usual thresholds and with small ones. In the mode `processes`
 * each call is a process of its own. The cases marked `slow`, those about the process and pawk-unix run only there.
 */
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe, it } from "vitest";
import { readRequiredCases } from "./spec/requirements.ts";
import { AwkUnderTest, describeFailure, isLocale, isPresent, readCases, type Case } from "./support/cases.ts";
import { PawkUnderTest } from "./support/resident.ts";
import { TUNINGS } from "./support/tunings.ts";

const asProcesses = process.env.MODE === "processes";

function suite(title: string, start: () => Pick<AwkUnderTest, "run" | "dispose">, cases: readonly Case[]): void {
  if (cases.length === 0) return;
  describe.concurrent(title, () => {
    let awk: ReturnType<typeof start>;
    beforeAll(() => {
      awk = start();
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
const notRequired = readCases(fileURLToPath(new URL("cases", import.meta.url)));
const own = notRequired.filter(({ file }) => file !== "pawk-unix");

// Together the two modes run each line both ways. `npm test` alone does so for those that say so, which have every case.
for (const [title, options, cases, withBoth] of [
  ["required", ["--posix"], required, true],
  ["required", ["--posix", "--engine=evaluator"], required, false],
  ["required", [], requiredInPlainMode, false],
  ["own", [], own, true],
  ["own", ["--engine=evaluator"], own, false],
] as const) {
  const isSlow = ({ slow, file }: Case) => slow || file === "process";
  const [quick, slow] = [false, true].map((wanted) => cases.filter((test) => isSlow(test) === wanted));
  const chosen = { usual: asProcesses ? cases : withBoth ? quick : [], small: asProcesses ? slow : quick };
  for (const thresholds of ["usual", "small"] as const) {
    const start = () => new PawkUnderTest(options, TUNINGS[thresholds], !asProcesses);
    suite(`${title}: ${["pawk", ...options].join(" ")}, ${way}`, start, chosen[thresholds]);
  }
}

if (asProcesses) {
  const wrapper = fileURLToPath(new URL("../dist/pawk-unix", import.meta.url));
  const withoutExcuse = required.map((test) => ({ ...test, knownToFail: false }));
  suite("required: pawk-unix --posix", () => new AwkUnderTest([wrapper, "--posix"]), withoutExcuse);
  suite(
    "own: pawk-unix",
    () => new AwkUnderTest([wrapper]),
    notRequired.filter(({ file }) => ["process", "pawk-unix"].includes(file)),
  );
}
