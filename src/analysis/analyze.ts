/** The semantic analyzer: resolves names, tells arrays from scalars, and checks calls and jumps. */
import type * as Ast from "../syntax/ast.ts";
import { count, extension } from "../syntax/diagnostics.ts";
import { foreignMessage } from "../syntax/foreign.ts";
import { childrenOf, isLvalue } from "../syntax/walk.ts";
import {
  argumentKind,
  BUILTINS,
  DIALECT_SCALARS,
  LONGER_FORMS,
  SPECIAL_ARRAYS,
  SPECIAL_SCALARS,
  type Builtin,
} from "./builtins.ts";
import { adoptDialect } from "./dialect.ts";
import { CheckedProgram, type Binding, type Callee, type UserFunction } from "./program.ts";

export interface AnalysisOptions {
  /** The names of gawk's variables and patterns are ordinary ones. */
  readonly posix?: boolean;
  /** `--header` is on, which makes COLUMN a special array. */
  readonly header?: boolean;
  /** Functions that the embedding program supplies. */
  readonly hostFunctions?: readonly string[];
  /** Variables that the command line assigns. */
  readonly assigned?: readonly string[];
}

/** An argument of a user-defined function. Its kind follows from that of the parameter. */
interface Passing {
  readonly argument: Ast.Expression;
  readonly parameter: Binding;
}

const WITH_ARTICLE = { scalar: "a scalar", array: "an array" };

class Analyzer {
  private readonly passings = new Map<Binding, Passing[]>();
  private readonly written = new Set<Binding>();
  private item: Ast.Item | undefined;
  private owner: UserFunction | undefined;
  private scope = new Map<string, Binding>();
  private loopDepth = 0;

  constructor(
    private readonly program: CheckedProgram,
    private readonly options: AnalysisOptions,
  ) {}

  run(): void {
    const { ast, globals, diagnostics } = this.program;
    for (const name of SPECIAL_SCALARS) this.declareGlobal(name, "scalar", true);
    for (const name of [...SPECIAL_ARRAYS, ...(this.options.header ? ["COLUMN"] : [])])
      this.declareGlobal(name, "array", true);
    const owners = ast.items.map((item) => (item.kind === "function" ? this.declareFunction(item) : undefined));
    ast.items.forEach((item, i) => {
      this.item = item;
      this.owner = owners[i];
      this.scope = new Map(this.owner?.parameters.map((parameter) => [parameter.name, parameter]));
      this.visit(item);
    });
    this.propagateKinds();
    const { posix, assigned = [] } = this.options;
    const isWritten = (binding: Binding): boolean => this.written.has(binding) || assigned.includes(binding.name);
    if (!posix) {
      for (const name of assigned)
        if (DIALECT_SCALARS.includes(name) && !globals.has(name)) this.declareGlobal(name, "scalar", false);
      adoptDialect(this.program, isWritten);
    }
    for (const binding of globals.values()) if (binding.kind === "either") binding.kind = "scalar";
    // RT is an extension, so a program that assigns it or subscripts it has a variable of its own.
    const rt = globals.get("RT");
    if (rt?.kind === "scalar" && !isWritten(rt)) {
      rt.special = true;
      diagnostics.push(extension("extension-variable", rt.uses[0].span, "the variable RT"));
    }
    diagnostics.sort((a, b) => a.span.start - b.span.start);
  }

  private error(rule: string, span: Ast.Span, message: string): void {
    this.program.diagnostics.push({ rule, severity: "error", message, span });
  }

  private notAnArray(argument: Ast.Expression, message: string): void {
    const more = argument.kind === "element" ? `; ${foreignMessage("an array of arrays")}` : "";
    this.error("scalar-array-clash", argument.span, message + more);
  }

  private declareGlobal(name: string, kind: Binding["kind"], special: boolean): Binding {
    const binding: Binding = { name, index: this.program.globals.size, kind, special, uses: [] };
    this.program.globals.set(name, binding);
    return binding;
  }

