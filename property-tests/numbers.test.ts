import fc from "fast-check";
import { expect, test } from "vitest";
import { DIALECTS } from "../src/dialects.ts";
import { compile, run } from "../src/index.ts";
import { moduloQuickly } from "../src/runtime/values/arithmetic.ts";
import { NumeralReader } from "../src/runtime/values/numerals.ts";
import { NumericString } from "../src/runtime/values/value.ts";
import { PLAIN, tuned } from "../test/support/tunings.ts";
import { check, pick, textOf } from "./support/check.ts";

/** Doubles whose every digit `toFixed(100)` shows. Many are ties, or next to one. */
const doubles = fc.oneof(
  fc.tuple(fc.nat(20_000), fc.nat(8)).map(([whole, halvings]) => whole / 2 ** halvings),
  fc.tuple(fc.nat(2_000_000), fc.nat(9)).map(([whole, places]) => whole / 10 ** places),
  fc
    .tuple(fc.integer({ min: -9, max: 15 }), fc.integer({ min: -9, max: 9 }), fc.integer({ min: 5, max: 16 }))
    .map(([e, d, p]) => 10 ** e * (1 + d * 10 ** -p)),
  fc.double({ min: 1e-9, max: 1e20, noNaN: true }),
);

/** The first `count` of these decimal digits, rounded to the nearest and from a tie to the even one. */
function rounded(digits: string, count: number): bigint {
  const kept = BigInt(digits.slice(0, count).padEnd(count, "0"));
  const rest = digits.slice(count).replace(/0+$/, "");
  return rest > "5" || (rest === "5" && kept % 2n === 1n) ? kept + 1n : kept;
}

function fixed(value: number, places: number): string {
  const [whole, fraction] = value.toFixed(100).split(".");
  const digits = `${rounded(whole + fraction, whole.length + places)}`.padStart(places + 1, "0");
  return places === 0 ? digits : `${digits.slice(0, -places)}.${digits.slice(-places)}`;
}

function scientific(value: number, places: number): [mantissa: string, exponent: number] {
  const [all, power] = value.toExponential(100).split("e");
  const digits = `${rounded(all.replace(".", ""), places + 1)}`.padEnd(places + 1, "0");
  return [`${digits[0]}.${digits.slice(1, places + 1)}`.replace(/\.$/, ""), Number(power) + digits.length - places - 1];
}

const withExponent = (mantissa: string, exponent: number) =>
  `${mantissa}e${exponent < 0 ? "-" : "+"}${`${Math.abs(exponent)}`.padStart(2, "0")}`;
const trimmed = (text: string) => (text.includes(".") ? text.replace(/\.?0*$/, "") : text);

function general(value: number, count: number): string {
  const [mantissa, exponent] = scientific(value, count - 1);
  return exponent < -4 || exponent >= count
    ? withExponent(trimmed(mantissa), exponent)
    : trimmed(fixed(value, count - 1 - exponent));
}

test("%f, %e and %g round the exact value, and a tie to the even digit", () => {
  const program = compile('BEGIN { printf "%.*f %.*e %.*g", p, x, p, x, p, x }');
  check(
    5000,
    fc.property(doubles, fc.oneof(fc.nat(6), fc.nat(25)), (x, p) => {
      expect(program.run({ variables: { x, p } }).output).toBe(
        `${fixed(x, p)} ${withExponent(...scientific(x, p))} ${general(x, p || 1)}`,
      );
    }),
  );
});

test("the fast path for reading numbers equals the plain one", () => {
  const pairs = [DIALECTS.pawk, DIALECTS.posix].map((dialect) =>
    [{}, PLAIN].map((way) => tuned(way, () => new NumeralReader(".", dialect))),
  );
  const texts = textOf(["0", "1", "7", "99999999", ".", "-", "+", "e", " ", "\n", "x", "inf", "nan"], 6);
  check(
    5000,
    fc.property(texts, fc.constantFrom(...pairs), (text, [quick, plain]) => {
      const value = quick.valueOfText(text);
      expect(typeof value === "number" ? new NumericString(`${value}`, value) : value).toEqual(plain.valueOfText(text));
      expect(quick.numberOfText(text)).toBe(plain.numberOfText(text));
    }),
  );
});

test("so do those for writing them, in any format", () => {
  const formats = fc.tuple(
    textOf([..."-+ #0"], 2),
    pick("", "9", "*"),
    pick("", ".0", ".3", ".17", ".*"),
    pick(..."diouxXeEfFgGaAcs"),
  );
  const values = fc.oneof(doubles, fc.double(), fc.maxSafeInteger(), pick(Infinity, -Infinity, NaN, -0));
  check(
    1500,
    fc.property(formats, values, fc.boolean(), (parts, x, posix) => {
      const format = `"%${parts.join("")}"`;
      const stars = parts.filter((part) => part.includes("*")).map((part) => (part === "*" ? "-12, " : "4, "));
      const text = `BEGIN { printf ${format}, ${stars.join("")}x; CONVFMT = ${format}; print x, x "" }`;
      const options = { posix, variables: { x } };
      expect(run(text, options)).toEqual(tuned(PLAIN, () => run(text, { ...options, engine: "evaluator" })));
    }),
  );
});

test("the fast paths of % equal fmod", () => {
  const operand = fc.oneof(fc.integer(), fc.maxSafeInteger(), fc.integer({ min: -9, max: 9 }), fc.double());
  check(
    2000,
    fc.property(
      operand,
      operand.filter((right) => right !== 0),
      (left, right) => {
        expect(moduloQuickly(left, right, 0)).toBe(left % right);
      },
    ),
  );
});
