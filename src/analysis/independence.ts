/**
 * Proves that a program carries nothing from one record to the next but sums, so that threads can share its input.
 *
 * Invariant: for any run of consecutive records, what the rules print and add depends only on those records, and on the
 * state that BEGIN and the operands' assignments leave. Nothing else that the rules do can be seen by a later record or
 * by END. It holds if
 *
 * 1. the program has no feature that hides which code runs or which variable is meant (`isOpaque`),
 * 2. BEGIN and the rules touch nothing outside but standard output, so a worker may run them again (`isRepeatable`), and
 * 3. each global is of one of the harmless kinds in `Prover.carriesNothing`.
 */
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
const UNREPEATABLE = /^(?:bindtextdomain|close|closeEnd|fflush|system|rand|srand|systime)$/;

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
      (builtin.library !== undefined && builtin.effects === true) ||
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
    const inRules = this.inRules.get(binding) ?? [];
    const all = [...inRules, ...(this.inEnd.get(binding) ?? [])];
    const isSetByMatch = name === "RSTART" || name === "RLENGTH";
    const isWritten = inRules.some((use) => this.writes(use, binding)) || (isSetByMatch && this.rulesMatch);

    const belongsToRecord = name === "NF";
    const isLeftAlone = inRules.length === 0 && !isWritten;
    if (belongsToRecord || isLeftAlone) return true;

    // Even a read settles the kind of a dynamic variable, and ERRNO tells of the coordinator's own files.
    const steersRuntime = special && isWritten && !isSetByMatch;
    if (kind === "dynamic" || steersRuntime || (special && name === "ERRNO")) return false;

    if (name === "NR" || name === "FNR") return inRules.every((use) => this.comparesWithConstant(use));

    const isConstant = !isWritten && !this.mayShowNewElements(binding, inRules, all);
    const isSetBeforeEachRead = all.every((use) => this.fresh.has(use));
    if (isConstant || isSetBeforeEachRead) return true;

    const isSum = !special && inRules.every((use) => this.adds(use));
    if (isSum) this.sums.push(name);
    return isSum;
  }

  /** To read an element creates it. Only a use of the whole array can tell, or for ENVIRON a command in END. */
  private mayShowNewElements({ kind, special }: Binding, inRules: Ast.Variable[], all: Ast.Variable[]): boolean {
    const namesElement = (use: Ast.Variable): boolean => kind === "array" && this.parentOf(use).kind === "element";
    const isSeenWhole = !all.every(namesElement) || (special && !this.endIsRepeatable);
    return inRules.some(namesElement) && isSeenWhole;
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

/** A worker is given no included file, readfile can change what a record is, and a range keeps a state that has no name. */
function isOpaque({ ast, rules, nests, callsIndirectly, calledByName, fileActions }: CheckedProgram): boolean {
  const runsUnseenCode = callsIndirectly || calledByName.size > 0 || fileActions.length > 0;
  const includes = ast.items.some(
    (item) => item.kind === "include" || (item.kind === "load" && /readfile/.test(item.name)),
  );
  const hasRange = rules.some(({ rangeEnd }) => rangeEnd);
  return nests || runsUnseenCode || includes || hasRange;
}

/** Each thread gets its variables by running BEGIN for itself. Returns nothing when in doubt. */
export function proveIndependence(whole: CheckedProgram): Independence | undefined {
  const program = whole.withoutUncalled();
  const { rules, begin } = program;
  if (isOpaque(program)) return undefined;
  const perRecord = withCallees(program, rules);
  return isRepeatable(program, [...perRecord, ...withCallees(program, begin)])
    ? new Prover(program, perRecord).prove()
    : undefined;
}
