import fc from "fast-check";
import { expect, test } from "vitest";
import { run } from "../src/index.ts";
import { Match, Regex } from "../src/regex/regex.ts";
import * as bits from "../src/runtime/extensions/bits.ts";
import { sortByColumns } from "../src/runtime/extensions/sort.ts";
import { toByteString } from "../src/syntax/text.ts";
import { PLAIN, tuned } from "../test/support/tunings.ts";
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

test("the groups of a match are the same by backtracking as by the rules of POSIX", () => {
  const atom = pick("a", "b", ".", "[ab]", "[^a]", "é", "^", "$", "\\<");
  const repetition = pick("", "", "", "*", "+", "?", "{2}", "{1,2}");
  const { ere } = fc.letrec<{ ere: string; piece: string }>((tie) => ({
    piece: fc
      .tuple(
        fc.oneof(
          { maxDepth: 2 },
          { weight: 3, arbitrary: atom },
          { weight: 2, arbitrary: tie("ere").map((inner) => `(${inner})`) },
        ),
        repetition,
      )
      .map(([operand, times]) => (/^[$^\\]/.test(operand) ? operand : operand + times)),
    ere: fc
      .tuple(fc.array(tie("piece"), { minLength: 1, maxLength: 3 }), pick("", "", "", "", "|a", "|ab"))
      .map(([pieces, other]) => pieces.join("") + other),
  }));
  const groups = (pattern: string, text: string) => {
    const [regex, match] = [new Regex(toByteString(pattern), true), new Match()];
    return regex.search(text, 0, match) && regex.groups(text, match.start, match.end);
  };
  check(
    8000,
    fc.property(ere, textOf(["a", "a", "b", "é", " "], 8).map(toByteString), (pattern, text) => {
      expect(groups(pattern, text)).toEqual(tuned(PLAIN, () => groups(pattern, text)));
    }),
  );
});

test("sorting by chunks gives the order that comparing gives", () => {
  const row = fc.tuple(pick(0, -0, 1, 2.5, -Infinity, Infinity), textOf(["aaaaa", "a", "\0", "\xff"], 5), fc.nat(2));
  check(
    600,
    fc.property(
      fc.array(row, { maxLength: 120, size: "max" }),
      fc.shuffledSubarray([0, 1, 2]),
      fc.boolean(),
      (rows, chosen, down) => {
        const columns = chosen.map((i) =>
          i === 1 ? rows.map((each) => each[1]) : Float64Array.from(rows, (each) => each[i] as number),
        );
        const sort = () => sortByColumns(rows.length, columns, down);
        expect(sort()).toEqual(tuned(PLAIN, sort));
      },
    ),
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
