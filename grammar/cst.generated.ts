// Generated from parser.ts by `npm run generate`.
import type { CstNode, ICstVisitor, IToken } from "chevrotain";

export interface ProgramCstNode extends CstNode {
  name: "program";
  children: ProgramCstChildren;
}

export type ProgramCstChildren = {
  item?: ItemCstNode[];
  terminator?: TerminatorCstNode[];
};

export interface ItemCstNode extends CstNode {
  name: "item";
  children: ItemCstChildren;
}

export type ItemCstChildren = {
  function_definition?: Function_definitionCstNode[];
  action?: (ActionCstNode)[];
  special_pattern?: Special_patternCstNode[];
  normal_pattern?: Normal_patternCstNode[];
  terminator?: TerminatorCstNode[];
  gawk_directive?: Gawk_directiveCstNode[];
};

export interface Function_definitionCstNode extends CstNode {
  name: "function_definition";
  children: Function_definitionCstChildren;
}

export type Function_definitionCstChildren = {
  FunctionKeyword: IToken[];
  FuncName?: IToken[];
  Name?: IToken[];
  LParen: IToken[];
  param_list?: Param_listCstNode[];
  RParen: IToken[];
  newline_opt: Newline_optCstNode[];
  action: ActionCstNode[];
};

export interface Param_listCstNode extends CstNode {
  name: "param_list";
  children: Param_listCstChildren;
}

export type Param_listCstChildren = {
  Name: (IToken)[];
  Comma?: IToken[];
  newline_opt?: Newline_optCstNode[];
};

export interface Special_patternCstNode extends CstNode {
  name: "special_pattern";
  children: Special_patternCstChildren;
}

export type Special_patternCstChildren = {
  Begin?: IToken[];
  End?: IToken[];
};

export interface Normal_patternCstNode extends CstNode {
  name: "normal_pattern";
  children: Normal_patternCstChildren;
}

export type Normal_patternCstChildren = {
  expr: (ExprCstNode)[];
  Comma?: IToken[];
  newline_opt?: Newline_optCstNode[];
};

export interface ActionCstNode extends CstNode {
  name: "action";
  children: ActionCstChildren;
}

export type ActionCstChildren = {
  LBrace: IToken[];
  newline_opt: Newline_optCstNode[];
  statement?: StatementCstNode[];
  RBrace: IToken[];
};

export interface TerminatorCstNode extends CstNode {
  name: "terminator";
  children: TerminatorCstChildren;
}

export type TerminatorCstChildren = {
  Semicolon?: IToken[];
  Newline?: IToken[];
  newline_opt: Newline_optCstNode[];
};

export interface Newline_optCstNode extends CstNode {
  name: "newline_opt";
  children: Newline_optCstChildren;
}

export type Newline_optCstChildren = {
  Newline?: IToken[];
};

export interface StatementCstNode extends CstNode {
  name: "statement";
  children: StatementCstChildren;
}

export type StatementCstChildren = {
  action?: ActionCstNode[];
  newline_opt?: (Newline_optCstNode)[];
  if_statement?: If_statementCstNode[];
  while_statement?: While_statementCstNode[];
  for_statement?: For_statementCstNode[];
  Semicolon?: IToken[];
  terminatable_statement?: Terminatable_statementCstNode[];
  terminator?: TerminatorCstNode[];
  gawk_switch?: Gawk_switchCstNode[];
};

export interface If_statementCstNode extends CstNode {
  name: "if_statement";
  children: If_statementCstChildren;
}

export type If_statementCstChildren = {
  if_clause: (If_clauseCstNode)[];
  Else?: IToken[];
  newline_opt?: Newline_optCstNode[];
  statement?: StatementCstNode[];
};

export interface If_clauseCstNode extends CstNode {
  name: "if_clause";
  children: If_clauseCstChildren;
}

export type If_clauseCstChildren = {
  If: IToken[];
  condition: ConditionCstNode[];
  newline_opt: Newline_optCstNode[];
  statement: StatementCstNode[];
};

export interface While_statementCstNode extends CstNode {
  name: "while_statement";
  children: While_statementCstChildren;
}

