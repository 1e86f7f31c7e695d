/** The files and commands that a program has open, by name: "Output Statements" and "Input/Output Functions". */
import {
  HostError,
  type EnvironmentChanges,
  type Host,
  type Readable,
  type StandardStreams,
  type Writable,
} from "../../host/host.ts";
import { isStandardInput, PROCESS_FILE } from "../../host/names.ts";
import { tuning } from "../tuning.ts";
import { LimitError, quote, RuntimeError } from "../errors.ts";
import type { Settings } from "../settings.ts";
import type { Value } from "../values/value.ts";
import { Coprocesses, type Ends } from "./coprocesses.ts";
import type { Environment } from "./environment.ts";
import type { InputContext } from "./input-buffer.ts";
import { Output, type Allowance } from "./output.ts";
import { Reader } from "./reader.ts";
import type { StreamOptions } from "./stream-options.ts";

export interface StreamContext extends InputContext {
  readonly settings: InputContext["settings"] & Pick<Settings, "dialect" | "sandbox" | "maxOutputBytes">;
  readonly environment: Pick<Environment, "changes">;
  readonly procinfo: StreamOptions;
}

/** Takes what is printed to a file that could not be opened, where that is no error. */
const NOWHERE_AT_ALL: Writable = { isTerminal: false, write: () => {}, close: () => 0 };

export class Streams {
  readonly stdout: Output;
  readonly coprocesses = new Coprocesses((command) => this.startCoprocess(command));
  ERRNO: Value = "";
  /** Called when the program has closed a pipe to a command, which has then ended. */
  afterPipeCloses: (() => void) | undefined = undefined;
  private readonly stderr: Output;
  private stdin: Reader | undefined;
  private readonly files = new Map<string, Output>();
  private readonly pipes = new Map<string, Output>();
  private readonly readers = { file: new Map<string, Reader>(), command: new Map<string, Reader>() };
  private recent: { readonly from: string; readonly name: string; readonly reader: Reader } | undefined = undefined;
  private readonly standardOutputs: ReadonlyMap<string, Output>;
  private readonly allowance: Allowance;
  private readonly failures: unknown[] = [];
  /** How many failed writes PROCINFO has excused. None is once the program is over, and could not learn of it. */
  private tolerated = 0;
  private isFinishing = false;

  constructor(
    private readonly host: Host,
    private readonly standard: StandardStreams,
    private readonly context: StreamContext,
  ) {
    const limit = context.settings.maxOutputBytes ?? Infinity;
    this.allowance = { limit, left: limit };
    const stdout = (this.stdout = new Output(
      standard.stdout,
      "standard output",
      "standard",
      tuning.outputBytes,
      this.allowance,
    ));
    const stderr = (this.stderr = new Output(standard.stderr, "standard error", "standard", 0, this.allowance));
    context.kernel.lendTo(stdout.buffer);
    context.messages.flushOutput = () => (this.pipes.size === 0 ? stdout.flushEarlier() : undefined);
    this.standardOutputs = new Map([
      ["/dev/stdout", stdout],
      ["/dev/fd/1", stdout],
      ["/dev/stderr", stderr],
      ["/dev/fd/2", stderr],
      ...(context.settings.dialect.dashIsStandardOutput ? [["-", stdout] as const] : []),
    ]);
    this.tolerating(stdout, "/dev/stdout", "-");
    this.tolerating(stderr, "/dev/stderr");
  }

  /** Sets ERRNO, or without a failure empties it. */
  noteFailure(failure: HostError | undefined): void {
    this.ERRNO = failure?.message ?? "";
    this.context.procinfo.noteError(failure?.code);
  }

  /** `names` are those by which PROCINFO may call the output. */
  private tolerating(output: Output, ...names: string[]): Output {
    output.tolerates = (error) => {
      if (this.isFinishing || !names.some((name) => this.context.procinfo.isNonFatal(name))) return false;
      this.noteFailure(error);
      this.tolerated++;
      return true;
    };
    return output;
  }

  checkSandbox(what: string, name: string): void {
    if (this.context.settings.sandbox) throw new RuntimeError(`--sandbox refuses to ${what} ${quote(name)}`);
  }

