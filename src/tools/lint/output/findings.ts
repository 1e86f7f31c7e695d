/** Problems as text, as gcc's lines and as JSON. What is written holds one byte a character. */
import { count, excerpt, placeOf } from "../../../syntax/diagnostics.ts";
import type { Span } from "../../../syntax/ast.ts";
import type { Source } from "../../../syntax/source.ts";
import { fromByteString, toByteString } from "../../../syntax/text.ts";
import type { Checked } from "../check.ts";
import type { Finding, Range } from "../finding.ts";
import { severityOfProblem, type Problem } from "../rule.ts";

function rangeOf(source: Source, span: Span): Range {
  const { line, column } = source.locate(span.start);
  // A span that ends with a newline stays on its line, and so in its file.
  const end = source.locate(Math.max(span.start, span.end - Number(source.text[span.end - 1] === "\n")));
  return { line, column, endLine: end.line, endColumn: end.column };
}

export function findingOf(source: Source, problem: Problem): Finding {
  const { rule, span, message, fix = rule.fix, correction } = problem;
  const edits = correction?.edits.map(({ span, text }) => {
    const [from, to] = [source.locate(span.start), source.locate(span.end)];
    return { line: from.line, column: from.column, endLine: to.line, endColumn: to.column, text: fromByteString(text) };
  });
  return {
    rule: rule.id,
    severity: severityOfProblem(problem),
    message: fromByteString(message),
    fix: fromByteString(fix),
    ...rangeOf(source, span),
    ...(correction && edits && { correction: { safe: correction.safe, edits } }),
  };
}

export function eachProblem(results: readonly Checked[]): [Source, Problem][] {
  return results.flatMap(({ source, problems }) => problems.map((problem): [Source, Problem] => [source, problem]));
}

export function fileOf(source: Source, { span }: Problem): string {
  return source.locate(span.start).file;
}

export function asJson(value: unknown): string {
  return toByteString(`${JSON.stringify(value, undefined, 2)}\n`);
}

type Paint = (code: string, text: string) => string;

function colourOf(problem: Problem): string {
  return { error: "1;31", warning: "1;33", note: "1;36" }[severityOfProblem(problem)];
}

function headline(source: Source, problem: Problem, paint: Paint): string {
  const { rule, span, message } = problem;
  const place = paint("1", `${placeOf(source, span.start)}:`);
  // A message may quote the program, and must still be one line.
  const line = message.replace(/[\0-\x1f\x7f]/g, "?");
  return `${place} ${paint(colourOf(problem), `${severityOfProblem(problem)}:`)} ${line} [${rule.id}]\n`;
}

export function formatFindings(results: readonly Checked[], format: string, colour: boolean): string {
  const all = eachProblem(results);
  if (format === "json")
    return asJson(
      all.map(([source, each]) => ({ file: fromByteString(fileOf(source, each)), ...findingOf(source, each) })),
    );
  const paint: Paint = (code, text) => (colour && format === "text" ? `\x1b[${code}m${text}\x1b[0m` : text);
  if (format === "gcc" || all.length === 0) return all.map(([source, each]) => headline(source, each, paint)).join("");
  const entries = all.map(([source, problem]) => {
    const { line, marks } = excerpt(source, problem.span);
    const fix = `${paint("1", "fix:")} ${problem.fix ?? problem.rule.fix}`;
    return `${headline(source, problem, paint)}  ${line}\n  ${paint(colourOf(problem), marks)}\n  ${fix}\n\n`;
  });
  const safe = all.filter(([, { correction }]) => correction?.safe).length;
  const fixable = safe > 0 ? `, of which --fix fixes ${safe}` : "";
  return `${entries.join("")}${count(all.length, "finding")}${fixable}. pawk --explain ID describes a rule.\n`;
}
