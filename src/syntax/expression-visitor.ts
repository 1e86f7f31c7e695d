/** The CST-to-AST visitor for expressions: one method a grammar rule. */
import type { IToken } from "chevrotain";
import type * as Cst from "../../grammar/cst.generated.ts";
import { DIALECTS, type Dialect } from "../dialects.ts";
import type * as Ast from "./ast.ts";
import { join, nameOf, only, spanOf, variable } from "./cst.ts";
import { syntaxError, type Diagnostic } from "./diagnostics.ts";
import { unescape } from "./escapes.ts";

function match(token: IToken, subject: Ast.Expression, pattern: Ast.Expression): Ast.Match {
  return { kind: "match", span: join(subject.span, pattern.span), negated: token.image === "!~", subject, pattern };
}

function concatenate(parts: Ast.Expression[]): Ast.Expression {
  return { kind: "concatenation", span: join(parts[0].span, parts[parts.length - 1].span), parts };
}

function logical(operator: Ast.Logical["operator"], operands: Ast.Expression[]): Ast.Logical {
  return { kind: "logical", span: join(operands[0].span, operands[operands.length - 1].span), operator, operands };
}

type Level =
  | Cst.ExprCstNode
  | Cst.Or_exprCstNode
  | Cst.And_exprCstNode
  | Cst.In_exprCstNode
  | Cst.Match_exprCstNode
  | Cst.Comparison_exprCstNode
  | Cst.Pipe_exprCstNode
  | Cst.ConcatenationCstNode
  | Cst.Additive_exprCstNode
  | Cst.Multiplicative_exprCstNode
  | Cst.Unary_exprCstNode
  | Cst.OperandCstNode;

type ArrayChildren = Pick<Cst.LvalueCstChildren, "Name" | "subscript" | "gawk_subscripts">;

export class ExpressionVisitor {
  readonly diagnostics: Diagnostic[] = [];
  /** Groupings such as `(a, b)` that no print statement has claimed as its list. */
  protected readonly bareLists = new Map<Ast.Expression, Ast.Expression[]>();

  constructor(private readonly dialect: Dialect = DIALECTS.pawk) {}

  protected expr_list({ children }: Cst.Expr_listCstNode): Ast.Expression[] {
    return children.expr.map((child) => this.expr(child));
  }

  /** The parser leaves out the levels of precedence that an expression does not use. */
  protected expr(node: Level): Ast.Expression {
    switch (node.name) {
      case "operand":
        return this.operand(node);
      case "or_expr":
        return this.or_expr(node);
      case "and_expr":
        return this.and_expr(node);
      case "in_expr":
        return this.in_expr(node);
      case "match_expr":
        return this.match_expr(node);
      case "comparison_expr":
        return this.comparison_expr(node);
      case "pipe_expr":
        return this.pipe_expr(node);
      case "concatenation":
        return this.concatenation(node);
      case "additive_expr":
        return this.additive_expr(node);
      case "multiplicative_expr":
        return this.multiplicative_expr(node);
      case "unary_expr":
        return this.unary_expr(node);
      case "expr":
        return this.conditional(node);
    }
  }

  private conditional({ children }: Cst.ExprCstNode): Ast.Expression {
    const condition = this.expr(children.or_expr[0]);
    if (!children.expr) return condition;
    const whenTrue = this.expr(children.expr[0]);
    const whenFalse = this.expr(children.expr[1]);
    return { kind: "conditional", span: join(condition.span, whenFalse.span), condition, whenTrue, whenFalse };
  }

  private or_expr({ children }: Cst.Or_exprCstNode): Ast.Expression {
    if (!children.Or) return this.expr(children.and_expr[0]);
    const operands = children.and_expr.map((child) => this.expr(child));
    return logical("||", operands);
  }

  private and_expr({ children }: Cst.And_exprCstNode): Ast.Expression {
    if (!children.And) return this.expr(children.in_expr[0]);
    const operands = children.in_expr.map((child) => this.expr(child));
    return logical("&&", operands);
  }