  /** Whatever was printed before a command starts comes before what that command prints. */
  private startCommand<T>(command: string, start: (changes: EnvironmentChanges) => T): T {
    this.checkSandbox("run", command);
    this.flushAll();
    try {
      return start(this.context.environment.changes());
    } catch (error) {
      throw error instanceof HostError ? new RuntimeError(`cannot run ${quote(command)}: ${error.message}`) : error;
    }
  }

  system(command: string): number {
    return this.startCommand(command, (changes) => this.host.system(command, changes));
  }

  toFile(name: string, append: boolean): Output {
    return this.files.get(name) ?? this.openFile(name, append);
  }

  private openFile(name: string, append: boolean): Output {
    let output = this.standardOutputs.get(name);
    if (!output) {
      this.checkSandbox("write to", name);
      if (name === "") throw new RuntimeError("the name of the file to write to is empty");
      // Another descriptor may lead to the same place as standard error, whose order it should keep.
      const flushAt = name.startsWith("/dev/fd/")
        ? 0
        : this.files.size < tuning.manyFiles
          ? tuning.outputBytes
          : tuning.outputBytes >> 4;
      try {
        output = new Output(this.host.openWrite(name, append), quote(name), "file", flushAt, this.allowance);
        this.tolerating(output, name);
      } catch (error) {
        if (!(error instanceof HostError)) throw error;
        if (!this.context.procinfo.isNonFatal(name))
          throw new RuntimeError(`cannot open ${quote(name)} for writing: ${error.message}`);
        this.noteFailure(error);
        return new Output(NOWHERE_AT_ALL, quote(name), "file", 0, this.allowance);
      }
    }
    this.files.set(name, output);
    return output;
  }

  toCommand(command: string): Output {
    let output = this.pipes.get(command);
    if (output) return output;
    if (command === "") throw new RuntimeError("the command to write to is empty");
    const target = this.startCommand(command, (changes) => this.host.writeCommand(command, changes));
    output = new Output(target, `the command ${quote(command)}`, "command", tuning.outputBytes, this.allowance);
    this.pipes.set(command, this.tolerating(output, command));
    return output;
  }

  openPipes(): Output[] {
    return [...this.pipes.values()];
  }

  /** A coprocess gets each line at once. */
  private startCoprocess(command: string): Ends {
    const { input, output } = this.startCommand(command, (changes) => this.host.twoWayCommand(command, changes));
    return {
      to: this.tolerating(new Output(input, `the command ${quote(command)}`, "command", 0, this.allowance), command),
      from: this.newReader(output, `the output of ${quote(command)}`, command),
    };
  }

  /** `description` is for messages, and `names` are as for `tolerating`. */
  private newReader(source: Readable, description: string, ...names: string[]): Reader {
    const reader = new Reader(source, description, this.context, (trickling) => this.beforeWait(trickling));
    reader.timeLimit = () => Math.max(...names.map((name) => this.context.procinfo.readTimeout(name)));
    return reader;
  }

  /** A reader of its own for a file, but the one that all share for standard input. Throws a HostError. */
  openReader(name: string, mayStopEarly: boolean): Reader {
    if (isStandardInput(name)) {
      if (this.stdin) return this.stdin;
      this.stdin = this.newReader(this.standard.stdin, "standard input", "-", "/dev/stdin", "/dev/fd/0");
      if (mayStopEarly) this.stdin.readAhead();
      return this.stdin;
    }
    if (!this.context.settings.dialect.extensions && PROCESS_FILE.test(name))
      throw new HostError("ENOENT", "No such file or directory");
    const reader = this.newReader(this.host.openRead(name), name, name);
    reader.isWhole = this.context.procinfo.readsWholeFiles();
    return reader;
  }

  closeReader(reader: Reader): number {
    if (reader !== this.stdin) return reader.close();
    // A terminal can give more input after an end of file.
    if (reader.ended && reader.position === reader.buffer.length) reader.ended = false;
    return 0;
  }

