/** What checking or formatting comes to. Strings hold one byte a character. */
export interface Outcome {
  /** For standard output. */
  readonly report: string;
  /** A message for standard error each. */
  readonly failures: readonly string[];
  readonly status: number;
}
