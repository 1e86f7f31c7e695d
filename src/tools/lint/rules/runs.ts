/** What only a run shows, and so only `--audit` reports. The claims of src/tools/peers say which awks differ. */
import type { Rule } from "../rule.ts";

type RunRule = Omit<Rule, "category" | "atRunTime">;

function unspecifiedRules(): RunRule[] {
  return [
    {
      id: "loop-order",
      reason:
        "The order in which for-in takes the subscripts reaches the output. Each awk has an order of its own. A loop " +
        "that sums, counts, copies, finds one greatest value or prints into sort is not reported, nor one whose " +
        "subscripts the program then sorts.",
      clause: "Actions",
      fix: 'Print into "sort", or keep the subscripts in a numbered list as they come.',
      foreseenBy: ["for-in-order"],
      bad: 'BEGIN { n["a"]; n["b"]; for (k in n) print k }',
      good: 'BEGIN { n["a"] = 1; n["b"] = 2; for (k in n) total += n[k]; print total }',
    },
    {
      id: "array-changed-in-loop",
      reason: "A for-in loop adds to its own array, or deletes an element that it has yet to take.",
      clause: "Actions",
      fix: "Collect the new elements in another array. Reading an element creates it, so test with in first.",
      bad: 'BEGIN { n["a"]; for (k in n) n[k k] = 1 }',
      good: 'BEGIN { n["a"]; for (k in n) twice[k k] = 1 }',
    },
    {
      id: "non-decimal-text",
      reason:
        "Text that starts with 0x, inf or nan is used as a number. An awk may read it as C's strtod() does, or take " +
        "it for 0.",
      clause: "Expressions in awk",
      fix: "Test the text against /^[-+]?[0-9.]+$/ first, and convert hexadecimal digits with index().",
      bad: 'BEGIN { print "0x1A" + 1 }',
      good: 'BEGIN { print "26" + 1 }',
    },
    {
      id: "undefined-arithmetic",
      reason:
        "A division by zero stops the run, an infinity or NaN is printed or compared, or a whole number past 64 bits becomes text.",
      clause: "Expressions in awk",
      fix: "Test the divisor or the argument first.",
      bad: "BEGIN { x = 1e308; print x * 10 }",
      good: "BEGIN { x = 1e308; print x / 1e300 }",
    },
    {
      id: "random-numbers",
      reason: "A number from rand() shows. A seed repeats a sequence in one awk, but not from one awk to another.",
      clause: "Arithmetic Functions",
      fix: "If the numbers must repeat, make them in the program, as with seed = seed * 16807 % 2147483647.",
      bad: "BEGIN { srand(1); print rand() }",
      good: "BEGIN { seed = 1; seed = seed * 16807 % 2147483647; print seed }",
    },
    {
      id: "substr-out-of-range",
      reason: "substr() starts before the first character, and the result depends on how that is counted.",
      clause: "String Functions",
      fix: "Start at 1. If the start comes from index() or match(), test that for 0 first.",
      foreseenBy: ["substr-before-start"],
      bad: 'BEGIN { print substr("abcd", index("abcd", "z") - 1, 3) }',
      good: 'BEGIN { print substr("abcd", index("abcd", "c") - 1, 3) }',
    },
    {
      id: "undefined-format",
      reason: "A format, or a value for one of its conversions, is one that POSIX does not define.",
      clause: "Output Statements",
      fix: "Keep to the conversions of POSIX.",
      foreseenBy: ["lone-percent", "data-as-format", "non-float-ofmt", "format-missing-argument"],
      bad: 'BEGIN { printf "%x\\n", 1 - 2 }',
      good: 'BEGIN { printf "%x\\n", 2 - 1 }',
    },
    {
      id: "undefined-regex",
      reason: "A regular expression, which may be made at run time, has something that POSIX does not define.",
      clause: "XBD 9.4 Extended Regular Expressions",
      fix: "Put an operator that is meant as text in brackets, as in [{]. index() looks for plain text.",
      foreseenBy: ["extension-regex", "missing-regex-operand", "stacked-repetition", "unknown-escape", "perl-escape"],
      bad: 'BEGIN { print ("ab" ~ "\\\\" "w") }',
      good: 'BEGIN { print ("ab" ~ "[[:alnum:]_]") }',
    },
    {
      id: "undefined-escape",
      reason: "A string has an escape that POSIX does not define, and it matters whether the backslash stays.",
      clause: "Lexical Conventions",
      fix: "Double the backslash to keep it, as a regular expression needs, or else remove it.",
      foreseenBy: ["unknown-escape", "lost-escape"],
      bad: 'BEGIN { print ("axb" ~ "a\\.b") }',
      good: 'BEGIN { print ("axb" ~ "a\\\\.b") }',
    },
    {
      id: "undefined-separator",
      reason: "Text is split by an empty separator, or read with an RS that is a NUL or several characters.",
      clause: "Variables and Special Variables",
      fix: "Use a separator of one character.",
      foreseenBy: ["empty-fs", "multi-character-rs"],
      bad: 'BEGIN { print split("abc", letters, "") }',
      good: 'BEGIN { print substr("abc", 2, 1) }',
    },
    {
      id: "evaluation-order",
      reason: "One part of an expression changes what another part uses. POSIX does not say which comes first.",
      clause: "Expressions in awk",
      fix: "Make two statements of it, with a variable between them.",
      bad: "BEGIN { i = 1; a[i++] = i; print a[1] }",
      good: "BEGIN { i = 1; a[i] = i + 1; i++; print a[1] }",
    },
    {
      id: "output-order",
      reason: "The result depends on when output leaves its buffer, or on when a command ends.",
      clause: "Output Statements",
      fix: "Close the file or the command first.",
      bad: 'BEGIN { print "a" > "f"; getline line < "f"; print line }',
      good: 'BEGIN { print "a" > "f"; close("f"); getline line < "f"; print line }',
    },
    {
      id: "command-status",
      reason: "The program uses the status of a command that failed. POSIX says only that it is not 0.",
      clause: "Input/Output and General Functions",
      fix: "Run the command with system(), and compare the status with 0.",
      bad: 'BEGIN { "exit 3" | getline; print close("exit 3") }',
      good: 'BEGIN { print (system("exit 3") != 0) }',
    },
    {
      id: "special-file",
      reason: "A file is named - or is a directory, or a command runs after ENVIRON has been changed.",
      clause: "Input/Output and General Functions",
      fix: "Name a regular file.",
      bad: 'BEGIN { print "a" > "-" }',
      good: 'BEGIN { print "a" }',
    },
    {
      id: "unspecified-value",
      reason:
        "The program uses a value that POSIX leaves open: ARGV[0], RSTART before any match, index() of the empty " +
        "string, a field whose number is no number, the type of an assigned record, or text with a NUL in it.",
      clause: "Variables and Special Variables",
      fix: "Test for the case, and give it a value in the program.",
      bad: 'BEGIN { print index("abc", sought) }',
      good: 'BEGIN { print (sought == "" ? 0 : index("abc", sought)) }',
    },
    {
      id: "agreed-behaviour",
      optIn: true,
      reason: "POSIX leaves something open on which the widely used awks agree. It matters only to an unusual awk.",
      clause: "Variables and Special Variables",
      fix: "Do without it.",
      bad: "BEGIN { print int(-1.5) }",
      good: "BEGIN { print -int(1.5) }",
    },
  ];
}

