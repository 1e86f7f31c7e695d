/** A program that has been checked and needs its tree no more. All that is known of it is plain data, which can be stored. */
import { builtinFor, BUILTINS } from "../analysis/builtins.ts";
import type { ColumnUse } from "../analysis/input.ts";
import { Failure } from "./failure.ts";
import type { Host, StandardStreams } from "../host/host.ts";
import type { Job } from "./options.ts";
import { describeExtension, isExtension, RegexError } from "../regex/parse.ts";
import { Regex } from "../regex/regex.ts";
import type { ValueOrArray } from "../runtime/arrays/array.ts";
import { Cache } from "../runtime/cache.ts";
import { LimitError, NOWHERE, RuntimeError } from "../runtime/errors.ts";
import { Execution, type Plan } from "./run.ts";
import { watchFormattedCells } from "../runtime/io/tables/formatted-cells.ts";
import { Runtime } from "../runtime/runtime.ts";
import type { ProgramSettings } from "../runtime/settings.ts";
import type { Span } from "../syntax/ast.ts";
import { parseAssignment } from "../syntax/escapes.ts";
import { undefinedFunctionMessage } from "../syntax/foreign.ts";
import type { Source } from "../syntax/source.ts";
import { tuning } from "../runtime/tuning.ts";

type Role = ReturnType<ProgramSettings["roleOf"]>;

type Facts = "posix" | "setsTerminator" | "claimsTerminator" | "mayStopEarly" | "mayReadAnyFile" | "tellsTypes";

export interface Summary extends Pick<ProgramSettings, Facts> {
  readonly readsInput: boolean;
  /** Under `--csv` and `--header`. */
  readonly columnUse?: ColumnUse;
  /** The directive that asks for editing in place. */
  readonly inplace?: Span;
  readonly globals: readonly (readonly [name: string, role: Role])[];
  readonly functions: readonly string[];
  /** Its strings. */
  readonly constants: readonly string[];
  /** What to say before it starts. */
  readonly warnings: readonly string[];
}

type EnginePlan = Pick<Plan, "start" | "pool" | "worker">;

/** As an Execution, but it throws a Failure. */
export interface Run extends Pick<Execution, "proceed" | "abandon"> {
  /** The value of one that the job observes. */
  global(name: string): ValueOrArray;
}

export class Runnable {
  private readonly settings: Omit<ProgramSettings, "parseAssignment" | "columnNames">;

  /** Each of its jobs must have this locale. */
  constructor(
    private readonly summary: Summary,
    private readonly source: Source,
    locale: Job["locale"],
  ) {
    const { posix, setsTerminator, claimsTerminator, mayStopEarly, tellsTypes, inplace, globals, functions } = summary;
    const regexesFor = (folds: boolean): Cache<Regex> =>
      new Cache((pattern) => this.makeRegex(pattern, locale, folds), tuning.cachedRegexes);
    let roles: Map<string, Role> | undefined;
    this.settings = {
      posix,
      setsTerminator,
      claimsTerminator,
      mayStopEarly,
      mayReadAnyFile: summary.mayReadAnyFile,
      highestField: summary.columnUse?.highestField ?? 0,
      tellsTypes,
      editsInPlace: inplace !== undefined,
      namesIn: (table) =>
        table === "SYMTAB"
          ? globals.map(([name]) => name).filter((name) => name !== "SYMTAB" && name !== "FUNCTAB")
          : [...new Set([...functions, ...BUILTINS.keys()])],
      roleOf: (name) => (roles ??= new Map(globals)).get(name) ?? (functions.includes(name) ? "function" : "scalar"),
      builtinFor,
      undefinedFunctionMessage,
      regexes: regexesFor(false),
      foldedRegexes: regexesFor(true),
    };
  }

  private makeRegex(pattern: string, { utf8, equivalents }: Job["locale"], folds: boolean): Regex {
    const regex = new Regex(pattern, utf8, equivalents, folds);
    const note = this.summary.posix ? regex.parsed.notes.find(isExtension) : undefined;
    if (note) throw new RegexError(`${describeExtension(pattern, note)} is not in POSIX, and --posix is on`);
    return regex;
  }

  /** Returns the exit status, or throws a Failure. The input must not ask for a pause. */
  run(job: Job, host: Host, standard: StandardStreams, engine: EnginePlan): number {
    return this.start(job, host, standard, engine).proceed() as number;
  }

  start(job: Job, host: Host, standard: StandardStreams, engine: EnginePlan): Run {
    const { source } = this;
    const { posix, inplace, warnings, constants, readsInput, columnUse } = this.summary;
    if (job.sandbox && inplace)
      throw new Failure("runtime", "--sandbox refuses to edit files in place", { source, span: inplace });
    const ownTexts = (): string[] => [
      ...constants,
      ...job.argv.map((operand) => parseAssignment(operand, posix)?.value ?? operand),
      ...job.assignments.map(([, value]) => `${value}`),
    ];
    const runtime = new Runtime(host, standard, {
      ...job,
      ...this.settings,
      columnNames: columnUse?.computesNames ? ownTexts() : (columnUse?.names ?? []),
      parseAssignment: (operand) => (job.operandsAssign ? parseAssignment(operand, posix) : undefined),
    });
    for (const warning of warnings) runtime.messages.say(warning);
    for (const constant of constants) runtime.characters.notice(constant);
    if (job.csv !== undefined) watchFormattedCells(runtime, new Set(ownTexts()));
    const execution = new Execution(runtime, { ...engine, assignments: job.assignments, readsInput });
    return {
      proceed: () => this.proceed(execution, runtime),
      abandon: () => execution.abandon(),
      global: (name) => runtime.variables.lookUp(name),
    };
  }

  private proceed(execution: Execution, runtime: Runtime): number | undefined {
    const { source } = this;
    try {
      return execution.proceed();
    } catch (error) {
      if (!(error instanceof RuntimeError)) throw error;
      const { at = NOWHERE } = error;
      const { name: file, FNR: record } = runtime.input;
      const place = at === NOWHERE ? undefined : { source, span: { start: at, end: at } };
      throw new Failure(
        error instanceof LimitError ? "limit" : "runtime",
        error.message,
        place,
        place && file ? { file, record } : undefined,
      );
    }
  }
}
