import fc from "fast-check";
import { expect, test } from "vitest";
import { DIALECTS } from "../src/dialects.ts";
import { analyze } from "../src/analysis/analyze.ts";
import { parseProgram } from "../src/program/check.ts";
import { Document } from "../src/tools/editor/document.ts";
import { Outline } from "../src/tools/editor/outline.ts";
import { toByteString } from "../src/syntax/text.ts";
import { check, textOf } from "./support/check.ts";
import { programs } from "./support/programs.ts";

test("the names that the editor finds in the tokens are those that analysis finds in the tree", () => {
  const property = fc.property(fc.oneof(programs(false), programs(false, true)), (text) => {
    const { source, ast } = parseProgram([{ name: "p", text: toByteString(text) }], DIALECTS.pawk);
    const { items, mentions } = new Outline(source);
    const bound = Array.from(analyze(ast).bindings).sort(([a], [b]) => a.span.start - b.span.start);
    expect(items.map(({ span }) => span)).toEqual(
      ast.items.filter(({ kind }) => kind !== "namespace").map(({ span }) => span),
    );
    expect(
      mentions.filter(({ isFunction }) => !isFunction).map(({ name, owner }) => [name, owner?.name?.name]),
    ).toEqual(bound.map(([, { name, owner }]) => [name, owner?.definition.name]));
  });
  check(200, property);
});

test("a position and its offset lead to one another", () => {
  const pieces = ["a", "é", "😀", "\t", "\n", "\r\n", "\r "];
  const property = fc.property(textOf(pieces, 12), textOf(pieces, 6), (before, after) => {
    const document = new Document("untitled:p", "p", before + after);
    const lines = before.split(/\r\n|[\r\n]/);
    const position = { line: lines.length - 1, character: lines.at(-1)!.length };
    const offset = Buffer.byteLength(lines.join("\n"));
    expect([document.offsetAt(position), document.positionAt(offset)]).toEqual([offset, position]);
  });
  check(500, property);
});
