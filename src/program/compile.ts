/** A program on its way from text to a run: parsed once, then checked and compiled for each way of running it. */
import { analyze } from "../analysis/analyze.ts";
import { EXTENSION_FUNCTIONS } from "../analysis/builtins.ts";
import { checkConstants } from "../analysis/constants.ts";
import { findDifferences } from "../analysis/differences.ts";
import { columnUseOf, mayReadAnyFile } from "../analysis/input.ts";
import type { Binding, CheckedProgram } from "../analysis/program.ts";
import { generate, link } from "../compiler/compiler.ts";
import type { CompilerOptions } from "../compiler/unit.ts";
import { Evaluator } from "../evaluator/evaluator.ts";
import { Failure, TooDeep } from "./failure.ts";
import type { Host, StandardStreams } from "../host/host.ts";
import type { Image } from "./stored.ts";
import type { Job } from "./options.ts";
import { Runnable, type Run, type Summary } from "./compiled-program.ts";
import { isStackOverflow } from "../runtime/errors.ts";
import type { Plan } from "./run.ts";
import type { WorkerPool } from "../runtime/parallel/coordinator.ts";
import type { Node, Program } from "../syntax/ast.ts";
import { describe, type Diagnostic } from "../syntax/diagnostics.ts";
import { parseAssignment } from "../syntax/escapes.ts";
import type { Includer } from "../syntax/includes.ts";
import { parse } from "../syntax/parse.ts";
import { Source, type SourceFile } from "../syntax/source.ts";
import { childrenOf, walk } from "../syntax/walk.ts";

interface Prepared {
  readonly program: CheckedProgram;
  readonly summary: Summary;
  readonly runnable: Runnable;
  readonly options: CompilerOptions;
  js?: string;
  /** Null where code generation is forbidden. */
  compiled?: Plan["start"] | null;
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

interface Preparation extends CompilerOptions, Pick<Job, "header" | "locale" | "observed"> {
  readonly hostFunctions: readonly string[];
}

/** All of a job that checking and compiling depend on: the names that are assigned from outside, but not their values. */
export function preparationOf(job: Job, posix: boolean): Preparation {
  return {
    presetNames: job.assignments.map(([name]) => name),
    operandNames: (job.operandsAssign ? job.argv.slice(1) : []).flatMap(
      (operand) => parseAssignment(operand, posix)?.name ?? [],
    ),
    collates: job.locale.collate !== undefined,
    csv: job.csv !== undefined,
    csvOutput: job.csvOutput,
    countsSteps: job.maxSteps !== undefined,
    header: job.header,
    observed: job.observed,
    hostFunctions: [...(job.hostFunctions?.keys() ?? [])],
    locale: job.locale,
  };
}

function roleOf({ kind, special }: Binding): Summary["globals"][number][1] {
  if (kind === "array") return special ? "special array" : "array";
  return special ? "special" : "scalar";
}

function summaryOf(program: CheckedProgram, posix: boolean, hasColumns: boolean, warnings: readonly string[]): Summary {
  const constants: string[] = [];
  let tellsTypes = false;
  walk(program.ast, (node, parent) => {
    if (node.kind === "string") constants.push(node.value);
    else if (node.kind === "typedRegex") constants.push(node.pattern);
    const builtin = program.builtinOf(node)?.name;
    const isOnlyText = parent?.kind === "print" || parent?.kind === "concatenation";
    tellsTypes ||= builtin === "typeof" || (builtin === "gensub" && !isOnlyText);
  });
  return {
    posix,
    setsTerminator: program.isSpecial("RT"),
    claimsTerminator: program.isClaimed("RT"),
    mayStopEarly: program.mayStopEarly,
    tellsTypes: tellsTypes || (program.callsIndirectly && constants.some((text) => /typeof|gensub/.test(text))),
    readsInput: program.readsInput,
    mayReadAnyFile: program.inplace !== undefined && mayReadAnyFile(program),
    columnUse: hasColumns ? columnUseOf(program) : undefined,
    inplace: program.inplace?.span,
    globals: Array.from(program.globals.values(), (binding) => [binding.name, roleOf(binding)]),
    functions: [...program.functions.keys()],
    constants,
    warnings,
  };
}

/** Every method throws a Failure for a fault of the program. */
export class Script {
  readonly source: Source;
  readonly ast: Program;
  private readonly extensions: readonly Diagnostic[];
  private readonly included: [string, SourceFile][] = [];
  private readonly prepared = new Map<string, Prepared>();

