/** Habits from C and the shell that are valid awk with another meaning. */
import { SPECIFICATION } from "../../../runtime/format/parse.ts";
import type * as Ast from "../../../syntax/ast.ts";
import type { Facts } from "../facts.ts";
import { replacing, type Report, type Rule } from "../rule.ts";

function commentOfC(facts: Facts, report: Report): void {
  const { source } = facts.around;
  for (const node of facts.all("regex")) {
    const { pattern, span } = node;
    const isFollowedByWords =
      facts.parentOf(node).kind === "concatenation" &&
      /^\/\/ *[A-Za-z]/.test(source.text.slice(span.start, span.start + 20));
    const isInAction = facts.parentOf(isFollowedByWords ? facts.parentOf(node) : node).kind === "expression";
    const whole = isFollowedByWords ? { ...span, end: source.lineAt(span.start).end } : span;
    if (isFollowedByWords || /^\*+ .* \*+$/.test(pattern))
      report(span, "this is a regular expression, and no comment", {
        explains: [whole],
        severity: isInAction ? "note" : undefined,
      });
  }
}

function formatInPrint(facts: Facts, report: Report): void {
  for (const { args, span } of facts.all("print")) {
    const [format] = args;
    // The program may be writing one in another language.
    if (format?.kind !== "string" || format.value.includes("printf")) continue;
    const conversions = format.value.match(SPECIFICATION)?.filter((each) => each !== "%%") ?? [];
    const areUsual = conversions.every((each) => /^%-?\d*(?:\.\d+)?[sdfg]$/.test(each));
    const keyword = { start: span.start, end: span.start + "print".length };
    if (conversions.length > 0 && conversions.length === args.length - 1 && areUsual)
      report(keyword, `print takes no format, and writes ${conversions[0]} as it stands`, {
        correction: format.value.endsWith("\n") ? replacing(keyword, "printf", false) : undefined,
      });
  }
}

const HOLDS_TEXT = ["FILENAME", "FS", "OFS", "ORS", "RS", "SUBSEP"];

function dollarBeforeText(facts: Facts, report: Report): void {
  const isWord = (value: unknown): boolean => typeof value === "string" && /^[^\d\s+.-]/.test(value);
  const holdsText = (variable: Ast.Variable): boolean => {
    const binding = facts.program.bindingOf(variable);
    if (binding.special) return HOLDS_TEXT.includes(variable.name);
    const settings = binding.owner ? [] : facts.around.settings.filter(({ name }) => name === variable.name);
    const isOnlyGiven = settings.length > 0 && facts.usageOf(binding).writes.length === 0;
    return isOnlyGiven ? settings.every(({ value }) => isWord(value)) : isWord(facts.constantOf(variable)?.value);
  };
  for (const { index, span, parenthesized } of facts.all("field")) {
    if (index.kind === "variable" && holdsText(index))
      report(span, `${index.name} holds no number, so this is $0`, {
        correction: parenthesized ? undefined : replacing(span, index.name, false),
      });
  }
}

function reversedOperator(facts: Facts, report: Report): void {
  for (const { operator, value } of facts.all("assignment")) {
    const span = { start: value.span.start - 1, end: value.span.start + 1 };
    // `n=+$1` makes a number of it.
    if (!operator && /^(?: =\+|.=\+ )/.test(facts.around.source.text.slice(span.start - 1, span.end + 1)))
      report(span, "this assigns the value, and does not add it", { correction: replacing(span, "+=", false) });
  }
}

export function habitRules(): Rule[] {
  return [
    {
      id: "comment-of-c",
      category: "likely bug",
      reason: "awk reads // and /* */ as regular expressions. As a pattern, the first prints every record.",
      clause: "Lexical Conventions",
      fix: "Start a comment with #.",
      bad: "// first column\n{ print $1 }",
      good: "# first column\n{ print $1 }",
      check: commentOfC,
    },
    {
      id: "format-in-print",
      category: "likely bug",
      reason: "A print statement has a format and a value for each of its conversions. Only printf fills them in.",
      clause: "Output Statements",
      fix: "Write printf, and end the format with \\n.",
      bad: '{ print "%-8s %d\\n", $1, $2 }',
      good: '{ printf "%-8s %d\\n", $1, $2 }',
      check: formatInPrint,
    },
    {
      id: "dollar-before-text",
      category: "likely bug",
      reason:
        "Unlike in the shell, $ does not give the value of a variable. It gives the field of that number, and text counts as 0.",
      clause: "Variables and Special Variables",
      fix: "Remove the dollar.",
      bad: "{ print $FILENAME, $1 }",
      good: "{ print FILENAME, $1 }",
      check: dollarBeforeText,
    },
    {
      id: "reversed-operator",
      category: "likely bug",
      reason: "=+ is an assignment and a plus sign. It keeps only the last value.",
      clause: "Expressions in awk",
      fix: "Write +=.",
      bad: "{ total =+ $1 }\nEND { print total }",
      good: "{ total += $1 }\nEND { print total }",
      check: reversedOperator,
    },
  ];
}
