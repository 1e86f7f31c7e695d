/**
 * Counts how often each part of a program runs. The counting is put into a copy of the tree, as calls of a function of
 * the host, so both engines do it and neither knows.
 */
import type * as Ast from "../../syntax/ast.ts";

/** No program can write this name. */
export const COUNT = "count of runs";

export interface Counter {
  /** "arm" is a way through an `if`. The others say that the line at `offset` has run. */
  readonly kind: "code" | "function" | "arm";
  /** For an arm, that of its `if`. */
  readonly offset: number;
  /** That of a function. */
  readonly name?: string;
  count: number;
}

export class Counters {
  readonly all: Counter[] = [];

  /** The function that COUNT names. */
  readonly count = ([index]: readonly unknown[]): undefined => void this.all[index as number].count++;

  addTo(program: Ast.Program): Ast.Program {
    return { ...program, items: program.items.map((item) => this.item(item)) };
  }

  private call({ span }: { span: Ast.Span }, kind: Counter["kind"], name?: string): Ast.Call {
    const value = this.all.push({ kind, offset: span.start, name, count: 0 }) - 1;
    return { kind: "call", span, name: COUNT, args: [{ kind: "number", span, value }] };
  }

  /** A block that makes the call, and then does what `body` does. */
  private block(call: Ast.Call | undefined, body: Ast.Statement): Ast.Block {
    const statements = (body.kind === "block" ? body.body : [body]).flatMap((node) => this.statement(node));
    return { kind: "block", span: body.span, body: call ? [this.statementOf(call), ...statements] : statements };
  }

  private statementOf(expression: Ast.Call): Ast.Statement {
    return { kind: "expression", span: expression.span, expression };
  }

  /** A rule counts the times that it is chosen, and not those that its pattern is tried. */
  private item(node: Ast.Item): Ast.Item {
    if (node.kind === "function")
      return { ...node, action: this.block(this.call(node, "function", node.name), node.action) };
    if (node.kind !== "rule" && node.kind !== "begin" && node.kind !== "end") return node;
    if (node.action) return { ...node, action: this.block(this.call(node, "code"), node.action) };
    // Without an action, BEGINFILE and ENDFILE are variables.
    const isName =
      node.kind === "rule" && node.pattern?.kind === "variable" && /^(?:BEGIN|END)FILE$/.test(node.pattern.name);
    return isName ? node : { ...node, action: this.block(undefined, { kind: "print", span: node.span, args: [] }) };
  }

  private statement(node: Ast.Statement): Ast.Statement[] {
    if (node.kind === "empty") return [];
    if (node.kind === "block") return [this.block(undefined, node)];
    return [this.statementOf(this.call(node, "code")), this.inside(node)];
  }

  private inside(node: Exclude<Ast.Statement, Ast.Block>): Ast.Statement {
    if (node.kind === "if") {
      const arm = (body: Ast.Statement): Ast.Block => this.block(this.call(node, "arm"), body);
      const branches = node.branches.map((branch, i): Ast.Branch => {
        const { condition, body } = branch;
        if (i === 0) return { ...branch, body: arm(body) };
        const operands = [this.call(branch, "code"), condition];
        return {
          ...branch,
          condition: { kind: "logical", span: condition.span, operator: "||", operands },
          body: arm(body),
        };
      });
      return { ...node, branches, otherwise: arm(node.otherwise ?? { kind: "empty", span: node.span }) };
    }
    if (node.kind === "switch")
      return {
        ...node,
        cases: node.cases.map((each) => ({ ...each, body: this.block(this.call(each, "code"), each.body) })),
      };
    return "body" in node ? { ...node, body: this.block(undefined, node.body) } : node;
  }
}
