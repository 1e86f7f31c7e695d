/** What the `#!` lines of a program's files say, and what is wrong with them. */
import { Source, type SourceFile } from "../../syntax/source.ts";
import type { CheckOptions, Target } from "../lint/options.ts";
import type { Problem } from "../lint/rule.ts";
import { aimedAt } from "../lint/targets/aim.ts";
import { readArguments, type Argument, type Arguments } from "./arguments.ts";
import { foreignOption } from "./call-differences.ts";
import { problem } from "./call-faults.ts";
import { AWK_NAME, awkOfFile, interpreterOf, lastPart } from "./kinds.ts";
import { escapesUnreadWith, linesReadByShell } from "./sensitive.ts";

/** Stands for the name of the file, which the system puts after the words of the line. */
const SCRIPT = "script";

interface PlacedFile extends SourceFile {
  /** Where it starts in the source. */
  readonly offset: number;
  /** The arguments of its `#!` line. */
  readonly found: Arguments<Argument>;
}

function argumentsIn(text: string): Arguments<Argument> {
  const words = [...interpreterOf(text).slice(1), SCRIPT];
  return readArguments(words.map((word) => ({ text: word, isKnown: true, isAllUnknown: false, splits: false })));
}

/** Linux passes all that follows the first word of the line as one argument. Only `env -S` and pawk split it. */
function whyNotStarted(line: string, { files }: Arguments<Argument>): string | undefined {
  const [, path, argument] = /^#!\s*(\S+)\s*(.*)/.exec(line.trimEnd()) as string[];
  const command = lastPart(path);
  const isSplit = command === "env" ? /^(?:-\w*S|--split-string)/.test(argument) : command.startsWith("pawk");
  if (!isSplit && /\s/.test(argument)) {
    const looksUp = command === "env" || command === "busybox";
    return `on Linux, ${command} ${looksUp ? "looks for a command named" : "gets the one argument"} "${argument}"`;
  }
  // mawk takes a list of words after -W.
  const takesFile = files.some((file) => file.slice(2) === SCRIPT) || /-W ?(?:\w+,)+e\w*$/.test(argument);
  return takesFile ? undefined : "with no -f at its end, this line has awk take the name of the file for the program";
}

function faultsOfLine({ text, offset, found }: PlacedFile, targets: readonly Target[]): Problem[] {
  const [line = ""] = /^#!.*/.exec(text) ?? [];
  const [name = "", ...words] = interpreterOf(line);
  if (!AWK_NAME.test(name)) return [];
  const span = { start: offset, end: offset + line.length };
  const cause = whyNotStarted(line, found);
  // A file that is only ever run with -f may have the line for the sake of editors.
  const onlyNamesLanguage = words.length === 0;
  const options = name.startsWith("pawk") ? [] : found.options;
  return [
    ...(cause ? [problem("broken-shebang", span, cause, { doubtful: onlyNamesLanguage })] : []),
    ...options.flatMap(({ option }) => foreignOption(option, span)).map((each) => aimedAt(targets, each)),
  ];
}

/** Spans are those of a source that starts with the files. */
export interface Shebangs extends Pick<CheckOptions, "namedAwk" | "sensitive"> {
  /** The variables that the lines set. */
  readonly assigned: readonly string[];
  faultsFor(targets: readonly Target[]): Problem[];
}

export function readShebangs(files: readonly SourceFile[]): Shebangs {
  const source = new Source(files);
  const placed = source.files.map(({ name, span }): PlacedFile => {
    const text = source.slice(span);
    return { name, text, offset: span.start, found: argumentsIn(text) };
  });
  return {
    namedAwk: placed.map(({ name, text }) => awkOfFile(name, text)).find((awk) => awk !== undefined),
    assigned: placed.flatMap(({ found }) => found.assignments.map(({ name }) => name)),
    sensitive: placed.flatMap(({ offset, text, found }) =>
      [...linesReadByShell(text), ...escapesUnreadWith(found.flags, text)].map(({ start, end }) => ({
        start: offset + start,
        end: offset + end,
      })),
    ),
    faultsFor: (targets) => placed.flatMap((file) => faultsOfLine(file, targets)),
  };
}
