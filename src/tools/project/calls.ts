/** Tells whether a command of the shell is a call of awk, and with what. */
import type { Command } from "unbash";
import type { Target } from "../lint/options.ts";
import { readArguments, type Arguments } from "./arguments.ts";
import { AWK_NAME, awkNamedBy, lastPart } from "./kinds.ts";
import { stopsAtBrokenPipe } from "./pipefail.ts";
import type { Script, Traced } from "./traced.ts";
import type { ShellVariables } from "./variables.ts";
import { Expanded } from "./words.ts";

/** A command, and what lies around it. */
export interface Site {
  readonly command: Command;
  readonly text: Traced;
  readonly script: Script;
  /** Where the statements around it start in the file, from the inside out. */
  readonly statements: readonly number[];
  /** It reads from a command with much to write, and the status of their pipeline counts. */
  readonly mayBreakPipe: boolean;
  /** The parser refused an earlier part of the script, or any part of one that its shell may well accept. */
  readonly mayBeMisread: boolean;
}

export interface AwkCall extends Arguments<Expanded>, Pick<Site, "statements" | "mayBeMisread"> {
  /** Absent for a plain `awk`, which may be any. */
  readonly awk?: Target;
  /** No target runs it. */
  readonly isPawk: boolean;
  /** The program is the value of a variable, which has other uses too. */
  readonly isProgramShared: boolean;
  /** The script fails if awk leaves its input unread. */
  readonly failsOnEarlyExit: boolean;
  /** find or xargs adds a list of files. */
  readonly getsFileList: boolean;
  /** The words before the program that come to an empty argument at times. */
  readonly emptyOptions: readonly Expanded[];
  /** The targets of `<`, and those of `>`. */
  readonly inputs: readonly Expanded[];
  readonly outputs: readonly Expanded[];
}

/** Commands that run the one that follows their options. `run` is that of Bats. */
const WRAPPER = /^(?:busybox|command|doas|env|exec|nice|nohup|run|stdbuf|sudo|time|timeout|xargs)$/;
const AWK_VARIABLE = /^\$\{?((?:\w+_)?[gmnp]?awk(?:_?(?:bin|binary|cmd|command|exe|path))?)(?::?[-=].*)?\}?$/i;
const LOOKUP = /^(?:\$\(|`)\s*(?:command -v|which|type -[pP])\s+([\w-]+)(?:\s*2>\s*\/dev\/null)?\s*[)`]$/;
const ASKS_ABOUT_AWK = /^--(?:ver|help|usage|copy)/;
const TOOL_OF_PAWK = /^--(?:explain|lint|lsp|playground|spec|tidy)$/;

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

/** As `nameOf`, but through a variable that is assigned an awk once. */
function commandName(word: Expanded, variables: ShellVariables): string {
  const value = variables.valueOf(word);
  const held = value && (LOOKUP.exec(nameOf(value))?.[1] ?? nameOf(value));
  return held !== undefined && AWK_NAME.test(held) ? held : nameOf(word);
}

/** find and xargs put a name wherever their placeholder stands. */
function placeholderOf(wrappers: readonly string[]): string | undefined {
  return wrappers[0] === "find" ? "{}" : /(?:^| )-[iI] ?(\S+)/.exec(wrappers.join(" "))?.[1];
}

export function callIn(site: Site, variables: ShellVariables): AwkCall | undefined {
  const { command, text, script, statements, mayBreakPipe, mayBeMisread } = site;
  if (!command.name) return undefined;
  const written = [command.name, ...command.args].filter((word) => word.type === "Word");
  if (!/^"?\$/.test(command.name.text) && !written.some((word) => /awk/i.test(word.text))) return undefined;
  const words = written.map((word) => new Expanded(text).addWord(word));
  const at = commandIn(words);
  const name = at < words.length ? commandName(words[at], variables) : "";
  const [, variable] = AWK_VARIABLE.exec(name) ?? [];
  if (variable === undefined ? !AWK_NAME.test(name) : variables.aliases.has(variable)) return undefined;
  const wrappers = words.slice(0, at).map((word) => word.text);
  // What follows the end of -exec is find's own.
  const end = wrappers[0] === "find" ? words.findIndex((word, i) => i > at && /^[;+]$/.test(word.text)) : -1;
  const found = readArguments(words.slice(at + 1, end < 0 ? undefined : end));
  // Such a variable may also hold the name of a script.
  if (variable && /_[gmnp]?awk/i.test(variable) && !found.pieces[0]?.word.text.includes("{")) return undefined;
  const isPawk = /pawk/i.test(name);
  const runsNoProgram =
    found.flags.some((flag) => ASKS_ABOUT_AWK.test(flag)) ||
    (isPawk && found.options.some(({ option }) => TOOL_OF_PAWK.test(option)));
  if (runsNoProgram) return undefined;
  const [first] = found.pieces;
  const held = found.pieces.length === 1 && !first.word.splits ? variables.valueOf(first.word) : undefined;
  const isProgramShared = held !== undefined && !held.text.startsWith("-");
  if (isProgramShared) found.pieces[0] = { word: held, offset: 0 };
  const placeholder = placeholderOf(wrappers);
  if (placeholder && found.pieces.some(({ word }) => word.text.includes(placeholder))) return undefined;
  const document = command.redirects.findLast((redirect) => redirect.type === "HereDoc");
  const fromInput = found.files.findIndex((file) => /^-f(?:-|\/dev\/stdin)$/.test(file));
  if (document && fromInput >= 0) {
    found.files.splice(fromInput, 1);
    found.pieces.push({ word: new Expanded(text).addWord(document.body), offset: 0 });
  }
  const targetsOf = (operator: RegExp): Expanded[] =>
    command.redirects.flatMap((redirect) =>
      redirect.type === "Redirect" && redirect.target && operator.test(redirect.operator)
        ? new Expanded(text).addWord(redirect.target)
        : [],
    );
  return {
    ...found,
    statements,
    mayBeMisread,
    awk: variable && /gawk/i.test(name) ? "gawk" : awkNamedBy(name, wrappers),
    isPawk,
    isProgramShared,
    failsOnEarlyExit: mayBreakPipe && stopsAtBrokenPipe(script, text.origin(command.pos)),
    emptyOptions: found.unknownOptions.filter((word) => !word.splits && variables.mayBeEmpty(word)),
    getsFileList: words[end]?.text === "+" || /(?:^| )xargs(?! .*-[iILn])/.test(wrappers.join(" ")),
    inputs: targetsOf(/^<$/),
    outputs: targetsOf(/^(?:&?>|>\|)$/),
  };
}