  /** The reader for a getline. Throws a HostError if a file cannot be opened. */
  readerFor(from: "file" | "command" | "coprocess", name: string): Reader {
    if (from === "coprocess") return this.coprocesses.reader(name);
    let reader = this.readers[from].get(name);
    if (!reader) this.readers[from].set(name, (reader = this.openForGetline(from, name)));
    if (tuning.fastPaths) this.recent = { from, name, reader };
    return reader;
  }

  /** The fast path of `readerFor`, for the one that it gave last. */
  recentReader(from: string, name: string): Reader | undefined {
    const { recent } = this;
    return recent !== undefined && recent.name === name && recent.from === from ? recent.reader : undefined;
  }

  private openForGetline(from: "file" | "command", name: string): Reader {
    if (from === "command") {
      const source = this.startCommand(name, (changes) => this.host.readCommand(name, changes));
      return this.newReader(source, `the output of ${quote(name)}`, name);
    }
    if (!isStandardInput(name)) this.checkSandbox("read", name);
    return this.openReader(name, true);
  }

  /** By the letter, close() and fflush() report a failed write by their result. The run still ends in that error. */
  reporting(work: () => number): number {
    const { tolerated } = this;
    try {
      const status = work();
      return this.tolerated === tolerated ? status : -1;
    } catch (error) {
      const isFailedWrite = error instanceof RuntimeError && !(error instanceof LimitError);
      if (!isFailedWrite || !this.context.settings.dialect.closeReportsFailedWrite) throw error;
      this.failures.push(error);
      return -1;
    }
  }

  close(name: string): number {
    let status = this.standardOutputs.has(name) ? this.flush(name) : -1;
    this.recent = undefined;
    for (const readers of [this.readers.file, this.readers.command]) {
      const reader = readers.get(name);
      readers.delete(name);
      if (reader) status = this.closeReader(reader);
    }
    const isPipe = this.pipes.has(name);
    if (isPipe) this.stdout.flush();
    for (const outputs of [this.files, this.pipes]) {
      const output = outputs.get(name);
      outputs.delete(name);
      if (output && output !== this.stdout && output !== this.stderr) status = output.close();
    }
    if (isPipe) this.afterPipeCloses?.();
    if (this.coprocesses.has(name)) status = this.coprocesses.close(name);
    if (status === -1) this.ERRNO = "close of redirection that was never opened";
    return status;
  }

  flush(name: string): number {
    const outputs = [this.files.get(name) ?? this.standardOutputs.get(name), this.pipes.get(name)];
    for (const output of outputs) output?.flush();
    return outputs.some((output) => output !== undefined) || this.coprocesses.has(name) ? 0 : -1;
  }

  flushAll(): void {
    this.stdout.flush();
    for (const output of this.files.values()) output.flush();
    for (const output of this.pipes.values()) output.flush();
  }

  /** As `Output.settle`. With a pipe open there have been no threads, and the command's output comes first. */
  settle(): void {
    if (this.pipes.size === 0) this.stdout.settle();
  }

  /** Output does not wait for input. But with a pipe open, standard output keeps its place after the command's. */
  beforeWait(trickling: boolean): void {
    if (this.pipes.size === 0) this.stdout.flush();
    if (!trickling) return;
    for (const output of this.pipes.values()) output.flush();
    if (this.files.size < tuning.manyFiles) for (const output of this.files.values()) output.flush();
  }

  /** Closes everything even if something fails, and then throws the first failure. */
  finish(): void {
    const { failures } = this;
    this.isFinishing = true;
    const files = [...this.files.values()].filter((output) => output !== this.stdout && output !== this.stderr);
    const readers = [...this.readers.file.values(), ...this.readers.command.values()].filter(
      (reader) => reader !== this.stdin,
    );
    const coprocesses = this.coprocesses
      .commands()
      .map((command) => ({ close: () => this.coprocesses.close(command) }));
    for (const stream of [...files, ...readers, ...coprocesses, ...this.pipes.values(), this.stdout]) {
      try {
        stream.close();
      } catch (error) {
        failures.push(error);
      }
    }
    this.pipes.clear();
    this.stdin?.leaveRest();
    if (failures.length > 0) throw failures[0];
  }
}
