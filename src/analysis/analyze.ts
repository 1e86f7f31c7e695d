/** The semantic analyzer: resolves names, and checks calls and jumps. */
import { DIALECTS, type Dialect } from "../dialects.ts";
import type * as Ast from "../syntax/ast.ts";
import { count, extension } from "../syntax/diagnostics.ts";
import { unknownLibraryMessage } from "../syntax/foreign.ts";
import { childrenOf, isLvalue } from "../syntax/walk.ts";
import { argumentKind, builtinFor, libraryNamed, SPECIAL_ARRAYS, SPECIAL_SCALARS, type Builtin } from "./builtins.ts";
import { adoptDialect } from "./dialect.ts";
import { Kinds } from "./kinds.ts";
import { CheckedProgram, type Binding, type Callee, type UserFunction } from "./program.ts";

export interface AnalysisOptions {
  readonly dialect?: Dialect;
  /** `--header` is on, which makes COLUMN a special array. */
  readonly header?: boolean;
  /** Functions that the embedding program supplies. */
  readonly hostFunctions?: readonly string[];
  /** Variables that the command line assigns. */
  readonly assigned?: readonly string[];
  /** Globals that the embedding program looks at after the run. */
  readonly observed?: readonly string[];
}

class Analyzer {
  private readonly kinds: Kinds;
  /** The variables that are assigned, and those that sub() or gsub() changes. */
  private readonly assigned = new Set<Binding>();
  private readonly substituted = new Set<Binding>();
  private item: Ast.Item | undefined;
  private owner: UserFunction | undefined;
  private scope = new Map<string, Binding>();
  private loopDepth = 0;
  private switchDepth = 0;

  constructor(
    private readonly program: CheckedProgram,
    private readonly options: AnalysisOptions,
  ) {
    this.kinds = new Kinds(program);
  }

  run(): void {
    const { ast, globals, diagnostics } = this.program;
    for (const name of SPECIAL_SCALARS) this.program.declareGlobal(name, "scalar", true);
    for (const name of [...SPECIAL_ARRAYS, ...(this.options.header ? ["COLUMN"] : [])])
      this.program.declareGlobal(name, "array", true);
    const owners = ast.items.map((item) => (item.kind === "function" ? this.declareFunction(item) : undefined));
    ast.items.forEach((item, i) => {
      this.item = item;
      this.owner = owners[i];
      this.scope = new Map(this.owner?.parameters.map((parameter) => [parameter.name, parameter]));
      this.visit(item);
    });
    this.kinds.propagate();
    const { assigned = [] } = this.options;
    const { dialect } = this.program;
    for (const binding of assigned.flatMap((name) => globals.get(name) ?? [])) this.assigned.add(binding);
    const isWritten = (binding: Binding): boolean =>
      this.assigned.has(binding) || this.substituted.has(binding) || assigned.includes(binding.name);
    if (dialect.extensions) adoptDialect(this.program, assigned, isWritten);
    const rt = globals.get("RT");
    if (rt?.uses.length && rt.kind !== "array" && (dialect.extensions || !isWritten(rt)))
      this.adoptRt(rt, isWritten(rt));
    this.kinds.resolve();
    if (this.program.isSpecial("SYMTAB")) for (const binding of globals.values()) this.kinds.loosen(binding);
    for (const binding of globals.values()) if (binding.kind === "either") binding.kind = "scalar";
    for (const binding of this.options.observed?.flatMap((name) => globals.get(name) ?? []) ?? [])
      this.program.observed.add(binding);
    diagnostics.sort((a, b) => a.span.start - b.span.start);
  }

  /** A program that assigns RT has it to itself, except while RS is a regex. To edit it with sub() is no such claim. */
  private adoptRt(rt: Binding, isWritten: boolean): void {
    const claimed = this.assigned.has(rt) && !this.program.dialect.gawkOwnsItsVariables;
    Object.assign(rt, { kind: "scalar", special: true, claimed });
    if (!isWritten) this.program.diagnostics.push(extension("extension-variable", rt.uses[0].span, "the variable RT"));
  }

  private error(rule: string, span: Ast.Span, message: string): void {
    this.program.diagnostics.push({ rule, severity: "error", message, span });
  }

