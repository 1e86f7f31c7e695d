/** Finds the calls of awk in a shell script. */
import { forEachChild, parse, type Command, type SyntaxNode } from "unbash";
import { readArguments, type Arguments } from "./arguments.ts";
import { AWK_NAME, lastPart } from "./kinds.ts";
import { decodedFrom, type Traced } from "./traced.ts";
import { Expanded } from "./words.ts";

export interface AwkCall extends Arguments<Expanded> {
  readonly isGawk: boolean;
  /** Where the statements around it start in the file, from the inside out. */
  readonly statements: readonly number[];
}

/** Commands that run the one that follows their options. */
const WRAPPER = /^(?:busybox|command|doas|env|exec|nice|nohup|stdbuf|sudo|time|timeout|xargs)$/;
const AWK_VARIABLE = /^\$\{?((?:\w+_)?[gmnp]?awk(?:_?(?:bin|binary|cmd|command|exe|path))?)(?::?[-=].*)?\}?$/i;

/** The name of the command, or of the variable that holds it. */
function nameOf(word: Expanded): string {
  return word.isAllUnknown && word.splices.length === 1 ? word.splices[0].written : lastPart(word.text);
}

/** The index of the word that names the command which runs in the end. */
function commandIn(words: readonly Expanded[]): number {
  const texts = words.map(({ text }) => text);
  if (texts[0] === "find") return texts.findIndex((text) => /^-exec(?:dir)?$/.test(text)) + 1;
  let at = 0;
  while (
    at < words.length &&
    (WRAPPER.test(nameOf(words[at])) || /^\$\{?(?:sudo|busybox|env)(?:_cmd)?\}?$/i.test(nameOf(words[at])))
  ) {
    if (texts[at] === "command" && /^-[vV]/.test(texts[at + 1])) break;
    for (at++; /^-|^\w+=|^\d/.test(texts[at] ?? ""); at++) if (/^-[ugIP]$/.test(texts[at])) at++;
  }
  return at;
}

export class ShellScript {
  readonly calls: AwkCall[] = [];
  /** The variables that it sets or expands. */
  readonly variables = new Set<string>();
  /** Where it could not be parsed. */
  readonly errors: number[] = [];
  /** The variables that hold awk with a program of its own. */
  private readonly aliases = new Set<string>();

  constructor(scripts: readonly Traced[]) {
    for (const script of scripts) if (/awk/i.test(script.text)) this.visit(parse(script.text), script, []);
  }

  private visit(node: SyntaxNode, script: Traced, statements: readonly number[]): void {
    if (node.type === "Script" && "errors" in node)
      // After its last word of awk, a script may well hold data.
      for (const { pos } of node.errors ?? [])
        if (/awk/i.test(script.text.slice(script.text.lastIndexOf("\n", pos) + 1)))
          this.errors.push(script.origin(pos));
    if (node.type === "Command") this.readCommand(node, script, statements);
    else if (node.type === "Assignment" && /\s-f|\{ /.test(node.text)) this.aliases.add(node.name);
    const name =
      node.type === "Assignment"
        ? node.name
        : node.type === "For"
          ? node.name.value
          : node.type === "ParameterExpansion"
            ? node.parameter
            : node.type === "SimpleExpansion" && node.text.slice(1);
    if (name) this.variables.add(name);
    // Between backquotes, a backslash is removed before the command is parsed.
    const decoded = node.type === "CommandExpansion" ? node.script?.source : undefined;
    const inner = decoded === undefined ? script : decodedFrom(script, node.pos + 1, node.end - 1, decoded, false);
    const within = node.type === "CommandExpansion" && node.text[0] === "`" ? { ...inner, isVerbatim: false } : inner;
    const around = node.type === "Statement" ? [script.origin(node.pos), ...statements] : statements;
    forEachChild(node, (child) => this.visit(child, within, around));
  }

  private readCommand(command: Command, script: Traced, statements: readonly number[]): void {
    if (!command.name) return;
    if (command.name.text === "read") for (const { text } of command.args) this.variables.add(text);
    const written = [command.name, ...command.args].filter((word) => word.type === "Word");
    if (!written.some(({ text }) => /awk/i.test(text))) return;
    const words = written.map((word) => new Expanded(script).addWord(word));
    const at = commandIn(words);
    const name = at < words.length ? nameOf(words[at]) : "";
    const [, variable] = AWK_VARIABLE.exec(name) ?? [];
    if (variable === undefined ? !AWK_NAME.test(name) : this.aliases.has(variable)) return;
    const found = readArguments(words.slice(at + 1));
    // Such a variable may also hold the name of a script.
    if (variable && /_[gmnp]?awk/i.test(variable) && !found.pieces[0]?.word.text.includes("{")) return;
    if (found.flags.some((flag) => /^(?:-V|-h|--(?:ver|help|usage|lint|tidy|copy))/.test(flag))) return;
    // find and xargs put a name wherever their placeholder stands.
    const placeholder =
      at === 0
        ? undefined
        : words[0].text === "find"
          ? "{}"
          : /(?:^| )-[iI] ?(\S+)/.exec(
              words
                .slice(0, at)
                .map(({ text }) => text)
                .join(" "),
            )?.[1];
    if (placeholder && found.pieces.some(({ word }) => word.text.includes(placeholder))) return;
    const document = command.redirects.findLast((redirect) => redirect.type === "HereDoc");
    const fromInput = found.files.findIndex((file) => /^-f(?:-|\/dev\/stdin)$/.test(file));
    if (document && fromInput >= 0) {
      found.files.splice(fromInput, 1);
      found.pieces.push({ word: new Expanded(script).addWord(document.body), offset: 0 });
    }
    this.calls.push({ ...found, isGawk: /gawk/i.test(name), statements });
  }
}
