/** What becomes of the value of an expression. Input of which little is asked can be had more cheaply. */
import type * as Ast from "../syntax/ast.ts";
import { walk } from "../syntax/walk.ts";
import type { Binding, CheckedProgram, UserFunction } from "./program.ts";

/** Its number counts, or whether it is a numeric string, and not its text alone. */
export const TYPE = 1;
/** Any number of such values may be kept at once, so each must hold on to no more memory than its own. */
export const KEPT = 2;
/** A variable gets it. */
const HELD = 4;
const EVERYTHING = TYPE | KEPT | HELD;

/** What these do with their first argument: look at its text, or return a piece of that. */
const LOOKS = /^(?:length|match|split)$/;
const CUTS = /^(?:substr|tolower|toupper)$/;

export class Demands {
  private readonly parents = new Map<Ast.Node, Ast.Node | undefined>();
  private readonly owners = new Map<Ast.Node, UserFunction | undefined>();
  /** What is asked of whatever a variable holds, or a function returns. */
  private readonly asked = new Map<Binding | UserFunction, number>();

  constructor(private readonly program: CheckedProgram) {
    const uses: [Binding | UserFunction, Ast.Expression][] = [];
    for (const item of program.ast.items) {
      walk(item, (node, parent) => {
        this.parents.set(node, parent);
        if (node.kind === "variable") uses.push([program.bindingOf(node), node]);
        else if (node.kind === "return" && item.kind === "function")
          this.owners.set(node, program.functions.get(item.name));
        const callee = node.kind === "call" ? program.calleeOf(node) : undefined;
        if (callee?.kind === "user") uses.push([callee, node as Ast.Call]);
      });
    }
    for (const owner of program.calledByName) this.asked.set(owner, EVERYTHING);
    for (const binding of program.observed) this.asked.set(binding, EVERYTHING);
    for (let changed = true; changed; uses.reverse()) {
      changed = false;
      for (const [holder, use] of uses) {
        const known = this.asked.get(holder) ?? 0;
        const all = known === EVERYTHING ? known : known | this.of(use);
        if (all !== known) this.asked.set(holder, all);
        changed ||= all !== known;
      }
    }
  }

  /** What is asked of a value that is assigned to `target`. */
  ofTarget(target: Ast.Lvalue): number {
    if (target.kind === "variable") return this.ofHeld(this.program.bindingOf(target));
    return target.kind === "field" ? TYPE : EVERYTHING;
  }

  /** Whether each use of a variable is as that of a `for (… in …)`, which only writes it. */
  isNeverRead(variable: Ast.Variable): boolean {
    const binding = this.program.bindingOf(variable);
    const isWritten = (use: Ast.Variable, parent = this.parents.get(use)): boolean =>
      parent?.kind === "forIn" && parent.variable === use;
    return this.ofHeld(binding) === HELD && binding.uses.every((use) => isWritten(use));
  }

  private ofHeld(binding: Binding | undefined): number {
    if (binding?.kind !== "scalar" || binding.special || this.program.isSpecial("SYMTAB")) return EVERYTHING;
    return HELD | (this.asked.get(binding) ?? 0);
  }

  of(node: Ast.Expression): number {
    const parent = this.parents.get(node);
    switch (parent?.kind) {
      case "assignment":
        if (parent.operator) return TYPE;
        return node === parent.target ? 0 : this.ofTarget(parent.target) | this.of(parent);
      case "getline":
        return node === parent.target ? 0 : KEPT;
      // A joined string refers to its pieces, and can gather any number of them.
      case "concatenation":
        return this.of(parent) & (HELD | KEPT) ? KEPT : 0;
      case "conditional":
        return node === parent.condition ? TYPE : this.of(parent);
      case "comparison":
        return parent.left.kind === "string" || parent.right.kind === "string" ? 0 : TYPE;
      case "match":
        return node === parent.subject ? 0 : KEPT;
      case "print":
        return node === parent.redirection?.target ? KEPT : 0;
      case "printf":
        return parent.args.indexOf(node) > 0 ? TYPE : KEPT;
      case "return":
        return HELD | (this.asked.get(this.owners.get(parent) as UserFunction) ?? 0);
      case "call":
        return this.ofArgument(parent, parent.args.indexOf(node));
      case "expression":
      case "element":
      case "membership":
      case "delete":
      case "forIn":
        return 0;
      case "indirectCall":
      case undefined:
        return EVERYTHING;
      default:
        return TYPE;
    }
  }

  private ofArgument(call: Ast.Call, index: number): number {
    const callee = this.program.calleeOf(call);
    if (callee.kind === "user") return this.ofHeld(callee.parameters[index]);
    if (callee.kind !== "builtin") return EVERYTHING;
    const { name, parameters } = callee.builtin;
    if (parameters[index] === "number") return TYPE;
    if (parameters[index] === "target" || name === "index" || (index === 0 && LOOKS.test(name))) return 0;
    return CUTS.test(name) ? this.of(call) & (HELD | KEPT) : EVERYTHING;
  }
}