  private in_expr({ children }: Cst.In_exprCstNode): Ast.Expression {
    const first = this.expr(children.match_expr[0]);
    return children.membership?.reduce((left, child) => this.membership(child, left), first) ?? first;
  }

  private membership({ children }: Cst.MembershipCstNode, key: Ast.Expression): Ast.Expression {
    let left: Ast.Expression = this.memberOf(key.span, [key], children);
    if (children.CompareOp) left = this.compare(children.CompareOp[0], left, this.expr(only(children.pipe_expr)));
    if (children.MatchOp) left = match(children.MatchOp[0], left, this.expr(only(children.comparison_expr)));
    return left;
  }

  private memberOf(start: Ast.Span, subscripts: Ast.Expression[], children: ArrayChildren): Ast.Membership {
    const { span, ...name } = this.arrayName(only(children.Name), children);
    return { kind: "membership", span: join(start, span), subscripts, ...name };
  }

  protected arrayName(name: IToken, { gawk_subscripts }: ArrayChildren): Ast.ArrayName & { span: Ast.Span } {
    const array = variable(name);
    const levels = gawk_subscripts?.[0].children.subscript.map((level) => this.subscript(level, array));
    if (!levels) return { span: array.span, array };
    return { span: levels[levels.length - 1].span, array, path: levels.map(({ subscripts }) => subscripts) };
  }

  private match_expr({ children: { MatchOp, comparison_expr: operands } }: Cst.Match_exprCstNode): Ast.Expression {
    const first = this.expr(operands[0]);
    return MatchOp?.reduce((left, token, i) => match(token, left, this.expr(operands[i + 1])), first) ?? first;
  }

  private comparison_expr({ children }: Cst.Comparison_exprCstNode): Ast.Expression {
    const left = this.expr(children.pipe_expr[0]);
    return children.CompareOp ? this.compare(children.CompareOp[0], left, this.expr(children.pipe_expr[1])) : left;
  }

  private compare(token: IToken, left: Ast.Expression, right: Ast.Expression): Ast.Comparison {
    // In `x = a < b < c` the assignment ends after `b`, and the grammar would take it for an operand.
    if (left.kind === "assignment" && !left.parenthesized) {
      this.diagnostics.push(syntaxError(spanOf(token), "comparisons cannot be chained; use && or parentheses"));
    }
    const operator = token.image as Ast.CompareOperator;
    return { kind: "comparison", span: join(left.span, right.span), operator, left, right };
  }

  private pipe_expr({ children }: Cst.Pipe_exprCstNode): Ast.Expression {
    const first = this.expr(children.concatenation[0]);
    return children.piped_get?.reduce((command, child) => this.piped_get(child, command), first) ?? first;
  }

  private piped_get({ children }: Cst.Piped_getCstNode, name: Ast.Expression): Ast.Expression {
    const read = this.simple_get(children.simple_get[0]);
    const from = children.Pipe[0].image === "|" ? "command" : "coprocess";
    let left: Ast.Expression = { ...read, span: join(name.span, read.span), source: { from, name } };
    for (const [i, child] of children.unary_expr?.entries() ?? []) {
      left = this.arithmetic((children.MultiplyOp as IToken[])[i], left, this.expr(child));
    }
    for (const [i, child] of children.multiplicative_expr?.entries() ?? []) {
      left = this.arithmetic((children.AddOp as IToken[])[i], left, this.expr(child));
    }
    const rest = children.additive_expr?.map((child) => this.expr(child));
    return rest ? concatenate([left, ...rest]) : left;
  }

  private concatenation({ children: { additive_expr: parts } }: Cst.ConcatenationCstNode): Ast.Expression {
    if (parts.length === 1) return this.expr(parts[0]);
    return concatenate(parts.map((child) => this.tight(this.expr(child))));
  }

