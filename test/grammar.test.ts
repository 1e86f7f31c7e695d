import { expect, test } from "vitest";
import { createLexer, tokenize } from "../grammar/lexer.ts";
import { AwkParser } from "../grammar/gawk-parser.ts";
import { BUILTIN_FUNC_NAMES } from "../grammar/tokens.ts";
import { BUILTINS } from "../src/analysis/builtins.ts";
import { parse } from "../src/index.ts";
import { printProgram } from "../src/syntax/print.ts";
import { walk } from "../src/syntax/walk.ts";

test("the lexer and the grammar pass Chevrotain's validation", () => {
  expect(createLexer(true).lexerDefinitionErrors).toEqual([]);
  expect(Object.keys(new AwkParser({ skipValidations: false }).getGAstProductions())).toContain("program");
});

test("the reserved function names are the built-ins that are no extensions", () => {
  const standard = [...BUILTINS.values()].filter((builtin) => !builtin.extension).map((builtin) => builtin.name);
  expect(BUILTIN_FUNC_NAMES.toSorted()).toEqual(standard.toSorted());
});

test.each([
  ["a /b/ 2", "Name Slash Name Slash NumberLiteral"],
  ["if (a) /b/", "If LParen Name ConditionEnd Ere"],
  ["x ~ /[/]/", "Name Tilde Ere"],
  ["print (a > b) > c", "Print LParen Name Greater Name RParen ToFile Name"],
  ["print a,\nb | c; d | getline", "Print Name Comma Newline Name ToCommand Name Semicolon Name Pipe Getline"],
  ["f(a) f (a)", "FuncName LParen Name RParen Name LParen Name RParen"],
])("%j is lexed as %s", (text, types) => {
  expect(
    tokenize(text)
      .tokens.map((token) => token.tokenType.name)
      .join(" "),
  ).toBe(types);
});

test.each([
  ["a - b - c", "(a - b) - c"],
  ["-a ^ -b ^ c", "-(a ^ (-(b ^ c)))"],
  ['a " " -b', 'a (" " - b)'],
  ["a && b = c || d", "a && (b = c || d)"],
  ["a ? b : c ? d : e", "a ? b : (c ? d : e)"],
  ["k in a == 0", "(k in a) == 0"],
  ["!(i, j) in a", "!((i, j) in a)"],
  ["$i++ + $NF - 1", "(($i++) + $NF) - 1"],
  ["$+i++", "$(+(i++))"],
  ["$-i ^ 2", "$(-(i ^ 2))"],
  ['"a" b | getline c > 0', '(("a" b) | getline c) > 0'],
  ["c | getline x + 1", "(c | getline x) + 1"],
  ['getline < "a" "b"', '(getline < "a") "b"'],
  ["length + 1", "length() + 1"],
])("%s is grouped as %s", (text, grouped) => {
  expect(printProgram(parse(text))).toBe(`${grouped}\n`);
});

test("every node has the span of its text", () => {
  const text = "NR > 1 { if (a[$1]) print -x, f(2) > out }";
  const spans: string[] = [];
  walk(parse(text).items[0], ({ span }) => spans.push(text.slice(span.start, span.end)));
  const statement = "if (a[$1]) print -x, f(2) > out";
  expect(spans).toEqual([
    text,
    "NR > 1",
    "NR",
    "1",
    `{ ${statement} }`,
    statement,
    "a[$1]",
    "a",
    "$1",
    "1",
    "print -x, f(2) > out",
    "-x",
    "x",
    "f(2)",
    "2",
    "out",
  ]);
});
