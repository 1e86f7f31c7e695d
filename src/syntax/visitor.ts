/** The CST-to-AST visitor for items and statements: one method a grammar rule. */
import type * as Cst from "../../grammar/cst.generated.ts";
import type * as Ast from "./ast.ts";
import { join, nameOf, only, spanOf, variable } from "./cst.ts";
import { syntaxError } from "./diagnostics.ts";
import { unescape } from "./escapes.ts";
import { ExpressionVisitor } from "./expression-visitor.ts";

export class Visitor extends ExpressionVisitor {
  program({ children }: Cst.ProgramCstNode, span: Ast.Span): Ast.Program {
    return this.programOf(children.item?.map((child) => this.item(child)) ?? [], span);
  }

  programOf(items: Ast.Item[], span: Ast.Span): Ast.Program {
    for (const list of this.bareLists.keys()) {
      const message = "a list in parentheses must be followed by 'in', or be all that is printed";
      this.diagnostics.push(syntaxError(list.span, message));
    }
    return { kind: "program", span, items };
  }

  item({ children }: Cst.ItemCstNode): Ast.Item {
    if (children.function_definition) return this.function_definition(children.function_definition[0]);
    if (children.gawk_directive) return this.gawk_directive(children.gawk_directive[0]);
    if (children.normal_pattern) {
      const [pattern, rangeEnd] = children.normal_pattern[0].children.expr.map((child) => this.expr(child));
      const action = children.action && this.action(children.action[0]);
      return {
        kind: "rule",
        span: join(pattern.span, (action ?? rangeEnd ?? pattern).span),
        pattern,
        rangeEnd,
        action,
      };
    }
    const action = this.action(only(children.action));
    if (!children.special_pattern) return { kind: "rule", span: action.span, action };
    const { Begin, End } = children.special_pattern[0].children;
    return { kind: Begin ? "begin" : "end", span: join(spanOf(only(Begin ?? End)), action.span), action };
  }

  private function_definition({ children }: Cst.Function_definitionCstNode): Ast.FunctionDefinition {
    const name = only(children.FuncName ?? children.Name);
    const parameters = children.param_list?.[0].children.Name.map(variable) ?? [];
    const action = this.action(children.action[0]);
    const span = join(spanOf(children.FunctionKeyword[0]), action.span);
    return { kind: "function", span, name: nameOf(name), nameSpan: spanOf(name), parameters, action };
  }

  private action({ children }: Cst.ActionCstNode): Ast.Block {
    const span = join(spanOf(children.LBrace[0]), spanOf(children.RBrace[0]));
    return { kind: "block", span, body: children.statement?.map((child) => this.statement(child)) ?? [] };
  }

  private statement({ children }: Cst.StatementCstNode): Ast.Statement {
    if (children.terminatable_statement) return this.terminatable_statement(children.terminatable_statement[0]);
    if (children.action) return this.action(children.action[0]);
    if (children.if_statement) return this.if_statement(children.if_statement[0]);
    if (children.while_statement) return this.while_statement(children.while_statement[0]);
    if (children.for_statement) return this.for_statement(children.for_statement[0]);
    if (children.gawk_switch) return this.gawk_switch(children.gawk_switch[0]);
    return { kind: "empty", span: spanOf(only(children.Semicolon)) };
  }

  private if_statement({ children }: Cst.If_statementCstNode): Ast.If {
    const branches = children.if_clause.map((child) => this.if_clause(child));
    const otherwise = children.statement && this.statement(children.statement[0]);
    const span = join(branches[0].span, (otherwise ?? branches[branches.length - 1]).span);
    return { kind: "if", span, branches, otherwise };
  }

  private if_clause({ children }: Cst.If_clauseCstNode): Ast.Branch {
    const condition = this.condition(children.condition[0]);
    const body = this.statement(children.statement[0]);
    return { span: join(spanOf(children.If[0]), body.span), condition, body };
  }

  private while_statement({ children }: Cst.While_statementCstNode): Ast.While {
    const condition = this.condition(children.condition[0]);
    const body = this.statement(children.statement[0]);
    return { kind: "while", span: join(spanOf(children.While[0]), body.span), condition, body };
  }

  private do_statement({ children }: Cst.Do_statementCstNode): Ast.While {
    const body = this.statement(children.statement[0]);
    const span = join(spanOf(children.Do[0]), spanOf(children.condition[0].children.RParen[0]));
    return { kind: "do", span, condition: this.condition(children.condition[0]), body };
  }

