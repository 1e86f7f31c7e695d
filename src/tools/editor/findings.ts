/** The checker's problems as diagnostics and code actions. */
import {
  CodeActionKind,
  DiagnosticSeverity,
  DiagnosticTag,
  type CodeAction,
  type Diagnostic,
  type Range,
} from "vscode-languageserver";
import type { Checked } from "../lint/check.ts";
import { severityOfProblem, type Problem } from "../lint/rule.ts";
import { placeOf } from "../../syntax/diagnostics.ts";
import { fromByteString } from "../../syntax/text.ts";
import { workspaceEditOf, type Client } from "./client.ts";
import type { Document } from "./document.ts";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  note: DiagnosticSeverity.Information,
};
/** The rules about code that could go, which an editor shows faded. */
const UNNECESSARY = ["never-read", "unreachable", "unused-function"];
const TOP = { start: 0, end: 0 };

/** One in an included file is shown at the top, with its place. */
function diagnosticOf(document: Document, { source }: Checked, problem: Problem, client: Client): Diagnostic {
  const { rule, span, message, fix = rule.fix } = problem;
  const isOwn = span.start < document.source.text.length;
  return {
    range: document.rangeOf(isOwn ? span : TOP),
    severity: SEVERITIES[severityOfProblem(problem)],
    source: "pawk",
    code: rule.id,
    tags: client.unnecessaryTag && isOwn && UNNECESSARY.includes(rule.id) ? [DiagnosticTag.Unnecessary] : undefined,
    message: fromByteString(`${isOwn ? "" : `${placeOf(source, span.start)}: `}${message}\n${fix}`),
  };
}

export function diagnosticsOf(document: Document, checked: Checked, client: Client): Diagnostic[] {
  const diagnostics = checked.problems.map((problem) => diagnosticOf(document, checked, problem, client));
  if (checked.failure === undefined) return diagnostics;
  const message = `this file was not checked in full: ${checked.failure}`;
  return [...diagnostics, { range: document.rangeOf(TOP), severity: SEVERITIES.note, source: "pawk", message }];
}

/** Those on the lines of `range`, since a cursor is seldom on the very place. */
export function actionsOf(document: Document, checked: Checked, range: Range, client: Client): CodeAction[] {
  return checked.problems.flatMap((problem) => {
    const { correction, rule, span, fix = rule.fix } = problem;
    if (!correction || span.start >= document.source.text.length) return [];
    const diagnostic = diagnosticOf(document, checked, problem, client);
    if (diagnostic.range.end.line < range.start.line || diagnostic.range.start.line > range.end.line) return [];
    const edits = correction.edits.map((edit) => ({
      range: document.rangeOf(edit.span),
      newText: document.spelled(edit.text),
    }));
    const [{ span: replaced, text }] = correction.edits;
    const old = document.source.slice(replaced);
    const isSwap = edits.length === 1 && /^\S.{0,30}$/.test(old) && /^\S.{0,30}$/.test(text);
    return {
      title: fromByteString(isSwap ? `Replace ${old} with ${text}` : fix),
      kind: CodeActionKind.QuickFix,
      diagnostics: [diagnostic],
      isPreferred: client.preferredActions ? correction.safe : undefined,
      edit: workspaceEditOf(new Map([[document, edits]]), client),
    };
  });
}
