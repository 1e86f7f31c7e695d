/** What is settled before a program starts. Strings hold one byte a character. */
import type { Dialect } from "../dialects.ts";
import type { Regex } from "../regex/regex.ts";
import type { Cache } from "./cache.ts";
import type { Locale } from "./text/locale.ts";
import type { Value } from "./values/value.ts";

export interface InputSettings {
  /** Input is decoded and its line ends are made plain. */
  readonly text: boolean;
  /** The label of a legacy encoding, for input that has no byte-order mark. */
  readonly encoding?: string;
  /** The separator of CSV input. */
  readonly csv?: string;
  /** The caller has chosen that separator, and not left it at the default. */
  readonly csvIsChosen?: boolean;
  /** The first record of each file names its columns. */
  readonly header: boolean;
}

/** A built-in function, as analysis/builtins.ts declares it. */
export interface Signature {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly required: number;
  readonly variadic?: true;
  readonly recordDefault?: number;
  readonly extension?: true;
  readonly library?: string;
  readonly exact?: true;
}

/** An assignment from outside the program. A string may become a numeric string, or with `isRegex` a typed regex. */
export interface Setting {
  readonly name: string;
  readonly value: string | number;
  readonly isRegex?: boolean;
}

/** What the caller of a run decides. */
export interface RunSettings extends InputSettings {
  readonly dialect: Dialect;
  readonly locale: Locale;
  readonly csvOutput: boolean;
  readonly sandbox: boolean;
  /** ARGV, from element 0 on. */
  readonly argv: readonly string[];
  /** The whole command line, where that is more than ARGV. */
  readonly commandLine?: readonly string[];
  readonly hostFunctions?: ReadonlyMap<string, (args: Value[]) => Value>;
  /** A step is a record, a round of a loop or a call of a user-defined function. */
  readonly maxSteps?: number;
  readonly maxOutputBytes?: number;
}

/** What analysis has found out about the program. */
export interface RuntimeFacts {
  /** It names RT. */
  readonly setsTerminator: boolean;
  /** It assigns RT too, which is therefore set only while RS is a regex. */
  readonly claimsTerminator: boolean;
  /** It may end before its main input does. */
  readonly mayStopEarly: boolean;
  /** It may tell a numeric string from its number, by typeof() or through gensub(). */
  readonly tellsTypes: boolean;
  /** It may call typeof(), which tells a missing field from an empty one, and a subscript from input. */
  readonly callsTypeof: boolean;
  /** An element may be an array. */
  readonly nests: boolean;
  /** What it has asked for with `@load`. */
  readonly libraries: readonly string[];
  /**
   * It edits in place, and the operands do not show which files it will read: it has `getline < file`, or may change
   * ARGV.
   */
  readonly mayReadAnyFile: boolean;
}

/** What a name is, for an assignment from outside and for SYMTAB. */
export type Role = "special" | "special array" | "array" | "function" | "scalar";

/** Those two, and what the runtime needs of the language, since it imports nothing from analysis or syntax. */
export interface Settings extends RunSettings, RuntimeFacts {
  readonly editsInPlace: boolean;
  /**
   * Under `--csv` and `--header`: the names that may be looked up in COLUMN, and the highest field that is read by
   * number.
   */
  readonly columnNames: readonly string[];
  readonly highestField: number;
  /** The subscripts of SYMTAB or FUNCTAB. */
  readonly namesIn: (table: string) => readonly string[];
  readonly roleOf: (name: string) => Role;
  readonly builtinFor: (name: string, argumentCount: number) => Signature | undefined;
  /** Each name that the program has or could call, with what PROCINFO["identifiers"] says of it. */
  readonly identifiers: () => readonly (readonly [name: string, kind: string])[];
  /** Reads an operand of the form `name=value`. */
  readonly parseAssignment: (operand: string) => Setting | undefined;
  /** Compiled regexes hold nothing of a run, so runs may share them. */
  readonly regexes: Cache<Regex>;
  /** The same for while IGNORECASE is on. */
  readonly foldedRegexes: Cache<Regex>;
}
