import fc from "fast-check";
import { expect, test } from "vitest";
import { EXTENSION_FUNCTIONS } from "../src/analysis/builtins.ts";
import { parse } from "../src/syntax/parse.ts";
import { Source } from "../src/syntax/source.ts";
import { toByteString } from "../src/syntax/text.ts";
import { format } from "../src/tools/formatter/format.ts";
import { DEFAULT_STYLE, type Style } from "../src/tools/formatter/style.ts";
import { check, pick } from "./support/check.ts";
import { rules, scattered } from "./support/layouts.ts";
import { looseStatements } from "./support/loose.ts";
import { programs } from "./support/programs.ts";

const sourceOf = (text: string) => new Source([{ name: "test", text }]);

/** The tree, the comments, and the tokens as they are spelled. */
function substance(text: string, { trimsComments }: Style) {
  const { program, comments, tokens } = parse(sourceOf(text), { unreservedFunctions: EXTENSION_FUNCTIONS });
  const tree = JSON.stringify(program, (key, value) => (/^(span|nameSpan)$/.test(key) ? undefined : value));
  const spellings = tokens.map(({ image }) => image).filter((image) => !/^[\n;]$/.test(image));
  return { tree, comments: comments.map(({ image }) => (trimsComments ? image.trimEnd() : image)), spellings };
}

const styles: fc.Arbitrary<Style> = fc.oneof(
  fc.constant(DEFAULT_STYLE),
  fc.record({
    indentSize: pick(1, 2, 3, 4, 8, 16),
    usesTabs: fc.boolean(),
    tabWidth: pick(1, 2, 4, 8),
    trimsComments: fc.boolean(),
  }),
);

/** Checks what must hold of any program, and returns it formatted. */
function checked(text: string, style: Style): string {
  const before = substance(text, style);
  fc.pre(before.tree !== undefined);
  const once = format(sourceOf(text), style) as string;
  expect(once).toBeTypeOf("string");
  expect(substance(once, style)).toEqual(before);
  expect(format(sourceOf(once), style)).toBe(once);
  return once;
}

test("in every style, formatting keeps the tree and the comments, and a second pass changes nothing", () => {
  const holds = (written: string, choices: number[], isScattered: boolean, style: Style) => {
    checked(isScattered ? scattered(toByteString(written), choices) : toByteString(written), style);
  };
  const choices = fc.array(fc.nat(1000), { minLength: 1, maxLength: 30 });
  const whole = fc.oneof(programs(false), programs(false, true));
  check(400, fc.property(whole, choices, pick(true, true, false), styles, holds));
  check(2000, fc.property(looseStatements, choices, fc.boolean(), styles, holds));
  check(2000, fc.property(rules, choices, pick(false, false, true), styles, holds));
});

test("the lines between two switches stay as they are, wherever those stand", () => {
  const holds = (text: string, from: number, length: number, style: Style) => {
    const lines = text.split("\n");
    const start = from % lines.length;
    const region = ["# pawk-tidy off", ...lines.slice(start, start + length), ""].join("\n");
    const marked = [...lines.slice(0, start), `${region}# pawk-tidy on`, ...lines.slice(start + length)].join("\n");
    expect(checked(marked, style)).toContain(region);
  };
  check(1000, fc.property(rules, fc.nat(100), fc.nat(8), styles, holds));
});
