/** What the checker is told beside the program. */
import type { Includer } from "../syntax/includes.ts";

export interface CheckOptions {
  readonly posix: boolean;
  readonly header: boolean;
  readonly enable: readonly string[];
  readonly disable: readonly string[];
  /** `-F`, `-v` and operands. */
  readonly assignments: readonly { readonly name: string; readonly value: string }[];
  readonly include: Includer;
  readonly hostFunctions?: readonly string[];
}