  private declareFunction(definition: Ast.FunctionDefinition): UserFunction {
    const { functions, globals, bindings } = this.program;
    const { name, nameSpan } = definition;
    const owner: UserFunction = { kind: "user", definition, parameters: [], calls: new Set() };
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

  private use(variable: Ast.Variable, kind: Binding["kind"]): void {
    const { name } = variable;
    const binding = this.scope.get(name) ?? this.program.globals.get(name) ?? this.declareGlobal(name, "either", false);
    this.program.bindings.set(variable, binding);
    binding.uses.push(variable);
    if (!binding.owner && this.program.functions.has(name)) {
      this.error(
        "name-clash",
        variable.span,
        `${name} is a function, not a variable; a call has no space before its '('`,
      );
    } else if (kind !== "either") this.require(variable, kind, "is used here as");
  }

  /** Returns whether this settled the kind of the variable. */
  private require(variable: Ast.Variable, kind: "scalar" | "array", how: string): boolean {
    const binding = this.program.bindingOf(variable);
    if (binding.kind === "either") {
      binding.kind = kind;
      return true;
    }
    if (binding.kind !== kind) {
      const message = `${variable.name} is ${WITH_ARTICLE[binding.kind]}, but ${how} ${WITH_ARTICLE[kind]}`;
      this.error("scalar-array-clash", variable.span, message);
    }
    return false;
  }

  /** A kind flows from a parameter to whatever is passed to it, through any chain of calls. */
  private propagateKinds(): void {
    const settled = [...this.passings.keys()].filter((parameter) => parameter.kind !== "either");
    for (const parameter of settled) {
      const kind = parameter.kind as "scalar" | "array";
      const user = `${parameter.owner?.definition.name}()`;
      for (const { argument } of this.passings.get(parameter) ?? []) {
        if (argument.kind === "variable") {
          if (this.require(argument, kind, `${user} uses it as`)) settled.push(this.program.bindingOf(argument));
        } else if (kind === "array") {
          this.notAnArray(argument, `${user} uses its parameter ${parameter.name} as an array`);
        }
      }
    }
  }

  private visit(node: Ast.Node): void {
    if (node.kind === "variable") return this.use(node, "scalar");
    if (node.kind === "number" || node.kind === "string") return;
    if (node.kind === "call") this.call(node);
    else {
      this.checkPlace(node);
      const isLoop = node.kind === "while" || node.kind === "do" || node.kind === "for" || node.kind === "forIn";
      if (isLoop) this.loopDepth++;
      const array = "array" in node ? node.array : undefined;
      const children = childrenOf(node);
      for (let i = 0; i < children.length; i++) {
        const child = children[i];
        if (child === array) this.use(child, "array");
        else this.visit(child);
      }
      if (isLoop) this.loopDepth--;
    }
    const target = this.program.targetOf(node);
    if (target?.kind === "variable") this.written.add(this.program.bindingOf(target));
  }

  private checkPlace(node: Ast.Node): void {
    const { kind, span } = node;
    if (kind === "break" || kind === "continue") {
      if (this.loopDepth === 0) this.error("syntax", span, `${kind} is outside any loop`);
    } else if (kind === "return") {
      if (!this.owner) this.error("syntax", span, "return is outside any function");
    } else if (kind === "next" || kind === "nextfile") {
      const place = this.item?.kind;
      if (place === "begin" || place === "end") {
        this.error("next-outside-rule", span, `${kind} cannot be used in ${place.toUpperCase()}`);
      }
    }
  }

  private resolve({ name, args }: Ast.Call): Callee {
    const user = this.program.functions.get(name);
    if (user) return user;
    const builtin = BUILTINS.get(name);
    if (this.options.hostFunctions?.includes(name) && (!builtin || builtin.extension)) return { kind: "host" };
    const longer = LONGER_FORMS.get(name);
    if (longer?.parameters.length === args.length) return { kind: "builtin", builtin: longer };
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
    this.owner?.calls.add(callee);
    callee.parameters.slice(0, call.args.length).forEach((parameter, i) => {
      if (!this.passings.has(parameter)) this.passings.set(parameter, []);
      this.passings.get(parameter)?.push({ argument: call.args[i], parameter });
    });
    const takes = callee.parameters.length;
    if (call.args.length > takes) {
      const message = `${call.name}() has ${count(takes, "parameter")} but is called with ${count(call.args.length, "argument")}`;
      this.program.diagnostics.push({
        rule: "too-many-arguments",
        severity: "warning",
        message,
        span: call.args[takes].span,
      });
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
    if (name === "close" && args.length === 2) {
      this.error("extension-argument", args[1].span, foreignMessage("close() with 2 arguments"));
    } else if (args.length < required || (!variadic && args.length > parameters.length)) {
      const lead = variadic ? "at least " : required < parameters.length ? `${required} to ` : "";
      const takes = lead + count(variadic ? required : parameters.length, "argument");
      this.error(
        args.length < required ? "too-few-arguments" : "too-many-arguments",
        span,
        `${name}() takes ${takes}, not ${args.length}`,
      );
    }
    args.forEach((argument, i) => {
      const kind = argumentKind(builtin, i) ?? "valueOrArray";
      if (argument.kind === "variable") {
        return this.use(argument, kind === "array" ? "array" : kind === "valueOrArray" ? "either" : "scalar");
      }
      if (kind === "array") this.notAnArray(argument, `${name}() needs the name of an array here`);
      // Like gawk, sub() counts the matches in a constant, and refuses what was computed only to be lost.
      if (kind === "target" && !isLvalue(argument) && argument.kind !== "string" && argument.kind !== "number") {
        this.error("syntax", argument.span, `${name}() needs a variable, an element or a field to change`);
      }
      this.visit(argument);
    });
  }
}

export function analyze(ast: Ast.Program, options: AnalysisOptions = {}): CheckedProgram {
  const program = new CheckedProgram(ast);
  new Analyzer(program, options).run();
  return program;
}
