/** The course of a run, as "Overall Program Structure" gives it: BEGIN, the rules for each record, END. */
import { RegexError } from "../regex/parse.ts";
import { tuning } from "../runtime/tuning.ts";
import type { ValueOrArray } from "../runtime/arrays/array.ts";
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
import type { Callable } from "../runtime/extensions/named-calls.ts";
import type { MainInput } from "../runtime/io/main-input.ts";
import type { PartialSum } from "../runtime/parallel/partial-sum.ts";
import type { ChunkWorker } from "../runtime/parallel/worker.ts";
import { Coordinator, type WorkerPool } from "../runtime/parallel/coordinator.ts";
import type { Runtime } from "../runtime/runtime.ts";

/** A program, bound to a runtime. */
export interface Engine {
  begin(): void;
  /** Runs the rules on the current record. It may go on to those that `nextBuffered` gives. */
  rules(): void;
  end(): void;
  /** The extensions: the rules for BEGINFILE and ENDFILE, and the functions that may be called by name. */
  readonly fileRules: MainInput["fileRules"];
  readonly functions: ReadonlyMap<string, Callable>;
  /** Sets a global scalar that is not special. Any other name is passed over. */
  assign(name: string, value: ValueOrArray): void;
  /** Reads a global that is observed or added to, or any for a program that has SYMTAB. */
  fetch(name: string): ValueOrArray;
  /** Those of its sums, in a worker. */
  readonly partialSums?: readonly PartialSum[];
}

export interface Plan {
  readonly start: (runtime: Runtime) => Engine;
  /** False for a program of BEGIN rules alone. */
  readonly readsInput: boolean;
  /** The assignments that come before BEGIN. Strings among them may become numeric strings. */
  readonly assignments: readonly (readonly [name: string, value: string | number])[];
  /** The threads that may help with the input. */
  readonly pool?: WorkerPool;
  /** This run is that of one of them. */
  readonly worker?: ChunkWorker;
}

/** Turns the JavaScript engine's own limits into ours. */
function translate(error: unknown): unknown {
  if (error instanceof RegexError) return new LimitError(`cannot match a regular expression: ${error.message}`);
  if (isStackOverflow(error))
    return new LimitError("function calls or expressions nest past the limit of the JavaScript stack");
  if (error instanceof RangeError && /string length/i.test(error.message)) return stringTooLong();
  if (error instanceof RangeError && /allocation|array length/i.test(error.message)) {
    return new LimitError("memory is past the limit of what the system grants");
  }
  return error;
}

/** Returns false after an exit. */
function completes(runtime: Runtime, action: () => void): boolean {
  try {
    action();
    return true;
  } catch (signal) {
    if (signal !== EXIT) throw signal;
    runtime.scratch.length = 0;
    return false;
  }
}

function runSpecial(runtime: Runtime, name: "BEGIN" | "END", action: () => void): boolean {
  try {
    return completes(runtime, action);
  } catch (signal) {
    throw signal === NEXT || signal === NEXTFILE
      ? new RuntimeError(`${signal.description} cannot be used in ${name}`)
      : signal;
  }
}

function runRules(runtime: Runtime, engine: Engine, { pool, worker }: Plan): void {
  const { input } = runtime;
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

/** Binds the program to the runtime, and makes the assignments that come before BEGIN. */
function setUp(runtime: Runtime, plan: Plan): Engine {
  const { operands, variables } = runtime;
  const engine = plan.start(runtime);
  runtime.input.fileRules = engine.fileRules;
  runtime.namedCalls.functions = engine.functions;
  variables.globals = { get: (name) => engine.fetch(name), set: (name, value) => engine.assign(name, value) };
  operands.assign = (name, value) => {
    const role = runtime.settings.roleOf(name);
    if (role === "special") variables.set(name, value);
    else if (role === "scalar") engine.assign(name, value);
    else
      throw new RuntimeError(
        `cannot assign to ${name} from the command line: it is ${role === "function" ? "a function" : "an array"}`,
        NOWHERE,
      );
  };
  for (const [name, value] of plan.assignments) {
    if (typeof value === "number") operands.assign(name, value);
    else operands.assignText(name, value);
  }
  return engine;
}

export class Execution {
  private engine: Engine | undefined = undefined;
  private isReading = false;
  private isOver = false;

  constructor(
    private readonly runtime: Runtime,
    private readonly plan: Plan,
  ) {}

  /**
   * Returns the exit status, or throws a RuntimeError with its place. Either way, what was printed has been written.
   * It returns nothing if the main input has asked for a pause, and is then to be called again.
   */
  proceed(): number | undefined {
    const failures = this.failuresOf(() => this.runPhases());
    if (failures[0] === PAUSE) return undefined;
    failures.push(...this.cleanUp());
    const errors = failures.filter((failure) => failure !== BROKEN_PIPE);
    if (errors.length > 0) throw errors[0];
    return failures.length > 0 ? BROKEN_PIPE_STATUS : this.runtime.status;
  }

  /** Ends a run that has paused, without END. */
  abandon(): void {
    if (!this.isOver) this.cleanUp();
  }

  private runPhases(): void {
    const { runtime, plan } = this;
    const engine = (this.engine ??= setUp(runtime, plan));
    this.isReading ||= runSpecial(runtime, "BEGIN", () => engine.begin()) && plan.readsInput;
    if (this.isReading) completes(runtime, () => runRules(runtime, engine, plan));
    if (plan.worker) return;
    if (this.isReading) runtime.streams.settle();
    runtime.inPlace?.finish(runtime.status);
    runSpecial(runtime, "END", () => engine.end());
    // A getline in END can have opened another file.
    runtime.inPlace?.finish(runtime.status);
  }

  private cleanUp(): unknown[] {
    const { inPlace, input, streams, kernel } = this.runtime;
    this.isOver = true;
    const phases = [
      () => inPlace?.abandon(),
      () => input.close(),
      // A file that a command has been writing can be replaced only now.
      () => (streams.finish(), inPlace?.abandon()),
      () => inPlace?.close(),
      () => kernel.stop(),
    ];
    return phases.flatMap((phase) => this.failuresOf(phase));
  }

  /** None, or one. */
  private failuresOf(phase: () => void): unknown[] {
    const { runtime } = this;
    try {
      phase();
      return [];
    } catch (thrown) {
      const error = translate(thrown);
      if (error instanceof RuntimeError) error.at ??= runtime.at;
      return [error];
    } finally {
      runtime.at = NOWHERE;
    }
  }
}
