/** Names the features of gawk that pawk does not run. */
import type { IToken } from "chevrotain";
import type { Diagnostic } from "./diagnostics.ts";
import { join, spanOf } from "./expression-visitor.ts";

export function foreignMessage(what: string): string {
  return `${what} is a gawk extension, which neither POSIX nor pawk has`;
}

/** Each function of gawk that pawk lacks, with what to do in its place. */
export function foreignFunctions(): Map<string, string> {
  const groups = {
    "isarray typeof mkbool": "Keep track of the type in the program.",
    "bindtextdomain dcgettext dcngettext": "Look translations up in an array.",
  };
  return new Map(Object.entries(groups).flatMap(([names, fix]) => names.split(" ").map((name) => [name, fix])));
}

/** Each variable that gawk gives a meaning and POSIX does not, with what to do in its place. */
export function foreignVariables(): Map<string, string> {
  return new Map([
    ["ARGIND", "Count the files with FNR == 1 { file++ }."],
    ["BINMODE", "Remove it: input and output are bytes already."],
    ["ERRNO", "Test the result of getline or close(), and word the message yourself."],
    ["FIELDWIDTHS", "Cut the record with substr()."],
    ["FPAT", "Call match() in a loop, or read CSV with --csv."],
    ["FUNCTAB", "List the names in an array of your own."],
    ["IGNORECASE", "Match and compare the tolower() of the text."],
    ["LINT", "Remove it, and check the program with --lint."],
    ["PREC", "Remove it: numbers are always doubles."],
    ["PROCINFO", "Ask a command for facts about the process, and sort keys yourself."],
    ["ROUNDMODE", "Remove it: arithmetic always rounds to nearest."],
    ["SYMTAB", "Keep the values in an array of your own."],
    ["TEXTDOMAIN", "Look translations up in an array."],
  ]);
}

export function undefinedFunctionMessage(name: string): string {
  return foreignFunctions().has(name) ? foreignMessage(`the function ${name}()`) : `function ${name} is not defined`;
}

function afterAtSign(next: IToken): string | undefined {
  if (/^(?:include|load|namespace)$/.test(next.image)) return `@${next.image}`;
  if (next.image[0] === "/") return "a typed regular expression, @/.../,";
  return /^[A-Za-z_]/.test(next.image) ? `an indirect call, @${next.image}(),` : undefined;
}

/** The first token of the statement that holds the token at `index`. */
function statementStart(tokens: readonly IToken[], index: number): IToken {
  let at = index;
  while (at > 0 && !/^[\n;{}]$/.test(tokens[at - 1].image) && tokens[at].image !== "switch") at--;
  return tokens[at];
}

/** As in `for (k in a[1])`. */
const followsIn = (tokens: readonly IToken[], index: number): boolean => tokens[index - 2]?.image === "in";

/** The gawk syntax, if any, that stopped the parser at the token at `index`. */
export function foreignSyntax(tokens: readonly IToken[], index: number): Diagnostic | undefined {
  const [previous, token, next]: (IToken | undefined)[] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  const found = (what: string, first: IToken, last = first, rule = "extension-syntax"): Diagnostic => ({
    rule,
    severity: "error",
    message: foreignMessage(what),
    span: join(spanOf(first), spanOf(last)),
  });
  const touch = (left: IToken, right: IToken): boolean => spanOf(left).end === right.startOffset;
  if (token.image === "@" && next) {
    const what = afterAtSign(next);
    return what === undefined ? undefined : found(what, token, next);
  }
  if (token.image === "&" && previous?.image === "|" && touch(previous, token))
    return found("the two-way pipe |&", previous, token, "extension-operator");
  if (token.image === "[" && (previous?.image === "]" || followsIn(tokens, index)))
    return found("an array of arrays", token);
  if (token.image === ":" && next?.image === ":" && touch(token, next)) return found("a namespace", token, next);
  const first = statementStart(tokens, index);
  const opensSwitch = token.image === "{" && first.image === "switch" && previous?.image === ")";
  const labelsCase = token.image === ":" && /^(?:case|default)$/.test(first.image);
  return opensSwitch || labelsCase ? found("the switch statement", first) : undefined;
}
