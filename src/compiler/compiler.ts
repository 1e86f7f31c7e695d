/** The default engine: turns a checked program into JavaScript for V8 to optimize. */
import type { Binding, CheckedProgram, UserFunction } from "../analysis/program.ts";
import { UNINITIALIZED } from "../analysis/types.ts";
import type { CreateEngine, Engine } from "../runtime/engine.ts";
import type { Runtime } from "../runtime/runtime.ts";
import type * as Ast from "../syntax/ast.ts";
import { contains } from "../syntax/walk.ts";
import { identifier, literal } from "./code.ts";
import { frameWords } from "./frame.ts";
import { INITIAL } from "./layout.ts";
import { Statements } from "./statements.ts";
import { SUPPORT } from "./support.ts";
import { Module, Unit, type CompilerOptions } from "./unit.ts";

const PRELUDE = `"use strict";
const { ${Object.keys(SUPPORT).join(", ")} } = support;
const { record, fields, reads, input, getline, separators, variables, values, characters, longStrings, builtins, extensions, printf, scratch, heap, kinds, namedCalls } = runtime;
const { substituter } = builtins;
const { stackWords } = tuning;
const { stdout } = runtime.streams;
const out = stdout.buffer;
const toNumber = (value) => (typeof value === "number" ? value : values.toNumber(value));
const toText = (value) => (typeof value === "string" ? value : values.toText(value));`;

function wrap(head: string, unit: Unit, lines: readonly string[]): string {
  const temporaries = Array.from({ length: unit.temporaryCount }, (_, i) => `t${i + 1}`);
  return [`${head} {`, ...(temporaries.length > 0 ? [`  let ${temporaries.join(", ")};`] : []), ...lines, "}"].join(
    "\n",
  );
}

function globals({ program, layout }: Module): string[] {
  const homes = new Map<string | undefined, string[]>();
  for (const binding of layout.scalars) {
    const { home, name, flag, form } = layout.of(binding);
    const initial = binding.kind === "dynamic" ? "kinds.untyped()" : INITIAL[form];
    homes.set(home, [...(homes.get(home) ?? []), `${name}: ${initial}`, ...(flag ? [`${flag}: 0`] : [])]);
  }
  const arrays = [...program.globals.values()].filter(({ kind, uses }) => kind === "array" && uses.length > 0);
  return [
    ...Array.from(homes, ([home, properties]) => `const ${home} = { ${properties.join(", ")} };`),
    ...arrays.map(
      ({ name, special }) =>
        `const ${identifier("$", name)} = ${special ? `variables.array(${literal(name)})` : "runtime.newArray()"};`,
    ),
  ];
}

/** BEGIN, the rules or END. The globals that no function touches are held in locals meanwhile. */
function topLevel(
  module: Module,
  name: string,
  nodes: readonly Ast.Node[],
  translate: (code: Statements) => void,
): string {
  const { layout, program } = module;
  const unit = new Unit(module, name === "rules" ? "rules" : "special", layout.localsFor(nodes));
  const code = new Statements(unit, 1);
  const copies = [...unit.locals].flatMap((binding: Binding) => {
    const { home, name, flag } = layout.of(binding);
    return (flag ? [name, flag] : [name]).map((local) => ({ local, property: `${home}.${local}` }));
  });
  for (const { local, property } of copies) code.line(`let ${local} = ${property};`);
  const writeBack = (): void => copies.forEach(({ local, property }) => code.line(`${property} = ${local};`));
  const throws = (root: Ast.Node, ...kinds: string[]): boolean => contains(root, ({ kind }) => kinds.includes(kind));
  const leavesEarly =
    copies.length > 0 &&
    (throws(program.ast, "exit", "nextfile") ||
      [...program.functions.values()].some(({ definition }) => throws(definition, "next")));
  if (leavesEarly) {
    code.block("try", () => translate(code), "");
    code.block("} finally", writeBack);
  } else {
    translate(code);
    writeBack();
  }
  return wrap(`function ${name}()`, unit, code.lines);
}

/**
 * If every rule starts with a search, the input can skip records in which none finds anything, unless a range is open.
 */
function nextRecord(module: Module): string {
  const guards = module.program.rules.map(({ pattern }) => pattern && module.searches.guardsOf(pattern));
  if (module.options.countsSteps || !guards.every((each) => each !== undefined)) return "input.nextBuffered()";
  const prefilters = guards.flat().map((search) => module.prefilters.get(search));
  const skipping = `input.nextLikely(${module.declare("const", "prefilters", `[${prefilters.join(", ")}]`)})`;
  return module.ranges.length > 0 ? `${module.ranges.join(" || ")} ? input.nextBuffered() : ${skipping}` : skipping;
}

