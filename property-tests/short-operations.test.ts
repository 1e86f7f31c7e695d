// The fast paths of what long programs do most: look up a subscript, compare, compute, and search a short string.
import fc from "fast-check";
import { expect, test } from "vitest";
import type { CompileOptions } from "../src/index.ts";
import { PLAIN, tuned } from "../test/support/tunings.ts";
import { awkString, check, pick, textOf } from "./support/check.ts";
import { t } from "./support/programs.ts";
import { outcome } from "./support/runs.ts";

type Text = fc.Arbitrary<string>;

const INPUT = Buffer.from("3 4 a\n0.5 -1 é\n");
const some = (part: Text, most: number): Text =>
  fc.array(part, { minLength: 1, maxLength: most, size: "max" }).map((all) => all.join("\n"));

function agrees(count: number, programs: Text) {
  const options = pick<CompileOptions>({}, {}, { env: { LC_ALL: "C" } });
  check(
    count,
    fc.property(programs, options, (program, given) => {
      const run = (engine: "compiler" | "evaluator") => outcome(program, { ...given, engine, input: INPUT }, INPUT);
      expect(run("compiler")).toEqual(tuned(PLAIN, () => run("evaluator")));
    }),
  );
}

test("a cached subscript names the element that its text does", () => {
  const number = pick("i", "i", "j", "j", "4 * i", "-j", "i / 2", "2 ^ 32 + i", "9990 + i * 7", "any[j]", "1", "0");
  const key = fc.oneof(
    pick('"x"', '"pos"', '"1"', '""', "1 SUBSEP 2", '"1.x"', '"1-1"', '"a long constant", "x"'),
    t`substr("xy1é", ${number}, 1)`,
    number,
    t`${number}, ${number}`,
    t`${number}, ${number}`,
    t`${number} ${pick('".x"', '"-" j', "j", '""')}`,
    t`"x", ${number}, ${number}${pick("", ", j", ", i, j", ", $1")}`,
  );
  const array = pick("a", "a", "b", "own");
  const use = fc.oneof(
    t`${array}[${key}] = ++n`,
    t`${array}[${key}] += i`,
    t`all = all ((${key}) in ${array})`,
    t`all = all "," ${array}[${key}]`,
    t`if (i == j) delete ${array}[${key}]`,
    t`if (i == 3 && j == 1) ${pick('SUBSEP = "-"', 'SUBSEP = ""', 'CONVFMT = "%d"', "delete a", 'split("p q", b)')}`,
  );
  // The same uses come twice, since the second round is the one that hits a cache.
  agrees(
    600,
    t`function work(a, b, own,   i, j) {
        for (i = 0; i < ${pick("4", "6", "40")}; i++) for (j = 0; j < 3; j++) { ${some(use, 6)} }
        show(own) }
      function show(set,   key) { for (key in set) print key, set[key] }
      function unused() { n = "text"; all++ }
      BEGIN { any[0] = 1; any[1] = "1"; any[2] = 1.5 }
      { work(one, two); work(${pick("one, two", "two, one", "one, one, two")}) }
      END { print all; show(one); show(two) }`,
  );
});

test("a whole number is written with the digits that it has", () => {
  const program = "BEGIN { for (i = -2; i < 10020; i++) print i }";
  const { output } = outcome(program, {}, INPUT);
  expect(output).toBe(Array.from({ length: 10022 }, (_, i) => `${i - 2}\n`).join(""));
});

test("folded and cheaper arithmetic gives the same bits", () => {
  const constant = pick("0", "1", "2", "3", "8", "31", "32", "53", "0.5", "256", "(-1)", "(-4)", "2 ^ 32", "1e308");
  const variable = pick("x", "x", "-x", "y", "(x + 0.5)", "(x * 2 ^ 29)", "(0 * -x)");
  const operand = fc.oneof(constant, variable);
  const operation = fc.oneof(
    t`(${operand} ${pick("+", "-", "*", "/", "%", "%", "^")} ${operand})`,
    t`int(${operand} / ${operand})`,
    t`${pick("and", "or", "xor", "lshift", "rshift")}(${operand}, ${operand})`,
  );
  const value = fc.oneof(operation, t`${operation} ${pick("%", "^", "*")} ${constant}`);
  agrees(800, t`BEGIN { for (x = 0; x < 40; x += 3) { y = 2 ^ x - 1; printf "%.17g\\n", ${value} } }`);
});

