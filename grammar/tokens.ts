/** The terminals of awk, named after those of the POSIX grammar. */
import { createToken, Lexer, type ITokenConfig, type TokenType } from "chevrotain";
import { closesCondition, inPrintList, scanEre, scanString, startsFunction } from "./context.ts";
import { startsLabel } from "./switch.ts";

/** The lexer mode where an operand may start, so that a slash opens a regex. */
export const BEFORE_OPERAND = "before_operand";
/** The lexer mode where an operand has just ended, so that a slash divides. */
export const AFTER_OPERAND = "after_operand";

type Pattern = NonNullable<ITokenConfig["pattern"]>;

/** Every token sets the lexer mode, by whether it can be the last token of an operand. None goes back to an earlier one. */
function leadingTo(mode: string): (name: string, pattern: Pattern, more?: Partial<ITokenConfig>) => TokenType {
  return (name, pattern, more) => {
    const label = typeof pattern === "string" ? { label: `'${pattern}'` } : {};
    return createToken({ name, pattern, push_mode: mode, line_breaks: false, ...label, ...more });
  };
}
const token = leadingTo(BEFORE_OPERAND);
const operand = leadingTo(AFTER_OPERAND);

const category = (name: string, label: string): TokenType => createToken({ name, label, pattern: Lexer.NA });

/** A fixed spelling that is this token only where `applies` says so. */
function contextual(spelling: string, applies: typeof inPrintList): Partial<ITokenConfig> & { pattern: Pattern } {
  return {
    pattern: (text, offset, tokens) =>
      text.startsWith(spelling, offset) && applies(tokens, text, offset) ? [spelling] : null,
    start_chars_hint: [spelling[0]],
    label: `'${spelling}'`,
  };
}

/** Chevrotain would find the first characters of a pattern by parsing it, at each start. */
const startingWith = (characters: string): Partial<ITokenConfig> => ({ start_chars_hint: [...characters] });
const wordStart = startingWith("ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz");

