/** Regular expressions, escapes and replacements. */
import type { Binding } from "../../../analysis/program.ts";
import { describeExtension, isExtension } from "../../../regex/parse.ts";
import type * as Ast from "../../../syntax/ast.ts";
import { ESCAPE, isKnownEscape } from "../../../syntax/escapes.ts";
import { portableRegexSpelling } from "../fixes.ts";
import type { Facts } from "../facts.ts";
import { memoized } from "../memo.ts";
import { onNotes, patternsOf } from "../patterns.ts";
import { replacing, type Report, type Rule } from "../rule.ts";

function invalidRegex(facts: Facts, report: Report): void {
  for (const { error, spanOf } of patternsOf(facts))
    if (error) report(spanOf(error.offset, error.offset + 1), `invalid regular expression: ${error.message}`);
}

interface Uses {
  readonly onlyTested: boolean;
  readonly matchedWith: boolean;
}

/** Whether the 0 or 1 that a regex constant gives is put where the regex itself seems wanted. */
function isTakenForValue(facts: Facts, node: Ast.Expression, usesOf: (binding: Binding) => Uses): boolean {
  const { program } = facts;
  const parent = facts.parentOf(node);
  switch (parent.kind) {
    case "call": {
      const callee = program.calleeOf(parent);
      if (callee.kind === "builtin") return !facts.regexRole(node) && !/^(?:sprintf|and|x?or)$/.test(parent.name);
      const parameter = callee.kind === "user" ? callee.parameters[parent.args.indexOf(node)] : undefined;
      return parameter !== undefined && !usesOf(parameter).onlyTested;
    }
    case "assignment": {
      if (parent.target.kind !== "variable" || parent.operator) return false;
      const binding = program.bindingOf(parent.target);
      return /^[FR]S$/.test(binding.name) || usesOf(binding).matchedWith;
    }
    case "match":
      return parent.subject === node;
    case "comparison":
      return [parent.left, parent.right].some(({ kind }) => kind === "field" || kind === "string");
    case "conditional":
    case "concatenation":
      return !facts.isCondition(node) && facts.regexRole(parent) !== undefined;
    default:
      return false;
  }
}

function regexPassedAsValue(facts: Facts, report: Report): void {
  const usesOf = memoized((binding: Binding): Uses => {
    const { reads } = facts.usageOf(binding);
    return {
      onlyTested: reads.every((read) => facts.isCondition(read)),
      matchedWith: reads.some((read) => facts.regexRole(read)),
    };
  });
  for (const node of facts.all("regex")) {
    if (isTakenForValue(facts, node, usesOf))
      report(node.span, "here this is not a regular expression but 0 or 1, by whether it matches $0");
  }
}

function unknownEscape(facts: Facts, report: Report): void {
  for (const node of facts.all("string")) {
    const text = facts.textOf(node);
    if (!text.includes("\\")) continue;
    for (const { 0: escape, 1: body, index } of text.matchAll(ESCAPE)) {
      if (isKnownEscape(body)) continue;
      const start = node.span.start + index;
      report({ start, end: start + escape.length }, `POSIX does not define ${spell(escape)} in a string`, {
        fix: "Double the backslash to keep it, as a regular expression needs, or else remove it.",
        claim: "keptBackslash",
      });
    }
  }
  onNotes(({ kind }, written) => {
    const inList = kind === "list" ? /\\[^\Wabfnrtvx0-7]/.exec(written.replaceAll("\\\\", ""))?.[0] : undefined;
    const escape = kind === "unknownEscape" ? written : inList;
    return escape && `POSIX does not define ${spell(escape)} in a regular expression`;
  })(facts, report);
}

function spell(escape: string): string {
  return /^\\[!-~]$/.test(escape) ? escape : "this escape";
}

function backslashesInReplacement(facts: Facts, report: Report): void {
  for (const {
    args: [pattern, replacement],
  } of facts.callsOf("sub", "gsub")) {
    for (const { value, span } of facts.stringsOf(replacement)) {
      // Awks agree on up to three backslashes before an ampersand.
      if (!value.replace(/(?<!\\)\\{1,3}&/g, "&").includes("\\\\")) continue;
      const doubles = (pattern.kind === "regex" ? pattern.pattern : facts.constantOf(pattern)?.value) === "\\\\";
      report(span, "some awks insert one backslash for each two in this replacement, and some insert both", {
        claim: doubles ? "doubledBackslash" : "twoBackslashes",
      });
    }
  }
}