test("a comparison that is made in place gives the same answer", () => {
  const constant = pick('""', '"a"', '"1"', '"9"', '"ab"', '"inf"', '"+inf"', '"x"', '"\\303"', '"0.5"');
  const value = pick("v[i]", "v[j]", "v[i]", 'v[i] ""', '"x" v[i]', '"x" v[j]', '"y" v[j]', "$i", "i");
  agrees(
    600,
    t`{ n = split($0 " 1.0 ab 9a", v); v[++n] = ""; v[++n] = "1"; v[++n] = 0.5; v[++n] = -log(0); v[++n] = @/a/; n++
        ${pick("", "", 'CONVFMT = "x"', 'CONVFMT = ""', "IGNORECASE = 1")}
        for (i = 1; i <= n; i++) for (j = 1; j <= n; j++)
          printf "%d", (${value} ${pick("==", "!=", "<", "<=", ">", ">=")} ${fc.oneof(constant, value)}) }`,
  );
});

test("a short string is searched, cut and read as any other", () => {
  const text = textOf(["a", "b", "ab", " ", "\t", "1", "é", "\xc3", "&", "-----------------"], 14).map((piece) =>
    awkString(piece.replaceAll("é", "\xc3\xa9")),
  );
  const pattern = pick("a", "ab", "[ab]+", "b*", " [a1]", "^a+", "a|b1", "é", "[^-]", "1$", "[[:space:]]+", "^|b");
  const regex = fc.oneof(t`/${pattern}/`, t`"${pattern}"`, pick('"^(" p[i] ")"', "p[i]", 'p[i] "|" p[3 - i]'));
  const use = fc.oneof(
    t`print match(s, ${regex}), RLENGTH, s ~ ${regex}`,
    t`r = s; print ${pick("sub", "gsub", "gsub")}(${regex}, ${pick('""', '"<&>"', '"&&"', '"\\\\&"')}, r), r, length(r)`,
    pick(
      'n = split(s, c, ""); for (k = 1; k <= n; k++) print c[k], c[k] < 5',
      "n = split(s, c); asort(c); for (k = 1; k <= n; k++) print c[k]",
      'n = split(s, c, "b"); asort(c, d); for (k = 1; k <= n; k++) print d[k], d[k] == 1',
      "s = substr(s, 2) i; print length(s), substr(s, 9, 2), index(s, 1)",
    ),
  );
  agrees(
    800,
    t`BEGIN { s = ${text}; p[1] = "${pattern}"; p[2] = "${pattern}"; p[0] = p[3] = "b"
        for (round = 0; round < 2; round++) for (i = 0; i <= 3; i++) { ${some(use, 3)} } }`,
  );
});

test("what a program puts into ARGV assigns as an operand does", () => {
  const edit = pick("ARGV[1] = ARGV[2]", "ARGV[ARGC++] = ARGV[1]", 'ARGV[ARGC++] = "y=" 1.5', 'ARGV[1] = "OFS=-"', "");
  const reader = pick("", "BEGIN { getline; show() }", "{ show() }", "END { show() }", "{ $1 = 0.25; z = $1; show() }");
  check(
    200,
    fc.property(edit, edit, reader, (first, second, rule) => {
      const program = `function show() { a[1, 2]; print x < 9, y < 10, z "", (1 "+" 2) in a }
        BEGIN { x = y = 20; ${first}; ${second}; ARGV[ARGC++] = "data"; show() } ${rule}`;
      const run = (engine: "compiler" | "evaluator") =>
        outcome(program, { engine, args: ["x=10.0", "SUBSEP=+"], input: INPUT }, INPUT);
      expect(run("compiler")).toEqual(run("evaluator"));
    }),
  );
});
