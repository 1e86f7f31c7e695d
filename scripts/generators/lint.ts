// The rules of the script checker, as --explain gives them.
import { allRules } from "../../src/tools/lint/catalogue.ts";
import { clauseOf, evidenceFor, summaryOf, whenReported } from "../../src/tools/lint/output/explain.ts";
import { severityOf, type Category, type Rule } from "../../src/tools/lint/rule.ts";

const CATEGORIES: readonly Category[] = ["error", "likely bug", "unspecified", "extension", "differs"];

const HEADING = `<!-- Generated from src/tools/lint/rules by \`npm run generate\`. -->

# Lint rules

[The guide](lint.md) says how to run them, and [the audit](audit.md) has the rules that need a run. \`pawk --explain ID\` prints one.
`;

const prose = (text: string): string => text.replace(/[\\*_<[|]/g, "\\$&");

function section(rule: Rule): string {
  return `## ${rule.id}

${prose(rule.reason)}

\`\`\`${rule.inShell ? "sh" : "awk"}
# Bad
${rule.bad}
\`\`\`

\`\`\`${rule.inShell ? "sh" : "awk"}
# Good
${rule.good}
\`\`\`

- Fix: ${prose(rule.fix)}
- Severity: ${severityOf(rule)}, reported ${whenReported(rule)}
- Standard: ${clauseOf(rule)}
${evidenceFor(rule)
  .map(({ probe, claim, answers }) => `- ${prose(claim)}. For \`${probe}\`, ${prose(answers)}.\n`)
  .join("")}`;
}

export function lintFiles(): Record<string, string> {
  const rules = CATEGORIES.flatMap((category) => [...allRules().values()].filter((rule) => rule.category === category));
  const rows = rules.map((rule) => `| [${rule.id}](#${rule.id}) | ${rule.category} | ${prose(summaryOf(rule))} |\n`);
  const table = `| Id | Category | Finds |\n|---|---|---|\n${rows.join("")}`;
  return { "docs/lint-rules.md": [HEADING, table, ...rules.map(section)].join("\n") };
}
