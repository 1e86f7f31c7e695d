/** The variables that gawk's libraries set, with the values that they have on glibc. */

export const FNM_FLAGS = { PATHNAME: 1, FILE_NAME: 1, NOESCAPE: 2, PERIOD: 4, LEADING_DIR: 8, CASEFOLD: 16 } as const;

export const LIBRARY_CONSTANTS = {
  FNM_NOMATCH: 1,
  FTS_COMFOLLOW: 1,
  FTS_LOGICAL: 2,
  FTS_NOCHDIR: 4,
  FTS_PHYSICAL: 16,
  FTS_SEEDOT: 32,
  FTS_XDEV: 64,
  FTS_SKIP: 512,
} as const;
