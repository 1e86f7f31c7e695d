/** What a command line asks for, with its program read. It is plain data, so that it can be handed to a worker. */
import { readFileSync, statSync } from "node:fs";
import type { Dialect } from "../../src/dialects.ts";
import { isIndent } from "../../src/options/own.ts";
import { findProgramFile, readProgramFile, type ProgramTexts } from "../../src/program/files.ts";
import { encodingNamed } from "../../src/runtime/io/encodings.ts";
import { parseAssignment, unescape, type Assignment } from "../../src/syntax/escapes.ts";
import { quoted } from "../../src/syntax/print.ts";
import { INLINE_NAME, narrowed, type SourceFile } from "../../src/syntax/source.ts";
import { HostError, type Host, type StandardStreams } from "../../src/host/host.ts";
import { exists, toBuffer } from "../../src/host/node/system.ts";
import { IS_WINDOWS } from "../../src/host/node/windows.ts";
import { commandName, commandWord } from "../process/command-name.ts";
import { dialectOf } from "./dialect.ts";
import { UsageError, type Arguments } from "./options.ts";
import { expandWildcards } from "./wildcards.ts";

/** Strings hold one byte a character. */
export interface CommandLine {
  /** The name that pawk was called by, for ARGV[0]. */
  readonly command: string;
  /** The whole command line. */
  readonly words: readonly string[];
  readonly dialect: Dialect;
  /** The values of each option that was given. A flag has an empty one. */
  readonly options: ReadonlyMap<string, readonly string[]>;
  readonly files: readonly SourceFile[];
  /** Those files and, once the program has been parsed, the ones that it includes. */
  readonly texts: ProgramTexts;
  /** `-F` and `-v`, in order. */
  readonly assignments: readonly Assignment[];
  readonly operands: readonly string[];
  /** The files and directories to check or format, in place of a program and its operands. */
  readonly paths?: readonly string[];
}

const CHOICES: Readonly<Record<string, readonly string[]>> = {
  engine: ["compiler", "evaluator"],
  format: ["text", "gcc", "json", "sarif"],
  severity: ["error", "warning", "note"],
};

/** The file in which `-i` and `-l` put their directives. */
export const OPTION_FILE = "command-line";

/** The options that each need one of some others. */
const GOES_WITH: Readonly<Record<string, readonly string[]>> = {
  format: ["lint", "audit"],
  disable: ["lint", "audit", "lsp"],
  enable: ["lint", "audit", "lsp"],
  severity: ["lint", "audit", "lsp"],
  target: ["lint", "audit", "lsp"],
  fix: ["lint"],
  diff: ["lint", "tidy"],
  write: ["tidy"],
  check: ["tidy"],
  indent: ["tidy"],
  stdio: ["lsp"],
  clientProcessId: ["lsp"],
};

/** Each of these does something else than run the program. */
const RUNLESS_TOOLS = ["lint", "tidy", "lsp", "playground"];

function checkCompany(options: CommandLine["options"]): void {
  if (options.has("spec")) throw new UsageError("--spec must come first");
  for (const name of options.keys()) {
    if (GOES_WITH[name]?.some((other) => options.has(other)) === false)
      throw new UsageError(`--${name} goes with --${GOES_WITH[name].join(" or --")}`);
  }
  const [first, second] = [...RUNLESS_TOOLS, "audit", "coverage", "profile"].filter((name) => options.has(name));
  if (second && RUNLESS_TOOLS.includes(first)) throw new UsageError(`--${first} and --${second} do not go together`);
  const other = options.has("bignum") && ["audit", "dump-js"].find((name) => options.has(name));
  if (other) throw new UsageError(`-M and --${other} do not go together`);
}

/** It may be looked for as an included one is: at once, or if it is not where its name says. */
function programFile(name: string, host: Host, { programFileSearch }: Dialect, texts: ProgramTexts): SourceFile {
  if (programFileSearch === "first") return findProgramFile(name, host, texts);
  try {
    return readProgramFile(name, () => host.openRead(name), texts);
  } catch (error) {
    if (programFileSearch === "none" || !(error instanceof HostError) || error.code !== "ENOENT") throw error;
    return findProgramFile(name, host, texts);
  }
}

function namedFile(
  name: string,
  host: Host,
  { stdin }: StandardStreams,
  dialect: Dialect,
  texts: ProgramTexts,
): SourceFile {
  try {
    // What a second `-f -` gets is the rest of standard input, and not the same again.
    if (name === "-" || name === "/dev/stdin") return readProgramFile(name, () => stdin, new Map());
    return programFile(name, host, dialect, texts);
  } catch (error) {
    throw error instanceof HostError
      ? new UsageError(`cannot read the program file "${name}": ${error.message}`, false)
      : error;
  }
}