  private condition({ children }: Cst.ConditionCstNode): Ast.Expression {
    return this.expr(children.expr[0]);
  }

  private for_statement({ children }: Cst.For_statementCstNode): Ast.For | Ast.ForIn {
    const body = this.statement(children.statement[0]);
    const span = join(spanOf(children.For[0]), body.span);
    if (children.Name) {
      const { span: _, ...name } = this.arrayName(children.Name[1], children);
      return { kind: "forIn", span, variable: variable(children.Name[0]), ...name, body };
    }
    const init = children.init && this.simple_statement(children.init[0]);
    const condition = children.expr && this.expr(children.expr[0]);
    const update = children.update && this.simple_statement(children.update[0]);
    return { kind: "for", span, init, condition, update, body };
  }

  private terminatable_statement({ children }: Cst.Terminatable_statementCstNode): Ast.Statement {
    if (children.simple_statement) return this.simple_statement(children.simple_statement[0]);
    if (children.do_statement) return this.do_statement(children.do_statement[0]);
    if (children.jump) {
      const [token] = children.jump;
      return { kind: token.image.replace(/\s+/, "") as Ast.Jump["kind"], span: spanOf(token) };
    }
    const keyword = spanOf(only(children.Exit ?? children.Return));
    const value = children.expr && this.expr(children.expr[0]);
    return { kind: children.Exit ? "exit" : "return", span: join(keyword, value?.span ?? keyword), value };
  }

  private simple_statement({ children }: Cst.Simple_statementCstNode): Ast.Statement {
    if (children.print_statement) return this.print_statement(children.print_statement[0]);
    if (children.expr) {
      const expression = this.expr(children.expr[0]);
      return { kind: "expression", span: expression.span, expression };
    }
    const keyword = spanOf(only(children.Delete));
    if (children.subscript) {
      const element = this.element(children);
      return { ...element, kind: "delete", span: join(keyword, element.span) };
    }
    const enclosed = children.gawk_enclosed_name?.[0].children;
    const array = variable(only(children.Name ?? enclosed?.Name));
    return { kind: "delete", span: join(keyword, enclosed ? spanOf(enclosed.RParen[0]) : array.span), array };
  }

  private print_statement({ children }: Cst.Print_statementCstNode): Ast.Print {
    const keyword = spanOf(only(children.Print ?? children.Printf));
    const written = children.expr_list ? this.expr_list(children.expr_list[0]) : [];
    const grouped = written.length === 1 ? this.bareLists.get(written[0]) : undefined;
    if (grouped) this.bareLists.delete(written[0]);
    if (children.Printf && written.length === 0) this.diagnostics.push(syntaxError(keyword, "printf needs a format"));
    const redirection = children.output_redirection && this.output_redirection(children.output_redirection[0]);
    const span = join(keyword, (redirection?.target ?? written.at(-1))?.span ?? keyword);
    return { kind: children.Print ? "print" : "printf", span, args: grouped ?? written, redirection };
  }

  private output_redirection({ children }: Cst.Output_redirectionCstNode): Ast.Redirection {
    const operator = children.RedirectOp[0].image as Ast.Redirection["operator"];
    return { operator, target: this.expr(children.expr[0]) };
  }

  private gawk_directive({ children: { Directive, StringLiteral } }: Cst.Gawk_directiveCstNode): Ast.Directive {
    const kind = Directive[0].image.slice(1).trim() as Ast.Directive["kind"];
    const name = unescape(StringLiteral[0].image.slice(1, -1));
    return { kind, span: join(spanOf(Directive[0]), spanOf(StringLiteral[0])), name };
  }

  private gawk_switch({ children }: Cst.Gawk_switchCstNode): Ast.Switch {
    const subject = this.condition(children.condition[0]);
    const cases = children.gawk_case?.map((child) => this.gawk_case(child)) ?? [];
    return { kind: "switch", span: join(spanOf(children.Switch[0]), spanOf(children.RBrace[0])), subject, cases };
  }

  private gawk_case({ children }: Cst.Gawk_caseCstNode): Ast.Case {
    const label = children.unary_expr && this.expr(children.unary_expr[0]);
    const statements = children.statement?.map((child) => this.statement(child)) ?? [];
    const colon = spanOf(children.Colon[0]);
    const body: Ast.Block = { kind: "block", span: join(colon, statements.at(-1)?.span ?? colon), body: statements };
    return { span: join(spanOf(only(children.Case ?? children.Default)), body.span), label, body };
  }
}