export type While_statementCstChildren = {
  While: IToken[];
  condition: ConditionCstNode[];
  newline_opt: Newline_optCstNode[];
  statement: StatementCstNode[];
};

export interface Do_statementCstNode extends CstNode {
  name: "do_statement";
  children: Do_statementCstChildren;
}

export type Do_statementCstChildren = {
  Do: IToken[];
  newline_opt: Newline_optCstNode[];
  statement: StatementCstNode[];
  While: IToken[];
  condition: ConditionCstNode[];
};

export interface ConditionCstNode extends CstNode {
  name: "condition";
  children: ConditionCstChildren;
}

export type ConditionCstChildren = {
  LParen: IToken[];
  expr: ExprCstNode[];
  RParen: IToken[];
};

export interface For_statementCstNode extends CstNode {
  name: "for_statement";
  children: For_statementCstChildren;
}

export type For_statementCstChildren = {
  For: IToken[];
  LParen: IToken[];
  Name?: (IToken)[];
  In?: IToken[];
  gawk_subscripts?: Gawk_subscriptsCstNode[];
  init?: Simple_statementCstNode[];
  Semicolon?: (IToken)[];
  newline_opt: (Newline_optCstNode)[];
  expr?: ExprCstNode[];
  update?: Simple_statementCstNode[];
  RParen: IToken[];
  statement: StatementCstNode[];
};

export interface Terminatable_statementCstNode extends CstNode {
  name: "terminatable_statement";
  children: Terminatable_statementCstChildren;
}

export type Terminatable_statementCstChildren = {
  simple_statement?: Simple_statementCstNode[];
  do_statement?: Do_statementCstNode[];
  jump?: (IToken)[];
  Exit?: IToken[];
  Return?: IToken[];
  expr?: ExprCstNode[];
};

export interface Simple_statementCstNode extends CstNode {
  name: "simple_statement";
  children: Simple_statementCstChildren;
}

export type Simple_statementCstChildren = {
  expr?: ExprCstNode[];
  print_statement?: Print_statementCstNode[];
  Delete?: IToken[];
  Name?: IToken[];
  subscript?: SubscriptCstNode[];
  gawk_subscripts?: Gawk_subscriptsCstNode[];
  gawk_enclosed_name?: Gawk_enclosed_nameCstNode[];
};

export interface Print_statementCstNode extends CstNode {
  name: "print_statement";
  children: Print_statementCstChildren;
}

export type Print_statementCstChildren = {
  Print?: IToken[];
  Printf?: IToken[];
  expr_list?: Expr_listCstNode[];
  output_redirection?: Output_redirectionCstNode[];
};

export interface Output_redirectionCstNode extends CstNode {
  name: "output_redirection";
  children: Output_redirectionCstChildren;
}

export type Output_redirectionCstChildren = {
  RedirectOp: IToken[];
  expr: ExprCstNode[];
};

export interface Expr_listCstNode extends CstNode {
  name: "expr_list";
  children: Expr_listCstChildren;
}

export type Expr_listCstChildren = {
  expr: (ExprCstNode)[];
  Comma?: IToken[];
  newline_opt?: Newline_optCstNode[];
};

export interface ExprCstNode extends CstNode {
  name: "expr";
  children: ExprCstChildren;
}

export type ExprCstChildren = {
  or_expr: Or_exprCstNode[];
  Question?: IToken[];
  newline_opt?: (Newline_optCstNode)[];
  expr?: (ExprCstNode)[];
  Colon?: IToken[];
};

export interface Or_exprCstNode extends CstNode {
  name: "or_expr";
  children: Or_exprCstChildren;
}

export type Or_exprCstChildren = {
  and_expr: (And_exprCstNode)[];
  Or?: IToken[];
  newline_opt?: Newline_optCstNode[];
};

export interface And_exprCstNode extends CstNode {
  name: "and_expr";
  children: And_exprCstChildren;
}

export type And_exprCstChildren = {
  in_expr: (In_exprCstNode)[];
  And?: IToken[];
  newline_opt?: Newline_optCstNode[];
};

export interface In_exprCstNode extends CstNode {
  name: "in_expr";
  children: In_exprCstChildren;
}

