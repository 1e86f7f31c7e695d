/**
 * What a lint rule is. Tables of rules are built by functions, and no module of the checker works when it is loaded,
 * so that a run of a program pays nothing for them.
 */
import type { Span } from "../syntax/ast.ts";
import type { Facts } from "./facts.ts";

export type Category = "error" | "likely bug" | "unspecified" | "extension" | "differs";
export type Severity = "error" | "warning" | "note";

export interface Details {
  /** Replaces the fix of the rule. */
  readonly fix?: string;
  /** Whether it is reported only under `--posix`, where the category does not settle that. */
  readonly portability?: boolean;
}

/** The message is a byte string. */
export type Report = (span: Span, message: string, details?: Details) => void;

export interface Rule {
  readonly id: string;
  readonly category: Category;
  /** Off unless it is enabled by its id. */
  readonly optIn?: true;
  /** Its first sentence serves as a summary. */
  readonly reason: string;
  /** A heading of the standard's page on awk, or a section of XBD. */
  readonly clause?: string;
  readonly fix: string;
  readonly bad: string;
  readonly good: string;
  /** Absent where the parser, the analyzer or the reader of directives finds every case. */
  readonly check?: (facts: Facts, report: Report) => void;
}

export interface Problem extends Details {
  readonly rule: Rule;
  readonly span: Span;
  readonly message: string;
}

/** An extension is reported only where it stops the program: pawk lacks it, or `--posix` refuses it. */
export function severityOf({ category }: Rule): Severity {
  if (category === "error" || category === "extension") return "error";
  return category === "differs" ? "note" : "warning";
}

export function isAboutPortability({ category }: Rule): boolean {
  return category !== "error" && category !== "likely bug";
}
