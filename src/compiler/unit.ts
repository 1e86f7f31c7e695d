/** What the translation of a whole program shares, and what belongs to one generated function. */
import { deepFunctions } from "../analysis/call-graph.ts";
import { Demands } from "../analysis/demands.ts";
import { Effects } from "../analysis/effects.ts";
import { WantedElements } from "../analysis/elements.ts";
import { findAppendedTo, holderOf } from "../analysis/appends.ts";
import { findBufferedVariables } from "../analysis/buffered-variables.ts";
import type { Binding, CheckedProgram, UserFunction } from "../analysis/program.ts";
import { Searches } from "../analysis/searches.ts";
import { Types } from "../analysis/types.ts";
import type * as Ast from "../syntax/ast.ts";
import { literal } from "./code.ts";
import { Layout, type Storage } from "./layout.ts";

export interface CompilerOptions {
  /** The variables that `-v` sets, and those that operands set. */
  readonly presetNames: readonly string[];
  readonly operandNames: readonly string[];
  readonly collates: boolean;
  readonly csv: boolean;
  readonly csvOutput: boolean;
  readonly countsSteps: boolean;
  /** For a worker thread: the variables whose partialSum it must note. */
  readonly partialSums?: readonly string[];
}

/** A long program may never reach most of its regexes, so past this many each is compiled when it is first used. */
const EAGER_CONSTANTS = 12;

export class Module {
  /** Declarations that come before the functions. */
  readonly declarations: string[] = [];
  private readonly constants = new Map<string, string>();
  private readonly patterns = new Map<string, number>();
  readonly demands: Demands;
  readonly types: Types;
  readonly effects: Effects;
  readonly wantedElements: WantedElements;
  readonly searches: Searches;
  /** The name of the prefilter of each search that has been translated. */
  readonly prefilters = new Map<Ast.Expression, string>();
  /** The names of the flags that tell whether a range is open. */
  readonly ranges: string[] = [];
  /** The name of the BufferedVariable of each variable that has one in place of its storage. */
  readonly buffered = new Map<Binding, string>();
  /** The name of the PartialSum of each sum that is noted. */
  readonly partialSums = new Map<Binding | undefined, string>();
  private readonly appendedTo: ReadonlySet<Binding | undefined>;
  private readonly builders = new Map<Binding, string>();
  readonly layout: Layout;
  /** IGNORECASE may be on, so what a constant regex or a comparison means is not known beforehand. */
  readonly mayFold: boolean;
  /** The functions that have a generator to stand in for them once the stack is full. */
  readonly deep: ReadonlySet<UserFunction>;

  constructor(
    readonly program: CheckedProgram,
    readonly options: CompilerOptions,
  ) {
    this.demands = new Demands(program);
    this.types = new Types(program, this.demands, [...options.presetNames, ...options.operandNames]);
    this.effects = new Effects(program);
    this.wantedElements = new WantedElements(program, this.types);
    this.searches = new Searches(program, this.effects, options.csv);
    this.appendedTo = findAppendedTo(program);
    this.layout = new Layout(program, this.types, options.operandNames);
    this.mayFold = program.isSpecial("IGNORECASE");
    this.deep = deepFunctions(program);
    for (const name of options.partialSums ?? [])
      this.partialSums.set(program.globals.get(name), this.declare("const", "partialSum", "new PartialSum()"));
    for (const [binding, isChanged] of findBufferedVariables(program, this.types, this.deep))
      this.buffered.set(binding, this.declare("const", "line", `new BufferedVariable(runtime, ${isChanged})`));
  }

  /** The name of the StringBuilder for an expression, if its string may be one that grows by appending. */
  builderFor(node: Ast.Expression): string | undefined {
    return this.builderOf(holderOf(this.program, node));
  }

  /** A call gives a parameter the StringBuilder of its argument. Any serves, and the right one is quicker. */
  builderOf(holder: Binding | undefined): string | undefined {
    if (!holder || !this.appendedTo.has(holder)) return undefined;
    const name =
      this.builders.get(holder) ??
      this.declare(holder.owner ? "let" : "const", "builder", "new StringBuilder(runtime)");
    this.builders.set(holder, name);
    return name;
  }

  prefilterFor(search: Ast.Expression, anyCase: boolean): string {
    const name =
      this.prefilters.get(search) ??
      this.declare("const", "prefilter", `new Prefilter(fields, characters, ${anyCase})`);
    this.prefilters.set(search, name);
    return name;
  }

  /** A number for the constants of a subscript, which is the same wherever they are. */
  patternOf(constants: string): number {
    if (!this.patterns.has(constants)) this.patterns.set(constants, this.patterns.size);
    return this.patterns.get(constants) as number;
  }

  /** Names something that is made once, before the program starts. */
  constant(stem: string, js: string): string {
    let name = this.constants.get(js);
    if (name === undefined) this.constants.set(js, (name = this.declare("const", stem, js)));
    return name;
  }

  regex({ pattern }: Ast.RegexConstant | Ast.TypedRegex): string {
    const compile = `runtime.regex(${literal(pattern)})`;
    const waits = this.mayFold || (this.constants.size > EAGER_CONSTANTS && !this.constants.has(compile));
    return waits ? this.once("regex", compile) : this.constant("regex", compile);
  }

  /** Makes something when it is first used, and once more for while IGNORECASE is on. */
  once(stem: string, js: string): string {
    const made = (): string => `(${this.declare("let", stem, "undefined")} ??= ${js})`;
    return this.mayFold ? `(values.fold ? ${made()} : ${made()})` : made();
  }

  declare(keyword: "const" | "let", stem: string, js: string): string {
    const name = `${stem}${this.declarations.length + 1}`;
    this.declarations.push(`${keyword} ${name} = ${js};`);
    return name;
  }
}

export class Unit {
  /** How many temporaries the function needs, and how many the current statement has taken. */
  temporaryCount = 0;
  private taken = 0;
  /** The for-in loops around the current statement, each with the temporary that gives its subscripts. */
  readonly loops: { readonly array: string; readonly variable: Binding; readonly keys: string }[] = [];
  /** The offset that the current statement has told the runtime, if it has. */
  position: number | undefined = undefined;
  /** So many are kept by the loops around the current statement. */
  private kept = 0;

  /**
   * @param locals - The globals that it keeps in locals.
   * @param deep - It is the generator that stands in for a function once the stack is full.
   */
  constructor(
    readonly module: Module,
    readonly kind: "special" | "rules" | "function",
    readonly locals: ReadonlySet<Binding> = new Set(),
    readonly deep = false,
  ) {}

  temporary(): string {
    this.temporaryCount = Math.max(this.temporaryCount, ++this.taken);
    return `t${this.taken}`;
  }

  /** A call that leaves the runtime at the caller's statement again, and not at the last of the function. */
  returning(call: string): string {
    if (this.position === undefined) return call;
    const result = this.temporary();
    return `(${result} = ${call}, runtime.at = ${this.position}, ${result})`;
  }

  endStatement(): void {
    this.position = undefined;
    this.taken = this.kept;
  }

  /** Keeps the temporaries that have been taken from the statements of `body`. */
  keepTemporaries(body: () => void): void {
    const { kept } = this;
    this.kept = this.taken;
    body();
    this.taken = this.kept = kept;
  }

  /** The storage of a variable, with the names by which this function reaches it. */
  storageOf(binding: Binding): Storage {
    const storage = this.module.layout.of(binding);
    const { form, name, flag, home } = storage;
    return !home || this.locals.has(binding)
      ? storage
      : { form, name: `${home}.${name}`, flag: flag && `${home}.${flag}` };
  }
}