export type In_exprCstChildren = {
  match_expr: Match_exprCstNode[];
  membership?: MembershipCstNode[];
};

export interface MembershipCstNode extends CstNode {
  name: "membership";
  children: MembershipCstChildren;
}

export type MembershipCstChildren = {
  In: IToken[];
  Name: IToken[];
  gawk_subscripts?: Gawk_subscriptsCstNode[];
  CompareOp?: IToken[];
  pipe_expr?: Pipe_exprCstNode[];
  MatchOp?: IToken[];
  comparison_expr?: Comparison_exprCstNode[];
};

export interface Match_exprCstNode extends CstNode {
  name: "match_expr";
  children: Match_exprCstChildren;
}

export type Match_exprCstChildren = {
  comparison_expr: (Comparison_exprCstNode)[];
  MatchOp?: IToken[];
};

export interface Comparison_exprCstNode extends CstNode {
  name: "comparison_expr";
  children: Comparison_exprCstChildren;
}

export type Comparison_exprCstChildren = {
  pipe_expr: (Pipe_exprCstNode)[];
  CompareOp?: IToken[];
};

export interface Pipe_exprCstNode extends CstNode {
  name: "pipe_expr";
  children: Pipe_exprCstChildren;
}

export type Pipe_exprCstChildren = {
  concatenation: ConcatenationCstNode[];
  piped_get?: Piped_getCstNode[];
};

export interface Piped_getCstNode extends CstNode {
  name: "piped_get";
  children: Piped_getCstChildren;
}

export type Piped_getCstChildren = {
  Pipe: IToken[];
  simple_get: Simple_getCstNode[];
  MultiplyOp?: IToken[];
  unary_expr?: Unary_exprCstNode[];
  AddOp?: IToken[];
  multiplicative_expr?: Multiplicative_exprCstNode[];
  additive_expr?: Additive_exprCstNode[];
};

export interface ConcatenationCstNode extends CstNode {
  name: "concatenation";
  children: ConcatenationCstChildren;
}

export type ConcatenationCstChildren = {
  additive_expr: (Additive_exprCstNode)[];
};

export interface Additive_exprCstNode extends CstNode {
  name: "additive_expr";
  children: Additive_exprCstChildren;
}

export type Additive_exprCstChildren = {
  multiplicative_expr: (Multiplicative_exprCstNode)[];
  AddOp?: IToken[];
};

export interface Multiplicative_exprCstNode extends CstNode {
  name: "multiplicative_expr";
  children: Multiplicative_exprCstChildren;
}

export type Multiplicative_exprCstChildren = {
  unary_expr: (Unary_exprCstNode)[];
  MultiplyOp?: IToken[];
};

export interface Unary_exprCstNode extends CstNode {
  name: "unary_expr";
  children: Unary_exprCstChildren;
}

export type Unary_exprCstChildren = {
  UnaryOp?: IToken[];
  operand: OperandCstNode[];
  PowerOp?: IToken[];
  unary_expr?: Unary_exprCstNode[];
};

export interface OperandCstNode extends CstNode {
  name: "operand";
  children: OperandCstChildren;
}

export type OperandCstChildren = {
  lvalue?: LvalueCstNode[];
  StepOp?: IToken[];
  AssignOp?: IToken[];
  expr?: ExprCstNode[];
  primary?: PrimaryCstNode[];
};

export interface LvalueCstNode extends CstNode {
  name: "lvalue";
  children: LvalueCstChildren;
}

export type LvalueCstChildren = {
  Name?: IToken[];
  subscript?: SubscriptCstNode[];
  gawk_subscripts?: Gawk_subscriptsCstNode[];
  Dollar?: IToken[];
  lvalue?: LvalueCstNode[];
  primary?: PrimaryCstNode[];
  signed_index?: Signed_indexCstNode[];
};

export interface Signed_indexCstNode extends CstNode {
  name: "signed_index";
  children: Signed_indexCstChildren;
}

export type Signed_indexCstChildren = {
  UnaryOp: (IToken)[];
  lvalue?: LvalueCstNode[];
  StepOp?: IToken[];
  primary?: PrimaryCstNode[];
  PowerOp?: IToken[];
  unary_expr?: Unary_exprCstNode[];
};

