/** What the text of the assignments says about their order of evaluation, and about sums. */
import type { CheckedProgram } from "../../analysis/program.ts";
import type * as Ast from "../../syntax/ast.ts";
import type { Source } from "../../syntax/source.ts";
import { walk } from "../../syntax/walk.ts";

/** A variable in the subscripts of an assignment's target. */
interface Index {
  readonly variable: Ast.Variable;
  readonly isInValue: boolean;
}

function nodesIn(roots: readonly Ast.Node[]): Ast.Node[] {
  const nodes: Ast.Node[] = [];
  for (const root of roots) walk(root, (node) => nodes.push(node));
  return nodes;
}

export class Assignments {
  /** `x += e`, `x = x + e` and their like. */
  readonly sums = new Set<Ast.Assignment>();
  /** The `k in a` and `length(a)` on the right of `a[k] =`. */
  readonly looksAtTarget = new Set<Ast.Node>();
  readonly indexes = new Map<Ast.Assignment, readonly Index[]>();

  constructor(
    private readonly program: CheckedProgram,
    private readonly source: Source,
  ) {
    walk(program.ast, (node) => node.kind === "assignment" && this.add(node));
  }

  private spell(nodes: readonly Ast.Node[]): string {
    return nodes.map(({ span }) => this.source.slice(span).replace(/[\s()]/g, "")).join();
  }

  private isSum({ operator, target, value }: Ast.Assignment): boolean {
    if (operator) return "+-*/".includes(operator);
    const isTarget = (node: Ast.Expression): boolean => this.spell([node]) === this.spell([target]);
    const isProduct = value.kind === "arithmetic" && value.operator === "*";
    let term = value;
    for (; term.kind === "arithmetic" && (isProduct ? "*" : "+-").includes(term.operator); term = term.left)
      if (term.operator !== "-" && isTarget(term.right)) return true;
    return term !== value && isTarget(term);
  }

  private add(node: Ast.Assignment): void {
    const { program } = this;
    const { target } = node;
    if (this.isSum(node)) this.sums.add(node);
    if (target.kind === "variable") return;
    const inValue = nodesIn([node.value]);
    const isNamed = (variable: Ast.Variable, other: Ast.Node | undefined): boolean =>
      other?.kind === "variable" && program.bindingOf(other) === program.bindingOf(variable);
    const indexes = nodesIn(target.kind === "field" ? [target.index] : target.subscripts)
      .filter((each) => each.kind === "variable")
      .map((variable) => ({ variable, isInValue: inValue.some((each) => isNamed(variable, each)) }));
    this.indexes.set(node, indexes);
    if (target.kind === "field") return;
    for (const each of inValue) {
      const isTest =
        each.kind === "membership" &&
        isNamed(target.array, each.array) &&
        this.spell(each.subscripts) === this.spell(target.subscripts);
      const isCount = each.kind === "call" && each.name === "length" && isNamed(target.array, each.args[0]);
      if (isTest || isCount) this.looksAtTarget.add(each);
    }
  }
}