// No effect but to part tokens. They leave the lexer mode as it is.
export const Blank = createToken({
  name: "Blank",
  pattern: /(?:[ \t\r\f\v]|\\\r?\n)+/,
  group: Lexer.SKIPPED,
  ...startingWith(" \t\r\f\v\\"),
});
export const Comment = createToken({ name: "Comment", pattern: /#.*/, group: "comments", ...startingWith("#") });
export const Newline = token("Newline", "\n", { label: "NEWLINE" });

// `f(x)` is a call and `f (x)` a concatenation: only a word that touches its parenthesis names a function.
// In gawk's dialect a word may have a namespace, as in `lib::f`.
export const FuncName = token("FuncName", /[A-Za-z_]\w*(?:::[A-Za-z_]\w*)?(?=\()/, {
  label: "FUNC_NAME",
  ...wordStart,
});
export const Name = operand("Name", /[A-Za-z_]\w*(?:::[A-Za-z_]\w*)?/, { label: "NAME", ...wordStart });
export const NumberLiteral = operand("NumberLiteral", /0[xX][\da-fA-F]+|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/, {
  label: "NUMBER",
  ...startingWith("0123456789."),
});
export const StringLiteral = operand("StringLiteral", scanString, { label: "STRING", ...startingWith('"') });
export const Ere = operand("Ere", scanEre, { label: "regex", ...startingWith("/") });

const word = { longer_alt: [FuncName, Name] };
export const Begin = token("Begin", "BEGIN", word);
export const End = token("End", "END", word);
export const Break = token("Break", "break", word);
export const Continue = token("Continue", "continue", word);
export const Delete = token("Delete", "delete", word);
export const Do = token("Do", "do", word);
export const Else = token("Else", "else", word);
export const Exit = token("Exit", "exit", word);
export const For = token("For", "for", word);
export const FunctionKeyword = token("FunctionKeyword", "function", word);
export const Getline = operand("Getline", "getline", word);
export const If = token("If", "if", word);
export const In = token("In", "in", word);
export const Next = token("Next", "next", word);
export const Nextfile = token("Nextfile", "nextfile", word);
export const Print = token("Print", "print", word);
export const Printf = token("Printf", "printf", word);
export const Return = token("Return", "return", word);
export const While = token("While", "while", word);

/** The reserved function names. Extensions are not among them, so their names stay free. */
export const BUILTIN_FUNC_NAMES: readonly string[] = (
  "atan2 close cos exp fflush gsub index int length log match rand sin split sprintf sqrt srand substr sub " +
  "system tolower toupper"
).split(" ");
export const BuiltinFuncName = operand("BuiltinFuncName", new RegExp(BUILTIN_FUNC_NAMES.join("|")), {
  ...word,
  label: "BUILTIN_FUNC_NAME",
  ...startingWith(BUILTIN_FUNC_NAMES.map((name) => name[0]).join("")),
});

// Two spellings from early awks. Neither takes a name away: `func = 1` and `file = 1` are assignments.
const func = contextual("func", startsFunction);
export const Func = token("Func", func.pattern, { ...func, categories: FunctionKeyword });
export const NextFile = token("NextFile", /next[ \t]+file(?!\w)/, { categories: Nextfile, ...startingWith("n") });

export const AssignOp = category("AssignOp", "ASSIGN_OP");
export const CompareOp = category("CompareOp", "COMPARE_OP");
export const MatchOp = category("MatchOp", "MATCH_OP");
export const AddOp = category("AddOp", "ADD_OP");
export const MultiplyOp = category("MultiplyOp", "MULTIPLY_OP");
export const PowerOp = category("PowerOp", "POWER_OP");
export const UnaryOp = category("UnaryOp", "UNARY_OP");
export const StepOp = category("StepOp", "STEP_OP");
export const RedirectOp = category("RedirectOp", "REDIRECT_OP");

export const Assign = token("Assign", "=", { categories: AssignOp });
export const AddAssign = token("AddAssign", "+=", { categories: AssignOp });
export const SubAssign = token("SubAssign", "-=", { categories: AssignOp });
export const MulAssign = token("MulAssign", "*=", { categories: AssignOp });
export const DivAssign = token("DivAssign", "/=", { categories: AssignOp });
export const ModAssign = token("ModAssign", "%=", { categories: AssignOp });
export const PowAssign = token("PowAssign", "^=", { categories: AssignOp });
export const StarStarAssign = token("StarStarAssign", "**=", { categories: AssignOp });
export const Less = token("Less", "<", { categories: CompareOp });
export const LessEqual = token("LessEqual", "<=", { categories: CompareOp });
export const Equal = token("Equal", "==", { categories: CompareOp });
export const NotEqual = token("NotEqual", "!=", { categories: CompareOp });
export const Greater = token("Greater", ">", { categories: CompareOp });
export const GreaterEqual = token("GreaterEqual", ">=", { categories: CompareOp });
export const Tilde = token("Tilde", "~", { categories: MatchOp });
export const NoMatch = token("NoMatch", "!~", { categories: MatchOp });
export const Plus = token("Plus", "+", { categories: [AddOp, UnaryOp] });
export const Minus = token("Minus", "-", { categories: [AddOp, UnaryOp] });
export const Not = token("Not", "!", { categories: UnaryOp });
export const Star = token("Star", "*", { categories: MultiplyOp });
export const Slash = token("Slash", "/", { categories: MultiplyOp });
export const Percent = token("Percent", "%", { categories: MultiplyOp });
export const Caret = token("Caret", "^", { categories: PowerOp });
export const StarStar = token("StarStar", "**", { categories: PowerOp });
export const Incr = operand("Incr", "++", { categories: StepOp });
export const Decr = operand("Decr", "--", { categories: StepOp });
export const And = token("And", "&&");
export const Or = token("Or", "||");
export const Pipe = token("Pipe", "|");
export const Question = token("Question", "?");
export const Colon = token("Colon", ":");
export const Dollar = token("Dollar", "$");
export const Comma = token("Comma", ",");
export const Semicolon = token("Semicolon", ";");
export const LBrace = token("LBrace", "{");
export const RBrace = token("RBrace", "}");
export const LBracket = token("LBracket", "[");
export const RBracket = operand("RBracket", "]");
export const LParen = token("LParen", "(");
export const RParen = operand("RParen", ")");

// `(a) /b/ 2` divides, but `if (a) /b/` matches: the parenthesis that closes a condition ends no operand.
const conditionEnd = contextual(")", closesCondition);
export const ConditionEnd = token("ConditionEnd", conditionEnd.pattern, { ...conditionEnd, categories: RParen });

// `print a > b` redirects, but `print (a > b)` compares. Outside the brackets of a print list, `>` and `|` are
// tokens of their own, which spares the grammar the standard's second copy of every expression rule.
const toFile = contextual(">", inPrintList);
const toCommand = contextual("|", inPrintList);
export const ToFile = token("ToFile", toFile.pattern, { ...toFile, categories: RedirectOp });
export const ToCommand = token("ToCommand", toCommand.pattern, { ...toCommand, categories: RedirectOp });
export const Append = token("Append", ">>", { categories: RedirectOp });

// The tokens of gawk's dialect. The lexer reads `switch` as a name, and `tokenize` marks it once it has seen the block.
const [caseLabel, defaultLabel] = ["case", "default"].map((spelling) => contextual(spelling, startsLabel));
export const Switch = category("Switch", "'switch'");
export const Case = token("Case", caseLabel.pattern, caseLabel);
export const Default = token("Default", defaultLabel.pattern, defaultLabel);
export const Directive = token("Directive", /@[ \t]*(?:include|namespace|load)(?=[ \t]*")/, {
  label: "GAWK_DIRECTIVE",
  ...startingWith("@"),
});
export const At = token("At", "@");
const toCoprocess = contextual("|&", inPrintList);
export const ToCoprocess = token("ToCoprocess", toCoprocess.pattern, { ...toCoprocess, categories: RedirectOp });
export const FromCoprocess = token("FromCoprocess", "|&", { categories: Pipe });

/** Text that starts no token. No rule accepts it, so the parser reports it in its place. */
export const Stray = token("Stray", /["/].*|[\x80-\xff]+|[\0-\x7f]/, { start_chars_hint: [...Array(256).keys()] });

/** In the order of trial: a token stands before those that are prefixes of it. */
// prettier-ignore
export const COMMON_TOKENS: readonly TokenType[] = [
  Blank, Comment, Newline, NumberLiteral, StringLiteral,
  BuiltinFuncName, Begin, End, Break, Continue, Delete, Do, Else, Exit, For, FunctionKeyword, Func, Getline, If, In,
  Nextfile, NextFile, Next, Printf, Print, Return, While, Case, Default, FuncName, Name,
  Directive, At, ToCoprocess, FromCoprocess,
  StarStarAssign, StarStar, AddAssign, SubAssign, MulAssign, ModAssign, PowAssign, Incr, Decr,
  LessEqual, Equal, NotEqual, GreaterEqual, Append, NoMatch, And, Or, ToFile, ToCommand, ConditionEnd,
  Assign, Less, Greater, Tilde, Plus, Minus, Not, Star, Percent, Caret, Pipe, Question, Colon, Dollar, Comma,
  Semicolon, LBrace, RBrace, LBracket, RBracket, LParen, RParen,
];

// prettier-ignore
export const CATEGORIES: readonly TokenType[] = [
  AssignOp, CompareOp, MatchOp, AddOp, MultiplyOp, PowerOp, UnaryOp, StepOp, RedirectOp,
];

export const ALL_TOKENS: readonly TokenType[] = [...COMMON_TOKENS, Ere, DivAssign, Slash, Stray, Switch, ...CATEGORIES];
