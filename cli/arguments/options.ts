/** pawk's own options. */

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
  /** All as they were given, but for the options that choose the engine or the dialect, which a program is not shown. */
  readonly words: readonly string[];
}

/** Each as the help shows it. One that takes a value has a word after its flag. */
export const OPTIONS: readonly (readonly [usage: string, description: string])[] = [
  ["-F <sep>", "Set FS, or under --csv the separator"],
  ["-v <name=value>", "Assign a variable before BEGIN"],
  ["-f <progfile>", "Read the program from a file; - is standard input"],
  ["--posix", "Keep to the letter of the standard; --gawk follows gawk"],
  ["--gawk", ""],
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
  ["--target <awks>", "Report what gawk, mawk, busybox or macos would break on"],
  ["--format <name>", "Findings as text, gcc, json or sarif, down to a --severity"],
  ["--severity <level>", ""],
  ["--disable <ids>", "Switch rules off, --enable on; --explain describes one"],
  ["--enable <ids>", ""],
  ["--explain <id>", ""],
  ["--tidy", "Format; takes --write, --check, --diff and --indent"],
  ["--indent <width>", ""],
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
