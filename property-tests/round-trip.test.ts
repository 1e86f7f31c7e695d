import fc from "fast-check";
import { expect, test } from "vitest";
import type { ProgramCstNode } from "../grammar/cst.generated.ts";
import { tokenize } from "../grammar/lexer.ts";
import { AwkParser } from "../grammar/gawk-parser.ts";
import { TabledParser } from "../grammar/tabled-parser.ts";
import { parse } from "../src/syntax/parse.ts";
import { printProgram } from "../src/syntax/print.ts";
import { Source } from "../src/syntax/source.ts";
import { toByteString } from "../src/syntax/text.ts";
import { Visitor } from "../src/syntax/visitor.ts";
import { check, pick } from "./support/check.ts";
import { programs } from "./support/programs.ts";

const astOf = (text: string) => parse(new Source([{ name: "test", text }])).program;
const shape = (ast: unknown) =>
  JSON.stringify(ast, (key, value) => {
    if (key === "items") return value.filter(({ kind }: { kind: string }) => kind !== "namespace");
    return /^(span|nameSpan|parenthesized)$/.test(key) ? undefined : value;
  });

/** Expressions with few parentheses, so that precedence decides their shape. Not all of them parse. */
const operands = pick(
  "a",
  "b[1]",
  "b[1][2]",
  "@f(a)",
  "@/r/",
  "$1",
  "$i",
  "1",
  '"s"',
  "(/r/)",
  "f(a)",
  "length",
  "-a",
  "!a",
  "a++",
  "--a",
  "$$a",
  "$-1",
  "(a, b) in c",
  "getline",
  "getline a",
  "(a b)",
);
const operators = pick(
  "+",
  "-",
  "*",
  "/",
  "%",
  "^",
  "",
  "<",
  ">",
  "==",
  "~",
  "&&",
  "||",
  "=",
  "+=",
  "? a :",
  "in c",
  "in c &&",
  "in c[1]",
  "|& getline",
  "| getline",
  "| getline a",
  ",",
);
const loose = fc
  .tuple(
    pick("", "print", "if (a) if (b)", "for (;;)"),
    operands,
    fc.array(fc.tuple(operators, operands), { maxLength: 4 }),
    pick("", "; else a"),
  )
  .map((parts) => `{ ${parts.flat(2).join(" ")} }`);

test("an AST that is printed and parsed again is the same", () => {
  const same = (text: string) => {
    const ast = astOf(toByteString(text));
    fc.pre(ast !== undefined);
    expect(shape(astOf(printProgram(ast!)))).toBe(shape(ast));
  };
  check(300, fc.property(programs(false), same));
  check(200, fc.property(programs(false, true), same));
  check(2000, fc.property(loose, same));
});

test("the tabled parser reads a program as Chevrotain's own does", () => {
  const parsers = [new AwkParser(), new TabledParser()];
  const same = (text: string) => {
    const [analysed, tabled] = parsers.map((parser) => {
      parser.input = tokenize(`${toByteString(text)}\n`).tokens;
      const cst = parser.program() as ProgramCstNode;
      const errors = parser.errors.map(({ message, token }) => [message, token.startOffset]);
      return errors.length > 0 ? errors : new Visitor().program(cst, { start: 0, end: 0 });
    });
    expect(tabled).toEqual(analysed);
  };
  check(2000, fc.property(loose, same));
  check(200, fc.property(fc.oneof(programs(false), programs(false, true)), same));
});
