/** A program on its way from text to a run: parsed once, then checked and compiled for each way of running it. */
import { analyze } from "./analysis/analyze.ts";
import { builtinFor, BUILTINS, EXTENSION_FUNCTIONS } from "./analysis/builtins.ts";
import { findDifferences } from "./analysis/differences.ts";
import type { CheckedProgram } from "./analysis/program.ts";
import { generate, link } from "./compiler/compiler.ts";
import { checkConstants } from "./analysis/constants.ts";
import { Evaluator } from "./evaluator/evaluator.ts";
import { Failure, TooDeep } from "./failure.ts";
import type { Host, StandardStreams } from "./host/host.ts";
import type { Job } from "./job.ts";
import { describeExtension, isExtension, RegexError } from "./regex/parse.ts";
import { Regex } from "./regex/regex.ts";
import { Cache } from "./runtime/cache.ts";
import { isStackOverflow, LimitError, NOWHERE, RuntimeError } from "./runtime/errors.ts";
import { execute, type Engine } from "./runtime/execute.ts";
import { watchFormattedCells } from "./runtime/io/formatted-cells.ts";
import { Runtime } from "./runtime/runtime.ts";
import type { ProgramSettings } from "./runtime/settings.ts";
import type { Node, Program } from "./syntax/ast.ts";
import { describe, type Diagnostic } from "./syntax/diagnostics.ts";
import { parseAssignment } from "./syntax/escapes.ts";
import { undefinedFunctionMessage } from "./syntax/foreign.ts";
import type { Includer } from "./syntax/includes.ts";
import { parse } from "./syntax/parse.ts";
import { Source, type SourceFile } from "./syntax/source.ts";
import { childrenOf, walk } from "./syntax/walk.ts";
import { tuning } from "./tuning.ts";

interface Prepared {
  readonly program: CheckedProgram;
  readonly warnings: readonly Diagnostic[];
  readonly regexes: Cache<Regex>;
  readonly foldedRegexes: Cache<Regex>;
  readonly js: () => string;
  /** Null where code generation is forbidden. */
  compiled?: ((runtime: Runtime) => Engine) | null;
}

/** V8 compiles a function when it is first called, and by recursion. It manages this depth on any stack. */
const SAFE_DEPTH = 300;

function isDeeperThan(node: Node, depth: number): boolean {
  return depth === 0 || childrenOf(node).some((child) => isDeeperThan(child, depth - 1));
}

export function withinStack<T>(work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw isStackOverflow(error) ? new TooDeep() : error;
  }
}

type Traits = "setsTerminator" | "mayStopEarly" | "tellsTypes" | "editsInPlace" | "namesIn" | "roleOf";

/** `constants` are the program's strings. */
function settingsOf(program: CheckedProgram, constants: readonly string[]): Pick<ProgramSettings, Traits> {
  const { globals, functions, callees } = program;
  return {
    setsTerminator: program.isSpecial("RT"),
    mayStopEarly: program.mayStopEarly,
    tellsTypes:
      [...callees.keys()].some((call) => program.builtinOf(call)?.name === "typeof") ||
      (program.callsIndirectly && constants.includes("typeof")),
    editsInPlace: program.inplace !== undefined,
    namesIn: (table) =>
      table === "SYMTAB"
        ? [...globals.keys()].filter((name) => name !== "SYMTAB" && name !== "FUNCTAB")
        : [...new Set([...functions.keys(), ...BUILTINS.keys()])],
    roleOf(name) {
      const { kind, special } = globals.get(name) ?? {};
      if (kind === "array") return special ? "special array" : "array";
      return special ? "special" : functions.has(name) ? "function" : "scalar";
    },
  };
}

/** Every method throws a Failure for a fault of the program. */
export class Script {
  readonly source: Source;
  readonly ast: Program;
  private readonly extensions: readonly Diagnostic[];
  private readonly prepared = new Map<string, Prepared>();

  constructor(
    files: readonly SourceFile[],
    private readonly posix: boolean,
    include?: Includer,
  ) {
    this.source = new Source(files);
    const { program, diagnostics } = withinStack(() =>
      parse(this.source, posix ? { posix } : { unreservedFunctions: EXTENSION_FUNCTIONS, include }),
    );
    this.refuse(diagnostics);
    this.ast = program as Program;
    this.extensions = diagnostics;
  }

  private refuse(diagnostics: readonly Diagnostic[]): void {
    const [first] = diagnostics
      .filter(({ severity }) => severity === "error" || (severity === "extension" && this.posix))
      .sort((a, b) => a.span.start - b.span.start);
    if (!first) return;
    const reason = first.severity === "extension" ? `${first.message}, and --posix is on` : first.message;
    throw new Failure(first.rule === "limit" ? "limit" : "syntax", reason, { source: this.source, span: first.span });
  }

