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
import { check } from "./support/check.ts";
import { looseStatements } from "./support/loose.ts";
import { programs } from "./support/programs.ts";

const astOf = (text: string) => parse(new Source([{ name: "test", text }])).program;
const shape = (ast: unknown) =>
  JSON.stringify(ast, (key, value) => {
    if (key === "items") return value.filter(({ kind }: { kind: string }) => kind !== "namespace");
    return /^(span|nameSpan|parenthesized)$/.test(key) ? undefined : value;
  });

test("an AST that is printed and parsed again is the same", () => {
  const same = (text: string) => {
    const ast = astOf(toByteString(text));
    fc.pre(ast !== undefined);
    expect(shape(astOf(printProgram(ast!)))).toBe(shape(ast));
  };
  check(300, fc.property(programs(false), same));
  check(200, fc.property(programs(false, true), same));
  check(2000, fc.property(looseStatements, same));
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
  check(2000, fc.property(looseStatements, same));
  check(200, fc.property(fc.oneof(programs(false), programs(false, true)), same));
});
