/** The checked program: what analysis hands to lint and the engines, which trust it. */
import type { Dialect } from "../dialects.ts";
import type * as Ast from "../syntax/ast.ts";
import type { Diagnostic } from "../syntax/diagnostics.ts";
import { isInplace } from "../syntax/includes.ts";
import { contains, isLvalue } from "../syntax/walk.ts";
import { argumentKind, DIALECT_ARRAYS, DIALECT_SCALARS, libraryNamed, type Builtin } from "./builtins.ts";

/** A global variable or a parameter. */
export interface Binding {
  readonly name: string;
  /** Absent for a global. */
  readonly owner?: UserFunction;
  /** Its place among the globals, or among the parameters of its function. */
  readonly index: number;
  /**
   * "either" is left for a parameter that is unused, only measured by `length`, or only passed on to such. A "dynamic"
   * variable belongs to gawk's dialect: each use of it is checked when it runs.
   */
  kind: "scalar" | "array" | "either" | "dynamic";
  /** The runtime holds it: NR, FS, ARGV and so on. */
  special: boolean;
  /**
   * Of RT and ARGIND, which POSIX leaves to the program: the program assigns it, and so may mean a variable of its own.
   */
  claimed?: boolean;
  /** Every mention of it, but for the declaration of a parameter. */
  readonly uses: Ast.Variable[];
}

export interface UserFunction {
  readonly kind: "user";
  readonly definition: Ast.FunctionDefinition;
  readonly parameters: Binding[];
  /** The functions that its body calls. */
  readonly calls: Set<UserFunction>;
  callsIndirectly: boolean;
}

export type Callee =
  | UserFunction
  | { readonly kind: "builtin"; readonly builtin: Builtin }
  /** Supplied by the embedding program. */
  | { readonly kind: "host" }
  /** An error only if the call is reached. */
  | { readonly kind: "undefined" };

export class CheckedProgram {
  readonly globals = new Map<string, Binding>();
  readonly functions = new Map<string, UserFunction>();
  readonly bindings = new Map<Ast.Variable, Binding>();
  readonly callees = new Map<Ast.Call, Callee>();
  /** If any is an error, the program must not run. */
  readonly diagnostics: Diagnostic[] = [];
  readonly begin: Ast.Block[] = [];
  readonly rules: Ast.Rule[] = [];
  readonly end: Ast.Block[] = [];
  /** The functions that code outside any function calls. */
  readonly calledByRules = new Set<UserFunction>();
  /** The globals that are looked at after the run, so that each must hold all that the program gave it. */
  readonly observed = new Set<Binding>();

  // Of gawk's dialect

  readonly beginFile: Ast.Block[] = [];
  readonly endFile: Ast.Block[] = [];
  /** The functions that may be named as an order or in an indirect call. */
  readonly calledByName = new Set<UserFunction>();
  callsIndirectly = false;
  /** Directly, or perhaps by its name. */
  callsTypeof = false;
  /** A for-in loop may take its subscripts in the order of their numbers, which makes them numeric strings. */
  mayOrderKeysAsNumbers = false;
  /** An element may be an array. */
  nests = false;
  /** The mentions of ARGIND within an assignment to it. They see only what the program itself has put there. */
  readonly ownArgindUses = new Set<Ast.Variable>();
  /** The directive that asks for editing in place. */
  inplace: Ast.Directive | undefined = undefined;
  /** What `@load` has brought. */
  readonly libraries: string[] = [];
  /** A variable or an element may hold a typed regex. */
  mayHoldTypedRegex: boolean;

  constructor(
    readonly ast: Ast.Program,
    readonly dialect: Dialect,
  ) {
    this.mayHoldTypedRegex = dialect.assignsTypedRegexes;
    for (const item of ast.items) {
      if (item.kind === "rule") this.rules.push(item);
      else if (item.kind === "begin" || item.kind === "end") this[item.kind].push(item.action);
      else if (item.kind === "include" && isInplace(item.name)) this.inplace = item;
      else if (item.kind === "load") this.libraries.push(libraryNamed(item.name) ?? item.name);
    }
  }

