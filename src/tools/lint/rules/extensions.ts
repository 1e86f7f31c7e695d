/** What is not in POSIX. The parser and the analyzer find what pawk runs; these checks add what it does not. */
import { DIALECT_ARRAYS, DIALECT_SCALARS } from "../../../analysis/builtins.ts";
import type { Binding } from "../../../analysis/program.ts";
import { parseFormat } from "../../../runtime/format/parse.ts";
import { foreignMessage, foreignVariables } from "../../../syntax/foreign.ts";
import type { Facts } from "../facts.ts";
import type { Report, Rule } from "../rule.ts";
import { formatCalls } from "./formats.ts";

function isFilePattern(name: string): boolean {
  return name === "BEGINFILE" || name === "ENDFILE";
}

/** The globals that are meant as gawk's. One that the program both sets and reads is its own, unless it is a switch. */
export function foreignBindings(facts: Facts): Set<Binding> {
  const bindings = [...foreignVariables().keys(), "BEGINFILE", "ENDFILE"].flatMap(
    (name) => facts.program.globals.get(name) ?? [],
  );
  return new Set(
    bindings.filter((binding) => {
      const { reads, writes } = facts.usageOf(binding);
      const isOwn = reads.length > 0 && (writes.length > 0 || facts.around.assigned.has(binding.name));
      return !isOwn || /^(?:IGNORECASE|FIELDWIDTHS|FPAT|PROCINFO|SYMTAB|FUNCTAB)$/.test(binding.name);
    }),
  );
}

function gawkVariable(facts: Facts, report: Report): void {
  const fixes = foreignVariables();
  const mentions = [
    ...[...foreignBindings(facts)].flatMap(({ uses }) => uses.slice(0, 1)),
    ...facts.around.settings.filter(({ name }) => !facts.program.globals.get(name)?.uses.length),
  ];
  for (const { name, span } of mentions) {
    const fix = fixes.get(name);
    if (fix && [...DIALECT_SCALARS, ...DIALECT_ARRAYS].includes(name))
      report(span, `the variable ${name} is not in POSIX`, { fix });
    else if (fix) report(span, foreignMessage(`the variable ${name}`), { fix, portability: false });
  }
}

function gawkPattern(facts: Facts, report: Report): void {
  for (const { name, uses } of foreignBindings(facts)) {
    if (!isFilePattern(name)) continue;
    for (const { span } of uses) report(span, `the pattern ${name} is not in POSIX`);
  }
}

function gawkStrings(facts: Facts, report: Report): void {
  for (const { value, span } of formatCalls(facts).flatMap(([format]) => facts.stringsOf(format))) {
    const { order, hasLateFlags } = parseFormat(value);
    const fix = order ? "Put the values in the order of the conversions." : "Put the flag before the width.";
    if (order) report(span, "a numbered conversion, such as %1$s, is not in POSIX", { fix });
    else if (hasLateFlags) report(span, "a flag after the width, as in %5-d, is not in POSIX", { fix });
  }
  const files = [
    ...facts.all("getline").map(({ source }) => source?.name),
    ...facts.all("print", "printf").map(({ redirection }) => redirection?.target),
  ];
  for (const { value, span } of files.flatMap((name) => facts.stringsOf(name))) {
    const fix = "Use a command for this.";
    if (/^\/dev\/(?:p?pid|pgrpid|user)$/.test(value)) report(span, `the file ${value} is not in POSIX`, { fix });
    if (/^\/inet[46]?\//.test(value)) report(span, foreignMessage("a network file"), { fix, portability: false });
  }
}

function octalConstant(facts: Facts, report: Report): void {
  for (const node of facts.all("number")) {
    const digits = node.value > 7 ? /^\(*(0[0-7]+)\)*$/.exec(facts.textOf(node))?.[1] : undefined;
    if (digits)
      report(node.span, `${digits} is ${node.value} in POSIX, but ${parseInt(digits, 8)} in gawk and BusyBox`);
  }
}

export function extensionRules(): Rule[] {
  return [
    {
      id: "extension-function",
      category: "extension",
      reason: "The function is gawk's, and not in POSIX.",
      clause: "Functions",
      fix: "Use sub(), gsub() or match() in place of gensub(), and the command date for times.",
      bad: '{ print gensub(/a/, "b", 1) }',
      good: '{ sub(/a/, "b"); print }',
    },
    {
      id: "extension-argument",
      category: "extension",
      reason: "POSIX has no third argument of match(), fourth of split() or second of close().",
      clause: "Functions",
      fix: "Remove the argument. After match(), take the text with substr(), RSTART and RLENGTH.",
      bad: "match($0, /(a)b/, group) { print group[1] }",
      good: "match($0, /ab/) { print substr($0, RSTART, 1) }",
    },
    {
      id: "extension-variable",
      category: "extension",
      reason:
        "The variable has a meaning in gawk and none in POSIX. Other awks take it for an ordinary one without a " +
        "word. pawk follows ARGIND, ERRNO, FIELDWIDTHS, FPAT, FUNCTAB, IGNORECASE, PROCINFO, RT, SYMTAB and TEXTDOMAIN.",
      clause: "Variables and Special Variables",
      fix: "Do the work in the program. With an RS of one character, RS can stand for RT.",
      bad: "BEGIN { IGNORECASE = 1 }\n/error/",
      good: "tolower($0) ~ /error/",
      check: gawkVariable,
    },
    {
      id: "extension-pattern",
      category: "extension",
      reason:
        "BEGINFILE and ENDFILE are patterns in gawk and pawk. Elsewhere they are unset variables, and never match.",
      clause: "Special Patterns",
      fix: "Start a file under FNR == 1. Finish the one before it there too, and the last in END.",
      bad: "BEGINFILE { print FILENAME }",
      good: "FNR == 1 { print FILENAME }",
      check: gawkPattern,
    },
    {
      id: "extension-operator",
      category: "extension",
      reason: "The operators **, **= and |& are not in POSIX.",
      clause: "Expressions in awk",
      fix: "Write ^ for ** and ^= for **=. In place of |&, write to a file and have the command read that.",
      bad: "{ print $1 ** 2 }",
      good: "{ print $1 ^ 2 }",
    },
    {
      id: "extension-syntax",
      category: "extension",
      reason:
        "The construct is not in POSIX. That holds for arrays of arrays, switch, indirect calls, typed regular " +
        "expressions, @include, namespaces, func, next file, a new line after ? or :, delete(a), the escapes \\x and " +
        "\\u, %1$s, %5-d, and /dev/pid and its like. pawk runs all these and @load for five libraries, but no network files.",
      clause: "Grammar",
      fix: "Use the POSIX form, such as -f for @include, if for switch, a[i, j] for a[i][j], or an octal escape.",
      bad: "{ print ++total[$1][$2] }",
      good: "{ print ++total[$1, $2] }",
      check: gawkStrings,
    },
    {
      id: "non-decimal-constant",
      category: "extension",
      reason:
        "POSIX has only decimal constants. Some awks read 0x1F as 0 joined to the variable x1F, and some read 010 as 8.",
      clause: "Lexical Conventions",
      fix: "Write the number in decimal, with no leading zero.",
      bad: "{ print $1 + 0x1F }",
      good: "{ print $1 + 31 }",
      check: octalConstant,
    },
  ];
}
