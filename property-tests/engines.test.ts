import fc from "fast-check";
import { expect, test } from "vitest";
import { AwkRuntimeError, compile } from "../src/index.ts";
import { check, ENGINES, pick } from "./support/check.ts";
import { inputs, programs } from "./support/programs.ts";

const settings = fc.record({
  env: pick({}, { LC_ALL: "C" }),
  variables: pick({}, { x: "10" }, { n1: "a" }),
  args: pick<string[]>([], [], ["data", "s1=5", "-"]),
  csv: pick(false, false, false, true),
  csvOutput: pick(false, false, false, false, true),
});

test("both engines give the same output, status and error", () => {
  check(
    1500,
    fc.property(
      programs(false),
      inputs(false),
      inputs(false),
      settings,
      fc.boolean(),
      (text, input, data, options, posix) => {
        // Quoting a record and splitting it again can double its quotes at each step.
        const steps = options.csvOutput ? 12 : 60;
        const program = compile(text, { posix: posix && !/gensub|RS = "\[/.test(text) });
        const [compiled, evaluated] = ENGINES.map((engine) => {
          try {
            return program.run({ ...options, engine, input, files: { data }, limits: { steps } });
          } catch (error) {
            if (!(error instanceof AwkRuntimeError)) throw error;
            return { reason: error.reason, output: error.output };
          }
        });
        expect(compiled).toEqual(evaluated);
      },
    ),
  );
});
