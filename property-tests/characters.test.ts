import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../src/index.ts";
import { PLAIN, tuned } from "../test/support/tunings.ts";
import { check, ENGINES, pick, textOf } from "./support/check.ts";

test("length, substr and index count characters, in strings and records of any length and in any order", () => {
  const text = textOf(["a", "b", "é", "€", "😀", "x".repeat(50), "ж".repeat(40)], 25);
  const ranges = fc.array(fc.tuple(fc.integer({ min: 1, max: 400 }), fc.nat(300)), { minLength: 1, maxLength: 6 });
  check(
    600,
    fc.property(text, ranges, pick("$0", "s"), pick(...ENGINES), (line, list, subject, engine) => {
      const characters = [...line];
      const calls = list.map(([from, count]) => `print substr(${subject}, ${from}, ${count})`);
      const { output } = run(`{ s = $0; ${calls.join("; ")}; print length(${subject}), index(${subject}, "€") }`, {
        engine,
        input: `${line}\n`,
      });
      const pieces = list.map(([from, count]) => `${characters.slice(from - 1, from - 1 + count).join("")}\n`);
      expect(output).toBe(`${pieces.join("")}${characters.length} ${characters.indexOf("€") + 1}\n`);
    }),
  );
});

test("the kernel counts the characters of any bytes as the plain path does", () => {
  const piece = fc.oneof(
    { weight: 12, arbitrary: pick("a", "abcdefg", "é", "€", "語").map((text) => [...Buffer.from(text)]) },
    fc.array(pick(0x80, 0xa0, 0xbf, 0xc0, 0xc1, 0xc2, 0xdf, 0xe0, 0xe1, 0xed, 0xef, 0xf0, 0xff), { maxLength: 3 }),
  );
  check(
    1000,
    fc.property(fc.array(piece, { maxLength: 16, size: "max" }), (pieces) => {
      const input = Buffer.concat([Buffer.from(`${"-".repeat(9000)}\n`), Buffer.from(pieces.flat())]);
      const lengths = () => run("{ print length($0) }", { input }).output;
      expect(lengths()).toBe(tuned(PLAIN, lengths));
    }),
  );
});

test("length keeps up with a string that is appended to and cut", () => {
  const changes = fc.array(fc.oneof(textOf(["a", "é", "😀", "ж".repeat(40)], 3), fc.integer({ min: 1, max: 30 })), {
    maxLength: 20,
    size: "max",
  });
  check(
    300,
    fc.property(changes, pick(...ENGINES), (list, engine) => {
      let characters: string[] = [];
      const statements = list.map(
        (change) =>
          `s = ${typeof change === "number" ? `substr(s, ${change})` : `s "${change}"`}; print length(s), substr(s, 35, 2)\n`,
      );
      const expected = list.map((change) => {
        characters = typeof change === "number" ? characters.slice(change - 1) : [...characters, ...change];
        return `${characters.length} ${characters.slice(34, 36).join("")}\n`;
      });
      expect(run(`BEGIN { ${statements.join("")} }`, { engine }).output).toBe(expected.join(""));
    }),
  );
});
