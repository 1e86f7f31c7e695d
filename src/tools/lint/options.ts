/** What the checker is told beside the program. */
import type { Span } from "../../syntax/ast.ts";
import type { Includer } from "../../syntax/includes.ts";

/** An awk that must run a program. "macos" is One True Awk. */
export type Target = "gawk" | "mawk" | "busybox" | "macos";

/** Which findings are wanted. */
export interface Choice {
  readonly posix: boolean;
  /** The program is written for gawk, so nothing that gawk runs is a fault of portability. */
  readonly forGawk?: boolean;
  readonly enable: readonly string[];
  readonly disable: readonly string[];
  /** What settings files say of each rule. It counts for less than the options. */
  readonly switches?: ReadonlyMap<string, boolean>;
}

/** What the shell puts into a program. In the text it is a name that starts with UNKNOWN. */
export interface Splice {
  readonly span: Span;
  /** As the script has it, such as `$2`. */
  readonly written: string;
  /** It stands between double quotes that hold some of the program too. */
  readonly amidCode: boolean;
}

export const UNKNOWN = "__shell";

/** The shell script around a program. */
export interface Shell {
  readonly splices: readonly Splice[];
  /** The variables that the script sets or expands. */
  readonly variables: ReadonlySet<string>;
  /** The variables of awk that the call assigns. */
  readonly passed: readonly string[];
  /** No word before the program is unknown, so none can hold a `-v`. */
  readonly knowsOptions: boolean;
  /** The call gives it more than one file, or a pattern or list of them. */
  readonly hasSeveralFiles: boolean;
  /** The script fails if awk leaves its input unread. */
  readonly failsOnEarlyExit: boolean;
  placeOf(offset: number): string;
}

export interface CheckOptions {
  readonly posix: boolean;
  readonly header: boolean;
  /** `-F`, `-v` and operands. */
  readonly assignments: readonly { readonly name: string; readonly value: string }[];
  /** Variables that are set outside, to values that are not known. */
  readonly externals?: readonly string[];
  /** There may be other assignments and other files of the program. */
  readonly openEnded?: boolean;
  /** Some of the program is known to be out of sight. */
  readonly partial?: boolean;
  readonly isLibrary?: boolean;
  readonly include: Includer;
  readonly hostFunctions?: readonly string[];
  readonly shell?: Shell;
  /** The awk that runs the program, if its call or its `#!` line tells. */
  readonly namedAwk?: Target;
  /** Those that must run it if none is named. */
  readonly targets?: readonly Target[];
  /** Where no fix is safe, for a reason that lies outside the program. */
  readonly sensitive?: readonly Span[];
}
