/**
 * The options. cac declares them and writes the help. Its own parser would read `-F:` as two flags and `-F 007` as 7,
 * so a scan by the Utility Syntax Guidelines (XBD 12.2) reads the arguments against those declarations.
 */
import { cac, type CAC } from "cac";
import manifest from "../../package.json" with { type: "json" };
import { FOREIGN_HELP, FOREIGN_OPTIONS, lackingOption, optionOfWord } from "./foreign-options.ts";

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

export function declare(): CAC {
  const cli = cac("pawk")
    .usage("[option]... {'program' | -f progfile...} [file | name=value]...")
    .option("-F <sep>", "Set FS, or under --csv the separator")
    .option("-v <name=value>", "Assign a variable before BEGIN")
    .option("-f <progfile>", "Read the program from a file; - is standard input")
    .option("--posix", "Refuse extensions, follow the standard to the letter")
    .option("--csv", "Read CSV, and as --text does")
    .option("--header", 'Take names from the first record: $COLUMN["name"]')
    .option("--csv-output", "Have print write CSV")
    .option("--text", "Read UTF-16, byte-order marks and CRLF as editors do")
    .option("--encoding <name>", "As --text, for a legacy encoding")
    .option("--sandbox", "Refuse commands, and files that are not operands")
    .option("--jobs <n>", "Share a large file among this many threads")
    .option("--lint", "Check the program, or files and directories; run nothing")
    .option("--fix", "Apply the fixes that keep the meaning; --diff shows them")
    .option("--diff", "")
    .option("--severity <level>", "Report only down to error, warning or note")
    .option("--format <name>", "Findings as text, gcc, json or sarif")
    .option("--disable <ids>", "Switch lint rules off; --enable switches them on")
    .option("--enable <ids>", "")
    .option("--explain <id>", "Describe a lint rule")
    .option("--tidy", "Format files and directories; takes --write, --check or --diff")
    .option("--write", "")
    .option("--check", "")
    .option("--lsp", "Serve an editor over standard input and output")
    .option("--coverage <file>", "Write what ran as lcov; --profile lists it by line")
    .option("--profile", "")
    .option("--engine <name>", "Run on the compiler or the evaluator")
    .option("--dump-tokens", "")
    .option("--dump-ast", "")
    .option("--dump-js", "")
    .option("--pretty-print", "")
    .option("--help", "")
    .option("--version", "");
  cli.globalCommand.versionNumber = manifest.version;
  return cli;
}

/** Linux hands over the options of a `#!` line as one argument. */
const SHEBANG_OPTIONS = /^--?\w\S*(?: +\S+)* +-[fE]$/;

const TOOL_OF: Readonly<Record<string, string>> = { "--write": "--tidy", "--check": "--tidy", "--stdio": "--lsp" };

export function scan(args: readonly string[]): Arguments {
  const known = new Map(FOREIGN_OPTIONS);
  for (const { rawName, required = false } of declare().globalCommand.options) {
    const [flag] = rawName.split(" ");
    known.set(flag, { name: flag.replace(/^--?/, ""), takesValue: required });
  }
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
    let option = known.get(flag);
    // As in gawk, an unknown option after the program is the script's own. So is one whose tool is not asked for.
    const isOurs = option && (!(flag in TOOL_OF) || args.includes(TOOL_OF[flag]));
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

/** What cac prints for `--help` or `--version`, caught so that it can be written like any other output. */
export function about(topic: "help" | "version"): string {
  const cli = declare();
  if (topic === "version") return `${cli.name} ${cli.globalCommand.versionNumber}\n`;
  let text = "";
  cli.globalCommand.helpCallback = (sections) => {
    const bodies = sections.filter(({ title }) => title !== undefined).map(({ body }) => body.replace(/ +$/gm, ""));
    const lines = bodies.join("\n").replace("  $ ", "usage: ").split("\n");
    // So that the help fits one screen, an option with no description is named in that of another, or else at the end.
    const isBare = (line: string): boolean => /^ +--\S+(?: <\w+>)?$/.test(line);
    const described = lines.filter((line) => !isBare(line)).join("\n");
    const rest = lines
      .filter(isBare)
      .map((line) => line.trim().split(" ")[0])
      .filter((flag) => !described.includes(flag));
    text = `${described}\n  ${rest.join(", ")}\n${FOREIGN_HELP}`;
    return [];
  };
  const { info } = console;
  console.info = () => {};
  cli.outputHelp();
  console.info = info;
  return text;
}
