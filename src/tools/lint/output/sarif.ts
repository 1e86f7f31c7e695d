/** Problems as a SARIF 2.1.0 log. */
import type { Checked } from "../check.ts";
import type { Range } from "../finding.ts";
import { severityOf } from "../rule.ts";
import { explainRule, summaryOf } from "./explain.ts";
import { asJson, eachProblem, fileOf, findingOf } from "./findings.ts";

/** `path` is a byte string. Only on Windows does a backslash separate, or a path start with a drive or a server. */
export function uriOf(path: string, isWindows: boolean): string {
  const escape = (byte: string): string => `%${byte.charCodeAt(0).toString(16).toUpperCase().padStart(2, "0")}`;
  const encoded = (text: string): string => text.replace(/[^\w./~-]/g, escape);
  if (!isWindows) return (path.startsWith("/") ? "file://" : "") + encoded(path);
  const slashed = path
    .replaceAll("\\", "/")
    .replace(/^\/\/\?\/UNC\//i, "//")
    .replace(/^\/\/\?\//, "");
  if (/^[A-Za-z]:\//.test(slashed)) return `file:///${slashed.slice(0, 2)}${encoded(slashed.slice(2))}`;
  return (slashed.startsWith("//") ? "file:" : slashed.startsWith("/") ? "file://" : "") + encoded(slashed);
}

/** In a message, a brace would start a placeholder. */
const messageOf = (text: string): { text: string } => ({ text: text.replace(/[{}]/g, "$&$&") });

function regionOf({ line, column, endLine, endColumn }: Range): object {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

export function formatSarif(checked: readonly Checked[], version: string, isWindows: boolean): string {
  const all = eachProblem(checked);
  const used = [...new Set(all.map(([, { rule }]) => rule))];
  const rules = used.map((rule) => ({
    id: rule.id,
    shortDescription: messageOf(summaryOf(rule)),
    fullDescription: messageOf(rule.reason),
    help: messageOf(explainRule(rule)),
    defaultConfiguration: { level: severityOf(rule) },
    properties: { tags: [rule.category] },
  }));
  const results = all.map(([source, problem]) => {
    const finding = findingOf(source, problem);
    const { rule, severity, message, fix, correction } = finding;
    const artifactLocation = { uri: uriOf(fileOf(source, problem), isWindows) };
    const replacements = correction?.edits.map((edit) => ({
      deletedRegion: regionOf(edit),
      insertedContent: { text: edit.text },
    }));
    return {
      ruleId: rule,
      ruleIndex: used.indexOf(problem.rule),
      level: severity,
      message: messageOf(`${message}${message.endsWith("?") ? "" : "."} ${fix}`),
      locations: [{ physicalLocation: { artifactLocation, region: regionOf(finding) } }],
      fixes: replacements && [{ description: messageOf(fix), artifactChanges: [{ artifactLocation, replacements }] }],
    };
  });
  return asJson({
    $schema: "https://json.schemastore.org/sarif-2.1.0.json",
    version: "2.1.0",
    runs: [{ tool: { driver: { name: "pawk", version, rules } }, columnKind: "unicodeCodePoints", results }],
  });
}
