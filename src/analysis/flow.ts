/** Definite assignment: finds the reads of variables that come after an assignment on every path. */
import type * as Ast from "../syntax/ast.ts";
import { childrenOf, contains } from "../syntax/walk.ts";
import type { Binding, CheckedProgram, UserFunction } from "./program.ts";

export interface Flow {
  readonly assignedReads: ReadonlySet<Ast.Variable>;
  /** The functions that can end without a return statement. */
  readonly fallThrough: ReadonlySet<UserFunction>;
}

class FlowWalker implements Flow {
  readonly assignedReads = new Set<Ast.Variable>();
  readonly fallThrough = new Set<UserFunction>();
  private readonly assigned = new Set<Binding>();
  /** The members of `assigned` in order, so that what a branch added can be taken back. */
  private readonly trail: Binding[] = [];

  /** With `fresh`, to add to a variable reads it, and to empty an array, or to call match(), assigns too. */
  constructor(
    private readonly program: CheckedProgram,
    private readonly fresh: boolean,
  ) {
    for (const owner of program.functions.values()) {
      this.maybe(() => this.statement(owner.definition.action) || this.fallThrough.add(owner));
    }
    const runBegin = (): void => program.begin.forEach((action) => this.statement(action));
    const runEnd = (): void => program.end.forEach((action) => this.statement(action));
    // An exit skips the rest of BEGIN, but not END.
    const mayExit = (node: Ast.Node): boolean =>
      node.kind === "exit" || (node.kind === "call" && !program.builtinOf(node));
    const runsUnseen = program.calledByName.size + program.fileActions.length > 0;
    const beginCompletes = !fresh && !runsUnseen && !program.begin.some((action) => contains(action, mayExit));
    if (!beginCompletes) this.maybe(runEnd);
    if (!fresh) runBegin();
    this.maybe(() => program.rules.forEach((rule) => this.rule(rule)));
    if (beginCompletes) runEnd();
  }

  /** Walks code that may not run, and returns what it would have assigned. */
  private maybe(walk: () => unknown): Binding[] {
    const mark = this.trail.length;
    walk();
    const added = this.trail.splice(mark);
    for (const binding of added) this.assigned.delete(binding);
    return added;
  }

  private assign(binding: Binding): void {
    if (!this.assigned.has(binding)) this.trail.push(binding);
    this.assigned.add(binding);
  }

  private rule(rule: Ast.Rule): void {
    if (!rule.pattern && rule.action) return void this.statement(rule.action);
    if (rule.pattern && !rule.rangeEnd) this.expression(rule.pattern);
    else for (const part of [rule.pattern, rule.rangeEnd]) this.maybe(() => part && this.expression(part));
    this.maybe(() => rule.action && this.statement(rule.action));
  }

  /** Returns whether the statement always jumps away. */
  private statement(node: Ast.Statement): boolean {
    switch (node.kind) {
      case "block":
        return node.body.reduce((jumps, statement) => this.statement(statement) || jumps, false);
      case "if":
        return this.branches(node);
      case "for":
      case "while":
        if (node.kind === "for" && node.init) this.statement(node.init);
        if (node.condition) this.expression(node.condition);
        this.maybe(() => this.statement(node.body));
        this.maybe(() => node.kind === "for" && node.update && this.statement(node.update));
        return false;
      case "do":
        this.maybe(() => this.statement(node.body));
        this.maybe(() => this.expression(node.condition));
        return false;
      case "forIn":
        for (const part of [node.array, ...(node.path?.flat() ?? [])]) this.expression(part);
        this.assignedReads.add(node.variable);
        this.maybe(() => (this.assign(this.program.bindingOf(node.variable)), this.statement(node.body)));
        return false;
      case "switch":
        this.expression(node.subject);
        for (const { body } of node.cases) this.maybe(() => this.statement(body));
        return false;
      case "print":
      case "printf":
        if (node.redirection) this.expression(node.redirection.target);
        for (const argument of node.args) this.expression(argument);
        return false;
      default:
        if (this.fresh && node.kind === "delete" && !node.subscripts && !node.path) this.overwrite(node.array);
        for (const child of childrenOf(node)) this.expression(child as Ast.Expression);
        return node.kind !== "expression" && node.kind !== "delete" && node.kind !== "empty";
    }
  }

  private branches({ branches, otherwise }: Ast.If): boolean {
    let common: Binding[] | undefined;
    const take = (body: Ast.Statement | undefined): void => {
      let jumps = false;
      const added = new Set(this.maybe(() => (jumps = body !== undefined && this.statement(body))));
      if (!jumps) common = common?.filter((binding) => added.has(binding)) ?? [...added];
    };
    this.expression(branches[0].condition);
    this.maybe(() => {
      branches.forEach(({ condition, body }, i) => (i > 0 && this.expression(condition), take(body)));
      take(otherwise);
    });
    for (const binding of common ?? []) this.assign(binding);
    return common === undefined;
  }

  private expression(node: Ast.Expression): void {
    const children = childrenOf(node) as readonly Ast.Expression[];
    if (node.kind === "variable") {
      if (this.assigned.has(this.program.bindingOf(node))) this.assignedReads.add(node);
    } else if (node.kind === "logical" || node.kind === "conditional") {
      this.expression(children[0]);
      for (const child of children.slice(1)) this.maybe(() => this.expression(child));
    } else for (const child of children) this.expression(child);
    if ((node.kind === "assignment" || node.kind === "increment") && node.target.kind === "variable") {
      // A target is not read, or only as a number, which is 0 either way.
      if (!this.fresh || (node.kind === "assignment" && !node.operator)) this.overwrite(node.target);
    } else if (this.fresh && node.kind === "call") this.builtinResults(node);
  }

  private overwrite(variable: Ast.Variable): void {
    this.assign(this.program.bindingOf(variable));
    this.assignedReads.add(variable);
  }

  private builtinResults(call: Ast.Call): void {
    const { program } = this;
    const name = program.builtinOf(call)?.name ?? "";
    const filled = call.args[name === "matchGroups" ? 2 : /^(?:pat)?split/.test(name) ? 1 : -1];
    if (filled?.kind === "variable") this.overwrite(filled);
    if (name.startsWith("match"))
      for (const set of ["RSTART", "RLENGTH"]) this.assign(program.globals.get(set) as Binding);
  }
}

export function analyzeFlow(program: CheckedProgram): Flow {
  return new FlowWalker(program, false);
}

/** The mentions of variables that cannot see what was there before this record, this call of a function, or END. */
export function freshReads(program: CheckedProgram): ReadonlySet<Ast.Variable> {
  return new FlowWalker(program, true).assignedReads;
}
