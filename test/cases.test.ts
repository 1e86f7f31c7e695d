/**
 * Runs every case against the built command, with the usual thresholds and with small ones. In the mode `processes`
 * each call is a process of its own. The cases marked `slow`, those about the process and pawk-unix run only there.
 */
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe, it } from "vitest";
import { AwkUnderTest, describeFailure, isLocale, isPresent } from "../cli/spec/awk-under-test.ts";
import { readCases, type Case } from "../cli/spec/cases.ts";
import { readRequiredCases } from "../cli/spec/requirements.ts";
import { PawkUnderTest } from "./support/resident.ts";
import { ROOT } from "./support/shell.ts";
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

const required = readRequiredCases(ROOT);
const requiredInPlainMode = required.filter(({ posixOnly }) => !posixOnly);
const notRequired = readCases(fileURLToPath(new URL("cases", import.meta.url)));
const own = notRequired.filter(({ file }) => file !== "pawk-unix");

const isSlow = ({ slow, file }: Case) => slow || file === "process";

/** Each line runs with both thresholds, in the mode `full` or in `processes`. `isMain` marks those with every case. */
const LINES = [
  { title: "required", options: ["--posix"], cases: required, isMain: true },
  { title: "required", options: ["--posix", "--engine=evaluator"], cases: required, isMain: false },
  { title: "required", options: [], cases: requiredInPlainMode, isMain: false },
  { title: "own", options: [], cases: own, isMain: true },
  { title: "own", options: ["--engine=evaluator"], cases: own, isMain: false },
];

function casesFor({ cases, isMain }: (typeof LINES)[number], thresholds: keyof typeof TUNINGS): readonly Case[] {
  const quick = cases.filter((test) => !isSlow(test));
  if (asProcesses) return thresholds === "usual" ? cases : cases.filter(isSlow);
  if (process.env.MODE === "full") return isMain || thresholds === "small" ? quick : [];
  // `npm test` runs each quick case once, and one in ten again on each other line.
  if (isMain) return quick.filter((_, i) => i % 2 === Number(thresholds === "small"));
  return thresholds === "small" ? quick.filter((_, i) => i % 10 === 0) : [];
}

for (const line of LINES) {
  for (const thresholds of ["usual", "small"] as const) {
    const start = () => new PawkUnderTest(line.options, TUNINGS[thresholds], !asProcesses);
    suite(`${line.title}: ${["pawk", ...line.options].join(" ")}, ${thresholds}`, start, casesFor(line, thresholds));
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