  private additive_expr({ children: { AddOp, multiplicative_expr: terms } }: Cst.Additive_exprCstNode): Ast.Expression {
    const first = this.expr(terms[0]);
    return AddOp?.reduce((left, token, i) => this.arithmetic(token, left, this.expr(terms[i + 1])), first) ?? first;
  }

  private multiplicative_expr({ children }: Cst.Multiplicative_exprCstNode): Ast.Expression {
    const { MultiplyOp, unary_expr: factors } = children;
    const first = this.expr(factors[0]);
    return (
      MultiplyOp?.reduce((left, token, i) => this.arithmetic(token, left, this.expr(factors[i + 1])), first) ?? first
    );
  }

  private unary_expr({ children }: Cst.Unary_exprCstNode): Ast.Expression {
    return this.signed(children, this.operand(children.operand[0]));
  }

  private signed(
    children: Cst.Unary_exprCstChildren | Cst.Signed_indexCstChildren,
    base: Ast.Expression,
  ): Ast.Expression {
    const { UnaryOp, PowerOp } = children;
    const power = PowerOp ? this.arithmetic(PowerOp[0], base, this.expr(only(children.unary_expr))) : base;
    if (!UnaryOp) return power;
    return UnaryOp.reduceRight<Ast.Expression>((operand, token) => {
      const operator = token.image as Ast.Unary["operator"];
      return { kind: "unary", span: join(spanOf(token), operand.span), operator, operand };
    }, this.tight(power));
  }

  private arithmetic(token: IToken, left: Ast.Expression, right: Ast.Expression): Ast.Arithmetic {
    const operator = token.image.replace("**", "^") as Ast.ArithmeticOperator;
    return {
      kind: "arithmetic",
      span: join(left.span, right.span),
      operator,
      left: this.tight(left),
      right: this.tight(right),
    };
  }

  /** By the precedence table, `a + b = c` would assign to a sum. */
  private tight(operand: Ast.Expression): Ast.Expression {
    if (operand.kind === "assignment" && !operand.parenthesized) {
      this.diagnostics.push(syntaxError(operand.span, "this assignment needs parentheses; to compare, use =="));
    }
    return operand;
  }

  private operand({ children }: Cst.OperandCstNode): Ast.Expression {
    if (!children.AssignOp) return this.stepped(children);
    const target = this.lvalue(only(children.lvalue));
    const value = this.expr(only(children.expr));
    const operator = children.AssignOp[0].image.replace("**", "^").slice(0, -1) as Ast.ArithmeticOperator | "";
    return { kind: "assignment", span: join(target.span, value.span), operator: operator || undefined, target, value };
  }

  /** A primary, or an lvalue that may be followed by `++` or `--`. */
  private stepped(children: Pick<Cst.OperandCstChildren, "primary" | "lvalue" | "StepOp">): Ast.Expression {
    if (children.primary) return this.primary(children.primary[0]);
    const target = this.lvalue(only(children.lvalue));
    if (!children.StepOp) return target;
    const [token] = children.StepOp;
    const operator = token.image as Ast.Increment["operator"];
    return { kind: "increment", span: join(target.span, spanOf(token)), operator, prefix: false, target };
  }

  private lvalue({ children }: Cst.LvalueCstNode): Ast.Lvalue {
    if (children.Dollar) {
      const signed = children.signed_index?.[0].children;
      const index = signed ? this.signed(signed, this.stepped(signed)) : this.stepped(children);
      return { kind: "field", span: join(spanOf(children.Dollar[0]), index.span), index };
    }
    return children.subscript ? this.element(children) : variable(only(children.Name));
  }

  protected element(children: ArrayChildren): Ast.Element {
    const first = this.subscript(only(children.subscript), variable(only(children.Name)));
    if (!children.gawk_subscripts) return first;
    const { span, path = [] } = this.arrayName(only(children.Name), children);
    return { ...first, span, path: [first.subscripts, ...path.slice(0, -1)], subscripts: path[path.length - 1] };
  }

