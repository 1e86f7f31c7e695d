/** The names that have a meaning in gawk's dialect. POSIX leaves them to the program, so under `--posix` none has. */
import type * as Ast from "../syntax/ast.ts";
import { withoutDefaultNamespace } from "../syntax/namespaces.ts";
import { contains, walk } from "../syntax/walk.ts";
import {
  DIALECT_ARRAYS,
  DIALECT_SCALARS,
  EXTENSION_FUNCTIONS,
  INERT_SCALARS,
  INPLACE_SCALARS,
  LIBRARY_VARIABLES,
} from "./builtins.ts";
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

/** The last argument of each asort() and asorti() that has an order. */
function ordersOfSorts(program: CheckedProgram): Ast.Node[] {
  return [...program.callees.keys()].flatMap((call) => {
    const name = program.builtinOf(call)?.name;
    return name === "asort" || name === "asorti" ? call.args.slice(2, 3) : [];
  });
}

/** What may give PROCINFO["sorted_in"] its value. */
function ordersOfLoops(program: CheckedProgram): Ast.Node[] {
  const found: Ast.Node[] = [];
  if (!program.isSpecial("PROCINFO")) return found;
  const isProcinfo = (node: Ast.Node): boolean => node.kind === "variable" && node.name === "PROCINFO";
  walk(program.ast, (node) => {
    const target = program.targetOf(node);
    if (target?.kind === "element" && isProcinfo(target.array)) {
      const [subscript] = target.subscripts;
      if (subscript.kind !== "string" || subscript.value === "sorted_in")
        found.push(node.kind === "assignment" ? node.value : node);
    }
    if (node.kind === "call" && program.builtinOf(node)?.name !== "length" && node.args.some(isProcinfo))
      found.push(node);
  });
  return found;
}

function findOrders(program: CheckedProgram): void {
  const ofLoops = ordersOfLoops(program);
  const mayBeNumeric = (order: Ast.Node): boolean => order.kind !== "string" || order.value.startsWith("@ind_num");
  const isReachedUnseen = program.isSpecial("SYMTAB") || (program.callsIndirectly && program.isSpecial("PROCINFO"));
  program.mayOrderKeysAsNumbers = isReachedUnseen || ofLoops.some(mayBeNumeric);
  const orders = [...ordersOfSorts(program), ...ofLoops];
  const mayBeAny =
    program.callsIndirectly || program.isSpecial("SYMTAB") || orders.some(({ kind }) => kind !== "string");
  const names = new Set(orders.map((order) => order.kind === "string" && withoutDefaultNamespace(order.value)));
  for (const [name, owner] of program.functions) if (mayBeAny || names.has(name)) program.calledByName.add(owner);
}

/**
 * Programs for other awks count their files in an ARGIND of their own. So the runtime sets it only until an assignment
 * has run, and the first `ARGIND++` starts from nothing.
 */
function claimArgind(program: CheckedProgram, binding: Binding): void {
  binding.claimed = true;
  const noteUse = (node: Ast.Node): void => {
    if (node.kind === "variable" && program.bindingOf(node) === binding) program.ownArgindUses.add(node);
  };
  walk(program.ast, (node) => {
    const target = node.kind === "assignment" || node.kind === "increment" ? node.target : undefined;
    if (target?.kind === "variable" && program.bindingOf(target) === binding) walk(node, noteUse);
  });
}

/** Its elements "argv" and "identifiers" are arrays. */
function namesSubarrayOfProcinfo(program: CheckedProgram): boolean {
  const isKey = (node: Ast.Node): boolean => node.kind === "string" && /^(?:argv|identifiers)$/.test(node.value);
  return program.isSpecial("PROCINFO") && contains(program.ast, isKey);
}

/** Where the program has a name that gawk reserves. A parameter may have any but `func`. */
export function usesOfReservedWords({ globals, functions }: CheckedProgram): { name: string; span: Ast.Span }[] {
  const parameters = [...functions.values()].flatMap(({ definition }) => definition.parameters);
  const names = ["case", "default", "func", "switch", ...EXTENSION_FUNCTIONS].flatMap((name) => {
    const span = functions.get(name)?.definition.nameSpan ?? globals.get(name)?.uses[0]?.span;
    return span ? [{ name, span }] : [];
  });
  return [...names, ...parameters.filter(({ name }) => name === "func")];
}

/** `assigned` are the variables that the command line assigns, and `isWritten` tells whether it or the program does. */
export function adoptDialect(
  program: CheckedProgram,
  assigned: readonly string[],
  isWritten: (binding: Binding) => boolean,
): void {
  const { dialect, libraries } = program;
  const ofLibraries = libraries.flatMap((library) => LIBRARY_VARIABLES.get(library) ?? []);
  const arrays = [...DIALECT_ARRAYS, ...ofLibraries.filter((name) => name === "FNM")];
  const scalars = [
    ...DIALECT_SCALARS,
    ...(program.inplace ? INPLACE_SCALARS : []),
    ...(dialect.gawkOwnsItsVariables || dialect.bignum ? INERT_SCALARS : []),
    ...ofLibraries.filter((name) => !arrays.includes(name)),
  ];
  // SYMTAB reaches variables that the program does not name.
  const reachesAll = (program.globals.get("SYMTAB")?.kind ?? "scalar") !== "scalar";
  const unnamed = reachesAll
    ? [...assigned, ...scalars, "PROCINFO"]
    : assigned.filter((name) => scalars.includes(name));
  for (const name of unnamed)
    if (!program.globals.has(name) && !program.functions.has(name)) program.declareGlobal(name, "either", false);
  for (const name of [...scalars, ...arrays]) {
    const binding = program.globals.get(name);
    const kind = arrays.includes(name) ? "array" : "scalar";
    if (!binding || (binding.kind !== kind && binding.kind !== "either")) continue;
    binding.kind = kind;
    binding.special = true;
    if (name === "ARGIND" && isWritten(binding) && !dialect.gawkOwnsItsVariables) claimArgind(program, binding);
  }
  for (const [name, actions] of [
    ["BEGINFILE", program.beginFile],
    ["ENDFILE", program.endFile],
  ] as const) {
    const binding = program.globals.get(name);
    if (binding && !isWritten(binding)) adoptFileRules(program, name, actions);
  }
  program.nests ||= reachesAll || namesSubarrayOfProcinfo(program);
  for (const { name, span } of dialect.reservesGawkWords ? usesOfReservedWords(program) : [])
    program.diagnostics.push({
      rule: "name-clash",
      severity: "error",
      message: `${name} is a reserved word in gawk`,
      span,
    });
  program.callsTypeof ||=
    program.callsIndirectly && contains(program.ast, (node) => node.kind === "string" && node.value.includes("typeof"));
  findOrders(program);
}
