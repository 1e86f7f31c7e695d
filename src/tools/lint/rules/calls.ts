/**
 * Faults in how a script calls awk. Those that lie in the words of the call are found in project/, by call-faults.ts,
 * call-differences.ts and shebang.ts.
 */
import { EXTENSION_FUNCTIONS } from "../../../analysis/builtins.ts";
import type { Facts } from "../facts.ts";
import { replacing, type Report, type Rule } from "../rule.ts";
import { isNamed } from "../shapes.ts";

/** Beside its functions. Some are free as names in a program, and still refused on the command line. */
const GAWK_WORDS = /^(?:BEGINFILE|ENDFILE|case|default|eval|func|include|load|namespace|switch)$/;

export function isReservedInGawk(name: string): boolean {
  return GAWK_WORDS.test(name) || EXTENSION_FUNCTIONS.includes(name);
}

export function isUsedAsRegex(facts: Facts, name: string): boolean {
  const binding = facts.program.globals.get(name);
  return (binding ? facts.usageOf(binding).reads : []).some((read) => {
    const parent = facts.parentOf(read);
    return facts.regexRole(parent.kind === "concatenation" ? parent : read) === "regex";
  });
}

function exitBreaksPipe(facts: Facts, report: Report): void {
  if (!facts.around.options.shell?.failsOnEarlyExit) return;
  // An exit with a status other than 0 is meant to fail the script.
  const exit = facts
    .all("exit")
    .find((node) => facts.itemOf(node).kind === "rule" && (!node.value || facts.constantOf(node.value)?.value === 0));
  if (exit) report(exit.span, "this exit can kill the command that writes to awk, and under pipefail the script fails");
}

function nrBesideFilename(facts: Facts, report: Report): void {
  // A program that has FNR shows that its author knows the difference.
  if (!facts.around.options.shell?.hasSeveralFiles || facts.mentions("FNR")) return;
  for (const print of facts.all("print", "printf")) {
    if (facts.itemOf(print).kind !== "rule") continue;
    const values = print.args
      .flatMap((argument) => (argument.kind === "concatenation" ? argument.parts : argument))
      .filter(({ kind }) => kind !== "string");
    const count = values.find(isNamed("NR"));
    if (count && values.some(isNamed("FILENAME")))
      report(count.span, "NR counts on through all the files, so it is not the line in FILENAME", {
        correction: replacing(count.span, "FNR", false),
      });
  }
}

