import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../src/index.ts";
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
