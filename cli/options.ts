/**
 * The options. cac declares them and writes the help. Its own parser would read `-F:` as two flags and `-F 007` as 7,
 * so a scan by the Utility Syntax Guidelines (XBD 12.2) reads the arguments against those declarations.
 */
import { cac, type CAC } from "cac";
import manifest from "../package.json" with { type: "json" };

export class UsageError extends Error {
  constructor(
    message: string,
    readonly helpWouldHelp = true,
  ) {
    super(message);
  }
}

export interface CommandLine {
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
    .option("--lint", "Check the program and do not run it")
    .option("--format <name>", "Findings as text, gcc, json or sarif")
    .option("--disable <ids>", "Switch lint rules off")
    .option("--enable <ids>", "Switch lint rules on")
    .option("--explain <id>", "Describe a lint rule")
    .option("--engine <name>", "Run on the compiler or the evaluator")
    .option("--dump-tokens", "Print the tokens as JSON")
    .option("--dump-ast", "Print the syntax tree as JSON")
    .option("--dump-js", "Print the generated JavaScript")
    .option("--pretty-print", "Print the program with its grouping made plain")
    .option("--help", "Show this")
    .option("--version", "Show the version");
  cli.globalCommand.versionNumber = manifest.version;
  return cli;
}

/** Linux hands over the options of a `#!` line as one argument. */
const SHEBANG_OPTIONS = /^--?\w\S*(?: +\S+)* +-f$/;

export function scan(args: readonly string[]): CommandLine {
  const takesValue = new Map(
    declare().globalCommand.options.map(({ rawName, required }) => [rawName.split(" ")[0], required === true]),
  );
  const rest = [...args];
  const options: [string, string][] = [];
  while (rest.length > 0 && /^-[^]/.test(rest[0])) {
    if (SHEBANG_OPTIONS.test(rest[0])) rest.unshift(...(rest.shift() as string).split(/ +/));
    const argument = (rest.shift() as string).replace(/^-h$/, "--help");
    if (argument === "--") break;
    const [, flag, attached] =
      /^(--[^=]*)(?:=([^]*))?$/.exec(argument) ?? (/^(-[^])([^]+)?$/.exec(argument) as RegExpExecArray);
    if (!takesValue.has(flag)) throw new UsageError(`unknown option ${flag}`);
    if (!takesValue.get(flag) && attached !== undefined) throw new UsageError(`the option ${flag} takes no value`);
    const value = takesValue.get(flag) ? (attached ?? rest.shift()) : "";
    if (value === undefined) throw new UsageError(`the option ${flag} needs a value`);
    options.push([flag.replace(/^--?/, ""), value]);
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
    text = `${bodies.join("\n").replace("  $ ", "usage: ")}\n`;
    return [];
  };
  const { info } = console;
  console.info = () => {};
  cli.outputHelp();
  console.info = info;
  return text;
}
