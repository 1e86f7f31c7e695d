/** What the translation of a whole program shares, and what belongs to one generated function. */
import type { Binding, CheckedProgram, UserFunction } from "../analysis/program.ts";
import type { Types } from "../analysis/types.ts";
import type * as Ast from "../syntax/ast.ts";
import { childrenOf, walk } from "../syntax/walk.ts";
import { literal } from "./code.ts";
import type { Layout, Storage } from "./layout.ts";

export interface CompilerOptions {
  /** The variables that `-v` sets, and those that operands set. */
  readonly presetNames: readonly string[];
  readonly operandNames: readonly string[];
  readonly collates: boolean;
  readonly csvOutput: boolean;
  readonly countsSteps: boolean;
}

export class Module {
  /** Declarations that come before the functions. */
  readonly declarations: string[] = [];
  private readonly constants = new Map<string, string>();
  private wanted: Map<Binding, number> | undefined;
  private readonly purity = new Map<Ast.Node, boolean>();

  constructor(
    readonly program: CheckedProgram,
    readonly types: Types,
    readonly layout: Layout,
    readonly recursive: ReadonlySet<UserFunction>,
    readonly options: CompilerOptions,
  ) {}

  /** Names something that is made once, before the program starts. */
  constant(stem: string, js: string): string {
    let name = this.constants.get(js);
    if (name === undefined) this.constants.set(js, (name = this.declare("const", stem, js)));
    return name;
  }

  regex({ pattern }: Ast.RegexConstant): string {
    return this.constant("regex", `runtime.regex(${literal(pattern)})`);
  }

  declare(keyword: "const" | "let", stem: string, js: string): string {
    const name = `${stem}${this.declarations.length + 1}`;
    this.declarations.push(`${keyword} ${name} = ${js};`);
    return name;
  }

  /** Bit `i` says that the program may look at element `i + 1` of an array that split() fills. -1 stands for all. */
  wantedElements(array: Ast.Variable): number {
    const { program } = this;
    if (!this.wanted) {
      const wanted = (this.wanted = new Map<Binding, number>());
      walk(program.ast, (node, parent) => {
        if (node.kind !== "variable" || !parent || (parent.kind === "call" && parent.name === "split")) return;
        const [index, more] = parent.kind === "element" ? parent.subscripts : [];
        const isSmall =
          index?.kind === "number" && !more && Number.isInteger(index.value) && index.value >= 1 && index.value <= 30;
        const binding = program.bindingOf(node);
        wanted.set(binding, (wanted.get(binding) ?? 0) | (isSmall ? 1 << (index.value - 1) : -1));
      });
    }
    const binding = program.bindingOf(array);
    // A caller may look at an array that it passes.
    const isPassed = binding.owner !== undefined && this.types.supplied.has(binding);
    return binding.special || isPassed ? -1 : (this.wanted.get(binding) ?? 0);
  }

  /** Whether evaluating it changes nothing, but for creating array elements. */
  isPure(node: Ast.Node): boolean {
    let pure = this.purity.get(node);
    if (pure === undefined) {
      const builtin = this.program.builtinOf(node);
      const acts =
        node.kind === "call"
          ? !builtin || builtin.effects
          : node.kind === "assignment" || node.kind === "increment" || node.kind === "getline";
      this.purity.set(node, (pure = !acts && childrenOf(node).every((child) => this.isPure(child))));
    }
    return pure;
  }
}

export class Unit {
  /** How many temporaries the function needs, and how many the current statement has taken. */
  temporaryCount = 0;
  private taken = 0;

  /**
   * @param locals - The globals that it keeps in locals.
   * @param deep - It is the generator that stands in for a recursive function once the stack is full.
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

  releaseTemporaries(): void {
    this.taken = 0;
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