  private makeRegex(pattern: string, { utf8, equivalents }: Job["locale"], folds: boolean): Regex {
    const regex = new Regex(pattern, utf8, equivalents, folds);
    const note = this.posix ? regex.parsed.notes.find(isExtension) : undefined;
    if (note) throw new RegexError(`${describeExtension(pattern, note)} is not in POSIX, and --posix is on`);
    return regex;
  }

  /** What is generated depends on the names that are assigned from outside, but not on their values. */
  private prepare(job: Job): Prepared {
    const { utf8 } = job.locale;
    const options = {
      presetNames: job.assignments.map(([name]) => name),
      operandNames: (job.operandsAssign ? job.argv.slice(1) : []).flatMap(
        (operand) => parseAssignment(operand, this.posix)?.name ?? [],
      ),
      collates: job.locale.collate !== undefined,
      csv: job.csv !== undefined,
      csvOutput: job.csvOutput,
      countsSteps: job.maxSteps !== undefined,
      header: job.header,
      hostFunctions: [...(job.hostFunctions?.keys() ?? [])],
    };
    const key = JSON.stringify([options, job.locale]);
    let prepared = this.prepared.get(key);
    if (prepared) return prepared;
    const program = analyze(this.ast, {
      ...options,
      posix: this.posix,
      assigned: [...options.presetNames, ...options.operandNames],
    });
    this.refuse([...this.extensions, ...program.diagnostics, ...checkConstants(program, utf8)]);
    prepared = {
      program,
      warnings: [
        ...program.diagnostics,
        ...(this.posix
          ? []
          : findDifferences(
              program,
              this.source,
              this.extensions.some(({ rule }) => rule === "extension-syntax"),
            )),
      ].filter(({ severity }) => severity === "warning"),
      regexes: new Cache((pattern) => this.makeRegex(pattern, job.locale, false), tuning.cachedRegexes),
      foldedRegexes: new Cache((pattern) => this.makeRegex(pattern, job.locale, true), tuning.cachedRegexes),
      js: () => generate(program, options),
    };
    this.prepared.set(key, prepared);
    return prepared;
  }

  check(job: Job): void {
    withinStack(() => this.prepare(job));
  }

  generatedCode(job: Job): string {
    return withinStack(() => this.prepare(job).js());
  }

  private engine(prepared: Prepared, job: Job): (runtime: Runtime) => Engine {
    if (job.canDeepen && isDeeperThan(this.ast, SAFE_DEPTH)) throw new TooDeep();
    if (job.engine === "compiler" && prepared.compiled === undefined) {
      try {
        prepared.compiled = link(prepared.js());
      } catch (error) {
        if (!(error instanceof EvalError)) throw error;
        prepared.compiled = null;
      }
    }
    if (job.engine === "compiler" && prepared.compiled) return prepared.compiled;
    if (job.canDeepen && prepared.program.functions.size > 0) throw new TooDeep();
    return (runtime) => new Evaluator(prepared.program, runtime);
  }

  /** Returns the exit status. */
  run(job: Job, host: Host, standard: StandardStreams): number {
    const prepared = withinStack(() => this.prepare(job));
    const start = withinStack(() => this.engine(prepared, job));
    const { program, warnings, regexes, foldedRegexes } = prepared;
    if (job.sandbox && program.inplace)
      throw new Failure("runtime", "--sandbox refuses to edit files in place", {
        source: this.source,
        span: program.inplace.span,
      });
    const constants: string[] = [];
    walk(this.ast, (node) => {
      if (node.kind === "string") constants.push(node.value);
      else if (node.kind === "typedRegex") constants.push(node.pattern);
    });
    const runtime = new Runtime(host, standard, {
      ...job,
      ...settingsOf(program, constants),
      posix: this.posix,
      parseAssignment: (operand) => (job.operandsAssign ? parseAssignment(operand, this.posix) : undefined),
      builtinFor,
      undefinedFunctionMessage,
      regexes,
      foldedRegexes,
    });
    for (const { span, message } of warnings) runtime.messages.say(describe(this.source, span, `warning: ${message}`));
    for (const constant of constants) runtime.characters.notice(constant);
    if (job.csv !== undefined) {
      const operands = job.argv.map((operand) => parseAssignment(operand, this.posix)?.value ?? operand);
      watchFormattedCells(
        runtime,
        new Set([...constants, ...operands, ...job.assignments.map(([, value]) => `${value}`)]),
      );
    }
    try {
      return execute(runtime, {
        start,
        assignments: job.assignments,
        readsInput: program.readsInput,
      });
    } catch (error) {
      if (!(error instanceof RuntimeError)) throw error;
      const { at = NOWHERE } = error;
      const { name: file, FNR: record } = runtime.input;
      const place = at === NOWHERE ? undefined : { source: this.source, span: { start: at, end: at } };
      throw new Failure(
        error instanceof LimitError ? "limit" : "runtime",
        error.message,
        place,
        place && file ? { file, record } : undefined,
      );
    }
  }
}
