/** pawk's own options. */

export interface Option {
  /** The name that it goes by from here on, which is pawk's own where there is one. */
  readonly name: string;
  /** An optional value must be attached. */
  readonly takesValue: boolean | "optionally";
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

/** A number of columns, for `--indent` and in `.editorconfig`. */
export const isWidth = (value: string): boolean => /^(?:[1-9]|1[0-6])$/.test(value);
export const isIndent = (value: string): boolean => value === "tab" || isWidth(value);

export function ownOption(flag: string): Option | undefined {
  const own = OPTIONS.find(([usage]) => usage === flag || usage.startsWith(`${flag} <`));
  return own && { name: flag.slice(flag[1] === "-" ? 2 : 1), takesValue: own[0] !== flag };
}