  /** The same program without the functions that nothing can call, which in a library are most. */
  withoutUncalled(): CheckedProgram {
    const called = new Set([...this.calledByRules, ...this.calledByName]);
    for (const caller of called) caller.calls.forEach((callee) => called.add(callee));
    if (called.size === this.functions.size) return this;
    const functions = new Map([...this.functions].filter(([, owner]) => called.has(owner)));
    const items = this.ast.items.filter((item) => item.kind !== "function" || functions.has(item.name));
    const ast = { ...this.ast, items };
    return Object.assign(new CheckedProgram(ast, this.dialect), this, { ast, functions });
  }

  declareGlobal(name: string, kind: Binding["kind"], special: boolean): Binding {
    const binding: Binding = { name, index: this.globals.size, kind, special, uses: [] };
    this.globals.set(name, binding);
    return binding;
  }

  /** False for a program of BEGIN rules alone. */
  get readsInput(): boolean {
    return this.rules.length + this.end.length + this.fileActions.length > 0;
  }

  get fileActions(): Ast.Block[] {
    return [...this.beginFile, ...this.endFile];
  }

  /** It calls a function that POSIX lacks, or has one of gawk's variables or patterns. */
  get usesDialect(): boolean {
    const calls = [...this.callees.values()].some((callee) => callee.kind === "builtin" && callee.builtin.extension);
    return (
      calls ||
      this.nests ||
      this.callsIndirectly ||
      this.fileActions.length > 0 ||
      [...DIALECT_SCALARS, ...DIALECT_ARRAYS].some((name) => this.isSpecial(name) && !this.isClaimed(name))
    );
  }

  isSpecial(name: string): boolean {
    return this.globals.get(name)?.special === true;
  }

  isClaimed(name: string): boolean {
    return this.globals.get(name)?.claimed === true;
  }

  /** The name under which the runtime has the value of a special variable. */
  specialNameOf(variable: Ast.Variable): string {
    return this.ownArgindUses.has(variable) ? "own ARGIND" : variable.name;
  }

  /** It may leave some of its main input unread. */
  get mayStopEarly(): boolean {
    const leaves = ({ kind }: Ast.Node): boolean => kind === "exit" || kind === "nextfile";
    return !this.readsInput || this.ast.items.some((item) => item.kind !== "end" && contains(item, leaves));
  }

  bindingOf(variable: Ast.Variable): Binding {
    return this.bindings.get(variable) as Binding;
  }

  calleeOf(call: Ast.Call): Callee {
    return this.callees.get(call) as Callee;
  }

  builtinOf(node: Ast.Node): Builtin | undefined {
    const callee = node.kind === "call" ? this.calleeOf(node) : undefined;
    return callee?.kind === "builtin" ? callee.builtin : undefined;
  }

  /** The arguments of a call, with `$0` filled in where a built-in defaults to it. */
  argumentsOf(call: Ast.Call): readonly Ast.Expression[] {
    if (this.builtinOf(call)?.recordDefault !== call.args.length) return call.args;
    return [...call.args, wholeRecord(call.span)];
  }

  /** Whether `parent` takes the value of an expression as a regex, or as a separator, which may be one. */
  regexRole(node: Ast.Expression, parent: Ast.Node): "regex" | "separator" | undefined {
    if (parent.kind === "match") return parent.pattern === node ? "regex" : undefined;
    const builtin = this.builtinOf(parent);
    const kind = builtin && parent.kind === "call" && argumentKind(builtin, parent.args.indexOf(node));
    return kind === "regex" || kind === "separator" ? kind : undefined;
  }

  /** The lvalue that `node` itself assigns, if it names one. */
  targetOf(node: Ast.Node): Ast.Lvalue | undefined {
    if (node.kind === "assignment" || node.kind === "increment" || node.kind === "getline") return node.target;
    if (node.kind === "forIn") return node.variable;
    if (node.kind !== "call") return undefined;
    const argument = this.argumentsOf(node)[this.builtinOf(node)?.parameters.indexOf("target") ?? -1];
    return argument && isLvalue(argument) ? argument : undefined;
  }
}

/** The `$0` that a program leaves unwritten. */
export function wholeRecord(span: Ast.Span): Ast.Field {
  return { kind: "field", span, index: { kind: "number", span, value: 0 } };
}
