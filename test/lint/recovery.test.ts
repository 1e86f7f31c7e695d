import { expect, test } from "vitest";
import { compile, lint } from "../../src/index.ts";

const linesOf = (program: string): number[] => lint(program).map(({ line }) => line);

test.each<[string, string, number[]]>([
  ["items", "BEGIN { x = }\n{ print }\n$1 == { print }\nEND { print 1 +* 2 }", [1, 3, 4]],
  ["statements", "{\nx = * 1\nprint x\ny = (1 + 2\nprint y\nz = ]\n}", [2, 4, 6]],
  ["neighbouring lines", "{\nx = )\ny = )\nz = )\n}", [2, 3, 4]],
  ["one line", "{ x = ; y = ; print }", [1, 1]],
  ["a head and its block", "function f(a b) {\nreturn a +\n}\n{ f(1 }", [1, 2, 4]],
  ["else on two lines", "{ if ($1) print 1 else print 2 }\n{ if ($2) print 1 else print 2 }", [1, 2]],
  ["unclosed strings", '{ print "a }\nEND { print "b }\n{ x = }', [1, 2, 3]],
  ["stray characters", "`a\n`b\n{ x = }", [1, 2, 3]],
  ["a missing brace after another error", "{ x = }\n{ print", [1, 2]],
  ["a stray else after another error", "{ x = }\n{ print; else print }", [1, 2]],
])("finds each error in %s", (_, program, lines) => expect(linesOf(program)).toEqual(lines));

test.each([
  "{ if ($1 +) { print } else { next } }",
  "{\nif ($1 +)\nprint\nelse\nnext\n}",
  "{\nif ($1 > 1 {\nprint\n} else if ($2) {\nnext\n} else {\nexit\n}\n}",
  "{ for (i = ; i < 3; i++) print i }",
  "{ for (i = 0, j = 1; i < 3; i++) { print i } }",
  "{\nif ($1\n&& $2\n&& $3) print\n}",
  "{\nprint f(1 +,\n2,\n3)\n}",
  "{\nx = 1 +* 2 &&\n3\n}",
  "{ do { x = } while (1) }",
  "{ do x = ; while (1) }",
  "BEGIN { x = 1\n/a/ { print }\nfunction f(a, b) { return }\nEND { print }",
  "{ print } }\n{ print }",
  "{\nif ($1)\nprint\n}\nprint\nnext\n}",
  "/abc { print }\n{ print }",
  "/abc {\nprint\n}",
  '{ print "abc\n}\nEND { print }',
  '{ if ($1 == "abc) {\nprint\n}\n}',
  "BEGIN\n{ print }",
  "function (a) { return a }",
  "{ print 'a', 'b' }",
  "{ print (1 }",
  "{ a[1 = 2 }",
  "{{{",
  "{ for i = 0; i < 3; i++) print i }",
  "{\nif ($1 ||\n$2 +)\nprint\nelse\nnext\n}",
  "function f(a)\na++\nreturn a\n}",
  "{\nif ($1) {\nprint\nelse\nnext\n}",
  '{ print "a\\\n<b>\n<c>" }',
  "}}}",
])("one fault gives one finding: %j", (program) => expect(lint(program)).toMatchObject([{ rule: "syntax" }]));

test("stops at 50 errors", () => {
  expect(linesOf("{ x = }\n".repeat(2000))).toHaveLength(50);
  expect(linesOf(`{\n${") x\nprint\n".repeat(20000)}}`)).toHaveLength(50);
});

test("a program with any one token removed gives findings or none, and agrees with a run", () => {
  const words =
    'function f ( a , b ) { if ( a > 1 ) { return a [ 1 ] } else print "x" > b \n } \n /a/ , /b/ { for ( k in t ) do n ++ ; while ( 0 ) }'.split(
      " ",
    );
  for (let i = 0; i < words.length; i++) {
    const program = words.toSpliced(i, 1).join(" ");
    const isRefused = lint(program).some(({ rule }) => rule === "syntax");
    if (isRefused) expect(() => compile(program), program).toThrow();
    else expect(lint(program).length, program).toBeGreaterThan(0);
  }
});

test("a run names the gawk syntax that stops it", () => {
  expect(() => compile('@load "json"')).toThrow('@load "json" is a gawk extension');
  expect(() => compile("{ switch ($1) { case x: print } }")).toThrow(
    "each case must have a number, a string or a regex",
  );
});

test("errors are found in an included file and after it", () => {
  const findings = lint('@include "lib"\n{ y = }', { files: { lib: "\n\n\n{ x = }" } });
  expect(findings.map(({ line }) => line)).toEqual([2]);
});
