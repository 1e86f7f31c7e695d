/** The abstract syntax of awk. Every string in it holds one byte a character. */

/** Offsets into the program text: `start` is the first byte, and `end` the one after the last. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

interface Located<Kind extends string> {
  readonly kind: Kind;
  readonly span: Span;
}

interface Operand<Kind extends string> extends Located<Kind> {
  /** Written in parentheses, which the span then includes. For lint: `parse` leaves it out. */
  readonly parenthesized?: true;
}

export type ArithmeticOperator = "+" | "-" | "*" | "/" | "%" | "^";
export type CompareOperator = "<" | "<=" | "==" | "!=" | ">" | ">=";

export interface NumberConstant extends Operand<"number"> {
  readonly value: number;
  /** Under `-M`, an integer that `value` may have rounded, in a spelling that BigInt reads. */
  readonly digits?: string;
}
export interface StringConstant extends Operand<"string"> {
  readonly value: string;
}
export interface RegexConstant extends Operand<"regex"> {
  /** The text between the slashes, with its escapes as written. */
  readonly pattern: string;
}
export interface Variable extends Operand<"variable"> {
  readonly name: string;
}
/** Names an array. */
export interface ArrayName {
  readonly array: Variable;
  /** In an array of arrays, the subscripts that lead from `array` to the one meant: the `[i]` of `a[i][j]`. */
  readonly path?: readonly (readonly Expression[])[];
}
export interface Element extends Operand<"element">, ArrayName {
  readonly subscripts: readonly Expression[];
}
export interface Field extends Operand<"field"> {
  readonly index: Expression;
}
export interface Unary extends Operand<"unary"> {
  readonly operator: "+" | "-" | "!";
  readonly operand: Expression;
}
export interface Arithmetic extends Operand<"arithmetic"> {
  readonly operator: ArithmeticOperator;
  readonly left: Expression;
  readonly right: Expression;
}
export interface Concatenation extends Operand<"concatenation"> {
  readonly parts: readonly Expression[];
}
export interface Comparison extends Operand<"comparison"> {
  readonly operator: CompareOperator;
  readonly left: Expression;
  readonly right: Expression;
}
export interface Match extends Operand<"match"> {
  readonly negated: boolean;
  readonly subject: Expression;
  readonly pattern: Expression;
}
export interface Membership extends Operand<"membership">, ArrayName {
  readonly subscripts: readonly Expression[];
}
export interface Logical extends Operand<"logical"> {
  readonly operator: "&&" | "||";
  readonly operands: readonly Expression[];
}
export interface Conditional extends Operand<"conditional"> {
  readonly condition: Expression;
  readonly whenTrue: Expression;
  readonly whenFalse: Expression;
}
export interface Assignment extends Operand<"assignment"> {
  /** The arithmetic of `+=` and its like; absent for `=`. */
  readonly operator?: ArithmeticOperator;
  readonly target: Lvalue;
  readonly value: Expression;
}
export interface Increment extends Operand<"increment"> {
  readonly operator: "++" | "--";
  readonly prefix: boolean;
  readonly target: Lvalue;
}
/** A call of any function. Analysis tells built-in from user-defined. */
export interface Call extends Operand<"call"> {
  readonly name: string;
  readonly args: readonly Expression[];
}
export interface Getline extends Operand<"getline"> {
  /** Absent when the main input is read. */
  readonly source?: { readonly from: "file" | "command" | "coprocess"; readonly name: Expression };
  readonly target?: Lvalue;
}
/** gawk's `@/pattern/`. */
export interface TypedRegex extends Operand<"typedRegex"> {
  readonly pattern: string;
}
/** gawk's `@variable(args)`. */
export interface IndirectCall extends Operand<"indirectCall"> {
  readonly variable: Variable;
  readonly args: readonly Expression[];
}

export type Lvalue = Variable | Element | Field;

export type Expression =
  | NumberConstant
  | StringConstant
  | RegexConstant
  | Lvalue
  | Unary
  | Arithmetic
  | Concatenation
  | Comparison
  | Match
  | Membership
  | Logical
  | Conditional
  | Assignment
  | Increment
  | Call
  | Getline
  | TypedRegex
  | IndirectCall;

export interface Block extends Located<"block"> {
  readonly body: readonly Statement[];
}
export interface ExpressionStatement extends Located<"expression"> {
  readonly expression: Expression;
}
export interface Redirection {
  readonly operator: ">" | ">>" | "|" | "|&";
  readonly target: Expression;
}
export interface Print extends Located<"print" | "printf"> {
  readonly args: readonly Expression[];
  readonly redirection?: Redirection;
}
export interface Branch {
  readonly span: Span;
  readonly condition: Expression;
  readonly body: Statement;
}
/** An `if` with all its `else if` branches. */
export interface If extends Located<"if"> {
  readonly branches: readonly Branch[];
  readonly otherwise?: Statement;
}
export interface While extends Located<"while" | "do"> {
  readonly condition: Expression;
  readonly body: Statement;
}
export interface For extends Located<"for"> {
  readonly init?: Statement;
  readonly condition?: Expression;
  readonly update?: Statement;
  readonly body: Statement;
}
export interface ForIn extends Located<"forIn">, ArrayName {
  readonly variable: Variable;
  readonly body: Statement;
}
export type Jump = Located<"break" | "continue" | "next" | "nextfile">;
export interface Leave extends Located<"exit" | "return"> {
  readonly value?: Expression;
}
export interface Delete extends Located<"delete">, ArrayName {
  /** Absent when the whole array is emptied. */
  readonly subscripts?: readonly Expression[];
}
export type Empty = Located<"empty">;
export interface Case {
  readonly span: Span;
  /** A constant. Absent for `default`. */
  readonly label?: Expression;
  readonly body: Block;
}
/** gawk's `switch`. */
export interface Switch extends Located<"switch"> {
  readonly subject: Expression;
  readonly cases: readonly Case[];
}

export type Statement =
  Block | ExpressionStatement | Print | If | While | For | ForIn | Jump | Leave | Delete | Empty | Switch;

export interface SpecialRule extends Located<"begin" | "end"> {
  readonly action: Block;
}
export interface Rule extends Located<"rule"> {
  readonly pattern?: Expression;
  /** The second pattern of a range. */
  readonly rangeEnd?: Expression;
  readonly action?: Block;
}
export interface FunctionDefinition extends Located<"function"> {
  readonly name: string;
  readonly nameSpan: Span;
  readonly parameters: readonly Variable[];
  readonly action: Block;
}

/**
 * gawk's `@include`, `@namespace` and `@load`. The tree has the first two carried out: the items of an included file
 * follow its directive, and each name is written in full, as `lib::name`.
 */
export interface Directive extends Located<"include" | "namespace" | "load"> {
  readonly name: string;
}

export type Item = SpecialRule | Rule | FunctionDefinition | Directive;

export interface Program extends Located<"program"> {
  readonly items: readonly Item[];
}

export type Node = Program | Item | Statement | Expression;
