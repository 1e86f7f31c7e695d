/** From the checked program to the compiled program. */
import { findDifferences } from "../analysis/differences.ts";
import { columnUseOf, mayReadAnyFile } from "../analysis/input.ts";
import type { Binding, CheckedProgram } from "../analysis/program.ts";
import { generate, link } from "../compiler/compiler.ts";
import { Evaluator } from "../evaluator/evaluator.ts";
import { ExactEvaluator } from "../evaluator/exact-evaluator.ts";
import type { Role } from "../runtime/settings.ts";
import type { Node } from "../syntax/ast.ts";
import { describe } from "../syntax/diagnostics.ts";
import { childrenOf, walk } from "../syntax/walk.ts";
import { checkProgram, type ParsedProgram } from "./check.ts";
import { CompiledProgram, type ProgramFacts } from "./compiled-program.ts";
import { TooDeep, withinStack } from "./failure.ts";
import { compileTimeOptions, type Options } from "./options.ts";

/** V8 compiles a function when it is first called, and by recursion. It manages this depth on any stack. */
const SAFE_DEPTH = 300;

function isDeeperThan(node: Node, depth: number): boolean {
  return depth === 0 || childrenOf(node).some((child) => isDeeperThan(child, depth - 1));
}

function roleOf({ kind, special }: Binding): Role {
  if (kind === "array") return special ? "special array" : "array";
  return special ? "special" : "scalar";
}

function warningsOf({ source, extensions }: ParsedProgram, program: CheckedProgram): string[] {
  const hasGawkSyntax = extensions.some(({ rule }) => rule === "extension-syntax");
  return [
    ...program.diagnostics,
    ...(program.dialect.extensions ? findDifferences(program, source, hasGawkSyntax) : []),
  ]
    .filter(({ severity }) => severity === "warning")
    .map(({ span, message }) => describe(source, span, `warning: ${message}`));
}

export function factsOf(parsed: ParsedProgram, program: CheckedProgram, options: Options): ProgramFacts {
  const constants: string[] = [];
  let keepsGensub = false;
  walk(program.ast, (node, parent) => {
    if (node.kind === "string") constants.push(node.value);
    else if (node.kind === "typedRegex") constants.push(node.pattern);
    const builtin = program.builtinOf(node)?.name;
    const isOnlyText = parent?.kind === "print" || parent?.kind === "concatenation";
    keepsGensub ||= builtin === "gensub" && !isOnlyText;
  });
  keepsGensub ||= program.callsIndirectly && constants.some((text) => text.includes("gensub"));
  return {
    setsTerminator: program.isSpecial("RT"),
    claimsTerminator: program.isClaimed("RT"),
    mayStopEarly: program.mayStopEarly,
    tellsTypes: program.callsTypeof || keepsGensub,
    callsTypeof: program.callsTypeof,
    nests: program.nests,
    libraries: program.libraries,
    mayReadAnyFile: program.inplace !== undefined && mayReadAnyFile(program),
    readsInput: program.readsInput,
    columnUse: options.csv !== undefined || options.header ? columnUseOf(program) : undefined,
    inplace: program.inplace?.span,
    globals: Array.from(program.globals.values(), (binding) => [binding.name, roleOf(binding)]),
    functions: [...program.functions.keys()],
    constants,
    warnings: warningsOf(parsed, program),
  };
}

export function generateCode(program: CheckedProgram, options: Options): string {
  return withinStack(() => generate(program, compileTimeOptions(options)));
}

/** Throws a Failure. Where code generation is forbidden, the evaluator stands in for the compiler. */
export function compileProgram(
  parsed: ParsedProgram,
  options: Options,
  program = checkProgram(parsed, options),
): CompiledProgram {
  return withinStack(() => {
    const facts = factsOf(parsed, program, options);
    const called = program.withoutUncalled();
    if (options.hasLargerStack && isDeeperThan(called.ast, SAFE_DEPTH)) throw new TooDeep();
    const js = options.engine === "compiler" ? generateCode(called, options) : undefined;
    const linked = js === undefined ? undefined : link(js);
    if (linked) return new CompiledProgram(parsed, facts, options, linked, js);
    if (options.hasLargerStack && program.functions.size > 0) throw new TooDeep();
    return new CompiledProgram(
      parsed,
      facts,
      options,
      (runtime, { createEvaluator }) =>
        createEvaluator?.(program, runtime) ??
        new (program.dialect.bignum ? ExactEvaluator : Evaluator)(program, runtime),
    );
  });
}
