/** The public types of the checker. They import nothing, so that users need no other types. */

/** Lines and columns count from 1, columns in characters. The end is the place after the last character. */
export interface Range {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

export interface Finding extends Range {
  /** Only for a finding of the audit that lies outside the program: an included file, or "command-line". */
  readonly file?: string;
  /** The id of the rule. */
  readonly rule: string;
  readonly severity: "error" | "warning" | "note";
  readonly message: string;
  /** How to fix it. */
  readonly fix: string;
  /** The fix as data, where it is known: each edit puts its text in the place of its range. */
  readonly correction?: {
    /** The program does what it did before, in pawk and in each other common awk that ran it. */
    readonly safe: boolean;
    readonly edits: readonly (Range & { readonly text: string })[];
  };
}
