/** Proves that a program carries nothing from one record to the next but sums, so that threads can share its input. */
import type * as Ast from "../syntax/ast.ts";
import { contains, walk } from "../syntax/walk.ts";
import { argumentKind } from "./builtins.ts";
import { freshReads } from "./flow.ts";
import type { Binding, CheckedProgram, UserFunction } from "./program.ts";

export interface Independence {
  /** The variables that the rules only add to. */
  readonly sums: readonly string[];
  /** Once NR and FNR are above this, the rules cannot tell their values. */
  readonly lastCounted: number;
}

/** The built-in functions that reach outside the program, or keep something of their own. */
const UNREPEATABLE = /^(?:close|closeEnd|fflush|system|rand|srand|systime)$/;

/** The nodes, and the bodies of all the functions that they can call. */
function withCallees(program: CheckedProgram, nodes: readonly Ast.Node[]): Ast.Node[] {
  const called = new Set<UserFunction>();
  const note = (node: Ast.Node): void => {
    const callee = node.kind === "call" ? program.calleeOf(node) : undefined;
    if (callee?.kind === "user") called.add(callee);
  };
  for (const node of nodes) walk(node, note);
  for (const owner of called) for (const callee of owner.calls) called.add(callee);
  return [...nodes, ...Array.from(called, ({ definition }) => definition.action)];
}

/** Whether running the code a second time does the same, and touches nothing outside but standard output. */
function isRepeatable(program: CheckedProgram, code: readonly Ast.Node[]): boolean {
  const reachesOut = (node: Ast.Node): boolean => {
    if (node.kind === "print" || node.kind === "printf") return node.redirection !== undefined;
    if (node.kind !== "call") return node.kind === "getline";
    const builtin = program.builtinOf(node);
    if (!builtin) return program.calleeOf(node).kind === "host";
    return (
      UNREPEATABLE.test(builtin.name) ||
      builtin.inspects === true ||
      (builtin.name === "strftime" && node.args.length < 2)
    );
  };
  return !code.some((root) => contains(root, reachesOut));
}

class Prover {
  private readonly parents = new Map<Ast.Node, Ast.Node>();
  /** The mentions of each global in the code that runs for a record, and those in the code that runs for END. */
  private readonly inRules = new Map<Binding, Ast.Variable[]>();
  private readonly inEnd = new Map<Binding, Ast.Variable[]>();
  private readonly fresh: ReadonlySet<Ast.Variable>;
  private readonly endIsRepeatable: boolean;
  private readonly sums: string[] = [];
  private lastCounted = -Infinity;
  private rulesMatch = false;

  constructor(
    private readonly program: CheckedProgram,
    perRecord: readonly Ast.Node[],
  ) {
    const atEnd = withCallees(program, program.end);
    this.gather(perRecord, this.inRules);
    this.gather(atEnd, this.inEnd);
    this.fresh = freshReads(program);
    this.endIsRepeatable = isRepeatable(program, atEnd);
  }

  private gather(code: readonly Ast.Node[], uses: Map<Binding, Ast.Variable[]>): void {
    const visit = (node: Ast.Node, parent: Ast.Node | undefined): void => {
      if (parent) this.parents.set(node, parent);
      this.rulesMatch ||= uses === this.inRules && node.kind === "call" && node.name === "match";
      const binding = node.kind === "variable" ? this.program.bindingOf(node) : undefined;
      if (binding && !uses.get(binding)?.push(node as Ast.Variable)) uses.set(binding, [node as Ast.Variable]);
    };
    for (const root of code) walk(root, visit);
  }

  prove(): Independence | undefined {
    const holds = [...this.program.globals.values()].every((binding) => this.carriesNothing(binding));
    return holds ? { sums: this.sums, lastCounted: this.lastCounted } : undefined;
  }

  private carriesNothing(binding: Binding): boolean {
    const { name, kind, special } = binding;
    const uses = this.inRules.get(binding) ?? [];
    const all = [...uses, ...(this.inEnd.get(binding) ?? [])];
    const isSetByMatch = name === "RSTART" || name === "RLENGTH";
    const isWritten = uses.some((use) => this.writes(use, binding)) || (isSetByMatch && this.rulesMatch);
    if (name === "NF" || (uses.length === 0 && !isWritten)) return true;
    if (kind === "dynamic" || (special && !isSetByMatch && (isWritten || name === "ERRNO"))) return false;
    if (name === "NR" || name === "FNR") return uses.every((use) => this.comparesWithConstant(use));
    // To read an element creates it, which only some uses of an array can tell. Commands can, of ENVIRON.
    const namesElement = (use: Ast.Variable): boolean => kind === "array" && this.parentOf(use).kind === "element";
    if (!isWritten && (!uses.some(namesElement) || (all.every(namesElement) && (!special || this.endIsRepeatable))))
      return true;
    if (all.every((use) => this.fresh.has(use))) return true;
    return !special && uses.every((use) => this.adds(use)) && this.sums.push(name) > 0;
  }

  private parentOf(node: Ast.Node): Ast.Node {
    return this.parents.get(node) as Ast.Node;
  }

  private writes(use: Ast.Variable, { kind }: Binding): boolean {
    const parent = this.parentOf(use);
    if (kind !== "array") return this.program.targetOf(parent) === use;
    if (parent.kind === "element") return this.program.targetOf(this.parentOf(parent)) === parent;
    if (parent.kind !== "call") return parent.kind === "delete";
    const builtin = this.program.builtinOf(parent);
    return !builtin || argumentKind(builtin, parent.args.indexOf(use)) === "array";
  }

  private comparesWithConstant(use: Ast.Variable): boolean {
    const parent = this.parentOf(use);
    const other = parent.kind !== "comparison" ? undefined : parent.left === use ? parent.right : parent.left;
    if (other?.kind === "number") this.lastCounted = Math.max(this.lastCounted, Math.ceil(other.value));
    return other?.kind === "number";
  }

  /** As in the statements `n++` and `n += $1`. */
  private adds(use: Ast.Variable): boolean {
    const parent = this.parentOf(use);
    const isSum = parent.kind === "increment" || (parent.kind === "assignment" && /^[-+]$/.test(parent.operator ?? ""));
    return isSum && parent.target === use && this.parentOf(parent).kind === "expression";
  }
}

/** Each thread gets its variables by running BEGIN for itself. Returns nothing when in doubt. */
export function proveIndependence(program: CheckedProgram): Independence | undefined {
  const { ast, rules, begin, calledByName, fileActions } = program;
  const isTangled =
    program.nests ||
    program.callsIndirectly ||
    calledByName.size + fileActions.length > 0 ||
    ast.items.some(({ kind }) => kind === "include") ||
    rules.some(({ rangeEnd }) => rangeEnd);
  if (isTangled) return undefined;
  const perRecord = withCallees(program, rules);
  return isRepeatable(program, [...perRecord, ...withCallees(program, begin)])
    ? new Prover(program, perRecord).prove()
    : undefined;
}
