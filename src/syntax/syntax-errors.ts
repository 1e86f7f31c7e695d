/** Says in a user's words why the parser stopped. */
import {
  EOF,
  tokenMatcher,
  type IParserErrorMessageProvider,
  type IRecognitionException,
  type IToken,
} from "chevrotain";
import * as T from "../../grammar/tokens.ts";
import { syntaxError, type Diagnostic } from "./diagnostics.ts";
import { spanOf } from "./cst.ts";
import { foreignHabit, statementWithoutBraces } from "./habits.ts";
import type { Source } from "./source.ts";
import { fromByteString } from "./text.ts";

const NAMES: Readonly<Record<string, string>> = {
  function_definition: "a function name",
  param_list: "a parameter name",
  lvalue: "a variable",
};

const EXPECTED_IN_RULE: Readonly<Record<string, string>> = {
  item: "'{', ';' or a new line",
  function_definition: "a function name",
  simple_statement: "an array name",
  grouping: "')'",
  gawk_primary: "a regular expression or a call after '@'",
  lvalue: "a variable, an element or a field",
};

export const AN_ITEM = "a pattern, an action or a function";

/** Chevrotain's messages list token names. These are only the words for what was expected. */
export const EXPECTATIONS: IParserErrorMessageProvider = {
  buildMismatchTokenMessage: ({ expected, ruleName }) => {
    if (expected === EOF) return AN_ITEM;
    if (expected === T.RBrace) return "a statement or '}'";
    return expected === T.Name ? (NAMES[ruleName] ?? "an array name") : (expected.LABEL ?? expected.name);
  },
  buildNoViableAltMessage: ({ ruleName, expectedPathsPerAlt }) => {
    if (ruleName === "statement") return expectedPathsPerAlt.length === 2 ? "';' or a new line" : "a statement";
    return ruleName === "if_statement" ? "a statement" : (EXPECTED_IN_RULE[ruleName] ?? "a value");
  },
  buildNotAllInputParsedMessage: () => AN_ITEM,
  buildEarlyExitMessage: () => "a value",
};

const LOOKALIKES: readonly [RegExp, string][] = [
  [/^[\u2018-\u201f\u00ab\u00bb]/, 'a curly quote; awk strings take the straight quote "'],
  [/^[\u00a0\u2007\u202f]/, "a no-break space; replace it with a plain space"],
  [/^[\u2000-\u200a\u3000]/, "a typographic space; replace it with a plain space"],
  [/^[\u200b-\u200f\u2060\ufeff]/, "an invisible character; delete it"],
  [/^[\u2010-\u2015\u2212]/, "a typographic dash; replace it with -"],
];

/** cmd.exe leaves single quotes in an argument. */
const QUOTED_PROGRAM =
  "the program starts with a single quote, which the shell has not removed. On Windows, put it in double quotes " +
  'and write \\" for each one inside it, or put it in a file for -f';

