import fc from "fast-check";
import { expect, test } from "vitest";
import { tokenize } from "../grammar/lexer.ts";
import { EXTENSION_FUNCTIONS } from "../src/analysis/builtins.ts";
import { parse } from "../src/syntax/parse.ts";
import { Source } from "../src/syntax/source.ts";
import { toByteString } from "../src/syntax/text.ts";
import { format } from "../src/tools/formatter/format.ts";
import { check, pick } from "./support/check.ts";
import { looseStatements } from "./support/loose.ts";
import { programs } from "./support/programs.ts";

const sourceOf = (text: string) => new Source([{ name: "test", text }]);

/** The tree, the comments, and the tokens as they are spelled. */
function substance(text: string) {
  const { program, comments, tokens } = parse(sourceOf(text), { unreservedFunctions: EXTENSION_FUNCTIONS });
  const tree = JSON.stringify(program, (key, value) => (/^(span|nameSpan)$/.test(key) ? undefined : value));
  const spellings = tokens.map(({ image }) => image).filter((image) => !/^[\n;]$/.test(image));
  return { tree, comments: comments.map(({ image }) => image), spellings };
}

const BLANKS = [" ", " ", " ", "  ", "\t", " \\\n "];
const BREAKS = ["\n", "\n\n\n", " # é \n", "\n# { \\\n", "#a\n#b\n\n\t#c\n\n", "\n  # x\n", "\n    # x\n"];

/** Puts blanks, line breaks and comments wherever they change nothing. */
function scattered(text: string, choices: number[]): string {
  const { tokens } = tokenize(text);
  const pieces = tokens.map(({ image, tokenType }, i) => {
    const choice = choices[i % choices.length] + i;
    if (/^(?:FuncName|At)$/.test(tokenType.name) || /^(?:func|case|default)$/.test(image)) return image;
    if (tokens[i + 1]?.image === ":") return `${image} `;
    const mayBreak = /^(?:[{\n;,]|&&|\|\||do|else)$/.test(image) || tokenType.name === "ConditionEnd";
    const gaps = mayBreak && choice % 3 === 0 ? BREAKS : BLANKS;
    return image + gaps[choices[choice % choices.length] % gaps.length];
  });
  return pieces.join("");
}

test("formatting keeps the tree and the comments, and a second pass changes nothing", () => {
  const holds = (written: string, choices: number[], isScattered: boolean) => {
    const text = isScattered ? scattered(toByteString(written), choices) : toByteString(written);
    const before = substance(text);
    fc.pre(before.tree !== undefined);
    const once = format(sourceOf(text)) as string;
    expect(once).toBeTypeOf("string");
    expect(substance(once)).toEqual(before);
    expect(format(sourceOf(once))).toBe(once);
  };
  const choices = fc.array(fc.nat(1000), { minLength: 1, maxLength: 30 });
  check(400, fc.property(fc.oneof(programs(false), programs(false, true)), choices, pick(true, true, false), holds));
  check(2000, fc.property(looseStatements, choices, fc.boolean(), holds));
});
