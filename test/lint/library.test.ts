import { describe, expect, test } from "vitest";
import { AwkLimitError, lint, type LintOptions } from "../../src/index.ts";

const found = (program: string, options?: LintOptions): string[] =>
  lint(program, options).map(({ line, rule }) => `${line} ${rule}`);

test("a finding has its place in characters", () => {
  expect(lint('{ total++ }\nEND { print "é", total, totl }')).toEqual([
    {
      rule: "never-assigned",
      severity: "warning",
      message: "totl is read but never assigned; did you mean total?",
      fix: "Write total, or assign totl.",
      line: 2,
      column: 25,
      endLine: 2,
      endColumn: 29,
      correction: { safe: false, edits: [{ line: 2, column: 25, endLine: 2, endColumn: 29, text: "total" }] },
    },
  ]);
});

test.each([
  ["{ print lenght($0) }", "length"],
  ["{ print nf }", "NF"],
  ["function parse(s) { return s } { parse(1); prase(2) }", "parse"],
  ["function f(width) { return widht } { f(1) }", "width"],
])("%s suggests %s", (program, name) => expect(lint(program)[0].message).toContain(`did you mean ${name}?`));

test("the options of a run count", () => {
  const program = '{ print a, b, f($COLUMN["x"]) }';
  expect(found(program)).toHaveLength(4);
  expect(found(program, { variables: { a: 1 }, args: ["b=2"], functions: { f: () => 1 }, header: true })).toEqual([]);
});

test("enable works without posix, and disable wins over it", () => {
  expect(found("/a{2}/", { enable: ["interval-expression"] })).toEqual(["1 interval-expression"]);
  expect(found("{ print 2 ** 3 }", { enable: ["extension-operator"] })).toEqual(["1 extension-operator"]);
  expect(found("/a{2}/", { enable: ["interval-expression"], disable: ["interval-expression"] })).toEqual([]);
});

test("a wrong call throws", () => {
  expect(() => lint("1", { disable: ["never-red"] })).toThrow("did you mean never-read?");
  expect(() => lint(1 as never)).toThrow(TypeError);
  expect(() => lint(`{ print ${"(".repeat(9000)}1${")".repeat(9000)} }`)).toThrow(AwkLimitError);
});

test("a deep program gives a finding where the parser can tell", () => {
  const nested = (depth: number): string => `{ print ${"(".repeat(depth)}1${")".repeat(depth)} }`;
  expect(found(nested(20000))).toEqual(["1 syntax"]);
  expect(found(`{ x = }\n${nested(9000)}`)).toEqual(["1 syntax"]);
});

describe("comments", () => {
  test.each<[string, string[]]>([
    ["{ a = 1 } # pawk-lint disable=never-read\n{ b = 1 }", ["2 never-read"]],
    ["# pawk-lint disable=no-effect, never-read # why\n\n# more\n{ a = 1; 2 }\n{ b = 1 }", ["5 never-read"]],
    ["{ a = 1 }\n# pawk-lint: disable-file=never-read\n{ b = 1 }", []],
    ["# pawk-lint disable-file=never-read\n{ a = 1 }\n{ b = 1 } # pawk-lint enable=never-read", ["3 never-read"]],
    ["/a{2}/ # pawk-lint enable-file=interval-expression", ["1 interval-expression"]],
    ["# pawk-lint external=a,b\n{ print a, b, c }", ["2 never-assigned"]],
    ["# pawk-lint library\nfunction f() { result = setting }", []],
    ['{ print "# pawk-lint library" } # pawk-linter\nfunction f() { }', ["2 unused-function"]],
    ["# pawk-lint disabel=syntax", ["1 invalid-directive"]],
    ["# pawk-lint external=1 disable library=1", Array(3).fill("1 invalid-directive")],
  ])("%j", (program, expected) => expect(found(program)).toEqual(expected));
});
