/**
 * A for-in loop that is left early has picked one subscript. That depends on the order only if another would have made
 * it leave too, which is found out by evaluating the conditions around the jump for each of the others.
 */
import { Effects } from "../../analysis/effects.ts";
import type { Binding, CheckedProgram } from "../../analysis/program.ts";
import { ExpressionEvaluator } from "../../evaluator/expressions.ts";
import { RegexError } from "../../regex/parse.ts";
import type { AwkArray, ValueOrArray } from "../../runtime/arrays/array.ts";
import type { Target } from "../../runtime/builtins/builtins.ts";
import { RuntimeError } from "../../runtime/errors.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Value } from "../../runtime/values/value.ts";
import type * as Ast from "../../syntax/ast.ts";
import { childrenOf, contains } from "../../syntax/walk.ts";

interface Exit {
  /** The conditions that lead to the jump, each with the truth that it needs. */
  readonly guards: readonly (readonly [condition: Ast.Expression, truth: boolean])[];
  /** The statements that run under them name the subscript. */
  readonly usesKey: boolean;
}

/** Evaluates an expression that assigns nothing, without creating the elements that it names. */
class Speculator extends ExpressionEvaluator {
  read: (variable: Ast.Variable) => ValueOrArray = () => undefined;

  protected invoke(): Value {
    throw new Error("a pure expression calls no function");
  }

  protected override held(variable: Ast.Variable): ValueOrArray {
    return this.read(variable);
  }

  protected override target(node: Ast.Lvalue): Target {
    if (node.kind === "field") return super.target(node);
    if (node.kind === "variable") return { get: () => this.held(node) as Value, set: () => {} };
    const array = this.array(node)(false);
    const slot = array.slot(this.subscript(node.subscripts), false);
    return { get: () => (slot < 0 ? undefined : array.scalarAt(slot)), set: () => {} };
  }

  holds({ guards }: Exit): boolean {
    try {
      return guards.every(([condition, truth]) => this.truth(condition) === truth);
    } catch (error) {
      if (error instanceof RuntimeError || error instanceof RegexError) return false;
      throw error;
    }
  }
}

export class EarlyExits {
  private readonly effects: Effects;
  private readonly speculator: Speculator;
  private readonly exits = new Map<Ast.ForIn, Map<Ast.Statement, Exit | undefined>>();

  constructor(
    private readonly program: CheckedProgram,
    runtime: Runtime,
    private readonly held: (variable: Ast.Variable) => ValueOrArray,
  ) {
    this.effects = new Effects(program);
    this.speculator = new Speculator(program, runtime);
  }

  /** Whether the choice of `key` is used at once, is only left in the variable, or was no choice. */
  choiceOf(loop: Ast.ForIn, jump: Ast.Statement, array: AwkArray, key: Value): "used" | "kept" | undefined {
    const known = this.exits.get(loop) ?? new Map<Ast.Statement, Exit | undefined>();
    this.exits.set(loop, known);
    if (!known.has(jump)) known.set(jump, this.exitBy(loop, jump));
    const exit = known.get(jump);
    if (!exit) return undefined;
    const { program, speculator } = this;
    const binding = program.bindingOf(loop.variable);
    let hasRival = exit.guards.length === 0;
    for (let keys = array.keys(), other: Value; !hasRival && (other = keys.next()) !== undefined;) {
      speculator.read = (variable) => (program.bindingOf(variable) === binding ? other : this.held(variable));
      hasRival = other !== key && speculator.holds(exit);
    }
    return hasRival ? (exit.usesKey ? "used" : "kept") : undefined;
  }

  /** Nothing if the conditions cannot be evaluated apart from the rest of the body. */
  private exitBy({ body, variable }: Ast.ForIn, jump: Ast.Statement): Exit | undefined {
    const { program, effects } = this;
    const holdsJump = (node: Ast.Node): boolean => contains(node, (each) => each === jump);
    const mentions = (node: Ast.Node, test: (binding: Binding) => boolean): boolean =>
      contains(node, (each) => each.kind === "variable" && test(program.bindingOf(each)));
    if (program.nests || !holdsJump(body)) return undefined;
    const guards: [Ast.Expression, boolean][] = [];
    const before: Ast.Node[] = [];
    let guarded: Ast.Node = body;
    for (let node: Ast.Node = body; node !== jump;) {
      const next: Ast.Node = childrenOf(node).find(holdsJump) as Ast.Node;
      if (node.kind === "block") before.push(...node.body.slice(0, node.body.indexOf(next as Ast.Statement)));
      else if (node.kind !== "if") return undefined;
      else {
        const taken = node.branches.findIndex((branch) => branch.body === next);
        const tried = taken < 0 ? node.branches : node.branches.slice(0, taken + 1);
        guards.push(...tried.map(({ condition }, i): [Ast.Expression, boolean] => [condition, i === taken]));
        guarded = next;
      }
      node = next;
    }
    const isAssignedInBody = (binding: Binding): boolean =>
      contains(body, (each) => {
        const target = program.targetOf(each);
        return target?.kind === "variable" && program.bindingOf(target) === binding;
      });
    const isApart = ([condition]: (typeof guards)[number]): boolean =>
      effects.isPure(condition) && !mentions(condition, isAssignedInBody);
    const maySkip = before.some((statement) => contains(statement, ({ kind }) => kind === "continue"));
    if (maySkip || !guards.every(isApart)) return undefined;
    return { guards, usesKey: mentions(guarded, (binding) => binding === program.bindingOf(variable)) };
  }
}
