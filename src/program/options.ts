/**
 * How a program is to be run. The command and the library each say what they were asked for, and get the same options.
 */
import type { CheckedProgram } from "../analysis/program.ts";
import type { CompilerOptions } from "../compiler/unit.ts";
import type { Engine } from "../runtime/engine.ts";
import { encodingNamed } from "../runtime/io/encodings.ts";
import type { Runtime } from "../runtime/runtime.ts";
import type { RunSettings, Setting } from "../runtime/settings.ts";
import { localeFrom } from "../runtime/text/locale.ts";
import { parseAssignment } from "../syntax/escapes.ts";

/** Strings hold one byte a character. */
export interface Options extends RunSettings {
  readonly engine: "compiler" | "evaluator";
  /** The assignments that come before BEGIN. */
  readonly assignments: readonly Setting[];
  /** An operand of the form `name=value` is an assignment, and not a file. */
  readonly operandsAssign: boolean;
  /** The globals that the caller will look at when the run is over. */
  readonly observed?: readonly string[];
  /** Stands in for the evaluator, which `engine` must name. */
  readonly createEvaluator?: (program: CheckedProgram, runtime: Runtime) => Engine;
  /** The caller can move to a larger stack, and wants a TooDeep for a program that may need it. */
  readonly hasLargerStack?: boolean;
}

type WithDefault = "engine" | "operandsAssign" | "text" | "header" | "csvOutput" | "sandbox";

/** `encoding` is any label of one. */
interface Given extends Omit<Options, WithDefault | "locale">, Partial<Pick<Options, WithDefault>> {
  /** Each byte is a character, whatever the locale. */
  readonly bytes?: boolean;
  /** Gives the locale variables. */
  readonly lookUp: (variable: string) => string | undefined;
}

export function isCsvSeparator(text: string): boolean {
  return /^[^"\r\n\x80-\uffff]$/.test(text);
}

export function resolveOptions({ lookUp, bytes = false, ...given }: Given): Options {
  const { engine = "compiler", header = false, csvOutput = false, sandbox = false, text, csv, encoding } = given;
  return {
    ...given,
    engine: given.dialect.bignum ? "evaluator" : engine,
    operandsAssign: given.operandsAssign ?? true,
    header,
    csvOutput,
    sandbox,
    locale: localeFrom(lookUp, given.dialect, bytes),
    text: Boolean(text) || csv !== undefined || encoding !== undefined,
    encoding: encoding && encodingNamed(encoding),
  };
}

export interface CompileTimeOptions
  extends CompilerOptions, Pick<Options, "dialect" | "engine" | "header" | "locale" | "observed"> {
  readonly hostFunctions: readonly string[];
}

/** All that checking and compiling depend on: the names that are assigned from outside, but not their values. */
export function compileTimeOptions(options: Options): CompileTimeOptions {
  const { dialect, engine, header, locale, observed, csvOutput } = options;
  const operands = options.operandsAssign ? options.argv.slice(1) : [];
  return {
    dialect,
    engine,
    header,
    locale,
    observed,
    csvOutput,
    presetNames: options.assignments.map(({ name }) => name),
    operandNames: operands.flatMap((operand) => parseAssignment(operand, dialect)?.name ?? []),
    collates: locale.collate !== undefined,
    csv: options.csv !== undefined,
    countsSteps: options.maxSteps !== undefined,
    hostFunctions: [...(options.hostFunctions?.keys() ?? [])],
  };
}
