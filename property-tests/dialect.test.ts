import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../src/index.ts";
import { Match, Regex } from "../src/regex/regex.ts";
import * as bits from "../src/runtime/extensions/bits.ts";
import { toByteString } from "../src/syntax/text.ts";
import { PLAIN, tuned } from "../test/support/ways.ts";
import { ALPHABET, sourceOf, trees } from "./support/brute-force.ts";
import { check, ENGINES, pick, textOf } from "./support/check.ts";

test("the bit functions give on doubles what they give on big integers", () => {
  const operands = fc.oneof(
    fc.nat(70),
    fc.maxSafeNat(),
    fc.double({ min: 0, max: 2 ** 65, noNaN: true }),
    fc.tuple(pick(31, 32, 52, 53), fc.integer({ min: -2, max: 2 })).map(([power, off]) => 2 ** power + off),
  );
  check(
    4000,
    fc.property(pick("and", "or", "xor", "lshift", "rshift"), operands, operands, (name, a, b) => {
      expect(bits[name](a, b)).toBe(tuned(PLAIN, () => bits[name](a, b)));
    }),
  );
});

test("an ERE that ignores case finds in any text what it finds in lower case", () => {
  const mixed = textOf([...ALPHABET, ...ALPHABET.map((letter) => letter.toUpperCase())], 10);
  const found = (regex: Regex, text: string) => {
    const match = new Match();
    return regex.search(toByteString(text), 0, match) && [match.start, match.end];
  };
  check(
    2000,
    fc.property(trees, mixed, (tree, text) => {
      const pattern = toByteString(sourceOf(tree));
      const lower = pattern.replaceAll("Q", "q").replaceAll("upper", "lower");
      const expected = found(new Regex(lower, true), text.toLowerCase());
      expect(found(new Regex(pattern, true, undefined, true), text)).toEqual(expected);
    }),
  );
});

test("asort puts numbers first and in order, then strings in the order of their bytes", () => {
  const words = fc.array(textOf(["a", "B", "é", "z1"], 3).map((text) => `w${text}`));
  check(
    300,
    fc.property(words, fc.array(fc.integer()), pick(...ENGINES), (strings, numbers, engine) => {
      const lines = (items: unknown[]) => items.map((item) => `${item}\n`).join("");
      const program = "{ a[NR] = $1 } END { n = asort(a); for (i = 1; i <= n; i++) print a[i] }";
      const { output } = run(program, { input: lines([...strings, ...numbers]), engine });
      expect(output).toBe(lines([...numbers.toSorted((a, b) => a - b), ...strings.toSorted()]));
    }),
  );
});
