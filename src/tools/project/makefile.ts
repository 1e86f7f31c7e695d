/**
 * Finds the shell commands in a Makefile: recipes, `$(shell ...)` and `!=`. What a dollar means in a `define` depends
 * on how often make expands it, so one counts only if the file uses it as a line of a recipe, and has no `eval` of it.
 */
import { addTo } from "../lint/facts.ts";
import { lastPart, SHELL_NAME } from "./kinds.ts";
import { endOfReference, expanded, shellFunctionsIn, type MakeVariables } from "./make-references.ts";
import { replacedIn, sliceOf, TracedBuilder, type Script, type Traced } from "./traced.ts";

const MODIFIERS = /^\s*(?:(?:export|override|private)\s+)*/;
/** Of GNU make, BSD make and Automake. They do not end a rule. */
const CONDITIONAL = /^\s*(?:(?:ifn?(?:eq|def)|if|else|endif)\b(?!\s*[:?+]?=)|\.\s*(?:if|el|end|for)|#|$)/;

/** What make prints or ignores is set by these, and by a variable such as `$(Q)` that stands right before the command. */
const RECIPE_PREFIX = /^(?:[\s@+-]|\$[({](?!\w*awk)\w+[)}](?=[\w@$\\-])|\$[({](?:Q|AT|QUIET\w*|AM_V_\w+)[)}])*/i;

const withoutPrefix = (line: Traced): Traced => sliceOf(line, RECIPE_PREFIX.exec(line.text)?.[0].length ?? 0);

/** Outside a recipe, a continued line is joined with one blank. */
const joined = (line: Traced): Traced => replacedIn(line, /(?:[ \t]*\\\n)+[ \t]*/g, " ");

/** The offset of the first of some characters that stands outside any reference and is not escaped, or else the end. */
function indexOfAny(text: string, characters: string, from = 0): number {
  let at = from;
  while (at < text.length && !characters.includes(text[at]))
    at = text[at] === "$" ? endOfReference(text, at) : at + (text[at] === "\\" ? 2 : 1);
  return Math.min(at, text.length);
}

class Makefile {
  readonly variables = new Map<string, string[]>();
  /** The lines of each rule's recipe. */
  readonly recipes: Traced[][] = [];
  /** The commands that run when a line is expanded. */
  readonly commands: { readonly command: Traced; readonly hasArguments: boolean }[] = [];
  private recipe: Traced[] | undefined;
  private openDefines = 0;
  private readonly defines: { readonly name: string; readonly lines: Traced[] }[] = [];

  constructor(private readonly file: Traced) {
    for (const { 0: text, index } of file.text.matchAll(/(?:[^\\\n]+|\\[^])+/g))
      this.readLine(sliceOf(file, index, index + text.length));
  }

  /** The lines of each canned recipe, and whether `call` gives it arguments. */
  cannedRecipes(): { readonly lines: readonly Traced[]; readonly hasArguments: boolean }[] {
    const uses = this.recipes.flat().map(({ text }) => /^\$[({](call\s+)?([^\s,)}]+)/.exec(text) ?? []);
    const evaluated = this.file.text.match(/\$[({]eval\s.*/g) ?? [];
    return this.defines.flatMap(({ name, lines }) => {
      const own = uses.filter(([, , used]) => used === name);
      const isCanned = own.length > 0 && !evaluated.some((text) => text.includes(name));
      return isCanned ? { lines, hasArguments: own.some(([, call]) => call !== undefined) } : [];
    });
  }

  private readLine(line: Traced): void {
    const prefix = this.variables.get(".RECIPEPREFIX")?.at(-1)?.[0] ?? "\t";
    const isIndented = line.text[0] === prefix;
    const [, defined] = isIndented ? [] : (/^define\s+(\S+)/.exec(line.text.replace(MODIFIERS, "")) ?? []);
    if (defined !== undefined) {
      this.openDefines++;
      this.defines.push({ name: defined, lines: [] });
      addTo(this.variables, defined, line.text);
      this.recipe = undefined;
    } else if (this.openDefines > 0) {
      if (/^\s*endef\b/.test(line.text)) this.openDefines--;
      else this.defines.at(-1)?.lines.push(withoutPrefix(line));
    } else if (isIndented && this.recipe) {
      const continuedPrefix = new RegExp(`(?<=^|\\n)\\x${prefix.charCodeAt(0).toString(16).padStart(2, "0")}`, "g");
      this.addRecipeLine(replacedIn(line, continuedPrefix, ""));
    } else {
      this.readStatement(line);
    }
  }

  private readStatement(line: Traced): void {
    const code = sliceOf(line, 0, indexOfAny(line.text, "#"));
    const { text } = code;
    if (CONDITIONAL.test(text)) return this.addShellFunctions(code);
    const separator = indexOfAny(text, ":=");
    const isRule = text[separator] === ":" && !/^:+=/.test(text.slice(separator));
    const next = indexOfAny(text, ";=", separator);
    this.recipe = undefined;
    if (text[next] === "=") return this.readAssignment(code, isRule ? separator + 1 : 0, next);
    this.addShellFunctions(sliceOf(code, 0, next));
    if (!isRule) return;
    this.recipes.push((this.recipe = []));
    if (text[next] === ";") this.addRecipeLine(sliceOf(line, next + 1));
  }

  private readAssignment(code: Traced, start: number, equals: number): void {
    const head = code.text.slice(start, equals).replace(MODIFIERS, "");
    const name = head.replace(/[:?+!]*$/, "").trim();
    const value = sliceOf(code, equals + 1);
    addTo(this.variables, name, value.text.trim());
    if (head.endsWith("!")) this.addCommand(value, false);
    const isExpandedLate = !/[:!]$/.test(head);
    for (const command of shellFunctionsIn(value)) this.addCommand(command, isExpandedLate && this.mayBeCalled(name));
  }

  /** A variable that this file never expands plainly may be a function for another. */
  private mayBeCalled(name: string): boolean {
    const { text } = this.file;
    const isPlain = text.includes(`$(${name})`) || text.includes(`\${${name}}`);
    return !isPlain || text.includes(`call ${name}`);
  }

  private addRecipeLine(line: Traced): void {
    this.recipe?.push(withoutPrefix(line));
    if (!/^\s*@?#/.test(line.text)) this.addShellFunctions(line);
  }

  private addShellFunctions(line: Traced): void {
    for (const command of shellFunctionsIn(line)) this.addCommand(command, false);
  }

  private addCommand(command: Traced, hasArguments: boolean): void {
    this.commands.push({ command: replacedIn(joined(command), /\\(?=#)/g, ""), hasArguments });
  }
}

/** The lines of a recipe as one script. */
function inOneShell(lines: readonly Traced[], file: Traced): Traced {
  const builder = new TracedBuilder(file);
  for (const { text, origin } of lines) for (let i = 0; i <= text.length; i++) builder.put(text[i] ?? "\n", origin(i));
  return builder.build(true);
}

function hasUnixShell(variables: MakeVariables): boolean {
  const isUnix = (word: string): boolean => SHELL_NAME.test(lastPart(word)) || /[$\x01]/.test(word);
  return variables.get("SHELL")?.some((value) => value.split(/\s+/).some(isUnix)) ?? true;
}

export function scriptsOfMakefile(file: Traced): Script[] {
  const makefile = new Makefile(file);
  const { variables, recipes, commands } = makefile;
  if (!hasUnixShell(variables)) return [];
  const shellOptions = ["SHELL", ".SHELLFLAGS"].map((name) => variables.get(name)?.at(-1) ?? "").join(" ");
  const isOneShell = /^\.ONESHELL\s*:/m.test(file.text);
  const all = [...recipes.map((lines) => ({ lines, hasArguments: false })), ...makefile.cannedRecipes()];
  // A variable may hold any part of the shell's syntax, so a command that does not parse is no fault.
  return [
    ...all.flatMap(({ lines, hasArguments }) =>
      (isOneShell ? [inOneShell(lines, file)] : lines).map((line) => ({
        ...expanded(line, variables, hasArguments),
        isCertain: false,
        shellOptions,
      })),
    ),
    ...commands.map(({ command, hasArguments }) => ({
      ...expanded(command, variables, hasArguments),
      isCertain: false,
    })),
  ];
}
