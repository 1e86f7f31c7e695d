/** What the text of a program settles for every run of it: that some awk refuses it, or reads it otherwise. */
import type * as Ast from "../../syntax/ast.ts";
import { wideEncodingOf, type SourceFile } from "../../syntax/source.ts";
import { contains } from "../../syntax/walk.ts";
import type { Reading } from "../lint/reading.ts";
import type { Facts } from "../lint/facts.ts";
import type { Problem } from "../lint/rule.ts";
import { allClaims, type ClaimId } from "../peers/claims.ts";
import { describeClaim } from "../peers/peers.ts";
import type { Findings } from "./findings.ts";
import { STOPS } from "./variation.ts";
import { readingsOf } from "./variations/regexes.ts";

/** The claims that the checker has rules for, each with the texts that it is about. The first that fits counts. */
const CHECKED: readonly (readonly [claim: ClaimId, text?: RegExp])[] = [
  ["timeFunction", /^(?:systime|strftime|mktime)\b/],
  ["sharedFunction", /^(?:gensub|and|or|xor|compl|[lr]shift)\b/],
  ["gawkFunction"],
  ["extraArgument"],
  ["ignoreCase", /^IGNORECASE/],
  ["gawkVariable"],
  ["filePattern"],
  ["powerOperator", /\*\*/],
  ["coprocess"],
  ["shortKeyword", /^func\b/],
  ["hexEscape", /^\\x[\da-f]*$/i],
  ["gawkSyntax"],
  ["hexConstant", /x/i],
  ["octalConstant"],
  ["comparisonInPrint"],
  ["slashInList"],
  ["reservedWord"],
  ["joinedTarget"],
  ["spareArgument"],
  ["undefinedFunction"],
];

function addChecked(reading: Reading, findings: Findings): void {
  const { source } = reading;
  for (const problem of reading.problems()) {
    const { rule, span, message } = problem;
    const [claim] =
      CHECKED.find(([id, text]) => allClaims()[id].rule === rule.id && (text?.test(source.slice(span)) ?? true)) ?? [];
    const isEscapeRead = claim === "hexEscape" && !/[\da-f]/i.test(source.text[span.end]);
    if (!claim || isEscapeRead) continue;
    const withPeers: Problem = {
      ...problem,
      correction: undefined,
      message: `${message}; ${describeClaim(allClaims()[claim])}`,
    };
    findings.add(claim, withPeers);
  }
}

type Refusal = readonly [claim: ClaimId, what: string, find: (facts: Facts) => readonly { readonly span: Ast.Span }[]];

const isBare = (node: Ast.Expression): boolean => !node.parenthesized;

/** mawk settles what a name is at its first mention, and takes the argument of length() for a scalar. */
function lengthsBeforeArrays(facts: Facts): Ast.Node[] {
  const { program } = facts;
  return facts.callsOf("length").filter(({ args: [argument] }) => {
    if (argument?.kind !== "variable") return false;
    const binding = program.bindingOf(argument);
    const isPassedArray = (passed: Ast.Expression): boolean =>
      passed.kind === "variable" && program.bindingOf(passed).kind === "array";
    const isArray = binding.kind === "array" || facts.argumentsFor(binding).some(isPassedArray);
    return isArray && !binding.special && binding.uses.every(({ span }) => span.start >= argument.span.start);
  });
}

function comparisonsInSubscripts(facts: Facts): Ast.Node[] {
  const isGreater = (node: Ast.Expression): boolean =>
    node.kind === "comparison" && node.operator === ">" && isBare(node);
  return facts
    .all("print", "printf")
    .flatMap(({ args, span }) =>
      args[0] && facts.textOf({ span: { ...span, end: args[0].span.start } }).includes("(") ? [] : args,
    )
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

const REFUSALS: readonly Refusal[] = [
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
  ["spareSemicolon", "ends no rule", spareSemicolons],
];

/** pawk reads a program as its editor shows it, so this looks at the files as they were saved. */
export function auditSaving(files: readonly SourceFile[], findings: Findings): void {
  files.forEach(({ text }, i) => {
    const { start } = findings.source.files[i].span;
    const span = { start, end: start + 1 };
    if (text.startsWith("\xef\xbb\xbf") || wideEncodingOf(text))
      findings.report("markInProgram", span, () => "the file has a byte-order mark or is UTF-16");
    else if (/^[^#\n]*\r\n/m.test(text)) findings.report("returnInProgram", span, () => "its lines end in CR and LF");
  });
}

export function auditText(reading: Reading, findings: Findings, utf8: boolean): void {
  const { facts } = reading;
  if (!facts) return;
  for (const [claim, what, find] of REFUSALS)
    for (const node of find(facts)) findings.report(claim, node.span, () => `${findings.textOf(node)} ${what}`);
  addChecked(reading, findings);
  for (const node of facts.all("regex")) {
    for (const [claim, reading] of readingsOf(node.pattern, true, utf8))
      if (reading === STOPS) findings.report(claim, node.span, () => `pawk accepts ${findings.textOf(node)}`);
  }
}