  private declareFunction(definition: Ast.FunctionDefinition): UserFunction {
    const { functions, globals, bindings } = this.program;
    const { name, nameSpan } = definition;
    const owner: UserFunction = { kind: "user", definition, parameters: [], calls: new Set(), callsIndirectly: false };
    if (functions.has(name)) this.error("name-clash", nameSpan, `function ${name} is defined twice`);
    else if (globals.has(name))
      this.error("name-clash", nameSpan, `${name} is a special variable and cannot name a function`);
    else functions.set(name, owner);
    const seen = new Set<string>();
    definition.parameters.forEach((parameter, index) => {
      const complain = (why: string): void =>
        this.error("reserved-parameter", parameter.span, `${parameter.name} ${why}`);
      if (globals.has(parameter.name)) complain("is a special variable and cannot be a parameter");
      else if (parameter.name === name) complain("names the function and cannot be its parameter too");
      else if (seen.has(parameter.name)) complain("is already a parameter of this function");
      seen.add(parameter.name);
      owner.parameters.push({ name: parameter.name, owner, index, kind: "either", special: false, uses: [] });
      bindings.set(parameter, owner.parameters[index]);
    });
    return owner;
  }

  private use(variable: Ast.Variable, kind: "scalar" | "array" | "either"): void {
    const { name } = variable;
    const binding =
      this.scope.get(name) ?? this.program.globals.get(name) ?? this.program.declareGlobal(name, "either", false);
    this.program.bindings.set(variable, binding);
    binding.uses.push(variable);
    if (!binding.owner && this.program.functions.has(name)) {
      this.error(
        "name-clash",
        variable.span,
        `${name} is a function, not a variable; a call has no space before its '('`,
      );
    } else if (kind !== "either") this.kinds.demand(variable, kind, this.owner);
  }

  private visit(node: Ast.Node): void {
    if (node.kind === "variable") return this.use(node, "scalar");
    if (node.kind === "number" || node.kind === "string") return;
    if (node.kind === "typedRegex") this.program.mayHoldTypedRegex = true;
    if (node.kind === "call") this.call(node);
    else if (node.kind === "indirectCall") this.indirectCall(node);
    else {
      this.checkPlace(node);
      const isLoop = node.kind === "while" || node.kind === "do" || node.kind === "for" || node.kind === "forIn";
      if (isLoop) this.loopDepth++;
      if (node.kind === "switch") this.switchDepth++;
      const array = "array" in node ? node.array : undefined;
      if ("path" in node) this.program.nests = true;
      const children = childrenOf(node);
      for (let i = 0; i < children.length; i++) {
        const child = children[i];
        if (child === array) this.use(child, "array");
        else this.visit(child);
      }
      if (isLoop) this.loopDepth--;
      if (node.kind === "switch") this.switchDepth--;
    }
    const target = this.program.targetOf(node);
    if (target?.kind === "variable")
      (node.kind === "call" ? this.substituted : this.assigned).add(this.program.bindingOf(target));
  }

  private checkPlace(node: Ast.Node): void {
    const { kind, span } = node;
    if (kind === "break" || kind === "continue") {
      if (this.loopDepth === 0 && (kind === "continue" || this.switchDepth === 0))
        this.error("syntax", span, `${kind} is outside any loop`);
    } else if (kind === "return") {
      if (!this.owner) this.error("syntax", span, "return is outside any function");
    } else if (kind === "next" || kind === "nextfile") {
      const place = this.item?.kind;
      if (place === "begin" || place === "end") {
        this.error("next-outside-rule", span, `${kind} cannot be used in ${place.toUpperCase()}`);
      }
    } else if (node.kind === "switch") this.checkLabels(node);
    else if (node.kind === "load" && !libraryNamed(node.name))
      this.error("extension-syntax", span, unknownLibraryMessage(node.name));
  }

  private checkLabels({ cases }: Ast.Switch): void {
    const seen = new Set<string>();
    for (const { label, span } of cases) {
      if (label?.kind === "regex" || label?.kind === "typedRegex") continue;
      const spelling = JSON.stringify(label ?? null, (key, value: unknown) => (key === "span" ? undefined : value));
      if (seen.has(spelling)) this.error("syntax", label?.span ?? span, "this label stands twice in its switch");
      seen.add(spelling);
    }
  }

