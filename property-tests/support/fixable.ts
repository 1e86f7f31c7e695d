// Random programs that draw each fix, both where it is safe and where some awk makes it unsafe.
import fc from "fast-check";
import { checked, fixed } from "../../test/support/project.ts";
import { pick, textOf } from "./check.ts";
import { t } from "./programs.ts";

const operand = pick("1", "2", '"a"', "x", "$1", "NF", "-1", "!x", "(1)", "x++", "a[1]", "length", "length()");
const expression = fc.oneof(operand, t`${operand} ${pick("", "+", "-", "*")} ${operand}`);
const comparison = t`${expression} ${pick("==", "!=", "<", "<=")} ${expression}`;

const lineBreak = pick(" ", "\n", "\n ", "\n\n", "\n# why\n", " # why\n");

const escapes = ["\\x41", "\\x61", "\\x2e", "\\x2f", "\\x5c", "\\x4", "\\x00", "\\xe9", "\\\\", "a", "1", "g"];
const gnuOperators = ["\\w", "\\W", "\\s", "\\S", "a{,2}"];
const lists = ["[^/]", "[/a]", "[.-/]", "[]/]", "[\\x61-\\x7a]", "[^\\x5d]"];
const needless = ['\\"', "\\#", "\\=", "\\ ", "\\_", "\\&", "\\,", "\\e", "a{1", "2}", "[\\:]", "[\\]]"];
const ere = fc.oneof(
  ...[escapes, gnuOperators, lists, needless].map((pieces) => t`/${pick(...pieces)}${textOf(pieces, 2)}/`),
);

/** The parts of a conversion in any order, as gawk takes them. */
const conversion = t`%${textOf(["8", "-", "+", " ", "0", "#", ".2", "*", "l"], 3)}${pick("s", "d", "%", "z", "")}`;
const text = textOf(["%", "%%", ")", ",", " ", "5", "-", "\\n", "\\045", "\\x25", "\\%", "of", "$"], 3);
const values = pick("", ", 6", ", 6, 7", ", 6, 7, 8");

const statement = fc.oneof(
  t`print ${operand} ** ${operand}${pick("", " / 1")}`,
  t`x = 3; x **= ${expression}`,
  t`print length / 1 ** ${pick("0", "2")}/ 1`,
  t`print ${pick("0x1F", "0xa.5", "0x0", "0XA")}`,
  t`print "${pick(...escapes)}${textOf(escapes, 2)}"`,
  t`print gsub(${ere}, "<&>"), $0`,
  t`x = @${ere}`,
  t`print ${pick("", "1, ")}${comparison}${pick("", ", 1", " && 1", " ? 1 : length", ' > "out"')}`,
  t`print ${operand} ?${lineBreak}1 :${lineBreak}2`,
  t`print 7 ${pick(">", ">>")} ${pick('"out"', "1", "x ? 1 :")} ${expression}`,
  t`print 7 | "cat " ${pick('">> piped"', '">>" " piped"')}; close("cat >> piped")`,
  t`print ("echo " ${pick('"a"', "1 + 1", "NF")} | getline x)`,
  t`print 7 > "2"; close("2"); print (getline x < ${pick("1 + 1", "4 / 2")})`,
  t`printf "${conversion}|${text}"${values}`,
  t`printf "%${pick("8-s", "*-s", "5 d", "5+d", ".2-s", "8#x")}|"${values}`,
  t`printf "${pick("", "%d", "%5%")}%${text}"${values}`,
  t`x = sprintf("%d%${pick("", ")", "\\n", ") of %d", ", %s")}", 6${pick("", ", 7")})`,
  pick("print; next file"),
);

/** Mostly of one statement, since one extension is enough for an awk to refuse a program. */
export const fixablePrograms = fc.oneof(
  { weight: 12, arbitrary: t`{ ${statement}; print x }` },
  { weight: 2, arbitrary: t`{ ${statement}\n${statement}; print x }` },
  { weight: 1, arbitrary: t`func f${pick("", " ")}(p)${pick(" ", "\n")}{ print 1 }${pick("", "\n{ f() }")}` },
);

/** Each safe fix, as `safeFixesIn` names it. */
export const SAFE_FIXES = [
  "comparison-in-print",
  "concatenated-redirection",
  "extension-operator **",
  "extension-operator **=",
  "extension-regex \\x",
  "extension-syntax :",
  "extension-syntax ?",
  "extension-syntax \\x",
  "extension-syntax func",
  "lone-percent",
  "needless-escape",
  "slash-in-brackets",
];

/** The rule of each, and the spelling where a rule has several. */
export function safeFixesIn(program: string): string[] {
  const [{ source, problems }] = checked({ "p.awk": program }, { posix: true });
  return problems
    .filter(({ correction }) => correction?.safe)
    .map(({ rule, span }) =>
      rule.category === "extension" ? `${rule.id} ${source.slice(span).replace(/(?<=^\\x).*/, "")}` : rule.id,
    );
}

/** As `--posix --fix` leaves it, after as many passes as it takes. */
export function fullyFixed(name: string, text: string): string {
  const next = fixed(name, text);
  return next === text ? text : fullyFixed(name, next);
}
