/**
 * All that differs between `pawk --posix`, plain `pawk` and `pawk --gawk`. Other code asks for a row, and never for the name
 * of a dialect. docs/dialects.md has the same rows in words, and test/support/dialect-probes.ts a program for each.
 */

const COLUMNS = ["posix", "pawk", "gawk"] as const;

// prettier-ignore
const ROWS = {
  //                             --posix   pawk     --gawk
  // The program
  extensions:                    [false,   true,    true],
  floatSuffixes:                 [true,    false,   false],
  octalConstants:                [false,   false,   true],
  translatableStrings:           [false,   false,   true],
  reservesGawkWords:             [false,   false,   true],
  checksKindsLate:               [false,   false,   true],
  warnsBeforeRun:                [true,    true,    false],
  // Values
  emptyFieldIsUninitialized:     [true,    false,   false],
  anySpaceEndsNumber:            [false,   true,    true],
  signedInfinities:              [false,   true,    true],
  valueBeforeSubscript:          [false,   false,   true],
  lengthMakesScalar:             [false,   false,   true],
  loopsInGawksOrder:             [false,   false,   true],
  numericKeys:                   [false,   false,   true],
  gawkOwnsItsVariables:          [false,   false,   true],
  // Text
  newlineAlwaysSplitsParagraph:  [true,    false,   false],
  blanksEndParagraph:            [true,    false,   false],
  allowsEmptySeparator:          [false,   true,    true],
  widthsInBytes:                 [true,    false,   false],
  backslashPairs:                ["halved", "halved unless doubling", "kept"],
  shortestRepetition:            [true,    true,    false],
  dotMatchesInvalidByte:         [true,    true,    false],
  // The locale
  collatesByLocale:              [true,    false,   false],
  radixOfLocale:                 [true,    false,   false],
  blanksOfLocale:                [true,    false,   false],
  // Input and output
  closeReportsFailedWrite:       [true,    false,   false],
  exportsEnviron:                [false,   true,    true],
  getlineCreatesElement:         [false,   false,   true],
  dashIsStandardOutput:          [false,   false,   true],
  // The command line
  dropsFinalBackslash:           [false,   false,   true],
  assignsTypedRegexes:           [false,   false,   true],
  programFileSearch:             ["none",  "fallback", "first"],
  includesInSandbox:             [false,   false,   true],
  refusalStatus:                 [2,       2,       1],
} as const;

export type DialectName = (typeof COLUMNS)[number];

export type DialectRows = { readonly [Row in keyof typeof ROWS]: (typeof ROWS)[Row][number] };

/** A column of the table, with what other options add to it. It is plain data. */
export interface Dialect extends DialectRows {
  /** `-M`: integers of any size are exact. */
  readonly bignum?: boolean;
  /** `-n`: text may be an octal or a hexadecimal number. */
  readonly nonDecimalData?: boolean;
}

function column(name: DialectName): Dialect {
  const index = COLUMNS.indexOf(name);
  return Object.fromEntries(Object.entries(ROWS).map(([row, cells]) => [row, cells[index]])) as DialectRows;
}

export const DIALECTS: Readonly<Record<DialectName, Dialect>> = {
  posix: column("posix"),
  pawk: column("pawk"),
  gawk: column("gawk"),
};

/** What `gawk --traditional` and `gawk --posix` change in gawk's column. */
export const GAWK_TRADITIONAL: Partial<Dialect> = {
  octalConstants: false,
  translatableStrings: false,
  reservesGawkWords: false,
};
export const GAWK_POSIX: Partial<Dialect> = {
  ...GAWK_TRADITIONAL,
  extensions: false,
  signedInfinities: false,
  backslashPairs: "halved",
  collatesByLocale: true,
  radixOfLocale: true,
  exportsEnviron: false,
  assignsTypedRegexes: false,
};

/** `posix` wins where both are asked for. */
export function dialectFor({ posix, gawk }: { readonly posix?: boolean; readonly gawk?: boolean }): Dialect {
  return DIALECTS[posix ? "posix" : gawk ? "gawk" : "pawk"];
}