export function regexRules(): Rule[] {
  return [
    {
      id: "invalid-regex",
      category: "error",
      reason: "A constant that is used as a regular expression is not a valid one, or is too large.",
      clause: "XBD 9.4 Extended Regular Expressions",
      fix: "Correct it, or escape the operator that is meant as text. index() looks for plain text.",
      bad: '$0 ~ "(ab" { print }',
      good: 'index($0, "(ab") { print }',
      check: invalidRegex,
    },
    {
      id: "class-outside-brackets",
      category: "likely bug",
      reason:
        "A character class has a meaning only inside a bracket expression. Alone, it lists the letters of its name.",
      clause: "XBD 9.3.5 RE Bracket Expression",
      fix: "Add a second pair of brackets, as in [[:digit:]].",
      bad: "/[:digit:]/",
      good: "/[[:digit:]]/",
      check: onNotes(
        ({ kind }, written) =>
          kind === "list" &&
          /^\[\^?:(?:al(?:num|pha)|blank|cntrl|x?digit|graph|lower|print|punct|space|upper):\]$/.test(written) &&
          `${written} is a list of letters and a colon, not a class`,
        (written, span) => replacing(span, written.replace(/^\[(\^?)/, "[$1[") + "]", false),
      ),
    },
    {
      id: "regex-passed-as-value",
      category: "likely bug",
      reason:
        "A regex constant cannot be passed or stored. Used as a value, it is matched against $0 and gives 0 or 1.",
      clause: "Regular Expressions",
      fix: "Pass the pattern as a string, or match it with ~. If the 0 or 1 is meant, write $0 ~ /.../.",
      bad: "function has(s, re) { return s ~ re }\n{ print has($0, /x/) }",
      good: 'function has(s, re) { return s ~ re }\n{ print has($0, "x") }',
      check: regexPassedAsValue,
    },
    {
      id: "unknown-escape",
      category: "unspecified",
      reason:
        "A backslash comes before a character that POSIX gives no escape. In a string, some awks keep the backslash " +
        "and some drop it.",
      clause: "Regular Expressions",
      fix: "Remove the backslash, or double it to match one. For \\d write [0-9].",
      bad: '$1 ~ "a\\.b"',
      good: '$1 ~ "a\\\\.b"',
      check: unknownEscape,
    },
    {
      id: "stacked-repetition",
      category: "unspecified",
      affectsNoTarget: true,
      reason: "One repetition directly after another is undefined. The exception is ?, which asks for a short match.",
      clause: "XBD 9.4.6 EREs Matching Multiple Characters",
      fix: "Escape the operator that is meant as text, or put the first repetition in parentheses.",
      bad: "/^c++$/",
      good: "/^c\\+\\+$/",
      check: onNotes(({ kind }, written) => kind === "stackedRepetition" && `this ${written} repeats a repetition`),
    },
    {
      id: "missing-regex-operand",
      category: "unspecified",
      reason:
        "An operator in a regular expression has nothing to work on. That is undefined for an empty alternative or " +
        "group, a repetition of ^, and a { that starts no interval.",
      clause: "XBD 9.4.3 ERE Special Characters",
      fix: "Put an operator that is meant as text in brackets, as in [{]. For an optional part, write (a)?.",
      bad: "/^(a|)b{/",
      good: "/^a?b[{]/",
      check: onNotes(({ kind }, written) => {
        if (kind === "emptyBranch") return "POSIX does not define an empty alternative or group";
        return kind === "strayOperator" && `this ${written} repeats nothing, and not every awk takes it as text`;
      }),
    },
    {
      id: "extension-regex",
      category: "extension",
      reason:
        "Operators such as \\w, \\s, \\< and \\y, the escape \\x, the interval {,n} and a leading *, + or ? that stands for itself are not in POSIX.",
      clause: "XBD 9.4 Extended Regular Expressions",
      fix: "Use bracket expressions, such as [[:alnum:]_] and [[:space:]], octal escapes and {0,n}.",
      bad: "/\\<\\w+\\>/",
      good: "/[[:alnum:]_]+/",
      check: onNotes(
        (note, _, { text }) => isExtension(note) && `${describeExtension(text, note)} is not in POSIX`,
        portableRegexSpelling,
      ),
    },
    {
      id: "backslashes-in-replacement",
      category: "differs",
      reason:
        "Awks disagree on two backslashes in the replacement of sub() or gsub(). POSIX makes them one, as mawk does. " +
        "gawk, One True Awk and BusyBox keep both. pawk follows POSIX, unless the regex is one backslash.",
      clause: "String Functions",
      fix: 'Write "\\\\" to insert one backslash. To double each backslash, use gsub(/\\\\/, "&&").',
      bad: '{ gsub(/a/, "\\\\\\\\"); print }',
      good: '{ gsub(/a/, "\\\\"); print }',
      check: backslashesInReplacement,
    },
    {
      id: "slash-in-brackets",
      category: "differs",
      reason: "One True Awk and BusyBox end a regex constant at a bare slash, even inside a bracket expression.",
      clause: "Lexical Conventions",
      fix: "Write \\/ for the slash.",
      bad: "/^[^/]+$/",
      good: "/^[^\\/]+$/",
      check: onNotes(
        ({ kind }, written, { isLiteral }) =>
          kind === "list" &&
          isLiteral &&
          written.replace(/\\[^]/g, "").includes("/") &&
          "some awks end the regular expression at the slash in this list",
        (written, span) =>
          /\[[.=]/.test(written)
            ? undefined
            : replacing(
                span,
                written.replace(/\\[^]|\//g, (piece) => (piece === "/" ? "\\/" : piece)),
                true,
              ),
      ),
    },
    {
      id: "interval-expression",
      category: "differs",
      optIn: true,
      reason: "Intervals are POSIX, but older awks take the braces as text. One is mawk 1.3.4 20200120, in Debian 12.",
      clause: "XBD 9.4.6 EREs Matching Multiple Characters",
      fix: "Write the repetition out.",
      bad: "/^[0-9]{2}/",
      good: "/^[0-9][0-9]/",
      check: onNotes(({ kind }, written) => kind === "interval" && `older awks do not have the interval ${written}`),
    },
  ];
}
