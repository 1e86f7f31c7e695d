/** The work that the page leaves to a worker. A program gets no host, so it reaches nothing outside. */
import { parseProgram } from "../src/program/check.ts";
import { withinStack } from "../src/program/failure.ts";
import { printProgram } from "../src/syntax/print.ts";
import { AwkError, lint, parse, transform, type CompileOptions, type Finding } from "../src/index.ts";
import { guarded, inlineProgram } from "../src/library/bridge.ts";
import { Source } from "../src/syntax/source.ts";
import { fromByteString } from "../src/syntax/text.ts";
import { format } from "../src/tools/formatter/format.ts";
import type { Options } from "./state.ts";
import { treeOf } from "./tree.ts";

/** More text than this would take the page too long to lay out. */
const MOST_SHOWN = 200_000;

const shown = (text: string): string => (text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}…` : text);

function optionsOf({ posix, csv, separator, header, csvOutput }: Options): CompileOptions {
  return { posix, csv: csv && (separator ?? true), header, csvOutput };
}

function messageOf(error: unknown): string {
  if (error instanceof AwkError) return error.message;
  throw error;
}

export interface Ran {
  readonly output: string;
  readonly messages: string;
  /** Absent after an error. */
  readonly status?: number;
}

/** A file is read as an editor would show it. The files that the program writes follow its output. */
async function run(program: string, input: string | Blob, options: Options): Promise<Ran> {
  let output = "";
  const decoder = new TextDecoder();
  const sink = new WritableStream<Uint8Array>({
    write: (chunk) => void (output += decoder.decode(chunk, { stream: true })),
  });
  try {
    const stream = transform(program, {
      ...optionsOf(options),
      text: typeof input !== "string",
      limits: { outputBytes: MOST_SHOWN },
    });
    await new Blob([input]).stream().pipeThrough(stream).pipeTo(sink);
    const { status, errorOutput = "", files = {} } = await stream.result;
    for (const [name, text] of Object.entries(files)) output += `\n==> ${name} <==\n${text}`;
    return { output: shown(output), messages: shown(errorOutput), status };
  } catch (error) {
    return { output, messages: messageOf(error) };
  }
}

export interface Reading {
  readonly findings: readonly Finding[];
  readonly grouping: string;
  readonly tree: string;
}

function read(program: string, { posix = false, header }: Options): Reading {
  let findings: Finding[] = [];
  try {
    findings = lint(program, { posix, header });
    return guarded(() =>
      withinStack(() => ({
        findings,
        grouping: shown(fromByteString(printProgram(parseProgram(inlineProgram(program), posix).ast))),
        tree: shown(treeOf(parse(program, { posix }))),
      })),
    );
  } catch (error) {
    return { findings, grouping: messageOf(error), tree: messageOf(error) };
  }
}

/** Nothing for a program that has to be left alone. */
function formatted(program: string): string | undefined {
  const text = format(new Source(inlineProgram(program)));
  return typeof text === "string" ? fromByteString(text) : undefined;
}

export const TASKS = { run, read, formatted };
export type Tasks = typeof TASKS;