/** Whether the program that the options give may look at its arguments. One that cannot be read twice may. */
export function mayTakeOptions(options: Arguments["options"]): boolean {
  const textOf = (name: string, value: string): string | undefined => {
    if (name !== "f") return name === "e" ? value : name === "i" ? undefined : "";
    const path = toBuffer(value);
    try {
      return statSync(path).isFile() ? narrowed(readFileSync(path, "latin1")) : undefined;
    } catch {
      return undefined;
    }
  };
  return options.some(([name, value]) => /ARGV|@\s*include/.test(textOf(name, value) ?? "ARGV"));
}

function assignmentOf([option, value]: readonly [string, string], dialect: Dialect): Assignment[] {
  if (option === "F") return [{ name: "FS", value: unescape(value, dialect.extensions) }];
  if (option !== "v") return [];
  const assignment = parseAssignment(value, dialect);
  if (!assignment) throw new UsageError(`-v needs name=value, not "${value}"`);
  return [assignment];
}

/** A lone regex, such as /tmp/, is a program. A missing file is a path if it could hardly be one. */
function isPath(operand: string): boolean {
  if (/^\/[^/]*\/$/.test(operand)) return false;
  return exists(operand) || /^(?:\.\.?\/\S*|[\w.-]+\/|[^\s{}$"]*[\w*]\.(?:[gmnp]?awk|(?:ba)?sh|ya?ml))$/.test(operand);
}

/** On Windows. An assignment is no pattern. */
function expanded(operands: readonly string[], dialect: Dialect, host: Host): readonly string[] {
  if (!IS_WINDOWS) return operands;
  return operands.flatMap((operand) => (parseAssignment(operand, dialect) ? operand : expandWildcards(operand, host)));
}

export function readCommandLine(line: Arguments, host: Host, standard: StandardStreams): CommandLine {
  const options = new Map<string, string[]>();
  for (const [name, value] of line.options) {
    if (CHOICES[name]?.includes(value) === false)
      throw new UsageError(`--${name} takes one of ${CHOICES[name].join(", ")}, not "${value}"`);
    if (name === "jobs" && !/^0*[1-9]\d*$/.test(value))
      throw new UsageError(`--jobs takes a whole number from 1 up, not "${value}"`);
    if (name === "indent" && !isIndent(value))
      throw new UsageError(`--indent takes tab or a number of spaces from 1 to 16, not "${value}"`);
    if (name === "coverage" && /^(?:-|$)/.test(value))
      throw new UsageError("--coverage needs the name of a file, as in --coverage=lcov.info");
    if (name === "encoding" && !encodingNamed(value))
      throw new UsageError(`unknown encoding "${value}"; try a name such as windows-1252 or shift_jis`);
    options.set(name, [...(options.get(name) ?? []), value]);
  }
  checkCompany(options);
  const asked = dialectOf(options);
  const operands = [...line.operands];
  const texts: ProgramTexts = new Map();
  const files = line.options.flatMap(([name, value]) => {
    if (name === "e") return [{ name: INLINE_NAME, text: value }];
    if (name === "i" || name === "l")
      return [{ name: OPTION_FILE, text: `@${name === "i" ? "include" : "load"} ${quoted(value)}` }];
    return name === "f" || name === "E" ? [namedFile(value, host, standard, asked, texts)] : [];
  });
  const dialect = dialectOf(
    options,
    files.find(({ name }) => name !== INLINE_NAME && name !== OPTION_FILE),
  );
  const assignments = line.options.flatMap((option) => assignmentOf(option, dialect));
  const common = {
    command: commandName(),
    words: [commandWord(), ...line.words],
    dialect,
    options,
    files,
    texts,
    assignments,
  };
  if (options.has("lsp")) {
    if (files.length + operands.length > 0) throw new UsageError("--lsp takes no program: the editor sends it");
  } else if (options.has("playground")) {
    if (files.length + operands.length > 0) throw new UsageError("--playground takes no program: type it in the page");
  } else if (!["e", "f", "E"].some((name) => options.has(name))) {
    if (operands.length === 0) throw new UsageError("no program was given");
    if ((options.has("lint") || options.has("tidy")) && isPath(operands[0])) {
      // Without a --check or --diff that comes too late, files would be rewritten.
      const late = operands.find((path) => path.startsWith("--") && !exists(path));
      if (late) throw new UsageError(`${late} must come before the paths`, false);
      return { ...common, operands: [], paths: expanded(operands, dialect, host) };
    }
    const text = operands.shift() as string;
    files.push(
      options.has("tidy") && text === "-"
        ? namedFile(text, host, standard, dialect, texts)
        : { name: INLINE_NAME, text },
    );
  }
  return { ...common, operands: expanded(operands, dialect, host) };
}