export function callRules(): Rule[] {
  return [
    {
      id: "dollar-expanded-by-make",
      category: "likely bug",
      reason: "make reads a dollar before the shell does, whatever quotes are around it, and $1 is an empty variable.",
      fix: "Double the dollar.",
      inShell: true,
      bad: "#!/usr/bin/make -f\nnames:\n\tawk '{ print $1 }' file",
      good: "#!/usr/bin/make -f\nnames:\n\tawk '{ print $$1 }' file",
    },
    {
      id: "apostrophe-in-comment",
      category: "likely bug",
      reason: "An apostrophe in a comment closes the quotes around the program, so awk gets only the part before it.",
      fix: "Word the comment without an apostrophe.",
      inShell: true,
      bad: "awk '\n  # it's a name that we don't have\n  { print $1 }' file",
      good: "awk '\n  # a name that we do not have\n  { print $1 }' file",
    },
    {
      id: "input-truncated",
      category: "likely bug",
      reason: "The output is redirected to a file that is also input. The shell empties it before awk starts.",
      fix: "Write to another file, and rename that afterwards.",
      inShell: true,
      bad: "awk '{ print $1 }' table > table",
      good: "awk '{ print $1 }' table > table.new && mv table.new table",
    },
    {
      id: "option-after-program",
      category: "likely bug",
      reason: "Options end at the program. One that follows it is taken for the name of a file.",
      clause: "SYNOPSIS",
      fix: "Move the option before the program.",
      inShell: true,
      bad: "awk '{ print $1 }' -F: table",
      good: "awk -F: '{ print $1 }' table",
    },
    {
      id: "empty-option",
      category: "likely bug",
      reason:
        "A quoted variable before the program is an argument even when it is empty. awk then runs an empty program, " +
        "and prints nothing.",
      clause: "SYNOPSIS",
      fix: 'Write ${options:+"$options"}, or keep the options in an array.',
      inShell: true,
      bad: 'options=\n[ "$1" ] && options=-F:\nawk "$options" \'{ print $1 }\' table',
      good: 'options=\n[ "$1" ] && options=-F:\nawk ${options:+"$options"} \'{ print $1 }\' table',
    },
    {
      id: "empty-separator-branch",
      category: "likely bug",
      reason:
        "A field separator of several characters is a regular expression, where | parts alternatives. mawk and " +
        "One True Awk refuse an empty one, and no awk splits at the bar.",
      clause: "Regular Expressions",
      fix: "Write [|] for a bar, or remove the spare one.",
      outranks: ["missing-regex-operand"],
      inShell: true,
      bad: "awk -F '||' '{ print $2 }' table",
      good: "awk -F '[|][|]' '{ print $2 }' table",
    },
    {
      id: "exit-breaks-pipe",
      category: "likely bug",
      reason:
        "When awk exits before the end of a pipe, the command that writes to it dies of SIGPIPE. Under set -e and " +
        "pipefail that ends the script. It is reported for commands that as a rule write much, such as find and curl.",
      fix: "Set a flag in place of the exit, and let awk read on.",
      inShell: true,
      bad: "set -eo pipefail\nfind . | awk '/src/ { print; exit }'",
      good: "set -eo pipefail\nfind . | awk '/src/ && !seen++'",
      check: exitBreaksPipe,
    },
    {
      id: "nr-beside-filename",
      category: "likely bug",
      reason:
        "NR is printed with FILENAME in a call with several files. From the second on, it is not the line number.",
      clause: "Variables and Special Variables",
      fix: "Write FNR.",
      inShell: true,
      bad: "awk '/FIXME/ { print FILENAME \":\" NR }' a.c b.c",
      good: "awk '/FIXME/ { print FILENAME \":\" FNR }' a.c b.c",
      check: nrBesideFilename,
    },
    {
      id: "assigned-after-begin",
      category: "likely bug",
      reason: "An assignment after the program is carried out when the input reaches it, which is after BEGIN.",
      clause: "OPERANDS",
      fix: "Put it before the program, with -v.",
      inShell: true,
      bad: "awk 'BEGIN { print title } { print }' title=Disks table",
      good: "awk -v title=Disks 'BEGIN { print title } { print }' table",
    },
    {
      id: "broken-shebang",
      category: "likely bug",
      severity: "note",
      reason:
        "The #! line of an awk file cannot start it. The file still runs with awk -f. Linux passes all that follows " +
        "the first word as one argument, and awk needs -f before the name of the file. A line with no option at all is reported only if the rule is enabled.",
      clause: "SYNOPSIS",
      fix: "Write #!/usr/bin/awk -f, or #!/usr/bin/env -S awk -f.",
      inShell: true,
      bad: "#!/usr/bin/env awk -f\n{ print $1 }",
      good: "#!/usr/bin/env -S awk -f\n{ print $1 }",
    },
    {
      id: "extension-option",
      category: "extension",
      reason: "POSIX has only the options -F, -f and -v. Other awks refuse one of gawk's, or warn and pass over it.",
      clause: "OPTIONS",
      fix: "Do without the option, or call the awk that has it by its name.",
      inShell: true,
      bad: "mawk -i inplace '{ print $1 }' table",
      good: "mawk '{ print $1 }' table > table.new && mv table.new table",
    },
    {
      id: "newline-in-assignment",
      category: "differs",
      reason: "One True Awk, the awk of macOS and the BSDs, refuses a value of several lines on its command line.",
      clause: "OPERANDS",
      fix: "Write \\n for each newline, or pass the value in the environment and read ENVIRON.",
      inShell: true,
      bad: "nawk -v names='ann\nbob' 'BEGIN { print names }'",
      good: "nawk -v names='ann\\nbob' 'BEGIN { print names }'",
    },
  ];
}
