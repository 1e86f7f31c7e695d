/** The one public type of the checker. It imports nothing, so that users need no other types. */

/** Lines and columns count from 1, columns in characters. The end is the place after the last character. */
export interface Finding {
  /** The id of the rule. */
  readonly rule: string;
  readonly severity: "error" | "warning" | "note";
  readonly message: string;
  /** How to mend it. */
  readonly fix: string;
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}