export interface SubscriptCstNode extends CstNode {
  name: "subscript";
  children: SubscriptCstChildren;
}

export type SubscriptCstChildren = {
  LBracket: IToken[];
  expr_list: Expr_listCstNode[];
  RBracket: IToken[];
};

export interface PrimaryCstNode extends CstNode {
  name: "primary";
  children: PrimaryCstChildren;
}

export type PrimaryCstChildren = {
  NumberLiteral?: IToken[];
  StringLiteral?: IToken[];
  Ere?: IToken[];
  grouping?: GroupingCstNode[];
  call?: CallCstNode[];
  input_function?: Input_functionCstNode[];
  StepOp?: IToken[];
  lvalue?: LvalueCstNode[];
  gawk_primary?: Gawk_primaryCstNode[];
};

export interface GroupingCstNode extends CstNode {
  name: "grouping";
  children: GroupingCstChildren;
}

export type GroupingCstChildren = {
  LParen: IToken[];
  expr: ExprCstNode[];
  RParen?: (IToken)[];
  Comma?: IToken[];
  newline_opt?: Newline_optCstNode[];
  expr_list?: Expr_listCstNode[];
  In?: IToken[];
  Name?: IToken[];
  gawk_subscripts?: Gawk_subscriptsCstNode[];
};

export interface CallCstNode extends CstNode {
  name: "call";
  children: CallCstChildren;
}

export type CallCstChildren = {
  FuncName?: IToken[];
  argument_list?: (Argument_listCstNode)[];
  BuiltinFuncName?: IToken[];
};

export interface Argument_listCstNode extends CstNode {
  name: "argument_list";
  children: Argument_listCstChildren;
}

export type Argument_listCstChildren = {
  LParen: IToken[];
  expr_list?: Expr_listCstNode[];
  RParen: IToken[];
};

export interface Input_functionCstNode extends CstNode {
  name: "input_function";
  children: Input_functionCstChildren;
}

export type Input_functionCstChildren = {
  simple_get: Simple_getCstNode[];
  Less?: IToken[];
  additive_expr?: Additive_exprCstNode[];
};

export interface Simple_getCstNode extends CstNode {
  name: "simple_get";
  children: Simple_getCstChildren;
}

export type Simple_getCstChildren = {
  Getline: IToken[];
  lvalue?: LvalueCstNode[];
};

export interface Gawk_directiveCstNode extends CstNode {
  name: "gawk_directive";
  children: Gawk_directiveCstChildren;
}

export type Gawk_directiveCstChildren = {
  Directive: IToken[];
  StringLiteral: IToken[];
};

export interface Gawk_switchCstNode extends CstNode {
  name: "gawk_switch";
  children: Gawk_switchCstChildren;
}

export type Gawk_switchCstChildren = {
  Switch: IToken[];
  condition: ConditionCstNode[];
  newline_opt: (Newline_optCstNode)[];
  LBrace: IToken[];
  gawk_case?: Gawk_caseCstNode[];
  RBrace: IToken[];
};

export interface Gawk_caseCstNode extends CstNode {
  name: "gawk_case";
  children: Gawk_caseCstChildren;
}

export type Gawk_caseCstChildren = {
  Case?: IToken[];
  unary_expr?: Unary_exprCstNode[];
  Default?: IToken[];
  Colon: IToken[];
  newline_opt: Newline_optCstNode[];
  statement?: StatementCstNode[];
};

export interface Gawk_subscriptsCstNode extends CstNode {
  name: "gawk_subscripts";
  children: Gawk_subscriptsCstChildren;
}

export type Gawk_subscriptsCstChildren = {
  subscript: (SubscriptCstNode)[];
};

export interface Gawk_enclosed_nameCstNode extends CstNode {
  name: "gawk_enclosed_name";
  children: Gawk_enclosed_nameCstChildren;
}

export type Gawk_enclosed_nameCstChildren = {
  LParen: IToken[];
  Name: IToken[];
  RParen: IToken[];
};

export interface Gawk_primaryCstNode extends CstNode {
  name: "gawk_primary";
  children: Gawk_primaryCstChildren;
}