function differingRules(): RunRule[] {
  return [
    {
      id: "characters-or-bytes",
      reason:
        "Text that is not ASCII gives another result where each byte is a character. A position that only goes " +
        "back into substr() is not reported.",
      clause: "String Functions",
      fix: "Run the program under LC_ALL=C, where every awk counts bytes.",
      bad: 'BEGIN { print length("caf\\303\\251") }',
      good: 'BEGIN { s = "caf\\303\\251: 2"; print substr(s, index(s, ":") + 2) }',
    },
    {
      id: "large-integer",
      reason: "A whole number is too large for the integers that some awks convert it to.",
      clause: "Expressions in awk",
      fix: 'Print it with "%.0f".',
      bad: 'BEGIN { printf "%d\\n", 100000 * 100000 }',
      good: 'BEGIN { printf "%.0f\\n", 100000 * 100000 }',
    },
    {
      id: "leading-zero-text",
      reason: "Digits with a leading zero, as in a date or a time, are used as a number.",
      clause: "Expressions in awk",
      fix: 'Take the zeros off first, with sub(/^0+/, "", text).',
      bad: 'BEGIN { print "010" + 1 }',
      good: 'BEGIN { text = "010"; sub(/^0+/, "", text); print text + 1 }',
    },
    {
      id: "comparison-type",
      reason: "A comparison is of numbers in some awks and of strings in others, and the two give different answers.",
      clause: "Expressions in awk",
      fix: 'Add 0 to compare numbers, or join "" to compare strings.',
      foreseenBy: ["string-compared-with-number"],
      bad: "BEGIN { a[10]; for (k in a) print (k < 9) }",
      good: "BEGIN { a[10]; for (k in a) print (k + 0 < 9) }",
    },
    {
      id: "regex-differs",
      reason: "A regular expression is valid, but some awk reads it otherwise, and so matches other text.",
      clause: "Regular Expressions",
      fix: "Write it with plain lists and repetitions.",
      foreseenBy: ["interval-expression"],
      bad: 'BEGIN { print ("12" ~ /^[0-9]{2}$/) }',
      good: 'BEGIN { print ("12" ~ /^[0-9][0-9]$/) }',
    },
    {
      id: "replacement-differs",
      reason: "sub() or gsub() leaves another text in some awk.",
      clause: "String Functions",
      fix: 'Write "\\\\" to insert one backslash. To double each backslash, use gsub(/\\\\/, "&&").',
      foreseenBy: ["backslashes-in-replacement"],
      bad: 'BEGIN { s = "abc"; gsub(/b*/, "-", s); print s }',
      good: 'BEGIN { s = "abc"; gsub(/b+/, "-", s); print s }',
    },
    {
      id: "field-splitting",
      reason: "Some awk cuts this text into other records or fields, and the program uses one that differs.",
      clause: "Regular Expressions",
      fix: "Name each character that separates.",
      bad: 'BEGIN { $0 = "a b\\r"; print length($2) }',
      good: 'BEGIN { $0 = "a b\\r"; print length($1) }',
    },
    {
      id: "missing-feature",
      reason: "The run uses something that POSIX requires and some awk lacks.",
      clause: "Functions",
      fix: "Do without it.",
      bad: 'BEGIN { printf "%*d\\n", 5, 1 }',
      good: 'BEGIN { printf "%" 5 "d\\n", 1 }',
    },
    {
      id: "refused-syntax",
      reason: "Some awk refuses the program or parses it otherwise, whatever the input.",
      clause: "Grammar",
      fix: "Add parentheses.",
      bad: "BEGIN { 1 && x = 2; print x }",
      good: "BEGIN { 1 && (x = 2); print x }",
    },
    {
      id: "io-differs",
      reason: "The program uses a result of getline, close() or fflush(), or a FILENAME, that some awk gets wrong.",
      clause: "Input/Output and General Functions",
      fix: "Do not use the result.",
      bad: 'BEGIN { print close("never opened") }',
      good: 'BEGIN { close("never opened") }',
    },
    {
      id: "locale-dependent",
      reason: "The locale has a decimal comma or an order of its own, which only some awks follow.",
      clause: "Environment Variables",
      fix: "Run the program under LC_NUMERIC=C and LC_COLLATE=C.",
      bad: "BEGIN { print 1 / 2 }  # under LC_ALL=de_DE.UTF-8",
      good: "BEGIN { print 4 / 2 }  # under LC_ALL=de_DE.UTF-8",
    },
  ];
}

export function runRules(): Rule[] {
  return [
    ...unspecifiedRules().map((rule): Rule => ({ ...rule, category: "unspecified", atRunTime: true })),
    ...differingRules().map((rule): Rule => ({ ...rule, category: "differs", atRunTime: true })),
  ];
}