  private resolve({ name, args }: Ast.Call): Callee {
    const user = this.program.functions.get(name);
    if (user) return user;
    const builtin = builtinFor(name, args.length, this.program);
    const isFree = !builtin || (builtin.extension && builtin.name === name);
    if (isFree && this.options.hostFunctions?.includes(name)) return { kind: "host" };
    return builtin ? { kind: "builtin", builtin } : { kind: "undefined" };
  }

  private call(call: Ast.Call): void {
    const callee = this.resolve(call);
    this.program.callees.set(call, callee);
    if (this.scope.has(call.name))
      this.error("name-clash", call.span, `${call.name} is a parameter here, and cannot be called`);
    if (callee.kind === "builtin") return this.builtinCall(call, callee.builtin);
    for (const argument of call.args) {
      if (argument.kind === "variable" && callee.kind !== "host") this.use(argument, "either");
      else this.visit(argument);
    }
    if (callee.kind !== "user") return;
    (this.owner?.calls ?? this.program.calledByRules).add(callee);
    callee.parameters.slice(0, call.args.length).forEach((parameter, i) => this.kinds.pass(call.args[i], parameter));
    const takes = callee.parameters.length;
    if (call.args.length > takes && this.program.dialect.warnsBeforeRun) {
      const message = `${call.name}() has ${count(takes, "parameter")} but is called with ${count(call.args.length, "argument")}`;
      this.program.diagnostics.push({
        rule: "too-many-arguments",
        severity: "warning",
        message,
        span: call.args[takes].span,
      });
    }
  }

  private indirectCall({ variable, args }: Ast.IndirectCall): void {
    this.program.callsIndirectly = true;
    if (this.owner) this.owner.callsIndirectly = true;
    this.use(variable, "scalar");
    for (const argument of args) {
      if (argument.kind === "variable") this.use(argument, "either");
      else this.visit(argument);
      this.kinds.inspect(argument);
    }
  }

  private builtinCall(call: Ast.Call, builtin: Builtin): void {
    const { name, args, span } = call;
    const { required, parameters, variadic } = builtin;
    if (builtin.name !== name) {
      const what = `${name}() with ${args.length} arguments`;
      this.program.diagnostics.push(extension("extension-argument", args[args.length - 1].span, what));
    } else if (builtin.extension) {
      const nameSpan = call.parenthesized ? span : { start: span.start, end: span.start + name.length };
      this.program.diagnostics.push(extension("extension-function", nameSpan, `the function ${name}()`));
    }
    if (args.length < required || (!variadic && args.length > parameters.length)) {
      const lead = variadic ? "at least " : required < parameters.length ? `${required} to ` : "";
      const takes = lead + count(variadic ? required : parameters.length, "argument");
      this.error(
        args.length < required ? "too-few-arguments" : "too-many-arguments",
        span,
        `${name}() takes ${takes}, not ${args.length}`,
      );
    }
    if (builtin.name === "typeof") this.program.callsTypeof = true;
    if (builtin.name === "fts") this.program.nests = true;
    args.forEach((argument, i) => {
      const kind = argumentKind(builtin, i) ?? "valueOrArray";
      if (builtin.inspects) this.kinds.inspect(argument);
      if (argument.kind === "variable") {
        return this.use(argument, kind === "array" ? "array" : kind === "valueOrArray" ? "either" : "scalar");
      }
      if (kind === "array" && argument.kind === "element") this.kinds.subarray(argument);
      else if (kind === "array")
        this.error("scalar-array-clash", argument.span, `${name}() needs the name of an array here`);
      // Like gawk, sub() counts the matches in a constant, and refuses what was computed only to be lost.
      if (kind === "target" && !isLvalue(argument) && argument.kind !== "string" && argument.kind !== "number") {
        this.error("syntax", argument.span, `${name}() needs a variable, an element or a field to change`);
      }
      this.visit(argument);
    });
  }
}

export function analyze(ast: Ast.Program, options: AnalysisOptions = {}): CheckedProgram {
  const program = new CheckedProgram(ast, options.dialect ?? DIALECTS.pawk);
  new Analyzer(program, options).run();
  return program;
}
