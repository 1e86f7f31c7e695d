/** Valid text that some awk refuses or parses otherwise, whatever the input. `--target` and the audit both report it. */
import type * as Ast from "../../../syntax/ast.ts";
import { wideEncodingOf, type Source, type SourceFile } from "../../../syntax/source.ts";
import { contains } from "../../../syntax/walk.ts";
import type { ClaimId } from "../../peers/claims.ts";
import type { Facts } from "../facts.ts";

/** `what` follows the text of each place in a message. */
export type Construct = readonly [
  claim: ClaimId,
  what: string,
  find: (facts: Facts) => readonly { readonly span: Ast.Span }[],
];

export interface Sighting {
  readonly claim: ClaimId;
  readonly span: Ast.Span;
  readonly message: string;
}

const isBare = (node: Ast.Expression): boolean => !node.parenthesized;

/** mawk settles what a name is at its first mention, and takes the argument of length() for a scalar. */
function lengthsBeforeArrays(facts: Facts): Ast.Node[] {
  const { program } = facts;
  return facts.callsOf("length").filter(({ args: [argument] }) => {
    if (argument?.kind !== "variable") return false;
    const binding = program.bindingOf(argument);
    const isArray = binding.kind === "array" || facts.isPassedArray(binding);
    return isArray && !binding.special && binding.uses.every(({ span }) => span.start >= argument.span.start);
  });
}

function comparisonsInSubscripts(facts: Facts): Ast.Node[] {
  const isGreater = (node: Ast.Expression): boolean =>
    node.kind === "comparison" && node.operator === ">" && isBare(node);
  return facts
    .all("print", "printf")
    .flatMap((print) => (facts.hasEnclosedList(print) ? [] : print.args))
    .filter((item) => item.kind === "element" && isBare(item) && item.subscripts.some(isGreater));
}

/** After these, mawk takes a slash for the start of a regex. */
function divisionsAfterOperators(facts: Facts): Ast.Node[] {
  return facts
    .all("arithmetic")
    .filter(({ operator, left }) => operator === "/" && /(?:\+\+|--|\blength)$/.test(facts.textOf(left)));
}

function operandsBesideStrings(facts: Facts): Ast.Node[] {
  const meet = (left: Ast.Expression, right: Ast.Expression): boolean =>
    facts.textOf(left).endsWith('"') &&
    facts.textOf(right).startsWith('"') &&
    (left.kind !== "string" || right.kind !== "string");
  return facts.all("concatenation").filter(({ parts }) => parts.some((part, i) => i > 0 && meet(parts[i - 1], part)));
}

function getlinesBeforeLogic(facts: Facts): Ast.Node[] {
  const leadsOn = (node: Ast.Expression): boolean => {
    const parent = facts.parentOf(node);
    if (!isBare(node)) return false;
    return parent.kind === "comparison"
      ? leadsOn(parent)
      : parent.kind === "logical" && parent.operands.at(-1) !== node;
  };
  return facts.all("getline").filter((node) => !node.source && leadsOn(node));
}

function spareSemicolons({ program, around: { source } }: Facts): { span: Ast.Span }[] {
  return program.ast.items.flatMap(({ span: { end } }) => {
    const following = /^[ \t]*;\s*;/.exec(source.text.slice(end, end + 80))?.[0];
    return following ? { span: { start: end + following.length - 1, end: end + following.length } } : [];
  });
}

export const REFUSALS: readonly Construct[] = [
  [
    "nextInFunction",
    "is in a function",
    (facts) => facts.all("next", "nextfile").filter((node) => facts.ownerOf(node)),
  ],
  ["lengthBeforeArray", "comes before any use of the name as an array", lengthsBeforeArrays],
  [
    "incrementedField",
    "follows a number with an increment",
    (facts) =>
      facts.all("increment").filter(({ prefix, target }) => !prefix && /^\$\s*\d+$/.test(facts.textOf(target))),
  ],
  [
    "incrementedLastField",
    "follows NF with an increment",
    (facts) => facts.all("increment").filter(({ prefix, target }) => !prefix && facts.textOf(target) === "$NF"),
  ],
  ["bareGetline", "comes before && or ||, and has no parentheses", getlinesBeforeLogic],
  [
    "bareAssignment",
    "is an operand, and has no parentheses",
    (facts) =>
      facts
        .all("assignment")
        .filter(
          (node) =>
            isBare(node) && ["logical", "conditional", "comparison", "match"].includes(facts.parentOf(node).kind),
        ),
  ],
  ["greaterInPrint", "has a bare > in a print statement", comparisonsInSubscripts],
  [
    "computedTarget",
    "is the target of a redirection, and has no parentheses",
    (facts) =>
      facts
        .all("print", "printf")
        .flatMap(({ redirection }) => redirection?.target ?? [])
        .filter((target) => isBare(target) && (target.kind === "conditional" || target.kind === "assignment")),
  ],
  [
    "statementInFor",
    "is in the head of a for statement",
    (facts) =>
      facts
        .all("for")
        .flatMap(({ init, update }) => [init ?? [], update ?? []].flat())
        .filter((statement) =>
          contains(statement, ({ kind }) => kind === "print" || kind === "printf" || kind === "delete"),
        ),
  ],
  [
    "regexInArithmetic",
    "is an operand of arithmetic, and has no parentheses",
    (facts) => facts.all("regex").filter((node) => isBare(node) && facts.parentOf(node).kind === "arithmetic"),
  ],
  ["slashAfterOperand", "divides what has no parentheses", divisionsAfterOperators],
  [
    "adjacentStrings",
    "has two string constants side by side, of which one belongs to an operator",
    operandsBesideStrings,
  ],
  [
    "utcArgument",
    "is an argument that only gawk documents",
    (facts) => facts.callsOf("mktime").flatMap(({ args }) => args[1] ?? []),
  ],
  ["spareSemicolon", "ends no rule", spareSemicolons],
];

/** pawk reads a program as its editor shows it, so this looks at the files as they were saved. */
export function faultsOfSaving(files: readonly SourceFile[], source: Source): Sighting[] {
  return files.flatMap(({ text }, i): Sighting | [] => {
    const { start } = source.files[i].span;
    const span = { start, end: start + 1 };
    if (text.startsWith("\xef\xbb\xbf") || wideEncodingOf(text))
      return { claim: "markInProgram", span, message: "the file has a byte-order mark or is UTF-16" };
    return /^[^#\n]*\r\n/m.test(text) ? { claim: "returnInProgram", span, message: "its lines end in CR and LF" } : [];
  });
}
