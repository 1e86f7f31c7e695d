// The oracle of these is the evaluator with every fast path off, on input that comes in one piece.
import fc from "fast-check";
import { expect, test } from "vitest";
import { PLAIN, tuned, type Tuning } from "../test/support/tunings.ts";
import { check, pick } from "./support/check.ts";
import { programs } from "./support/programs.ts";
import { chunkSizes, cut, mixedTunings, options, outcome, spell, texts, unlessItExplodes } from "./support/runs.ts";

const USES_EXTENSION = /@|gensub|RS = "\[|gaps|groups|sort|patsplit|\b(?:and|x?or|[lr]shift|compl|strtonum)\(/;

function agreesWithOracle(size: fc.Arbitrary<number>, tunings: fc.Arbitrary<Tuning | undefined>, syntax = false) {
  return fc.property(
    programs(false, syntax),
    options,
    texts(size),
    texts(fc.nat(200)),
    chunkSizes,
    pick("compiler", "compiler", "compiler", "evaluator"),
    tunings,
    (program, given, text, second, sizes, engine, thresholds) => {
      const [input, data] = [text, second].map((each) =>
        Buffer.from(spell(each), given.encoding === "utf-16le" ? "utf16le" : "utf8"),
      );
      const settled = { ...given, posix: given.posix && !USES_EXTENSION.test(program) };
      const expected = unlessItExplodes(150_000 + 4 * input.length, () =>
        tuned(PLAIN, () => outcome(program, { ...settled, engine: "evaluator", input }, data)),
      );
      fc.pre(!("reason" in expected && expected.reason.endsWith("the JavaScript stack")));
      const work = () => outcome(program, { ...settled, engine, input: cut(input, sizes) }, data);
      expect(thresholds ? tuned(thresholds, work) : work()).toEqual(expected);
    },
  );
}

test("a program does the same on either engine, under any options and thresholds", () => {
  check(
    1400,
    agreesWithOracle(
      fc.oneof(fc.nat(100), fc.nat(100), fc.nat(1000)),
      fc.option(mixedTunings, { nil: undefined, freq: 2 }),
    ),
  );
});

test("and with the syntax of gawk's dialect", () => {
  check(
    1000,
    agreesWithOracle(fc.oneof(fc.nat(100), fc.nat(1000)), fc.option(mixedTunings, { nil: undefined, freq: 2 }), true),
  );
});

test("an audit changes nothing in a run", () => {
  check(
    1200,
    fc.property(fc.oneof(programs(), programs(false, true)), options, texts(fc.nat(300)), (program, given, text) => {
      const input = Buffer.from(spell(text));
      const settled = { ...given, input, posix: given.posix && !USES_EXTENSION.test(program) };
      const expected = unlessItExplodes(150_000, () => outcome(program, { ...settled, engine: "evaluator" }, input));
      fc.pre(!("reason" in expected && expected.reason.endsWith("the JavaScript stack")));
      const audited = outcome(
        `${program}\n# pawk-lint enable-file=agreed-behaviour`,
        { ...settled, audit: true },
        input,
      );
      expect({ ...audited, findings: undefined }).toEqual(expected);
    }),
  );
});

test("and on large input, in any chunks", () => {
  check(100, agreesWithOracle(pick(9000, 9000, 20_000, 70_000, 300_000), fc.constant(undefined)));
});
