/**
 * The options, and a scan of the arguments by the Utility Syntax Guidelines (XBD 12.2). cac writes the help, but its
 * parser would read `-F:` as two flags and `-F 007` as 7.
 */
import { FOREIGN_OPTIONS, lackingOption, optionOfWord, type Option } from "./foreign-options.ts";

export class UsageError extends Error {
  constructor(
    message: string,
    readonly helpWouldHelp = true,
  ) {
    super(message);
  }
}

export interface Arguments {
  /** The options in order, each by its name without dashes, with its value as typed. */
  readonly options: readonly (readonly [name: string, value: string])[];
  readonly operands: readonly string[];
}

/** Each as the help shows it. One that takes a value has a word after its flag. */
export const OPTIONS: readonly (readonly [usage: string, description: string])[] = [
  ["-F <sep>", "Set FS, or under --csv the separator"],
  ["-v <name=value>", "Assign a variable before BEGIN"],
  ["-f <progfile>", "Read the program from a file; - is standard input"],
  ["--posix", "Refuse extensions, follow the standard to the letter"],
  ["--csv", "Read CSV, and as --text does"],
  ["--header", 'Take names from the first record: $COLUMN["name"]'],
  ["--csv-output", "Have print write CSV"],
  ["--text", "Read UTF-16, BOMs, CRLF or an --encoding as editors do"],
  ["--encoding <name>", ""],
  ["--sandbox", "Refuse commands, and files that are not operands"],
  ["--jobs <n>", "Share a large file among this many threads"],
  ["--lint", "Check the program, or files and directories; run nothing"],
  ["--fix", "Apply the fixes that keep the meaning; --diff shows them"],
  ["--diff", ""],
  ["--audit", "Run, and report what other awks would do otherwise"],
  ["--severity <level>", "Report only down to error, warning or note"],
  ["--format <name>", "Findings as text, gcc, json or sarif"],
  ["--disable <ids>", "Switch rules off, --enable on; --explain describes one"],
  ["--enable <ids>", ""],
  ["--explain <id>", ""],
  ["--tidy", "Format programs; takes --write, --check or --diff"],
  ["--write", ""],
  ["--check", ""],
  ["--lsp", "Serve an editor; --playground serves a page to try awk in"],
  ["--playground", ""],
  ["--coverage <file>", "Write what ran as lcov; --profile lists it by line"],
  ["--profile", ""],
  ["--spec", "Test any awk against POSIX; --spec --help says how"],
  ["--engine <name>", "Run on the compiler or the evaluator"],
  ["--dump-tokens", ""],
  ["--dump-ast", ""],
  ["--dump-js", ""],
  ["--pretty-print", ""],
  ["--help", ""],
  ["--version", ""],
];

/** Linux hands over the options of a `#!` line as one argument. */
const SHEBANG_OPTIONS = /^--?\w\S*(?: +\S+)* +-[fE]$/;

const TOOL_OF: Readonly<Record<string, string>> = { "--write": "--tidy", "--check": "--tidy", "--stdio": "--lsp" };

function optionNamed(flag: string): Option | undefined {
  const own = OPTIONS.find(([usage]) => usage === flag || usage.startsWith(`${flag} <`));
  return own ? { name: flag.slice(flag[1] === "-" ? 2 : 1), takesValue: own[0] !== flag } : FOREIGN_OPTIONS.get(flag);
}

/** Scripts have had these to themselves after `-f`, and one that looks at its arguments still has. */
const LEFT_TO_SCRIPTS = ["--audit", "--spec"];

export function scan(
  args: readonly string[],
  mayTakeOptions = (_options: Arguments["options"]): boolean => true,
): Arguments {
  const rest = [...args];
  const options: [string, string][] = [];
  const has = (...names: string[]): boolean => options.some(([name]) => names.includes(name));
  const valueFor = (flag: string): string => {
    if (rest.length === 0) throw new UsageError(`the option ${flag} needs a value`);
    return rest.shift() as string;
  };
  while (rest.length > 0 && /^-[^]/.test(rest[0]) && options.at(-1)?.[0] !== "E") {
    if (SHEBANG_OPTIONS.test(rest[0])) rest.unshift(...(rest.shift() as string).split(/ +/));
    // As in `#!/usr/bin/gawk -bE`, a flag may share its dash.
    if (/^-[bk][A-Za-z]/.test(rest[0])) rest.splice(0, 1, rest[0].slice(0, 2), `-${rest[0].slice(2)}`);
    const argument = rest[0].replace(/^-h$/, "--help");
    const [, flag, attached] =
      /^(--[^=]*)(?:=([^]*))?$/.exec(argument) ?? (/^(-[^])([^]+)?$/.exec(argument) as RegExpExecArray);
    let option = optionNamed(flag);
    // As in gawk, an unknown option after the program is the script's own. So is one whose tool is not asked for.
    const isLeftToScript = LEFT_TO_SCRIPTS.includes(flag) && mayTakeOptions(options);
    const isOurs = option && !isLeftToScript && (!(flag in TOOL_OF) || args.includes(TOOL_OF[flag]));
    if (!isOurs && argument !== "--" && has("f", "e") && !has("posix", "lint")) break;
    rest.shift();
    if (argument === "--") break;
    const lacking = lackingOption(flag);
    if (lacking) throw new UsageError(`${flag} is gawk's option for ${lacking}, which pawk does not have`, false);
    if (!option) throw new UsageError(`unknown option ${flag}`);
    if (!option.takesValue && attached !== undefined) throw new UsageError(`the option ${flag} takes no value`);
    let value = option.takesValue ? (attached ?? valueFor(flag)) : "";
    if (option.name === "W") {
      if (!(option = optionOfWord(value))) throw new UsageError(`unknown option -W ${value}`);
      value = option.takesValue ? valueFor(`-W ${value}`) : "";
    }
    options.push([option.name, value]);
  }
  return { options, operands: rest };
}