export type Gawk_primaryCstChildren = {
  At: IToken[];
  Ere?: IToken[];
  FuncName?: IToken[];
  argument_list?: Argument_listCstNode[];
};

export interface ICstNodeVisitor<IN, OUT> extends ICstVisitor<IN, OUT> {
  program(children: ProgramCstChildren, param?: IN): OUT;
  item(children: ItemCstChildren, param?: IN): OUT;
  function_definition(children: Function_definitionCstChildren, param?: IN): OUT;
  param_list(children: Param_listCstChildren, param?: IN): OUT;
  special_pattern(children: Special_patternCstChildren, param?: IN): OUT;
  normal_pattern(children: Normal_patternCstChildren, param?: IN): OUT;
  action(children: ActionCstChildren, param?: IN): OUT;
  terminator(children: TerminatorCstChildren, param?: IN): OUT;
  newline_opt(children: Newline_optCstChildren, param?: IN): OUT;
  statement(children: StatementCstChildren, param?: IN): OUT;
  if_statement(children: If_statementCstChildren, param?: IN): OUT;
  if_clause(children: If_clauseCstChildren, param?: IN): OUT;
  while_statement(children: While_statementCstChildren, param?: IN): OUT;
  do_statement(children: Do_statementCstChildren, param?: IN): OUT;
  condition(children: ConditionCstChildren, param?: IN): OUT;
  for_statement(children: For_statementCstChildren, param?: IN): OUT;
  terminatable_statement(children: Terminatable_statementCstChildren, param?: IN): OUT;
  simple_statement(children: Simple_statementCstChildren, param?: IN): OUT;
  print_statement(children: Print_statementCstChildren, param?: IN): OUT;
  output_redirection(children: Output_redirectionCstChildren, param?: IN): OUT;
  expr_list(children: Expr_listCstChildren, param?: IN): OUT;
  expr(children: ExprCstChildren, param?: IN): OUT;
  or_expr(children: Or_exprCstChildren, param?: IN): OUT;
  and_expr(children: And_exprCstChildren, param?: IN): OUT;
  in_expr(children: In_exprCstChildren, param?: IN): OUT;
  membership(children: MembershipCstChildren, param?: IN): OUT;
  match_expr(children: Match_exprCstChildren, param?: IN): OUT;
  comparison_expr(children: Comparison_exprCstChildren, param?: IN): OUT;
  pipe_expr(children: Pipe_exprCstChildren, param?: IN): OUT;
  piped_get(children: Piped_getCstChildren, param?: IN): OUT;
  concatenation(children: ConcatenationCstChildren, param?: IN): OUT;
  additive_expr(children: Additive_exprCstChildren, param?: IN): OUT;
  multiplicative_expr(children: Multiplicative_exprCstChildren, param?: IN): OUT;
  unary_expr(children: Unary_exprCstChildren, param?: IN): OUT;
  operand(children: OperandCstChildren, param?: IN): OUT;
  lvalue(children: LvalueCstChildren, param?: IN): OUT;
  signed_index(children: Signed_indexCstChildren, param?: IN): OUT;
  subscript(children: SubscriptCstChildren, param?: IN): OUT;
  primary(children: PrimaryCstChildren, param?: IN): OUT;
  grouping(children: GroupingCstChildren, param?: IN): OUT;
  call(children: CallCstChildren, param?: IN): OUT;
  argument_list(children: Argument_listCstChildren, param?: IN): OUT;
  input_function(children: Input_functionCstChildren, param?: IN): OUT;
  simple_get(children: Simple_getCstChildren, param?: IN): OUT;
  gawk_directive(children: Gawk_directiveCstChildren, param?: IN): OUT;
  gawk_switch(children: Gawk_switchCstChildren, param?: IN): OUT;
  gawk_case(children: Gawk_caseCstChildren, param?: IN): OUT;
  gawk_subscripts(children: Gawk_subscriptsCstChildren, param?: IN): OUT;
  gawk_enclosed_name(children: Gawk_enclosed_nameCstChildren, param?: IN): OUT;
  gawk_primary(children: Gawk_primaryCstChildren, param?: IN): OUT;
}
