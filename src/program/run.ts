/** One run of a compiled program, as "Overall Program Structure" gives it: BEGIN, the rules for each record, END. */
import type { Host, StandardStreams } from "../host/host.ts";
import { RegexError } from "../regex/parse.ts";
import type { ValueOrArray } from "../runtime/arrays/array.ts";
import type { Engine } from "../runtime/engine.ts";
import {
  BROKEN_PIPE,
  BROKEN_PIPE_STATUS,
  EXIT,
  isStackOverflow,
  LimitError,
  NEXT,
  NEXTFILE,
  NOWHERE,
  PAUSE,
  RuntimeError,
  stringTooLong,
} from "../runtime/errors.ts";
import { watchFormattedCells } from "../runtime/io/tables/formatted-cells.ts";
import { Coordinator, type WorkerPool } from "../runtime/parallel/coordinator.ts";
import type { ChunkWorker } from "../runtime/parallel/worker.ts";
import { Runtime } from "../runtime/runtime.ts";
import { tuning } from "../runtime/tuning.ts";
import { integerTooLarge } from "../runtime/values/exact-arithmetic.ts";
import type { CompiledProgram } from "./compiled-program.ts";
import { Failure } from "./failure.ts";
import type { Options } from "./options.ts";

/** A run may have a pool of workers to help with its input, or be one of those workers. */
export interface Threads {
  readonly pool?: WorkerPool;
  readonly worker?: ChunkWorker;
}

/** Turns the JavaScript engine's own limits into ours. */
function translate(error: unknown): unknown {
  if (error instanceof RegexError) return new LimitError(`cannot match a regular expression: ${error.message}`);
  if (isStackOverflow(error))
    return new LimitError("function calls or expressions nest past the limit of the JavaScript stack");
  if (error instanceof RangeError && /string length/i.test(error.message)) return stringTooLong();
  if (error instanceof RangeError && /BigInt.*(?:size|big)/i.test(error.message)) return integerTooLarge();
  if (error instanceof RangeError && /allocation|array length/i.test(error.message)) {
    return new LimitError("memory is past the limit of what the system grants");
  }
  return error;
}

export class Run {
  private readonly runtime: Runtime;
  private engine: Engine | undefined = undefined;
  private isReading = false;
  private isOver = false;

  /** Throws a Failure. */
  constructor(
    private readonly program: CompiledProgram,
    private readonly options: Options,
    host: Host,
    standard: StandardStreams,
    private readonly threads: Threads = {},
  ) {
    const { source, facts } = program;
    if (options.sandbox && facts.inplace)
      throw new Failure("runtime", "--sandbox refuses to edit files in place", { source, span: facts.inplace });
    const runtime = (this.runtime = new Runtime(host, standard, program.settingsFor(options)));
    for (const warning of facts.warnings) runtime.messages.say(warning);
    for (const constant of facts.constants) runtime.characters.notice(constant);
    if (options.csv !== undefined) watchFormattedCells(runtime, new Set(program.ownTexts(options)));
  }

  /** Returns the exit status, or throws a Failure. The input must not ask for a pause. */
  finish(): number {
    return this.proceed() as number;
  }

  /**
   * Returns the exit status, or throws a Failure. Either way, what was printed has been written. It returns nothing if
   * the main input has asked for a pause, and is then to be called again.
   */
  proceed(): number | undefined {
    const thrown = this.thrownBy(() => this.runPhases());
    if (thrown[0] === PAUSE) return undefined;
    thrown.push(...this.cleanUp());
    const errors = thrown.filter((each) => each !== BROKEN_PIPE);
    if (errors.length > 0) throw errors[0] instanceof RuntimeError ? this.failureOf(errors[0]) : errors[0];
    return thrown.length > 0 ? BROKEN_PIPE_STATUS : this.runtime.status;
  }

  /** Ends a run that has paused, without END. */
  abandon(): void {
    if (!this.isOver) this.cleanUp();
  }

  /** The value of a global that the options list as observed. */
  global(name: string): ValueOrArray {
    return this.runtime.variables.lookUp(name);
  }

