// The manual of the script checker, with the rules as --explain gives them.
import { allRules } from "../../src/lint/catalogue.ts";
import { clauseOf, summaryOf, whenReported } from "../../src/lint/output/explain.ts";
import { severityOf, type Category, type Rule } from "../../src/lint/rule.ts";

const CATEGORIES: readonly Category[] = ["error", "likely bug", "unspecified", "extension", "differs"];

const MANUAL = `<!-- Generated from src/lint/rules and scripts/generators/lint.ts by \`npm run generate\`. -->

# Checking scripts

Add \`--lint\` to any pawk command line to check the program. It is not run, and no input is read.

\`\`\`console
$ pawk --lint '{ total += $1 } END { print total, totl }'
program:1:36: warning: totl is read but never assigned; did you mean total? [never-assigned]
  { total += $1 } END { print total, totl }
                                     ^~~~
  fix: Write total, or assign totl.

1 finding. pawk --explain ID describes a rule.
\`\`\`

All \`-f\` files are checked as one program, with those that they include as libraries. \`-F\`, \`-v\` and \`name=value\` operands count as assignments, and a finding
about one of their values is placed in the file \`command-line\`. The status is 0 with no findings, 1 with any, and 2
for a wrong call.

| Option | Effect |
|---|---|
| \`--lint\` | Report errors, likely bugs, and gawk features that pawk does not run |
| \`--posix\` | Also report extensions, what POSIX leaves unspecified, and what differs between awks |
| \`--enable ID,...\` | Switch rules on, with or without \`--posix\`. May repeat |
| \`--disable ID,...\` | Switch rules off. May repeat, and wins over \`--enable\` |
| \`--format NAME\` | \`text\`, \`gcc\`, \`json\` or \`sarif\` |
| \`--explain ID\` | Describe a rule. Needs no program |

A program with syntax errors gets only those, up to 50 in one pass. The other rules apply once it parses.

## Formats

Findings go to standard output. Lines and columns count from 1, and columns count characters.

| Format | Output |
|---|---|
| \`text\` | As above. In colour on a terminal, unless \`NO_COLOR\` is set |
| \`gcc\` | One line a finding: \`FILE:LINE:COLUMN: SEVERITY: MESSAGE [ID]\` |
| \`json\` | An array of objects with \`file\`, \`rule\`, \`severity\`, \`message\`, \`fix\`, \`line\`, \`column\`, \`endLine\` and \`endColumn\`. The end is the place after the last character |
| \`sarif\` | A SARIF 2.1.0 log, for code scanning |

## Comments

A comment that starts with \`pawk-lint\` holds directives, parted by spaces. A second \`#\` starts a remark.

    # pawk-lint library external=limit,debug
    { last = $1 }  # pawk-lint disable=never-read  # kept for debugging

| Directive | Effect |
|---|---|
| \`disable=ID,...\` \`enable=ID,...\` | Switch rules for the comment's line, or for the next line of code if it stands alone |
| \`disable-file=ID,...\` \`enable-file=ID,...\` | Switch rules for the whole file |
| \`external=NAME,...\` | These variables are set or read outside the program, as by \`-v\` |
| \`library\` | Other programs call this file's functions, and set and read its global variables |

A line's directive wins over a file's, and that over the options.

## From JavaScript

\`\`\`ts
import { lint } from "pawk";

const [{ line, column, rule }] = lint("{ print $1 > 5 }", { posix: true });
console.log(line, column, rule); // => 1 14 comparison-is-redirection
\`\`\`

\`lint(program, options)\` returns the findings of the \`json\` format, without \`file\`. The options are \`enable\` and
\`disable\`, which are arrays of ids, and \`posix\`, \`variables\`, \`args\`, \`functions\`, \`header\`, \`files\`, \`env\` and \`host\` as for \`run\`.
An unknown id throws a \`TypeError\`, and a program that nests past the JavaScript stack an \`AwkLimitError\`.
`;

const prose = (text: string): string => text.replace(/[\\*_<[|]/g, "\\$&");

function section(rule: Rule): string {
  return `### ${rule.id}

${prose(rule.reason)}

\`\`\`awk
# Bad
${rule.bad}
\`\`\`

\`\`\`awk
# Good
${rule.good}
\`\`\`

- Fix: ${prose(rule.fix)}
- Severity: ${severityOf(rule)}, reported ${whenReported(rule)}
- Standard: ${clauseOf(rule)}
`;
}

export function lintFiles(): Record<string, string> {
  const rules = CATEGORIES.flatMap((category) => [...allRules().values()].filter((rule) => rule.category === category));
  const rows = rules.map((rule) => `| [${rule.id}](#${rule.id}) | ${rule.category} | ${prose(summaryOf(rule))} |\n`);
  const table = `## Rules\n\n| Id | Category | Finds |\n|---|---|---|\n${rows.join("")}`;
  return { "docs/lint.md": [MANUAL, table, ...rules.map(section)].join("\n") };
}
