/** Runs a program as far as its output is asked for, and takes its input as that needs. */
import { dialectFor } from "../dialects.ts";
import { writeChunks } from "../host/memory.ts";
import { isStandardInput } from "../host/names.ts";
import type { Options } from "../program/options.ts";
import type { ParsedProgram } from "../program/check.ts";
import { contains } from "../syntax/walk.ts";
import { guarded, LibraryRun, optionsOf, type LibraryProgram } from "./bridge.ts";
import { ChunkEncoder, contentsOf } from "./data.ts";
import { InputQueue } from "./input-queue.ts";
import type { TransformOptions, TransformResult } from "./options.ts";
import type { StreamInput } from "./stream-input.ts";

/** A run can pause between records, and so not inside a getline that reads standard input. */
function readsInMidRule({ ast }: ParsedProgram, { assignments, argv }: Options): boolean {
  const given = [
    ...assignments.map(({ value }) => `${value}`),
    ...argv.flatMap((operand) => operand.split("=").slice(1)),
  ];
  const namesInput =
    given.some(isStandardInput) || contains(ast, (node) => node.kind === "string" && isStandardInput(node.value));
  return contains(ast, (node) => {
    if (node.kind !== "getline" || !node.source) return node.kind === "getline";
    const { from, name } = node.source;
    return from === "file" && (name.kind === "string" ? isStandardInput(name.value) : namesInput);
  });
}

export class StreamDriver {
  private readonly output: Uint8Array[] = [];
  private readonly encoder = new ChunkEncoder();
  private readonly queue: InputQueue;
  private readonly run: LibraryRun;
  private mayRun: boolean;
  private ending: { readonly result: TransformResult } | { readonly error: unknown } | undefined;

  constructor(
    program: LibraryProgram,
    given: TransformOptions,
    private readonly input: StreamInput,
  ) {
    const options = optionsOf(given, dialectFor(given));
    const holdsAll = readsInMidRule(program.parsed, options);
    this.queue = new InputQueue(options, holdsAll, () => this.output.length > 0);
    const stdout = writeChunks((chunk) => this.output.push(chunk));
    this.run = guarded(() => new LibraryRun(program, options, given, this.queue, stdout));
    this.mayRun = !holdsAll;
  }

  /** The next chunk of output, or else the result. A failure is thrown once all that came before it has been taken. */
  async next(): Promise<Uint8Array | TransformResult> {
    while (this.output.length === 0 && !this.ending) {
      try {
        if (this.mayRun) this.proceed();
        else await this.take();
      } catch (error) {
        this.stop(error);
      }
    }
    const { output, ending } = this;
    if (output.length > 0 || !ending) return output.shift() as Uint8Array;
    if ("error" in ending) throw ending.error;
    return ending.result;
  }

  private proceed(): void {
    const result = guarded(
      () => this.run.proceed(),
      () => this.run.audited(),
    );
    if (result) this.ending = { result };
    this.mayRun = !this.queue.isDry;
  }

  private async take(): Promise<void> {
    const { queue, encoder } = this;
    const write = await this.input.read();
    const contents = contentsOf(write?.chunk, "a chunk");
    if (write && contents === undefined)
      throw new TypeError("a chunk must be a Uint8Array, an ArrayBuffer or a string");
    for (const bytes of encoder.encode(contents)) queue.add(bytes);
    if (!write) queue.end();
    this.mayRun = !queue.isDry;
  }

  /** Closes the files and commands of a run that is not over. END does not run. */
  stop(error: unknown): void {
    this.ending ??= { error };
    this.run.abandon();
  }
}
