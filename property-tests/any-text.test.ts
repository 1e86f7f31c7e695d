// Whatever text is given, the answer is a result or an AwkError. A hang would exceed the time limit of the test.
import fc from "fast-check";
import { expect, test } from "vitest";
import { AwkError, compile, run } from "../src/index.ts";
import { check, ENGINES, pick, textOf } from "./support/check.ts";
import { programs } from "./support/programs.ts";

function answers(work: () => unknown): void {
  try {
    expect(work()).toBeDefined();
  } catch (error) {
    if (!(error instanceof AwkError)) throw error;
    expect(error.reason).toMatch(/\w/);
  }
}

const WORDS =
  `BEGIN END function func f f( x a[ ] ( ) { } { } ; , $ 1 .5 "s" " /r/ / \\ # = += ++ - ! < > >> | ? : ~ ^ ** && in if else
  for while do print printf getline delete next nextfile exit return break length split( sub( gensub( NF ARGV RS @ é “`.split(
    /\s+/,
  );

const damaged = fc
  .tuple(programs(false), fc.nat(), fc.nat(3), pick(...WORDS, ""))
  .map(([text, at, length, word]) => text.slice(0, at % text.length) + word + text.slice((at % text.length) + length));

test("as a program", () => {
  const texts = fc.oneof(
    { weight: 4, arbitrary: textOf([...WORDS, " ", " ", " ", "\n"], 12) },
    { weight: 4, arbitrary: textOf([...WORDS, " ", " ", " ", "\n"], 6).map((text) => `{ ${text} }`) },
    fc.string({ unit: "binary" }),
    damaged,
  );
  check(
    3000,
    fc.property(texts, pick(...ENGINES), fc.boolean(), (text, engine, posix) => {
      answers(() => run(text, { engine, posix, input: "a b\n", limits: { steps: 20 } }));
    }),
  );
});

test("as an ERE", () => {
  const program = compile(
    '{ s = $0; print s ~ r, match(s, r), split(s, p, r), gensub(r, "\\\\1\\\\2", "g"), gsub(r, "&", s); RS = r }',
  );
  const pieces = [..."ab()[]{}|*+?^$.\\,-:=é", "{2}", "{1,3}", "[:alpha:]", "[.", ".]", "\\<", "\\0", "\\xff", "99999"];
  check(
    3000,
    fc.property(textOf(pieces, 10), pick("C", "C.UTF-8"), (r, LC_ALL) => {
      answers(() => program.run({ variables: { r }, env: { LC_ALL }, input: "aab é{2}\nabab ba\n" }));
    }),
  );
});

test("as a format", () => {
  const program = compile('BEGIN { printf f, x, x, x; CONVFMT = OFMT = f; print x, x "", strftime(f, x), mktime(f) }');
  const values = pick<string | number>(0, -1, 0.5, 300, 1e300, 5e-324, NaN, -Infinity, "", "é", "12x");
  check(
    3000,
    fc.property(textOf([..."%%%%-+ #0*.diouxXeEfFgGaAcslhzé", "7", "12,", "99999999999"], 8), values, (f, x) => {
      answers(() => program.run({ variables: { f, x } }));
    }),
  );
});
