/** What evaluating an expression can do beside giving its value. It decides what an engine may reorder. */
import type * as Ast from "../syntax/ast.ts";
import { childrenOf } from "../syntax/walk.ts";
import type { CheckedProgram } from "./program.ts";

const CHANGES = 1;
const USES_ARRAY = 2;
const FAILS = 4;

function isNonZeroConstant(node: Ast.Expression): boolean {
  if (node.kind === "number") return node.value !== 0;
  const isPower = node.kind === "arithmetic" && node.operator === "^";
  return isPower && node.left.kind === "number" && node.left.value >= 1 && node.right.kind === "number";
}

export class Effects {
  private readonly known = new Map<Ast.Node, number>();

  constructor(private readonly program: CheckedProgram) {}

  /** It changes nothing, but for creating array elements. */
  isPure(node: Ast.Node): boolean {
    return (this.of(node) & CHANGES) === 0;
  }

  /** It is pure, and neither looks at an array nor adds to one. */
  leavesArraysAlone(node: Ast.Node): boolean {
    return (this.of(node) & (CHANGES | USES_ARRAY)) === 0;
  }

  /** It has no effect, cannot fail, and does not depend on what an array holds. */
  isInert(node: Ast.Node): boolean {
    return this.of(node) === 0;
  }

  /** Nobody could tell which of the two was evaluated first, not even by an error. */
  commute(first: Ast.Node, second: Ast.Node): boolean {
    return this.isPure(first) && this.isPure(second) && (this.of(first) & this.of(second)) === 0;
  }

  private of(node: Ast.Node): number {
    let effects = this.known.get(node);
    if (effects === undefined) {
      effects = childrenOf(node).reduce((all, child) => all | this.of(child), this.ownOf(node));
      this.known.set(node, effects);
    }
    return effects;
  }

  private ownOf(node: Ast.Node): number {
    switch (node.kind) {
      case "assignment":
      case "increment":
      case "getline":
      case "indirectCall":
        return CHANGES;
      case "call": {
        const builtin = this.program.builtinOf(node);
        if (!builtin || builtin.effects) return CHANGES;
        return builtin.name === "sprintf" || builtin.extension ? FAILS : 0;
      }
      case "variable": {
        const { kind, special } = this.program.bindingOf(node);
        // A use settles what a dynamic variable is.
        if (kind === "dynamic") return CHANGES;
        // COLUMN refuses a name that it lacks, and in an array of arrays an element may be of the wrong kind.
        return kind === "scalar" ? 0 : special || this.program.nests ? USES_ARRAY | FAILS : USES_ARRAY;
      }
      case "field":
        return node.index.kind === "number" || (node.index.kind === "variable" && node.index.name === "NF") ? 0 : FAILS;
      case "match":
        return node.pattern.kind === "regex" ? 0 : FAILS;
      case "arithmetic":
        return "/%".includes(node.operator) && !isNonZeroConstant(node.right) ? FAILS : 0;
      default:
        return 0;
    }
  }
}
