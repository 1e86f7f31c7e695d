/**
 * Finds the tests that a prefilter may answer.
 *
 * Invariant: such a test can hold only if the current record has a certain text, or a match of a regex, and to leave it
 * out changes nothing else: neither what it looks in nor what it looks for has an effect or can fail.
 */
import type * as Ast from "../syntax/ast.ts";
import { isWholeRecord } from "../syntax/walk.ts";
import type { Effects } from "./effects.ts";
import type { CheckedProgram } from "./program.ts";

export interface Search {
  /** A constant or a variable. */
  readonly sought: Ast.Expression;
  readonly isRegex: boolean;
  /** The case of the text is changed first. */
  readonly anyCase: boolean;
}

export function isNegated(node: Ast.Expression): boolean {
  return node.kind === "match" ? node.negated : node.kind === "comparison" && node.operator === "!=";
}

export class Searches {
  /** Under `csv`, a field need not stand in its record as it is. */
  constructor(
    private readonly program: CheckedProgram,
    private readonly effects: Effects,
    private readonly csv: boolean,
  ) {}

  /** What a regex, a `~`, an `==` or index() looks for. Without a find it is 0, or 1 if negated, and has no effect. */
  of(node: Ast.Expression): Search | undefined {
    if (node.kind === "regex") return { sought: node, isRegex: true, anyCase: false };
    if (node.kind === "match") return this.within(node.subject, node.pattern, true);
    if (this.program.isSpecial("IGNORECASE")) return undefined;
    if (node.kind === "comparison" && /^[=!]=$/.test(node.operator) && node.right.kind === "string")
      return this.within(node.left, node.right, false);
    const isIndex = node.kind === "call" && this.program.builtinOf(node)?.name === "index";
    return isIndex ? this.within(node.args[0], node.args[1], false) : undefined;
  }

  private within(subject: Ast.Expression, sought: Ast.Expression, isRegex: boolean): Search | undefined {
    const anyCase = /^to(?:lower|upper)$/.test(this.program.builtinOf(subject)?.name ?? "");
    const text = anyCase && subject.kind === "call" ? subject.args[0] : subject;
    const isPart = isWholeRecord(text) || (text.kind === "field" && !this.csv && this.effects.isInert(text));
    const isPlain =
      sought.kind === "string" ||
      (sought.kind === "regex" && isRegex) ||
      (sought.kind === "variable" && this.effects.isInert(sought));
    return isPart && isPlain ? { sought, isRegex, anyCase } : undefined;
  }

  /** Searches for constants, of which one must find something for `pattern` to be true or to have any effect. */
  guardsOf(pattern: Ast.Expression): Ast.Expression[] | undefined {
    if (pattern.kind === "logical") {
      const guards = pattern.operands
        .slice(0, pattern.operator === "&&" ? 1 : undefined)
        .map((each) => this.guardsOf(each));
      return guards.every((each) => each !== undefined) ? guards.flat() : undefined;
    }
    if (pattern.kind === "comparison" && pattern.right.kind === "number" && pattern.left.kind === "call") {
      const asksForFind = pattern.right.value === 0 ? /^(?:>|!=)$/ : /^(?:>|>=|==)$/;
      return asksForFind.test(pattern.operator) ? this.guardsOf(pattern.left) : undefined;
    }
    return isNegated(pattern) || (this.of(pattern)?.sought.kind ?? "variable") === "variable" ? undefined : [pattern];
  }
}
