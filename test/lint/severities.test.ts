// What is harmless as it stands is a note, and each fault is one finding.
import { expect, test } from "vitest";
import { lint } from "../../src/index.ts";
import { findingsIn } from "../support/project.ts";

const found = (program: string) => lint(program).map(({ severity, rule }) => `${severity} ${rule}`);

test.each([
  ["{ printf $2 }", "note data-as-format"],
  ["{ if ($1) n += $1 fi } END { print n }", "note never-assigned"],
  ['{ printf "none ", $1 }', "note format-extra-argument"],
  ['{ printf "total: ", $1 }', "warning format-extra-argument"],
  ["{ spare = $1; print }", "note never-read"],
  ["{ total += $1; totl = 0 } END { print total }", "warning never-read"],
  ["BEGIN { totl = 0 } { total += $1 } END { print total }", "note never-read"],
  ["{ print $1; fflush(stdout) }", "note never-assigned"],
  ['{ printf "%s %s", $1, $2, $1 }', "note format-extra-argument"],
  ["/a/ { sum += $1 } END { print NR / sum }", "note divisor-may-be-zero"],
  ['$1 = "a" && $2 == "b" { print }', "warning assignment-as-condition"],
  ["{ if ($1) print; fi }", "note no-effect"],
  ["{ print; the first column }", "note no-effect"],
  ["{ n++ } END { n }", "warning no-effect"],
  ["BEGIN { host = 1 } $3 = host { print $3, $1 }", "warning assignment-as-condition"],
  ["{ printx }", "warning never-assigned"],
  ["total = 0\n{ total += $1; print total }", "note assignment-as-condition"],
  ["{ // the first column\n  print $1 }", "note comment-of-c"],
  ["{ print $_ }", "note never-assigned"],
  ["verbose { print }", "note never-assigned"],
  ["/a/ { on = true } on", "warning never-assigned"],
  ["{ for (i = 0; i <= NF; i++) print $i }", "note counts-from-one"],
  ["{ for (i = 0; i < NF; i++) print $i }", "warning counts-from-one"],
  ["{ s += $1 } END { print s / NR }", "note divisor-may-be-zero"],
  ["/a/ { n++ } END { print NR / n }", "warning divisor-may-be-zero"],
  ["substr($1, 2) > 0", "note string-compared-with-number"],
  ['{ sub(/%/, "", $5); if ($5 > 80) print }', "warning string-compared-with-number"],
  ['$3 >= "1000"', "warning string-compared-with-number"],
  ['{ split($0, ",", cell)\n  print cell[1], cell[2] }', "error scalar-array-clash"],
  ["// the first column\n{ print $1 }", "warning comment-of-c"],
  ['$1 ~ "a\\.b\\:"', "warning lost-escape"],
])("%s", (program, finding) => expect(found(program)).toEqual([finding]));

test.each([
  "{ $2 > top && top = $2 } END { print top }",
  '{ FS = ","; if (FNR == 1) { print; next } print $2 }',
  '{ FS = "," } NR == 1 { next } { print $2 }',
  "{ name = $1; age = $2; print name }",
  "{ channel = $1; dchannel = $2; print dchannel }",
  '!($2 = "")',
  'BEGIN { mktime("2020 1 1 0 0 0") }',
  "BEGIN { host = 1 } $50 = host { print $50, $1 }",
  "{ n = split($1, part); print part[1] }",
  "function f(i) { if ((getline x < i) > 0) print i } { f($1) }",
  "or(/a/, /b/)",
  '{ sub(/%/, "", $5); $5 += 0; if ($5 > 80) print }',
  '{ sub(/%/, ""); if ($5 > 80) print }',
  '$1 >= "2020" && $2 <= "9"',
])("%s is clean", (program) => expect(found(program)).toEqual([]));

test("a finding hides those that have its cause only while it is reported itself, in a script too", () => {
  expect(found("/error/i")).toEqual(["warning constant-condition"]);
  expect(lint("/error/i", { disable: ["constant-condition"] })).toMatchObject([{ rule: "never-assigned" }]);
  expect(findingsIn({ "s.sh": "true\nawk '/error/i; $1 == j'" })).toEqual([
    "s.sh:2:6 constant-condition",
    "s.sh:2:22 never-assigned",
  ]);
});

test.each([
  ["{ printf $2 }", '{ printf "%s", $2 }'],
  ['{ printf($1 "\\n") }', '{ printf("%s", $1 "\\n") }'],
  ["{ printf($1) }", '{ printf("%s", $1) }'],
  ['{ split($0, ",", cell); print cell[1] }', '{ split($0, cell, ","); print cell[1] }'],
  ['/\\"a\\"/', '/"a"/'],
])("the fix on offer for %s", (program, expected) => {
  const { edits } = lint(program)[0].correction!;
  const edited = edits.reduceRight(
    (text, edit) => text.slice(0, edit.column - 1) + edit.text + text.slice(edit.endColumn - 1),
    program,
  );
  expect(edited).toBe(expected);
});

test.each([
  ["print $1", "'print' starts a statement, which must stand between { and }"],
  ["/a/ print $1", "'print' starts a statement, which must stand between { and }"],
  ["if ($1) print", "'if' starts a statement, which must stand between { and }"],
  ["{ if ($1) { print 1 } elif ($2) { print 2 } }", "awk has no 'elif'; write else if"],
  ["{ if ($1) print 1\n  elsif ($2) print 2 }", "awk has no 'elsif'; write else if"],
  ["$1 == 1 and $2 == 2", "awk has no 'and'; write &&"],
  ["$1 =~ /a/", "awk matches with ~, and has no =~"],
  ["$1 => 2", "write the = last, as in <= and >="],
  ["$1 === 2", "awk compares with == and !=, and has no third ="],
  ["{ print ${name}, $2 }", "awk has no ${name}: write the name alone, and pass a variable of the shell with -v"],
  ["{ print \\$1 }", "a $ needs a backslash only between the double quotes of the shell"],
  ["{ print $1 // it's the name\n}", "a comment starts with #, and not with // or /*"],
])("the hint for %s", (program, message) => expect(lint(program)).toMatchObject([{ rule: "syntax", message }]));
