/** The kinds of value that each variable, function and expression can have, found by iterating to a fixed point. */
import type * as Ast from "../syntax/ast.ts";
import { walk } from "../syntax/walk.ts";
import { TYPE, type Demands } from "./demands.ts";
import { analyzeFlow, type Flow } from "./flow.ts";
import type { Binding, CheckedProgram, UserFunction } from "./program.ts";

/** A set of the four kinds below. */
export type ValueType = number;
export const NUMBER = 1;
export const STRING = 2;
export const NUMERIC_STRING = 4;
export const UNINITIALIZED = 8;
export const ANY = NUMBER | STRING | NUMERIC_STRING | UNINITIALIZED;
/** What text from outside becomes. */
const INPUT = NUMBER | STRING | NUMERIC_STRING;

const RESULTS = { number: NUMBER, string: STRING, value: ANY };

/** The special variables that hold a number unless the program assigns them something else. */
export const COUNTERS: ReadonlySet<string> = new Set(["NR", "FNR", "NF", "RSTART", "RLENGTH"]);

export function isWithin(type: ValueType, allowed: ValueType): boolean {
  return (type & ~allowed) === 0;
}

export class Types {
  /** The program may put an assignment into ARGV, so any global can change between files. */
  editsOperands = false;
  private readonly flow: Flow;
  /** It has main input, on the way to which operands assign. */
  private takesOperands: boolean;
  private assignsFields = false;
  /** No field holds a number, or else a number has one text throughout the run, wherever it is converted. */
  private readonly fieldsKeepTheirText: boolean;
  private readonly stored = new Map<Binding | UserFunction, ValueType>();
  private readonly sources: [Binding | UserFunction, Ast.Expression][] = [];
  /** Parameters that some call supplies, and those that some call leaves out. */
  readonly supplied = new Set<Binding>();
  readonly omitted = new Set<Binding>();
  /** The nodes that assign each variable, and the variables that the command line may assign. */
  readonly writers = new Map<Binding, Ast.Node[]>();
  readonly setFromOutside = new Set<Binding>();
  /** The variables that are the target of `++`, `+=` or their like. */
  readonly addedTo = new Set<Binding>();

  /** `assigned` are the variables that the command line sets. */
  constructor(
    private readonly program: CheckedProgram,
    private readonly demands: Demands,
    assigned: readonly string[],
  ) {
    this.flow = analyzeFlow(program);
    this.takesOperands = program.readsInput;
    for (const item of program.ast.items) {
      const owner = item.kind === "function" ? program.functions.get(item.name) : undefined;
      walk(item, (node, parent) => this.collect(node, parent, owner));
    }
    this.editsOperands = program.isSpecial("SYMTAB") || (this.editsOperands && this.takesOperands);
    const keepsFormats =
      !this.editsOperands &&
      ["CONVFMT", "OFMT"].every((name) => program.globals.get(name)?.uses.length === 0 && !assigned.includes(name));
    this.fieldsKeepTheirText = keepsFormats || !this.assignsFields;
    for (const owner of this.flow.fallThrough) this.add(owner, UNINITIALIZED);
    for (const parameter of [...program.calledByName].flatMap((owner) => owner.parameters)) {
      this.add(parameter, ANY);
      this.omitted.add(parameter);
    }
    for (const binding of program.globals.values()) {
      if (!this.editsOperands && !assigned.includes(binding.name) && !program.observed.has(binding)) continue;
      this.add(binding, ANY);
      this.setFromOutside.add(binding);
    }
    for (let changed = true; changed; this.sources.reverse()) {
      changed = false;
      for (const [holder, source] of this.sources) changed = this.add(holder, this.of(source)) || changed;
    }
  }

  private add(holder: Binding | UserFunction, type: ValueType): boolean {
    const known = this.heldBy(holder);
    this.stored.set(holder, known | type);
    return !isWithin(type, known);
  }

