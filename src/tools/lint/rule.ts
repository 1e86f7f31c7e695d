/**
 * What a lint rule is. Tables of rules are built by functions, and no module of the checker works when it is loaded,
 * so that a run of a program pays nothing for them.
 */
import type { Span } from "../../syntax/ast.ts";
import type { ClaimId } from "../peers/claims.ts";
import type { Facts } from "./facts.ts";

export type Category = "error" | "likely bug" | "unspecified" | "extension" | "differs";
export type Severity = "error" | "warning" | "note";

/** Text to put in the place of a span. It is a byte string. */
export interface Edit {
  readonly span: Span;
  readonly text: string;
}

export interface Correction {
  /** The program does what it did before in every awk, so `--fix` applies it. safety.ts has the conditions. */
  readonly safe: boolean;
  readonly edits: readonly Edit[];
}

export const replacing = (span: Span, text: string, safe: boolean): Correction => ({ safe, edits: [{ span, text }] });

export function surrounding({ start, end }: Span, before: string, after: string, safe: boolean): Correction {
  const at = (offset: number, text: string): Edit => ({ span: { start: offset, end: offset }, text });
  return { safe, edits: [at(start, before), at(end, after)] };
}

export interface Details {
  readonly correction?: Correction;
  /** It may well be no fault, so it is reported only if the rule is enabled by its id. */
  readonly doubtful?: boolean;
  /** Replaces the fix of the rule. */
  readonly fix?: string;
  /** Whether it is reported only under `--posix`, where the category does not settle that. */
  readonly portability?: boolean;
  /** Replaces the severity of the rule. What is harmless as it stands is a note. */
  readonly severity?: Severity;
  /** What other awks do with it. `--target` reports it if that holds of a target. */
  readonly claim?: ClaimId;
  /** Any other finding that starts in one of these has this one's cause, and is dropped if this one is wanted. */
  readonly explains?: readonly Span[];
}

/** The message is a byte string. */
export type Report = (span: Span, message: string, details?: Details) => void;

export interface Rule {
  readonly id: string;
  readonly category: Category;
  /** Replaces that of the category. */
  readonly severity?: Severity;
  /** Off unless it is enabled by its id. */
  readonly optIn?: true;
  /** It is about portability, but all the targets do as pawk does. */
  readonly affectsNoTarget?: true;
  /** Its first sentence serves as a summary. */
  readonly reason: string;
  /** A heading of the standard's page on awk, or a section of XBD. */
  readonly clause?: string;
  readonly fix: string;
  /** Rules that say less about the same place, and give way to this one. */
  readonly outranks?: readonly string[];
  /** Only `--audit` reports it, and `--target` where the text alone shows it. The examples read no input. */
  readonly atRunTime?: true;
  /** For such a rule, those of the checker that find some of its cases in the text. */
  readonly foreseenBy?: readonly string[];
  /** The examples are shell scripts. */
  readonly inShell?: true;
  readonly bad: string;
  readonly good: string;
  /** Absent where the parser, the analyzer or the reader of directives finds every case. */
  readonly check?: (facts: Facts, report: Report) => void;
}

/** By id. */
export type Rules = ReadonlyMap<string, Rule>;

export interface Problem extends Details {
  readonly rule: Rule;
  readonly span: Span;
  readonly message: string;
  /** Its claim holds of a target. */
  readonly isTargeted?: boolean;
}

/** An extension is reported only where it stops the program: pawk lacks it, or `--posix` refuses it. */
export function severityOf({ category, severity }: Rule): Severity {
  if (severity) return severity;
  if (category === "error" || category === "extension") return "error";
  return category === "differs" ? "note" : "warning";
}

export function severityOfProblem({ rule, severity }: Problem): Severity {
  return severity ?? severityOf(rule);
}

export function isAboutPortability({ category }: Rule): boolean {
  return category !== "error" && category !== "likely bug";
}
