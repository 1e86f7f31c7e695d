/** What the checker is told beside the program. */

export interface CheckOptions {
  readonly posix: boolean;
  readonly header: boolean;
  readonly enable: readonly string[];
  readonly disable: readonly string[];
  /** `-F`, `-v` and operands. */
  readonly assignments: readonly { readonly name: string; readonly value: string }[];
  readonly hostFunctions?: readonly string[];
}