  private subscript({ children }: Cst.SubscriptCstNode, array: Ast.Variable): Ast.Element {
    const span = join(array.span, spanOf(children.RBracket[0]));
    return { kind: "element", span, array, subscripts: this.expr_list(children.expr_list[0]) };
  }

  private primary({ children }: Cst.PrimaryCstNode): Ast.Expression {
    if (children.NumberLiteral) return this.number(children.NumberLiteral[0]);
    if (children.StringLiteral) {
      const [token] = children.StringLiteral;
      return { kind: "string", span: spanOf(token), value: unescape(token.image.slice(1, -1)) };
    }
    if (children.Ere)
      return { kind: "regex", span: spanOf(children.Ere[0]), pattern: children.Ere[0].image.slice(1, -1) };
    if (children.grouping) return this.grouping(children.grouping[0]);
    if (children.call) return this.call(children.call[0]);
    if (children.input_function) return this.input_function(children.input_function[0]);
    if (children.gawk_primary) return this.gawk_primary(children.gawk_primary[0]);
    const token = only(children.StepOp);
    const target = this.lvalue(only(children.lvalue));
    const operator = token.image as Ast.Increment["operator"];
    return { kind: "increment", span: join(spanOf(token), target.span), operator, prefix: true, target };
  }

  private number(token: IToken): Ast.NumberConstant {
    const { octalConstants, bignum } = this.dialect;
    const spelling = octalConstants && /^0[0-7]+$/.test(token.image) ? `0o${token.image}` : token.image;
    const node = { kind: "number", span: spanOf(token), value: Number(spelling) } as const;
    const needsDigits = bignum && !Number.isSafeInteger(node.value) && /^(?:0[xo]|\d+$)/i.test(spelling);
    return needsDigits ? { ...node, digits: spelling } : node;
  }

  private gawk_primary({ children: { At, Ere, FuncName, argument_list } }: Cst.Gawk_primaryCstNode): Ast.Expression {
    if (Ere)
      return { kind: "typedRegex", span: join(spanOf(At[0]), spanOf(Ere[0])), pattern: Ere[0].image.slice(1, -1) };
    const { expr_list, RParen } = only(argument_list).children;
    const span = join(spanOf(At[0]), spanOf(RParen[0]));
    return {
      kind: "indirectCall",
      span,
      variable: variable(only(FuncName)),
      args: expr_list ? this.expr_list(expr_list[0]) : [],
    };
  }

  private grouping({ children }: Cst.GroupingCstNode): Ast.Expression {
    const span = join(spanOf(children.LParen[0]), spanOf(only(children.RParen)));
    const first = this.expr(children.expr[0]);
    if (!children.expr_list) return { ...first, span, parenthesized: true };
    const subscripts = [first, ...this.expr_list(children.expr_list[0])];
    if (children.Name) return this.memberOf(span, subscripts, children);
    const list: Ast.Expression = { kind: "concatenation", span, parts: subscripts };
    this.bareLists.set(list, subscripts);
    return list;
  }

  private call({ children }: Cst.CallCstNode): Ast.Call {
    const name = only(children.FuncName ?? children.BuiltinFuncName);
    const list = children.argument_list?.[0].children;
    const span = join(spanOf(name), spanOf(list?.RParen[0] ?? name));
    return { kind: "call", span, name: nameOf(name), args: list?.expr_list ? this.expr_list(list.expr_list[0]) : [] };
  }

  private input_function({ children }: Cst.Input_functionCstNode): Ast.Getline {
    const read = this.simple_get(children.simple_get[0]);
    if (!children.additive_expr) return read;
    const name = this.expr(children.additive_expr[0]);
    return { ...read, span: join(read.span, name.span), source: { from: "file", name } };
  }

  private simple_get({ children }: Cst.Simple_getCstNode): Ast.Getline {
    const keyword = spanOf(children.Getline[0]);
    const target = children.lvalue && this.lvalue(children.lvalue[0]);
    return { kind: "getline", span: join(keyword, target?.span ?? keyword), target };
  }
}
