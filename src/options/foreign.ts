/** The options of gawk and mawk, which scripts written for those pass, and two that editors pass to any server. */
import type { Option } from "./own.ts";

const flag = (name: string): Option => ({ name, takesValue: false });
const valued = (name: string): Option => ({ name, takesValue: true });
const optional = (name: string): Option => ({ name, takesValue: "optionally" });

/** Each of gawk's by its letter and its word. Under `--gawk`, and after `-W`, a word may be shortened. */
const OF_GAWK: readonly (readonly [letter: string, word: string, option: Option])[] = [
  ["b", "characters-as-bytes", flag("b")],
  ["c", "traditional", flag("traditional")],
  ["e", "source", valued("e")],
  ["E", "exec", valued("E")],
  ["f", "file", valued("f")],
  ["F", "field-separator", valued("F")],
  ["h", "help", flag("help")],
  ["i", "include", valued("i")],
  ["k", "csv", flag("csv")],
  ["l", "load", valued("l")],
  ["L", "lint", optional("nothing")],
  ["M", "bignum", flag("bignum")],
  ["n", "non-decimal-data", flag("non-decimal-data")],
  ["N", "use-lc-numeric", flag("use-lc-numeric")],
  ["o", "pretty-print", optional("pretty-print")],
  ["O", "optimize", flag("nothing")],
  ["p", "profile", optional("profile")],
  ["P", "posix", flag("posix")],
  ["r", "re-interval", flag("nothing")],
  ["s", "no-optimize", flag("nothing")],
  ["S", "sandbox", flag("sandbox")],
  ["t", "lint-old", flag("nothing")],
  ["v", "assign", valued("v")],
  ["V", "version", flag("version")],
];

export const FOREIGN_OPTIONS: ReadonlyMap<string, Option> = new Map([
  ...OF_GAWK.flatMap(([letter, word, option]) => [[`-${letter}`, option] as const, [`--${word}`, option] as const]),
  ["-W", valued("W")],
  ["--stdio", flag("stdio")],
  ["--clientProcessId", valued("clientProcessId")],
]);

export const FOREIGN_HELP = "  As in gawk: -e text, -E file, -i file, -i inplace, -l name, -M, -n, -b, -k\n";

/** The long option of gawk that a flag is, or is the start of, if there is just one. */
export function unabbreviated(start: string): string | undefined {
  const flags = OF_GAWK.map(([, word]) => `--${word}`).filter((each) => start.length > 2 && each.startsWith(start));
  // Its bundle is chosen by the whole word.
  return flags.length === 1 && flags[0] !== "--profile" ? flags[0] : flags.find((each) => each === start);
}

/** As in `#!/usr/bin/gawk -bE`, flags may share their dash, and the last may be one that takes a value. */
export function isCluster(letters: string): boolean {
  const option = FOREIGN_OPTIONS.get(`-${letters[0]}`);
  return option !== undefined && (option.takesValue !== false || letters.length === 1 || isCluster(letters.slice(1)));
}

/** What mawk has after `-W`, shortened as far as one likes. */
const WORDS: Readonly<Record<string, Option>> = {
  exec: valued("E"),
  interactive: flag("interactive"),
  posix: flag("posix"),
  version: flag("version"),
};

/** What follows `-W`: a word of mawk, or a long option of gawk, which alone may have `=` and its value attached. */
export function optionAfterW(written: string): { option?: Option; word: string; value?: string } {
  const [, word, value] = /^([^=]*)(?:=([^]*))?$/.exec(written) as string[];
  const ofMawk = Object.entries(WORDS).find(([name]) => written !== "" && name.startsWith(written))?.[1];
  return { option: ofMawk ?? FOREIGN_OPTIONS.get(unabbreviated(`--${word}`) ?? ""), word, value };
}

/** What an option of gawk that pawk leaves out is for. */
export function lackingOption(option: string): string | undefined {
  if (option === "-D" || option === "--debug") return "the debugger";
  if (option === "-d" || option === "--dump-variables") return "a list of the variables";
  if (option === "-I" || option === "--trace") return "tracing";
  return option === "-g" || option === "--gen-pot" ? "a template of translations" : undefined;
}