  /** What `rewrite` makes of the tree is what runs. */
  constructor(
    files: readonly SourceFile[],
    private readonly posix: boolean,
    include?: Includer,
    rewrite = (ast: Program): Program => ast,
  ) {
    this.source = new Source(files);
    const noting: Includer | undefined =
      include &&
      ((name) => {
        const file = include(name);
        if (!("failure" in file)) this.included.push([name, file]);
        return file;
      });
    const { program, diagnostics } = withinStack(() =>
      parse(this.source, posix ? { posix } : { unreservedFunctions: EXTENSION_FUNCTIONS, include: noting }),
    );
    this.refuse(diagnostics);
    this.ast = withinStack(() => rewrite(program as Program));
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

  prepare(job: Job): Prepared {
    const { posix, source, extensions } = this;
    const options = preparationOf(job, posix);
    const key = JSON.stringify(options);
    let prepared = this.prepared.get(key);
    if (prepared) return prepared;
    const program = analyze(this.ast, {
      ...options,
      posix,
      assigned: [...options.presetNames, ...options.operandNames],
    });
    this.refuse([...extensions, ...program.diagnostics, ...checkConstants(program, job.locale.utf8)]);
    const hasGawkSyntax = extensions.some(({ rule }) => rule === "extension-syntax");
    const warnings = [...program.diagnostics, ...(posix ? [] : findDifferences(program, source, hasGawkSyntax))]
      .filter(({ severity }) => severity === "warning")
      .map(({ span, message }) => describe(source, span, `warning: ${message}`));
    const summary = summaryOf(program, posix, options.csv || options.header, warnings);
    prepared = { program, summary, runnable: new Runnable(summary, source, job.locale), options };
    this.prepared.set(key, prepared);
    return prepared;
  }

  check(job: Job): void {
    withinStack(() => this.prepare(job));
  }

  generatedCode(job: Job): string {
    return withinStack(() => {
      const prepared = this.prepare(job);
      return (prepared.js ??= generate(prepared.program, prepared.options));
    });
  }

  private engine(prepared: Prepared, job: Job): Plan["start"] {
    if (job.canDeepen && isDeeperThan(this.ast, SAFE_DEPTH)) throw new TooDeep();
    if (job.engine === "compiler" && prepared.compiled === undefined)
      prepared.compiled = link(this.generatedCode(job)) ?? null;
    if (job.engine === "compiler" && prepared.compiled) return prepared.compiled;
    if (job.canDeepen && prepared.program.functions.size > 0) throw new TooDeep();
    return (runtime) => new Evaluator(prepared.program, runtime);
  }

  /** It throws whatever `run` would before the program starts. */
  image(job: Job): Image {
    const prepared = withinStack(() => this.prepare(job));
    withinStack(() => this.engine(prepared, job));
    return { summary: prepared.summary, js: this.generatedCode(job), included: this.included };
  }

  start(job: Job, host: Host, standard: StandardStreams, pool?: WorkerPool): Run {
    const prepared = withinStack(() => this.prepare(job));
    const start = withinStack(() => this.engine(prepared, job));
    return prepared.runnable.start(job, host, standard, { start, pool: prepared.compiled ? pool : undefined });
  }

  /** Returns the exit status. The input must not ask for a pause. */
  run(job: Job, host: Host, standard: StandardStreams, pool?: WorkerPool): number {
    return this.start(job, host, standard, pool).proceed() as number;
  }
}