function userFunction(module: Module, owner: UserFunction, deep: boolean): string {
  const unit = new Unit(module, "function", undefined, deep);
  const code = new Statements(unit, 1);
  code.step();
  const borrowed: string[] = [];
  for (const parameter of owner.parameters) {
    const { name, form, flag } = module.layout.of(parameter);
    if (parameter.kind === "array" && module.types.omitted.has(parameter)) {
      const isLocal = !deep && !module.types.supplied.has(parameter) && !module.program.calledByName.has(owner);
      code.line(isLocal ? `${name} = runtime.borrowArray();` : `${name} ??= runtime.newArray();`);
      if (isLocal) borrowed.push(name);
    }
    if (module.buffered.has(parameter)) code.line(`${module.buffered.get(parameter)}.reset();`);
    if (parameter.kind === "dynamic") code.line(`${name} ??= kinds.untyped();`);
    if (flag) code.line(`let ${flag} = ${name} === undefined ? 0 : 1;`);
    const mayBeEmpty = module.types.omitted.has(parameter) || (module.types.heldBy(parameter) & UNINITIALIZED) !== 0;
    if (form !== "value" && mayBeEmpty) code.line(`${name} ??= ${INITIAL[form]};`);
  }
  const body = (): void => code.statement(owner.definition.action);
  if (borrowed.length === 0) body();
  else {
    code.block("try", body, "");
    code.block("} finally", () => borrowed.forEach((name) => code.line(`runtime.giveBack(${name});`)));
  }
  const [plain, generator] = ["call_", "deep_"].map((prefix) => identifier(prefix, owner.definition.name));
  const parameters = owner.parameters.map((parameter) => module.layout.of(parameter).name);
  if (deep) return wrap(`function* ${generator}(${parameters.join(", ")})`, unit, code.lines);
  const descend = `depth += ${frameWords(owner.definition, unit.temporaryCount)}`;
  const entry = module.deep.has(owner)
    ? [`  if ((${descend}) > stackWords) return runDeep(runtime, ${generator}(${parameters.join(", ")}));`]
    : owner.calls.size > 0
      ? [`  ${descend};`]
      : [];
  return wrap(`function ${plain}(${["depth", ...parameters].join(", ")})`, unit, [...entry, ...code.lines]);
}

/** What is set from outside is a variable that the command line is known to set, and so holds any value, or a sum. */
function assignFunction({ layout, types }: Module): string {
  const cases = layout.scalars.flatMap((binding) => {
    const { form, home, name, flag } = layout.of(binding);
    if (form !== "value" && !types.addedTo.has(binding)) return [];
    return `  if (name === ${literal(binding.name)}) ${home}.${name} = value${flag ? `, ${home}.${flag} = 1` : ""};\n`;
  });
  return `function assign(name, value) {\n${cases.join("")}}`;
}

/** SYMTAB reads globals by name, the library those that are observed, and the coordinator of some threads its sums. */
function fetchFunction({ layout, program, types }: Module): string {
  const cases = [...program.globals.values()].flatMap((binding) => {
    const isWanted = program.isSpecial("SYMTAB") || program.observed.has(binding) || types.addedTo.has(binding);
    if (!isWanted || binding.special) return [];
    const { home, name } = layout.of(binding);
    return `  if (name === ${literal(binding.name)}) return ${home ? `${home}.${name}` : name};\n`;
  });
  return `function fetch(name) {\n${cases.join("")}}`;
}

/** How much of the stack a sort has taken is not known, so a call that does not say counts on none. */
function callable(module: Module, owner: UserFunction): string {
  const { name } = owner.definition;
  const parameters = owner.parameters.map((each) => `{ name: ${literal(each.name)}, kind: "${each.kind}" }`);
  const args = ["depth", ...owner.parameters.map((_, i) => `args[${i}]`)];
  const call = `(args, depth = stackWords) => ${identifier("call_", name)}(${args.join(", ")})`;
  const deep = module.deep.has(owner) ? `, deep: ${identifier("deep_", name)}` : "";
  return `[${literal(name)}, { parameters: [${parameters.join(", ")}], call: ${call}${deep} }]`;
}

/** The body of a function of `runtime` and `support` that returns an Engine. */
export function generate(whole: CheckedProgram, options: CompilerOptions): string {
  const program = whole.withoutUncalled();
  const module = new Module(program, options);
  const fileRules = Object.entries({ BEGINFILE: program.beginFile, ENDFILE: program.endFile }).filter(
    ([, actions]) => actions.length > 0,
  );
  const functions = [
    ...[...program.functions.values()].map((owner) => userFunction(module, owner, false)),
    ...[...module.deep].map((owner) => userFunction(module, owner, true)),
    topLevel(module, "begin", program.begin, (code) => program.begin.forEach((action) => code.statement(action))),
    topLevel(module, "rules", program.rules, (code) => {
      const body = (): void => (code.step(), program.rules.forEach((rule) => code.rule(rule)));
      code.block("records: do", body, "");
      code.line(`} while (${nextRecord(module)});`);
    }),
    topLevel(module, "end", program.end, (code) => program.end.forEach((action) => code.statement(action))),
    ...fileRules.map(([name, actions]) =>
      topLevel(module, name, actions, (code) => actions.forEach((action) => code.statement(action))),
    ),
    assignFunction(module),
    fetchFunction(module),
  ];
  const head = [PRELUDE, ...globals(module), ...module.declarations].join("\n");
  const callables = Array.from(program.calledByName, (owner) => callable(module, owner));
  const extensions = `fileRules: { ${fileRules.map(([name]) => name).join(", ")} }, functions: new Map([${callables.join(", ")}])`;
  return `${[head, ...functions, `return { begin, rules, end, assign, fetch, partialSums: [${[...module.partialSums.values()].join(", ")}], ${extensions} };`].join("\n\n")}\n`;
}

/** Under a Content Security Policy each attempt is reported as a violation, so the first refusal is the last. */
let isCodeGenerationForbidden = false;

/** Returns nothing where code generation is forbidden. */
export function link(js: string): CreateEngine | undefined {
  if (isCodeGenerationForbidden) return undefined;
  try {
    const start = new Function("runtime", "support", js) as (runtime: Runtime, support: typeof SUPPORT) => Engine;
    return (runtime) => start(runtime, SUPPORT);
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    isCodeGenerationForbidden = true;
    return undefined;
  }
}
