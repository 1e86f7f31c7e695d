/** Programs that cannot work. The parser and the analyzer find most of them. */
import { BUILTINS } from "../../../analysis/builtins.ts";
import type { Item } from "../../../syntax/ast.ts";
import type { Facts } from "../facts.ts";
import { libraryFinder } from "../libraries.ts";
import { replacing, type Report, type Rule } from "../rule.ts";
import { nameSpan } from "../shapes.ts";
import { didYouMean, speller } from "../edit-distance.ts";

function undefinedFunction(facts: Facts, report: Report): void {
  const { program, around } = facts;
  if (!around.isWhole) return;
  const known = new Set<string>();
  const isInLibrary = libraryFinder(facts);
  const hosted = around.options.hostFunctions ?? [];
  const suggest = speller([...program.functions.keys(), ...hosted, ...BUILTINS.keys(), "printf", "print"]);
  for (const [call, { kind }] of program.callees) {
    if (kind !== "undefined" || known.has(call.name) || facts.elsewhere("defines", call.name)) continue;
    known.add(call.name);
    const meant = suggest(call.name);
    const correction = meant === undefined || call.parenthesized ? undefined : replacing(nameSpan(call), meant, false);
    // A library may call what each program that uses it has to define.
    const doubtful = meant === undefined && around.options.openEnded && isInLibrary(call.span);
    report(nameSpan(call), `function ${call.name} is not defined${didYouMean(meant)}`, { correction, doubtful });
  }
}

function parameterNamedAsFunction(facts: Facts, report: Report): void {
  for (const definition of facts.all("function")) {
    for (const { name, span } of definition.parameters) {
      if (name !== definition.name && facts.program.functions.has(name))
        report(span, `${name} names a function, so POSIX does not allow it as a parameter`, { portability: true });
    }
  }
}

/** The analyzer finds that the second is no array. Every use of the third as one then has the same cause. */
function swappedArguments(facts: Facts, report: Report): void {
  for (const call of facts.callsOf("split")) {
    const [, separator, array] = call.args;
    if (array?.kind !== "variable" || (separator.kind !== "string" && separator.kind !== "regex")) continue;
    const edits = [
      { span: separator.span, text: facts.textOf(array) },
      { span: array.span, text: facts.textOf(separator) },
    ];
    report(separator.span, "split() takes the array before the separator", {
      fix: "Swap the two.",
      correction: { safe: false, edits },
      explains: [separator, ...facts.program.bindingOf(array).uses].map(({ span }) => span),
    });
  }
}

/** A function that rules call too may guard its `next`, so there only one that is sure to run counts. */
function nextInFunction(facts: Facts, report: Report): void {
  const jumps = facts.all("next", "nextfile").filter((jump) => facts.ownerOf(jump));
  if (jumps.length === 0) return;
  const isSpecial = ({ kind }: Item): boolean => kind === "begin" || kind === "end";
  const fromSpecial = facts.calledFrom(isSpecial);
  const fromRules = facts.calledFrom(({ kind }) => kind === "rule");
  for (const jump of jumps) {
    const owner = facts.ownerOf(jump);
    if (!owner || !fromSpecial.has(owner)) continue;
    const { name, action } = owner.definition;
    const isSure = facts.parentOf(jump) === action && facts.callsOf(name).some((call) => isSpecial(facts.itemOf(call)));
    if (isSure || !fromRules.has(owner))
      report(jump.span, `${jump.kind} cannot be used here, as ${name}() is called from BEGIN or END`);
  }
}

export function errorRules(): Rule[] {
  return [
    {
      id: "syntax",
      category: "error",
      reason: "The text is not an awk program. Until it parses, the other rules have nothing to check.",
      clause: "Grammar",
      fix: "Correct the marked text, or what leads up to it.",
      bad: "{ if ($1) print $2 else print $3 }",
      good: "{ if ($1) print $2; else print $3 }",
    },
    {
      id: "undefined-function",
      category: "error",
      reason: "A function is called that none of the program's files defines. The run fails when it reaches the call.",
      clause: "User-Defined Functions",
      fix: "Define the function, correct its name, or add its file with -f.",
      bad: "{ print twice($1) }",
      good: "{ print twice($1) }\nfunction twice(n) { return 2 * n }",
      check: undefinedFunction,
    },
    {
      id: "missing-include",
      category: "error",
      reason: "A file that @include or -i names cannot be read. The rules on names are silent until it can.",
      clause: "OPTIONS",
      fix: "Correct the name, or add its directory to AWKPATH.",
      bad: '# pawk-lint disable=extension-syntax\n@include "no-such-file"',
      good: '# pawk-lint disable=extension-syntax\n@include "inplace"',
    },
    {
      id: "too-many-arguments",
      category: "error",
      reason: "A call has more arguments than the function has parameters. Some awks drop the rest, and some refuse.",
      clause: "User-Defined Functions",
      fix: "Remove the extra arguments, or add parameters for them.",
      bad: "function id(a) { return a }\n{ print id($1, $2) }",
      good: "function id(a) { return a }\n{ print id($1) }",
    },
    {
      id: "too-few-arguments",
      category: "error",
      reason: "A built-in function is called without an argument that it needs.",
      clause: "Functions",
      fix: "Add the missing arguments.",
      bad: "{ print substr($0) }",
      good: "{ print substr($0, 2) }",
    },
    {
      id: "scalar-array-clash",
      category: "error",
      reason:
        "One name is used as a scalar and as an array. A variable is one or the other for as long as it lives. In gawk's dialect a parameter may be either, which is no fault where isarray() or typeof() asks.",
      clause: "Variables and Special Variables",
      fix: "Give the array and the scalar different names, or add the subscript that is missing.",
      bad: "{ n = $1; n[$2] = 1; print n[$2] }",
      good: "{ n = $1; seen[$2] = n; print seen[$2] }",
      check: swappedArguments,
    },
    {
      id: "name-clash",
      category: "error",
      reason:
        "The name of a function is also that of a variable or of another function. A space before the parenthesis " +
        "of a call has this effect, since it turns the call into a concatenation.",
      clause: "User-Defined Functions",
      fix: "Rename one of them, or remove the space before the '(' of the call.",
      bad: "function twice(n) { return 2 * n }\n{ print twice ($1) }",
      good: "function twice(n) { return 2 * n }\n{ print twice($1) }",
    },
    {
      id: "reserved-parameter",
      category: "error",
      reason: "A parameter has the name of a special variable, of a function or of another parameter.",
      clause: "Variables and Special Variables",
      fix: "Rename the parameter.",
      bad: "function f(NR) { return NR }\n{ print f(1) }",
      good: "function f(nr) { return nr }\n{ print f(NR) }",
      check: parameterNamedAsFunction,
    },
    {
      id: "next-outside-rule",
      category: "error",
      reason: "BEGIN and END have no current record for next or nextfile to abandon, nor have the functions they call.",
      clause: "Actions",
      fix: "Use exit to stop the program, or an if to skip statements.",
      bad: "END { next }",
      good: "NR == 1 { next }\nEND { print NR }",
      check: nextInFunction,
    },
    {
      id: "invalid-directive",
      category: "likely bug",
      reason: "A pawk-lint comment names a directive or a rule that does not exist, so it does nothing.",
      fix: "Write disable=, enable=, disable-file=, enable-file=, external=, target= or library. Put a # before a remark.",
      bad: "# pawk-lint disable=nevr-read\n{ print }",
      good: "# pawk-lint disable=never-read\n{ last = $1 }",
    },
  ];
}
