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
