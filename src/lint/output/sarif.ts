/** Problems as a SARIF 2.1.0 log. */
import type { Source } from "../../syntax/source.ts";
import { severityOf, type Problem } from "../rule.ts";
import { explainRule, summaryOf } from "./explain.ts";
import { asJson, fileOf, findingOf } from "./findings.ts";

function uriOf(path: string): string {
  const escape = (byte: string): string => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  return (path.startsWith("/") ? "file://" : "") + path.replace(/[^\w./~-]/g, escape);
}

export function formatSarif(source: Source, problems: readonly Problem[], version: string): string {
  const used = [...new Set(problems.map(({ rule }) => rule))];
  const rules = used.map((rule) => ({
    id: rule.id,
    shortDescription: { text: summaryOf(rule) },
    fullDescription: { text: rule.reason },
    help: { text: explainRule(rule) },
    defaultConfiguration: { level: severityOf(rule) },
    properties: { tags: [rule.category] },
  }));
  const results = problems.map((problem) => {
    const { rule, severity, message, fix, line, column, endLine, endColumn } = findingOf(source, problem);
    const physicalLocation = {
      artifactLocation: { uri: uriOf(fileOf(source, problem)) },
      region: { startLine: line, startColumn: column, endLine, endColumn },
    };
    return {
      ruleId: rule,
      ruleIndex: used.indexOf(problem.rule),
      level: severity,
      message: { text: `${message}${message.endsWith("?") ? "" : "."} ${fix}` },
      locations: [{ physicalLocation }],
    };
  });
  return asJson({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver: { name: "pawk", version, rules } }, columnKind: "unicodeCodePoints", results }],
  });
}
