// The railroad diagrams, as one page that needs no script and no network.
import {
  Alternation,
  NonTerminal,
  Option,
  Terminal,
  type Alternative,
  type IProduction,
  type Repetition,
  type Rule,
} from "chevrotain";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { labelOf, tokenClasses } from "./ebnf.ts";

type Part = (...parts: unknown[]) => object;
const require = createRequire(import.meta.url);
const draw = require("railroad-diagrams") as Record<
  "Diagram" | "Sequence" | "Choice" | "Optional" | "ZeroOrMore" | "Terminal" | "NonTerminal" | "Skip",
  Part
>;

function terminal(label: string): object {
  return draw.Terminal(label.replace(/^'(.*)'$/, "$1"));
}

function sequence(productions: readonly IProduction[]): object {
  return productions.length > 0 ? draw.Sequence(...productions.map(part)) : draw.Skip();
}

function part(production: IProduction): object {
  if (production instanceof Terminal) return terminal(labelOf(production.terminalType));
  if (production instanceof NonTerminal) return draw.NonTerminal(production.nonTerminalName);
  if (production instanceof Alternation)
    return draw.Choice(0, ...(production.definition as Alternative[]).map(({ definition }) => sequence(definition)));
  return (production instanceof Option ? draw.Optional : draw.ZeroOrMore)(
    sequence((production as Option | Repetition).definition),
  );
}

export function railroadPage(rules: readonly Rule[]): string {
  const diagrams = [
    ...rules.map(({ name, definition }) => [name, sequence(definition)] as const),
    ...tokenClasses().map(([name, spellings]) => [name, draw.Choice(0, ...spellings.map(terminal))] as const),
  ];
  const names = new Set(diagrams.map(([name]) => name));
  const linked = (svg: string): string =>
    svg.replace(/<text[^>]*>([^<]*)<\/text>/g, (text, label: string) => {
      const name = label.replaceAll("&#95;", "_");
      return names.has(name) ? `<a href="#${name}">${text}</a>` : text;
    });
  const style = readFileSync(require.resolve("railroad-diagrams/railroad-diagrams.css"), "utf8").replace(/\s+/g, " ");
  return `<!DOCTYPE html>
<!-- Generated from grammar/parser.ts by \`npm run generate\`. -->
<html lang="en">
<meta charset="utf-8">
<title>The grammar of pawk</title>
<style>body { font-family: sans-serif; margin: 2em } ${style}</style>
<h1>The grammar of pawk</h1>
${diagrams.map(([name, body]) => `<h2 id="${name}">${name}</h2>\n${linked(String(draw.Diagram(body)).replaceAll("\n", ""))}\n`).join("")}</html>
`;
}
