/** What a command line asks for, with its program read. It is plain data, so that it can be handed to a worker. */
import { existsSync } from "node:fs";
import {
  encodingNamed,
  findProgramFile,
  INLINE_NAME,
  parseAssignment,
  quoted,
  readAll,
  toByteString,
  unescape,
  type SourceFile,
} from "../src/command.ts";
import { HostError, type Host, type StandardStreams } from "../src/host/host.ts";
import { toBuffer } from "../src/host/node/system.ts";
import { frontName } from "./front.ts";
import { UsageError, type CommandLine } from "./options.ts";

/** Strings hold one byte a character. */
export interface Invocation {
  /** The name that pawk was called by, for ARGV[0]. */
  readonly command: string;
  /** The values of each option that was given. A flag has an empty one. */
  readonly options: ReadonlyMap<string, readonly string[]>;
  readonly files: readonly SourceFile[];
  /** `-F` and `-v`, in order. */
  readonly assignments: readonly (readonly [name: string, value: string])[];
  readonly operands: readonly string[];
  /** The files and folders to check, in place of a program and its operands. */
  readonly paths?: readonly string[];
}

const CHOICES: Readonly<Record<string, readonly string[]>> = {
  engine: ["compiler", "evaluator"],
  format: ["text", "gcc", "json", "sarif"],
  severity: ["error", "warning", "note"],
};

/** As in gawk, one that is not where its name says is looked for as an included one is. */
function programFile(name: string, host: Host, posix: boolean): SourceFile {
  try {
    return { name, text: readAll(host.openRead(name)) };
  } catch (error) {
    if (posix || !(error instanceof HostError) || error.code !== "ENOENT") throw error;
    return findProgramFile(name, host);
  }
}

function readProgramFile(name: string, host: Host, { stdin }: StandardStreams, posix: boolean): SourceFile {
  try {
    return name === "-" || name === "/dev/stdin" ? { name, text: readAll(stdin) } : programFile(name, host, posix);
  } catch (error) {
    throw error instanceof HostError
      ? new UsageError(`cannot read the program file "${name}": ${error.message}`, false)
      : error;
  }
}

function assignmentOf([option, value]: readonly [string, string], posix: boolean): [string, string][] {
  if (option === "F") return [["FS", unescape(value)]];
  if (option !== "v") return [];
  const assignment = parseAssignment(value, posix);
  if (!assignment) throw new UsageError(`-v needs name=value, not "${value}"`);
  return [[assignment.name, assignment.value]];
}

/** A lone ERE, such as /tmp/, is a program. A missing file is a path if it could hardly be one. */
function isPath(operand: string): boolean {
  if (/^\/[^/]*\/$/.test(operand)) return false;
  return (
    existsSync(toBuffer(operand)) ||
    /^(?:\.\.?\/\S*|[\w.-]+\/|[^\s{}$"]*[\w*]\.(?:[gmnp]?awk|(?:ba)?sh|ya?ml))$/.test(operand)
  );
}

export function invocationOf(line: CommandLine, host: Host, standard: StandardStreams): Invocation {
  const options = new Map<string, string[]>();
  for (const [name, value] of line.options) {
    if (CHOICES[name]?.includes(value) === false)
      throw new UsageError(`--${name} takes one of ${CHOICES[name].join(", ")}, not "${value}"`);
    if (name === "jobs" && !/^0*[1-9]\d*$/.test(value))
      throw new UsageError(`--jobs takes a whole number from 1 up, not "${value}"`);
    if (name === "encoding" && !encodingNamed(value))
      throw new UsageError(`unknown encoding "${value}"; try a name such as windows-1252 or shift_jis`);
    options.set(name, [...(options.get(name) ?? []), value]);
  }
  const lintOnly = ["format", "disable", "enable", "severity", "fix", "diff"].find((name) => options.has(name));
  if (lintOnly && !options.has("lint")) throw new UsageError(`--${lintOnly} goes with --lint`);
  const posix = options.has("posix");
  const assignments = line.options.flatMap((option) => assignmentOf(option, posix));
  const operands = [...line.operands];
  const files = line.options.flatMap(([name, value]) => {
    if (name === "e") return [{ name: INLINE_NAME, text: value }];
    if (name === "i") return [{ name: "command-line", text: `@include ${quoted(value)}` }];
    return name === "f" || name === "E" ? [readProgramFile(value, host, standard, posix)] : [];
  });
  const command = toByteString(frontName() ?? process.argv[1].replace(/^.*[\\/]|\.cjs$/g, ""));
  if (!["e", "f", "E"].some((name) => options.has(name))) {
    if (operands.length === 0) throw new UsageError("no program was given");
    if (options.has("lint") && isPath(operands[0]))
      return { command, options, files, assignments, operands: [], paths: operands };
    files.push({ name: INLINE_NAME, text: operands.shift() as string });
  }
  return { command, options, files, assignments, operands };
}
