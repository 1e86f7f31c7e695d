// `-M` against BigInt. The library has no option for it, so a run is put together as the command does it.
import fc from "fast-check";
import { expect, test } from "vitest";
import { DIALECTS } from "../src/dialects.ts";
import { MemoryHost, readChunks, writeChunks } from "../src/host/memory.ts";
import { parseProgram } from "../src/program/check.ts";
import { compileProgram } from "../src/program/compile.ts";
import { resolveOptions } from "../src/program/options.ts";
import { Run } from "../src/program/run.ts";
import { toBytes } from "../src/syntax/text.ts";
import { check, pick } from "./support/check.ts";

function printedBy(text: string, fields: (bigint | string)[], bignum = true): string[] {
  const dialect = { ...DIALECTS.pawk, bignum };
  const options = resolveOptions({ dialect, argv: ["awk"], assignments: [], lookUp: () => "C" });
  const compiled = compileProgram(parseProgram([{ name: "p.awk", text }], dialect), options);
  let output = "";
  const stdin = readChunks([toBytes(`${fields.join(" ")}\n`)].values());
  const stdout = writeChunks((bytes) => (output += Buffer.from(bytes).toString("latin1")));
  new Run(compiled, options, new MemoryHost(new Map(), new Map()), { stdin, stdout, stderr: stdout }).finish();
  return output.slice(0, -1).split(" ");
}

const nearLimits = fc.tuple(pick(31n, 53n, 63n, 64n), pick(-1n, 0n, 1n)).map(([bits, step]) => 2n ** bits + step);
const magnitudes = fc.oneof(fc.bigInt(0n, 1000n), fc.bigInt(0n, 2n ** 130n), nearLimits);
const integers = fc.tuple(magnitudes, pick(1n, -1n)).map(([magnitude, sign]) => magnitude * sign);

test("arithmetic, comparisons and subscripts keep every digit, of input and of constants", () => {
  check(
    300,
    fc.property(integers, integers.filter(Boolean), fc.bigInt(0n, 5n), fc.boolean(), (a, b, n, areConstants) => {
      const [x, y] = areConstants ? [`(${a})`, `(${b})`] : ["$1", "$2"];
      const program = `{ next1 = ${x}; next1++; keys[${x} + 0]; for (key in keys) ;
        print ${x} + ${y}, ${x} - ${y}, ${x} * ${y}, ${x} * ${y} / ${y}, ${x} % ${y}, ${x} ^ $3, -${x}, int(${x}),
          next1, key, (${x} < ${y}), (${x} == next1) }`;
      const expected = [a + b, a - b, a * b, a, a % b, a ** n, -a, a, a + 1n, a, Number(a < b), 0];
      expect(printedBy(program, [a, b, n])).toEqual(expected.map(String));
    }),
  );
});

test("a quotient that is not whole is the one that doubles give, when both sides are scaled alike", () => {
  const safe = fc.integer({ min: -(2 ** 50), max: 2 ** 50 }).filter(Boolean);
  check(
    200,
    fc.property(safe, safe, magnitudes.filter(Boolean), (a, b, scale) => {
      const [quotient] = printedBy('{ printf "%.17g\\n", $1 / $2 }', [BigInt(a) * scale, BigInt(b) * scale]);
      expect(Number(quotient)).toBe(a / b);
    }),
  );
});

test("the functions on bits, and the bases of strtonum and printf, keep every bit", () => {
  const program = `{ printf "%d %x %o ", $1, $1, $1
    print and($1, $2), or($1, $2), xor($1, $2), compl($1), lshift($1, $3), rshift($1, $3), strtonum($4 ""), strtonum($5 "") }`;
  check(
    200,
    fc.property(magnitudes, magnitudes, fc.bigInt(0n, 70n), (a, b, n) => {
      const [hex, octal] = [a.toString(16), a.toString(8)];
      expect(printedBy(program, [a, b, n, `0x${hex}`, `0${octal}`])).toEqual(
        [a, hex, octal, a & b, a | b, a ^ b, ~a, a << n, a >> n, a, a].map(String),
      );
    }),
  );
});

test("an integer that a double holds is formatted as without -M", () => {
  const held = fc.tuple(fc.bigInt(-(2n ** 40n), 2n ** 40n), fc.bigInt(0n, 60n)).map(([digits, bits]) => digits << bits);
  const formats = fc
    .tuple(pick("", "-", "+", "0", "#"), pick("", "40"), pick("", ".0", ".3", ".35"), pick(..."difeEgG"))
    .map((parts) => `%${parts.join("")}`);
  check(
    400,
    fc.property(held, formats, (integer, format) => {
      const program = `{ printf "[${format}]\\n", $1 }`;
      expect(printedBy(program, [integer])).toEqual(printedBy(program, [integer], false));
    }),
  );
});
