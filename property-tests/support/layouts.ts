// Programs as people lay them out, for the formatter.
import fc from "fast-check";
import { tokenize } from "../../grammar/lexer.ts";
import { pick } from "./check.ts";

const BLANKS = [" ", " ", " ", "  ", "\t", " \\\n "];
const BREAKS = ["\n", "\n\n\n", " # é \n", "\n# { \\\n", "#a\n#b\n\n\t#c\n\n", "\n  # x\n", "\n    # x\n"];

/** Puts blanks, line breaks and comments wherever they change nothing. */
export function scattered(text: string, choices: number[]): string {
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

/** Statements in every kind of nesting, which the author has spread over lines or not. */
export const { rules } = fc.letrec<{ statement: string; block: string; rules: string }>((tie) => {
  const joined = (...parts: fc.Arbitrary<string>[]) => fc.tuple(...parts).map((all) => all.join(""));
  const gap = pick(" ", " ", " ", "", "   ", "\t", "\n", "\n    ", "\n\t", "\n\n", " # c\n", "\n# d\n    ");
  const end = pick(";", "; ", ";  ", "\n", ";\n", ";\n\t", "\n\n", "   # e\n", ";\t# f \n", " # g\n      # h\n");
  const simple = pick(
    "a=1",
    "bb  = 2",
    "c   = i+1",
    "f(a,   b)",
    "print a >b",
    "f(a,\n\t  b)",
    "a = b   \\\n c",
    `s = "${"x".repeat(60)}"`,
  );
  const many = (part: fc.Arbitrary<string>) => fc.array(part, { maxLength: 4 }).map((all) => all.join(""));
  const [statement, block] = [tie("statement"), tie("block")];
  return {
    block: joined(pick("{"), gap, many(statement), pick("}")),
    statement: fc.oneof(
      { maxDepth: 3, depthIdentifier: "statement" },
      { weight: 5, arbitrary: joined(simple, end) },
      { weight: 2, arbitrary: joined(block, gap) },
      { weight: 2, arbitrary: joined(pick("if (a)", "while(b)", "for (k in t)"), gap, statement) },
      { weight: 2, arbitrary: joined(pick("if (a)"), gap, statement, pick("else "), gap, statement) },
      joined(pick("do "), gap, statement, pick("while (a)"), end),
      joined(pick("switch (a) {"), gap, pick("case 1:"), gap, many(statement), pick("default:"), gap, pick("}"), gap),
    ),
    rules: many(
      joined(
        pick("", "/a/ ", "END   ", "/long/ ", "function g(a,  b)\n"),
        block,
        pick("\n", " # r\n", "\n\n\n\n", " "),
      ),
    ),
  };
});