  private runPhases(): void {
    const { runtime } = this;
    const engine = (this.engine ??= this.setUp());
    this.isReading ||= this.runSpecial("BEGIN", () => engine.begin()) && this.program.facts.readsInput;
    if (this.isReading) this.completes(() => this.runRules(engine));
    if (this.threads.worker) return;
    if (this.isReading) runtime.streams.settle();
    runtime.inPlace?.finish(runtime.status);
    this.runSpecial("END", () => engine.end());
    // A getline in END can have opened another file.
    runtime.inPlace?.finish(runtime.status);
  }

  /** Binds the program to the runtime, and makes the assignments that come before BEGIN. */
  private setUp(): Engine {
    const { runtime } = this;
    const { operands, variables } = runtime;
    const engine = this.program.createEngine(runtime, this.options);
    runtime.input.fileRules = engine.fileRules;
    runtime.namedCalls.functions = engine.functions;
    variables.globals = { get: (name) => engine.fetch(name), set: (name, value) => engine.assign(name, value) };
    operands.assign = (name, value) => {
      const role = runtime.settings.roleOf(name);
      if (role === "special") return variables.set(name, value);
      if (role === "scalar") return engine.assign(name, value);
      const what = role === "function" ? "a function" : "an array";
      throw new RuntimeError(`cannot assign to ${name} from the command line: it is ${what}`, NOWHERE);
    };
    for (const assignment of this.options.assignments) operands.carryOut(assignment);
    return engine;
  }

  /** Returns false after an exit. */
  private completes(action: () => void): boolean {
    try {
      action();
      return true;
    } catch (signal) {
      if (signal !== EXIT) throw signal;
      this.runtime.scratch.length = 0;
      return false;
    }
  }

  private runSpecial(name: "BEGIN" | "END", action: () => void): boolean {
    try {
      return this.completes(action);
    } catch (signal) {
      throw signal === NEXT || signal === NEXTFILE
        ? new RuntimeError(`${signal.description} cannot be used in ${name}`)
        : signal;
    }
  }

  private runRules(engine: Engine): void {
    const { runtime } = this;
    const { input } = runtime;
    const { pool, worker } = this.threads;
    const coordinator = pool && tuning.fastPaths ? new Coordinator(runtime, pool) : undefined;
    input.share = coordinator && ((source) => coordinator.share(source));
    worker?.attach(runtime, engine.partialSums ?? []);
    try {
      for (runtime.at = NOWHERE; input.next(); runtime.at = NOWHERE) {
        try {
          engine.rules();
        } catch (signal) {
          runtime.scratch.length = 0;
          if (signal === NEXTFILE && !worker) input.skipFile();
          else if (signal !== NEXT) throw signal;
        }
      }
    } finally {
      coordinator?.stop();
    }
  }

  /** Takes each step whatever the others throw, and returns that. */
  private cleanUp(): unknown[] {
    const { inPlace, input, streams, kernel } = this.runtime;
    this.isOver = true;
    const steps = [
      () => inPlace?.abandon(),
      () => input.close(),
      // A file that a command has been writing can be replaced only now.
      () => (streams.finish(), inPlace?.abandon()),
      () => inPlace?.close(),
      () => kernel.stop(),
    ];
    return steps.flatMap((step) => this.thrownBy(step));
  }

  /** Nothing, or one thing. */
  private thrownBy(step: () => void): unknown[] {
    const { runtime } = this;
    try {
      step();
      return [];
    } catch (thrown) {
      const error = translate(thrown);
      if (error instanceof RuntimeError) error.at ??= runtime.at;
      return [error];
    } finally {
      runtime.at = NOWHERE;
    }
  }

  private failureOf(error: RuntimeError): Failure {
    const { at = NOWHERE } = error;
    const { name: file, FNR: record } = this.runtime.input;
    const place = at === NOWHERE ? undefined : { source: this.program.source, span: { start: at, end: at } };
    const kind = error instanceof LimitError ? "limit" : "runtime";
    return new Failure(kind, error.message, place, place && file ? { file, record } : undefined);
  }
}
