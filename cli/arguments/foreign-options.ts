/** The options of gawk and mawk, which scripts written for those pass, and one that editors pass to any server. */

export interface Option {
  /** The name that it goes by from here on, which is pawk's own where there is one. */
  readonly name: string;
  readonly takesValue: boolean;
}

const flag = (name: string): Option => ({ name, takesValue: false });
const valued = (name: string): Option => ({ name, takesValue: true });

export const FOREIGN_OPTIONS: ReadonlyMap<string, Option> = new Map([
  ["-e", valued("e")],
  ["--source", valued("e")],
  ["-E", valued("E")],
  ["--exec", valued("E")],
  ["-i", valued("i")],
  ["--include", valued("i")],
  ["-b", flag("b")],
  ["--characters-as-bytes", flag("b")],
  ["-k", flag("csv")],
  ["-V", flag("version")],
  ["--field-separator", valued("F")],
  ["--assign", valued("v")],
  ["--file", valued("f")],
  ["--re-interval", flag("nothing")],
  ["--traditional", flag("nothing")],
  ["-W", valued("W")],
  ["--stdio", flag("stdio")],
]);

export const FOREIGN_HELP = "  As in gawk: -e text, -E file, -i file, -i inplace, -b, -k, -V, -W word\n";

/** What may follow `-W`, shortened as far as one likes. */
const WORDS: Readonly<Record<string, Option>> = {
  exec: valued("E"),
  interactive: flag("interactive"),
  posix: flag("posix"),
  version: flag("version"),
};

export function optionOfWord(word: string): Option | undefined {
  return Object.entries(WORDS).find(([name]) => word !== "" && name.startsWith(word))?.[1];
}

/** What an option of gawk that pawk leaves out is for. */
export function lackingOption(option: string): string | undefined {
  if (option === "-M" || option === "--bignum") return "numbers of any precision";
  if (option === "-D" || option === "--debug") return "the debugger";
  return option === "-l" || option === "--load" ? "compiled extensions" : undefined;
}
