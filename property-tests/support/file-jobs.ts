// Random programs that move about in their input, and operands for them. Each feature that meets the walk over the
// operands is tested on these, against the same job done the plain way.
import fc from "fast-check";
import { pick, textOf } from "./check.ts";
import { t } from "./programs.ts";

/** What a twin of a program writes otherwise. */
export interface Spelling {
  /** Follows each print outside END. */
  redirection?: string;
  /** Statements before a `nextfile` or an `exit` in BEGINFILE, and after a getline from the main input. */
  beforeSkip?: string;
  afterGetline?: string;
  RT?: string;
}

export function spelled(
  program: string,
  { redirection = "", beforeSkip = "", afterGetline = "", RT = "RT" }: Spelling,
) {
  const words: Record<string, string> = { TO: redirection, SKIP: beforeSkip, READ: afterGetline, RT };
  return program.replace(/\b(?:TO|SKIP|READ|RT)\b/g, (word) => words[word]);
}

const condition = pick(
  "NR == FNR",
  "FNR == 1",
  "FNR == 2",
  "NR > 4",
  "$1 > 3",
  "x",
  'FILENAME == "g"',
  "ARGIND > 1",
  "1",
);

const statement = fc.oneof(
  { weight: 3, arbitrary: t`print ${pick("$0", "$1 / (s + 1)", "FILENAME, FNR, x", "NR, s, line")} TO` },
  pick("s += $1", "s += $1; next", 'printf "%s%s", $0, RT TO', 'gsub(/[,\\n]/, ";", RT); printf "%s%s", $0, RT TO'),
  pick(
    "if ((getline line) > 0) { READ }",
    "if ((getline) > 0) { READ }",
    "while ((getline line) > 0) { READ; s += line }",
    'if ((getline line < "f") > 0) { READ }; close("f")',
  ),
  t`if (${condition}) ${pick("nextfile", "nextfile", "next", "exit", "exit 3")}`,
);

const rule = t`${fc.oneof(pick(""), condition)} { ${statement}; ${statement} }`;
const seldom = (part: fc.Arbitrary<string>) => fc.oneof({ weight: 2, arbitrary: pick("") }, part);

/** They must go through `spelled`. */
export const filePrograms = t`${seldom(pick("BEGIN { if ((getline line) > 0) { READ }; print line TO }", "BEGIN { print 0 TO }"))}
${seldom(t`BEGINFILE { if (${pick("seen[FILENAME]++", "x", "0")}) { SKIP; ${pick("nextfile", "nextfile", "exit")} }; print "#" TO }`)}
${seldom(t`ENDFILE { print FNR TO; ${pick("", "", "if (ARGIND == 1) ARGV[ARGC++] = FILENAME")} }`)}
${rule}
${seldom(rule)}
END { print NR, s }`;

export const operandLists = (...more: string[]) =>
  fc.array(pick("f", "f", "f", "g", "g", "-", "x=1", "x=0", ...more), { maxLength: 5, size: "max" });

export const smallFiles = fc.record(
  Object.fromEntries(["f", "g", "-"].map((name) => [name, textOf(["1\n", "2 a\n", "5,7\n", "10\n", "\n", "3,"], 6)])),
);

export const REGEX_RS = ",|\n+";
export const recordSeparators = pick("\n", "\n", ",", REGEX_RS);
