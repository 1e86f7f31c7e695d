/** The work that the page leaves to a worker. A program gets no host, so it reaches nothing outside. */
import type { Writable } from "../src/host/host.ts";
import { readChunks } from "../src/host/memory.ts";
import { parseProgram } from "../src/program/check.ts";
import { withinStack } from "../src/program/failure.ts";
import { printProgram } from "../src/syntax/print.ts";
import { AwkError, lint, parse, type CompileOptions, type Finding } from "../src/index.ts";
import { dialectFor } from "../src/dialects.ts";
import { guarded, inlineProgram, LibraryProgram, LibraryRun, optionsOf } from "../src/library/bridge.ts";
import { Collector } from "../src/library/data.ts";
import { Source } from "../src/syntax/source.ts";
import { fromByteString } from "../src/syntax/text.ts";
import { format } from "../src/tools/formatter/format.ts";
import type { Options } from "./state.ts";
import { treeOf } from "./tree.ts";

/** More text than this would take the page too long to lay out. */
const MOST_SHOWN = 200_000;
const CHUNK_BYTES = 2 ** 20;

const shown = (text: string): string => (text.length > MOST_SHOWN ? `${text.slice(0, MOST_SHOWN)}…` : text);

function libraryOptionsOf({ posix, csv, separator, header, csvOutput, audit }: Options): CompileOptions {
  return { posix, csv: csv && (separator ?? true), header, csvOutput, audit };
}

function messageOf(error: unknown): string {
  if (error instanceof AwkError) return error.message;
  throw error;
}

/** What a run sends to the page as it goes, so that the page has it if the run is stopped. */
export type Printed = readonly [pane: "output" | "messages", text: string];

declare const FileReaderSync: new () => { readAsArrayBuffer(blob: Blob): ArrayBuffer };

function* chunksOf(blob: Blob): Generator<Uint8Array> {
  for (let at = 0; at < blob.size; at += CHUNK_BYTES)
    yield new Uint8Array(new FileReaderSync().readAsArrayBuffer(blob.slice(at, at + CHUNK_BYTES)));
}

const send = (printed: Printed): void => postMessage({ printed });

/** It counts as a terminal, for which nothing waits in a buffer. */
function streamTo(pane: Printed[0]): Writable {
  const text = new Collector((chunk) => send([pane, chunk]));
  return { isTerminal: true, write: (bytes) => void text.add(bytes), close: () => 0 };
}

export interface Ending {
  /** Absent after an error. */
  readonly status?: number;
  /** Those of the audit. */
  readonly findings?: readonly Finding[];
}

/** A file is read as an editor would show it. The files that the program writes follow its output. */
function run(program: string, input: string | Blob, options: Options): Ending {
  const given = { ...libraryOptionsOf(options), text: typeof input !== "string", limits: { outputBytes: MOST_SHOWN } };
  const streams = [readChunks(chunksOf(new Blob([input]))), streamTo("output"), streamTo("messages")] as const;
  try {
    const checked = new LibraryProgram(program, given);
    const started = guarded(() => new LibraryRun(checked, optionsOf(given, dialectFor(given)), given, ...streams));
    const result = guarded(
      () => started.proceed(),
      () => started.audited(),
    );
    for (const [name, text] of Object.entries(result?.files ?? {})) send(["output", `\n==> ${name} <==\n${text}`]);
    return { status: result?.status, findings: result?.findings };
  } catch (error) {
    send(["messages", messageOf(error)]);
    return { findings: (error as AwkError).findings };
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
        grouping: shown(fromByteString(printProgram(parseProgram(inlineProgram(program), dialectFor({ posix })).ast))),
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
