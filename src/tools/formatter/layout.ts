/** What the tree says about the place of each token: which start a line, at what depth, and which touch a neighbour. */
import type { IToken } from "chevrotain";
import type * as Ast from "../../syntax/ast.ts";
import { walk } from "../../syntax/walk.ts";

/** The place of a token that starts an item, a statement or a clause, or that is a brace. */
export interface Place {
  readonly depth: number;
  /** What parts it from the token before, unless a comment between them breaks the line. */
  readonly lead: "\n" | " " | "; " | "";
  /** It is one of a list, so a blank line before it stays. */
  readonly isListed?: boolean;
  /**
   * The depth of the comments before it, and that of the further lines of its statement, where they are not the usual.
   */
  readonly commentDepth?: number;
  readonly furtherDepth?: number;
}

const COMPOUND = new Set(["block", "if", "while", "do", "for", "forIn", "switch"]);
/** How many statements a rule may keep on one line. A function may keep one. */
const MOST_ON_A_LINE = 3;

/** Tokens are known by their offsets. */
export class Layout {
  readonly places = new Map<number, Place>();
  /** The signs and steps that stand before their operands. */
  readonly prefixes = new Set<number>();
  /** Tokens that touch the one before, though others of their type do not. */
  readonly touching = new Set<number>();
  /** The parameters that have the gap before them by which a function shows where its locals start. */
  readonly locals = new Set<number>();
  private readonly indexes: ReadonlyMap<number, number>;

  constructor(
    program: Ast.Program,
    private readonly tokens: readonly IToken[],
    private readonly text: string,
  ) {
    this.indexes = new Map(tokens.map(({ startOffset }, i) => [startOffset, i]));
    for (const item of program.items) this.item(item);
    walk(program, (node) => this.operator(node));
  }

  /** The nearest token from that at `offset`, going by `step`, that is not one of the characters in `skipped`. */
  private beside(offset: number, step: 1 | -1, skipped = "\n"): number {
    let at = (this.indexes.get(offset) as number) + step;
    while (this.tokens[at].image.length === 1 && skipped.includes(this.tokens[at].image)) at += step;
    return this.tokens[at].startOffset;
  }

  private operator(node: Ast.Node): void {
    const { start } = node.span;
    if (node.kind === "unary" || (node.kind === "increment" && node.prefix))
      this.prefixes.add(this.text[start] === "(" ? this.beside(start, 1, "(") : start);
    if ((node.kind !== "print" && node.kind !== "printf") || node.args.length === 0) return;
    // `printf("%d", n)` reads as a call, and `print (a) b` does not.
    const [first] = node.args;
    const next = this.beside(start, 1);
    if (next < first.span.start || (first.parenthesized && node.args.length === 1)) this.touching.add(next);
  }

  private item(node: Ast.Item): void {
    if ("action" in node && node.action) {
      const { body, span } = node.action;
      const staysOnItsLine =
        body.length <= (node.kind === "function" ? 1 : MOST_ON_A_LINE) &&
        body.every(({ kind }) => !COMPOUND.has(kind) && kind !== "empty") &&
        !this.text.slice(span.start, span.end).includes("\n");
      this.places.set(span.start, { depth: 0, lead: " " });
      if (staysOnItsLine && body.length > 0) {
        body.forEach((each, i) => this.places.set(each.span.start, { depth: 1, lead: i === 0 ? " " : "; " }));
        this.places.set(span.end - 1, { depth: 0, lead: " " });
      } else this.block(node.action, 0);
    }
    this.places.set(node.span.start, { depth: 0, lead: "\n", isListed: true, furtherDepth: 2 });
    if (node.kind === "function") this.parameters(node);
  }

  /** Two blanks or a tab are such a gap. So is one blank, if it is the only one in the parentheses. */
  private parameters({ nameSpan, parameters, action }: Ast.FunctionDefinition): void {
    const open = this.beside(nameSpan.start, 1);
    this.touching.add(open);
    const blanks = this.text.slice(open, this.beside(action.span.start, -1)).match(/\s/g)?.length;
    parameters.forEach(({ span }, i) => {
      const gap = this.text.slice(i === 0 ? open + 1 : parameters[i - 1].span.end, span.start).replace(/\n\s*/g, "");
      const isOnlyBlank = blanks === 1 && gap.includes(" ") && (i === 0 || parameters.length > 2);
      if (isOnlyBlank || / {2}|\t/.test(gap)) this.locals.add(span.start);
    });
  }

  private close({ end }: Ast.Span, depth: number, isEmpty: boolean): void {
    this.places.set(end - 1, { depth, lead: isEmpty ? "" : "\n", commentDepth: depth + 1 });
  }

  private block({ body, span }: Ast.Block, depth: number): void {
    this.list(body, depth + 1);
    this.close(span, depth, body.length === 0);
  }

  private list(statements: readonly Ast.Statement[], depth: number): void {
    statements.forEach((node, i) => {
      // The semicolon of `};` is a statement, and would look like a typo on a line of its own.
      const followsBrace = node.kind === "empty" && i > 0 && this.text[this.beside(node.span.start, -1)] === "}";
      this.statement(node, { depth, lead: followsBrace ? "" : "\n", isListed: !followsBrace });
    });
  }

  /** The body of a branch or a loop. */
  private body(node: Ast.Statement, depth: number): void {
    this.statement(node, node.kind === "block" ? { depth, lead: " " } : { depth: depth + 1, lead: "\n" });
  }

  /** An `else`, or the `while` of a `do`. */
  private clause(offset: number, after: Ast.Statement, depth: number): void {
    this.places.set(offset, { depth, lead: after.kind === "block" ? " " : "\n", furtherDepth: depth + 2 });
  }

  private statement(node: Ast.Statement, place: Place): void {
    const { depth } = place;
    // The further lines of a head lie deeper than its body.
    this.places.set(node.span.start, COMPOUND.has(node.kind) ? { ...place, furtherDepth: depth + 2 } : place);
    if (node.kind === "block") this.block(node, depth);
    else if (node.kind === "if") this.branches(node, depth);
    else if (node.kind === "switch") this.switch(node, depth);
    else if ("body" in node) this.body(node.body, depth);
    if (node.kind === "do") this.clause(this.beside(node.condition.span.start, -1, "\n("), node.body, depth);
  }

  private branches({ branches, otherwise }: Ast.If, depth: number): void {
    branches.forEach(({ body }, i) => {
      this.body(body, depth);
      const next = (branches.at(i + 1) ?? otherwise)?.span.start;
      if (next === undefined) return;
      this.clause(this.beside(next, -1), body, depth);
      if (i + 1 < branches.length) this.places.set(next, { depth, lead: " ", furtherDepth: depth + 2 });
    });
    if (otherwise) this.body(otherwise, depth);
  }

  private switch({ cases, span }: Ast.Switch, depth: number): void {
    this.places.set(this.beside(cases[0]?.span.start ?? span.end - 1, -1), { depth, lead: " " });
    for (const { span: label, body } of cases) {
      this.places.set(label.start, { depth, lead: "\n", isListed: true });
      this.touching.add(body.span.start);
      this.list(body.body, depth + 1);
    }
    this.close(span, depth, cases.length === 0);
  }
}