function describeStray(image: string): string {
  if (image[0] === '"') return "this string has no closing quote on its line";
  if (image[0] === "/") return "this regular expression has no closing slash on its line";
  if (image === "'") return `awk strings take double quotes, not '`;
  if (image === "\\") return "a backslash outside a string must be the last character of its line";
  if (/^[!-~]$/.test(image)) return `unexpected '${image}'`;
  const text = fromByteString(image);
  const code = text.codePointAt(0) ?? 0;
  if (code === 0xfffd || code < 0x80) return `unexpected byte 0x${image.charCodeAt(0).toString(16).padStart(2, "0")}`;
  const name = `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
  const lookalike = LOOKALIKES.find(([pattern]) => pattern.test(text));
  return lookalike ? `${name} is ${lookalike[1]}` : `unexpected '${image}' (${name}) outside a string`;
}

function describeToken(token: IToken): string {
  if (token.tokenType === T.Newline) return "the end of the line";
  if (token.tokenType === T.StringLiteral) return "a string";
  return token.tokenType === T.Ere ? "a regular expression" : `'${token.image}'`;
}

/** The innermost bracket that the tokens leave open. */
function openBracket(tokens: readonly IToken[]): IToken | undefined {
  const open: IToken[] = [];
  for (const token of tokens) {
    if (/^[{([]$/.test(token.image)) open.push(token);
    else if (/^[})\]]$/.test(token.image)) open.pop();
  }
  return open.at(-1);
}

const isReserved = (token: IToken): boolean =>
  /^[A-Za-z]/.test(token.image) && token.tokenType !== T.Name && token.tokenType !== T.FuncName;

/** The cause of an error that has a better explanation than "expected this, found that". */
function knownCause(
  token: IToken,
  previous: IToken | undefined,
  next: IToken | undefined,
  expected: string,
): string | undefined {
  if (token.image === "'" && !previous) return QUOTED_PROGRAM;
  if (token.tokenType === T.Stray) return describeStray(token.image);
  if (token.tokenType === T.Directive) return `${token.image} cannot stand inside an action`;
  const assigns = (candidate?: IToken): boolean => candidate !== undefined && tokenMatcher(candidate, T.AssignOp);
  if (assigns(token) && previous && isReserved(previous))
    return `'${previous.image}' is a reserved word, not a variable`;
  if (isReserved(token) && (assigns(next) || expected.endsWith(" name"))) {
    return `'${token.image}' is a reserved word and cannot be used as a name`;
  }
  if (expected === "a value") return undefined;
  if (assigns(token) && previous?.tokenType.PUSH_MODE === T.AFTER_OPERAND) {
    return "only a variable, an element or a field can be assigned to";
  }
  if (token.tokenType === T.Else) {
    return expected.startsWith("';'")
      ? "a ';' or a new line is needed before 'else'"
      : "this 'else' follows no 'if' statement";
  }
  if (tokenMatcher(token, T.CompareOp) && previous?.tokenType.PUSH_MODE === T.AFTER_OPERAND && expected !== "'('") {
    return "comparisons cannot be chained; use && or parentheses";
  }
  if (expected === "'{'" && (previous?.tokenType === T.Begin || previous?.tokenType === T.End)) {
    return `${previous.image} must be followed by '{' on the same line`;
  }
  if (token.tokenType === T.RBrace && expected === AN_ITEM) return "this '}' closes nothing";
  return undefined;
}

/** The tokens of a statement, up to the one at which the parser stopped. */
function statementUpTo(tokens: readonly IToken[], index: number): readonly IToken[] {
  let start = index;
  while (start > 0 && !/^[\n;{}:]$/.test(tokens[start - 1].image)) start--;
  return tokens.slice(start, index + 1);
}

/** The words of a switch are keywords only where it is well formed, so a faulty one is read as expressions. */
function faultySwitch(statement: readonly IToken[]): string | undefined {
  const [first, last] = [statement[0].image, statement[statement.length - 1].image];
  const isFaulty = last === "{" ? first === "switch" : last === ":" && (first === "case" || first === "default");
  return isFaulty
    ? "a switch must start with a label, and each case must have a number, a string or a regex"
    : undefined;
}

/** The token at which the parser stopped, and the words for what it expected. */
export type Stop = Pick<IRecognitionException, "token" | "message">;

export function explain(error: Stop, tokens: readonly IToken[], source: Source): Diagnostic {
  const { token, message: expected } = error;
  if (token.tokenType === EOF) {
    const open = openBracket(tokens);
    if (open) return syntaxError(spanOf(open), `syntax error: this '${open.image}' is never closed`);
    const end = source.text.length - 1;
    return syntaxError({ start: end, end }, `syntax error: expected ${expected}, found the end of the program`);
  }
  const index = tokens.indexOf(token);
  const statement = statementUpTo(tokens, index);
  const isOutsideActions = expected === AN_ITEM || expected === EXPECTED_IN_RULE.item;
  const cause =
    faultySwitch(statement) ??
    foreignHabit(statement, source.text) ??
    knownCause(token, tokens[index - 1], tokens[index + 1], expected) ??
    (isOutsideActions ? statementWithoutBraces(token) : undefined);
  return syntaxError(spanOf(token), `syntax error: ${cause ?? `expected ${expected}, found ${describeToken(token)}`}`);
}
