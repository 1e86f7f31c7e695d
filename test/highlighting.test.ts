// The TextMate grammar of the VS Code extension, on the engine that VS Code has.
import { readdirSync, readFileSync } from "node:fs";
import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, parseRawGrammar, Registry } from "vscode-textmate";
import { expect, test } from "vitest";
import { tokenize } from "../grammar/lexer.ts";
import * as T from "../grammar/tokens.ts";
import { glossaryWith } from "../src/tools/editor/glossary.ts";
import { ROOT } from "./support/shell.ts";

const PATH = `${ROOT}/editors/vscode/awk.tmLanguage.json`;
await loadWASM(readFileSync(`${ROOT}/node_modules/vscode-oniguruma/release/onig.wasm`));
const grammar = (await new Registry({
  onigLib: Promise.resolve({ createOnigScanner, createOnigString }),
  loadGrammar: async () => parseRawGrammar(readFileSync(PATH, "utf8"), PATH),
}).loadGrammar("source.awk"))!;

/** The stretches of a text that have a scope. One that goes on in the next line is a piece for each. */
function piecesIn(text: string, scope: string): string[] {
  let state = INITIAL;
  return text.split("\n").flatMap((line) => {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const masked = tokens.map(({ startIndex, endIndex, scopes }) =>
      scopes.some((each) => each.startsWith(scope)) ? line.slice(startIndex, endIndex) : "\n",
    );
    return masked.join("").split("\n").filter(Boolean);
  });
}

const SCOPES = {
  "string.regexp": [T.Ere],
  "string.quoted": [T.StringLiteral],
  "keyword.operator.arithmetic": [T.Slash, T.DivAssign],
  comment: [T.Comment],
};

function expectSameAsLexer(text: string): void {
  const { tokens, comments } = tokenize(text);
  for (const [scope, types] of Object.entries(SCOPES)) {
    const lexed = [...tokens, ...comments].filter(({ tokenType }) => types.includes(tokenType));
    expect(piecesIn(text, scope), scope).toEqual(lexed.flatMap(({ image }) => image.split("\n")));
  }
}

test.each([
  "{ x = a / b / c; y = a/b/c; z /= 2; z /= 3 }",
  "{ print $1 / 2, $NF/2, a[1] / 2, (a) / 2, f(a) / 2, 1. / 2, .5 / 2 }",
  '{ print i++ / 2, i-- / 2, "4" / 2, length / 2, sprint / 2, to_do / 2 / 1 }',
  "/a/, /b/\n/=/ { next }\n!/c/ && /d/ || $1 ~ /e/ { x = y ? /f/ : /g/ }\n{ } /h/",
  '{ print /a/; print/b/; printf /c/; sub(/d/, ""); split($0, p, /e/); x = 1 / /f/ }',
  "function f() { if (a) return /b/; else /c/; do /d/; while (0); exit /e/ }",
  "{ if (a) /b/; if ((a) / 2 / f(1))/c/; while (a) /d/; for (k in a) /e/; if (a) (b) / 2 / 3 }",
  "{ if (a &&\n  b / 2 / 3) /c/\n  if (a)\n /d/ }",
  "{ switch ($1) { case /a/: x = 1 } }",
  "{ x = (a + b) \\\n  / 2 / 3; y = \\\n /a/; z = a \\\n b; print \\\n /c/ }",
  "/[/]/; /[^/]+/; /[]/]/; /[[:alpha:]/]/; /a\\/b/; /\\\\/; /[\\]/]/; /\\[/ { x = a[1] / 2 }",
  '/#/ { print "#", "/a/", "\\"#", "\\\\" } # "b" /c/',
  '/"/ { print "a\\\nb" } /c\\\nd/ # e \\\n/f/',
  "function f(a, # b / c /\n  d) { return a / d / 2 }",
])("regexes, divisions, strings and comments are those of the lexer in %j", expectSameAsLexer);

test("and so they are in the programs of this repository", () => {
  const paths = ["examples", "bench"].flatMap((top) =>
    readdirSync(`${ROOT}/${top}`, { recursive: true })
      .map((name) => `${ROOT}/${top}/${name}`)
      .filter((path) => path.endsWith(".awk")),
  );
  expect(paths).not.toEqual([]);
  for (const path of paths) expectSameAsLexer(readFileSync(path, "latin1"));
});

test.each([
  [
    '@include "a"\n@load "time"\n@namespace "n"\n{ @load(1) }',
    "keyword.control.directive",
    ["@include", "@load", "@namespace"],
  ],
  ["{ r = @/a#b/; print @/c/, 1 / 2 }", "string.regexp", ["@/a#b/", "@/c/"]],
  ["{ @f(1); @lib::g(2); h(3); i (4) }", "variable.other", ["f", "lib::g", "i"]],
  ["{ @f(1); lib::g(2); h(3); i (4) }", "entity.name.function", ["lib::g", "h"]],
  ["function f(a,\n  b) { c }\nfunc g(d) { }", "variable.parameter", ["a", "b", "d"]],
  ["{ func = and + length; nextone = or(1, 2) }", "variable.other", ["func", "and", "nextone"]],
  ["{ x1 = 0x1F + 1.5e-3 + .5 + $2 }", "constant.numeric", ["0x1F", "1.5e-3", ".5"]],
  ['{ print "\\t \\101 \\x41" }', "constant.character.escape", ["\\t", "\\101", "\\x41"]],
  ['{ print "open\n  x = /open\n  next }', "string", ['"open']],
])("in %j, %s is %j", (text, scope, pieces) => {
  expect(piecesIn(text, scope)).toEqual(pieces);
});

test("every built-in name is marked", () => {
  const unmarked = glossaryWith([]).filter(({ name, isFunction }) => {
    const scopes = isFunction ? ["support.function"] : ["variable.language", "keyword.other.pattern"];
    return !scopes.some((scope) => piecesIn(isFunction ? `${name}()` : name, scope).includes(name));
  });
  expect(unmarked).toEqual([]);
});
