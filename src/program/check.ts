/** From the text of a program to the checked program. Each function throws a Failure for a fault in it. */
import { analyze } from "../analysis/analyze.ts";
import { EXTENSION_FUNCTIONS } from "../analysis/builtins.ts";
import { checkConstants } from "../analysis/constants.ts";
import type { CheckedProgram } from "../analysis/program.ts";
import type { Dialect } from "../dialects.ts";
import type { Program } from "../syntax/ast.ts";
import type { Diagnostic } from "../syntax/diagnostics.ts";
import type { Includer } from "../syntax/includes.ts";
import { parse } from "../syntax/parse.ts";
import { Source, type SourceFile } from "../syntax/source.ts";
import { Failure, withinStack } from "./failure.ts";
import { compileTimeOptions, type Options } from "./options.ts";

export interface ParsedProgram {
  readonly source: Source;
  readonly ast: Program;
  /** The extensions that show in its syntax. */
  readonly extensions: readonly Diagnostic[];
  /** What each `@include` has found, in order. */
  readonly included: readonly (readonly [name: string, file: SourceFile])[];
}

/** Throws for the first error, which under `--posix` includes any extension. */
function refuseErrors(diagnostics: readonly Diagnostic[], source: Source, { extensions }: Dialect): void {
  const [first] = diagnostics
    .filter(({ severity }) => severity === "error" || (severity === "extension" && !extensions))
    .sort((a, b) => a.span.start - b.span.start);
  if (!first) return;
  const reason = first.severity === "extension" ? `${first.message}, and --posix is on` : first.message;
  throw new Failure(first.rule === "limit" ? "limit" : "syntax", reason, { source, span: first.span });
}

/** Without `include`, no file is included. */
export function parseProgram(files: readonly SourceFile[], dialect: Dialect, include?: Includer): ParsedProgram {
  const source = new Source(files);
  const included: [string, SourceFile][] = [];
  const noting: Includer | undefined =
    include &&
    ((name) => {
      const file = include(name);
      if (!("failure" in file)) included.push([name, file]);
      return file;
    });
  const { program, diagnostics } = withinStack(() =>
    parse(
      source,
      dialect.extensions ? { dialect, unreservedFunctions: EXTENSION_FUNCTIONS, include: noting } : { dialect },
    ),
  );
  refuseErrors(diagnostics, source, dialect);
  return { source, ast: program as Program, extensions: diagnostics, included };
}

export function checkProgram({ source, ast, extensions }: ParsedProgram, options: Options): CheckedProgram {
  return withinStack(() => {
    const known = compileTimeOptions(options);
    const program = analyze(ast, { ...known, assigned: [...known.presetNames, ...known.operandNames] });
    const diagnostics = [...extensions, ...program.diagnostics, ...checkConstants(program, options.locale.utf8)];
    refuseErrors(diagnostics, source, options.dialect);
    return program;
  });
}
