/** Names the features of gawk that pawk does not run. */

export function foreignMessage(what: string): string {
  return `${what} is a gawk extension, which neither POSIX nor pawk has`;
}

export function unknownLibraryMessage(name: string): string {
  return `${foreignMessage(`@load "${name}"`)}; pawk has filefuncs, fnmatch, ordchr, readfile and time`;
}

/** Each variable that gawk gives a meaning and POSIX does not, with what to do in its place. */
export function foreignVariables(): Map<string, string> {
  return new Map([
    ["ARGIND", "Count the files with FNR == 1 { file++ }."],
    ["BINMODE", "Remove it: input and output are bytes already."],
    ["ERRNO", "Test the result of getline or close(), and word the message yourself."],
    ["FIELDWIDTHS", "Cut the record with substr()."],
    ["FPAT", "Call match() in a loop, or read CSV with --csv."],
    ["FUNCTAB", "List the names in an array of your own."],
    ["IGNORECASE", "Match and compare the tolower() of the text."],
    ["LINT", "Remove it, and check the program with --lint."],
    ["PREC", "Remove it: fractions are always doubles."],
    ["PROCINFO", "Ask a command for facts about the process, and sort keys yourself."],
    ["ROUNDMODE", "Remove it: arithmetic always rounds to nearest."],
    ["SYMTAB", "Keep the values in an array of your own."],
    ["TEXTDOMAIN", "Look translations up in an array."],
  ]);
}