  private collect(node: Ast.Node, parent: Ast.Node | undefined, owner: UserFunction | undefined): void {
    const { program } = this;
    const target = program.targetOf(node);
    const plainValue = node.kind === "assignment" && !node.operator ? node.value : undefined;
    if (target?.kind === "variable") {
      const binding = program.bindingOf(target);
      if (!this.writers.get(binding)?.push(node)) this.writers.set(binding, [node]);
      if (node.kind === "increment" || (node.kind === "assignment" && node.operator)) this.addedTo.add(binding);
      if (plainValue) this.sources.push([binding, plainValue]);
      else if (node.kind === "getline") this.add(binding, ANY);
      else if (node.kind === "forIn") this.add(binding, this.keysMayBeNumeric(node) ? INPUT : STRING);
      else this.add(binding, node.kind === "call" ? STRING : NUMBER);
    } else if (target?.kind === "element" && target.array.name === "ARGV") {
      const isOperand = plainValue?.kind === "element" && plainValue.array.name === "ARGV";
      this.editsOperands ||= !isOperand && (plainValue?.kind !== "string" || plainValue.value.includes("="));
    } else if (target?.kind === "field" && node.kind !== "call") this.assignsFields = true;
    if (node.kind === "getline" && !node.source) this.takesOperands = true;
    if (node.kind === "variable" && node.name === "ARGV")
      this.editsOperands ||= parent?.kind === "indirectCall" || (parent?.kind === "call" && parent.name !== "length");
    if (node.kind === "return" && owner) {
      if (node.value) this.sources.push([owner, node.value]);
      else this.add(owner, UNINITIALIZED);
    }
    const callee = node.kind === "call" ? program.calleeOf(node) : undefined;
    if (node.kind !== "call" || callee?.kind !== "user") return;
    callee.parameters.forEach((parameter, i) => {
      (i < node.args.length ? this.supplied : this.omitted).add(parameter);
      if (i < node.args.length) this.sources.push([parameter, node.args[i]]);
    });
  }

  /** The dialect has the subscripts of a loop compare as numbers, and the program may tell. */
  comparesKeys({ variable }: Ast.ForIn): boolean {
    return this.program.dialect.numericKeys && (this.demands.ofTarget(variable) & TYPE) !== 0;
  }

  keysMayBeNumeric(loop: Ast.ForIn): boolean {
    return this.program.mayOrderKeysAsNumbers || this.comparesKeys(loop);
  }

  /** Nothing assigns the special variable. */
  keepsItsDefault(name: string): boolean {
    const binding = this.program.globals.get(name) as Binding;
    return !this.writers.has(binding) && !this.setFromOutside.has(binding);
  }

  /** What is ever assigned to a variable, or returned by a function. */
  heldBy(holder: Binding | UserFunction): ValueType {
    return this.stored.get(holder) ?? 0;
  }

  of(node: Ast.Expression): ValueType {
    switch (node.kind) {
      case "string":
      case "concatenation":
        return STRING;
      // Where only its text counts, a field may as well be that.
      case "field":
        return this.fieldsKeepTheirText && (this.demands.of(node) & TYPE) === 0 ? STRING : ANY;
      case "element":
      case "typedRegex":
      case "indirectCall":
        return ANY;
      case "variable": {
        const binding = this.program.bindingOf(node);
        if (binding.special) return COUNTERS.has(binding.name) ? NUMBER | this.heldBy(binding) : ANY;
        if (binding.kind !== "scalar") return ANY;
        const startsEmpty = !binding.owner || this.omitted.has(binding);
        return this.heldBy(binding) | (startsEmpty && !this.flow.assignedReads.has(node) ? UNINITIALIZED : 0);
      }
      case "assignment":
        return node.operator ? NUMBER : this.of(node.value);
      case "conditional":
        return this.of(node.whenTrue) | this.of(node.whenFalse);
      case "call": {
        const callee = this.program.calleeOf(node);
        if (callee.kind === "builtin") return RESULTS[callee.builtin.result];
        return callee.kind === "user" ? this.heldBy(callee) : ANY;
      }
      default:
        return NUMBER;
    }
  }
}
