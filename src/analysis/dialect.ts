/** The names that have a meaning in gawk's dialect. POSIX leaves them to the program, so under `--posix` none has. */
import type * as Ast from "../syntax/ast.ts";
import { walk } from "../syntax/walk.ts";
import { DIALECT_SCALARS } from "./builtins.ts";
import type { Binding, CheckedProgram } from "./program.ts";

/** Rules whose pattern is BEGINFILE or ENDFILE, unless the program shows that name to be a variable of its own. */
function adoptFileRules(program: CheckedProgram, name: string, actions: Ast.Block[]): void {
  const binding = program.globals.get(name);
  const rules = program.rules.filter(
    ({ pattern, rangeEnd, action }) => pattern?.kind === "variable" && pattern.name === name && !rangeEnd && action,
  );
  if (binding?.uses.length !== rules.length) return;
  for (const rule of rules) {
    program.rules.splice(program.rules.indexOf(rule), 1);
    actions.push(rule.action as Ast.Block);
    walk(rule, (node) => {
      const isPlainGetline = node.kind === "getline" && !node.source;
      if (node.kind !== "next" && !isPlainGetline && !(node.kind === "nextfile" && name === "ENDFILE")) return;
      const message = `${isPlainGetline ? "getline from the main input" : node.kind} cannot be used in ${name}`;
      program.diagnostics.push({ rule: "next-outside-rule", severity: "error", message, span: node.span });
    });
  }
}

/** What may be the name of an order: the last argument of asort(), or a value of PROCINFO["sorted_in"]. */
function orders(program: CheckedProgram): Ast.Node[] {
  const found: Ast.Node[] = [];
  const hasProcinfo = program.isSpecial("PROCINFO");
  walk(program.ast, (node) => {
    const target = program.targetOf(node);
    if (hasProcinfo && target?.kind === "element" && target.array.name === "PROCINFO") {
      const [subscript] = target.subscripts;
      if (subscript.kind !== "string" || subscript.value === "sorted_in")
        found.push(node.kind === "assignment" ? node.value : node);
    }
    if (node.kind !== "call") return;
    const builtin = program.builtinOf(node)?.name;
    if ((builtin === "asort" || builtin === "asorti") && node.args[2]) found.push(node.args[2]);
    if (
      hasProcinfo &&
      builtin !== "length" &&
      node.args.some((arg) => arg.kind === "variable" && arg.name === "PROCINFO")
    )
      found.push(node);
  });
  return found;
}

function findComparators(program: CheckedProgram): void {
  for (const order of orders(program)) {
    const named = order.kind === "string" ? [program.functions.get(order.value)] : [...program.functions.values()];
    for (const owner of named)
      if (owner?.parameters.slice(0, 4).every(({ kind }) => kind !== "array")) program.comparators.add(owner);
  }
}

/** `isWritten` tells whether the program or its command line assigns a variable. */
export function adoptDialect(program: CheckedProgram, isWritten: (binding: Binding) => boolean): void {
  for (const name of [...DIALECT_SCALARS, "PROCINFO"]) {
    const binding = program.globals.get(name);
    const kind = name === "PROCINFO" ? "array" : "scalar";
    // Programs for other awks count their files in an ARGIND of their own.
    if (!binding || (binding.kind !== kind && binding.kind !== "either") || (name === "ARGIND" && isWritten(binding)))
      continue;
    binding.kind = kind;
    binding.special = true;
  }
  for (const [name, actions] of [
    ["BEGINFILE", program.beginFile],
    ["ENDFILE", program.endFile],
  ] as const) {
    const binding = program.globals.get(name);
    if (binding && !isWritten(binding)) adoptFileRules(program, name, actions);
  }
  findComparators(program);
}
