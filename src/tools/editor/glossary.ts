/** What an editor says of the built-in names. */
import { BUILTINS, LOADABLE_FUNCTIONS, SPECIAL_ARRAYS, SPECIAL_SCALARS } from "../../analysis/builtins.ts";
import type { Mention } from "./outline.ts";

export interface Entry {
  readonly name: string;
  readonly isFunction: boolean;
  readonly signature: string;
  readonly meaning: string;
  /** A sentence on whether POSIX has it. */
  readonly standing: string;
  /** The name by which `@load` brings it. Without that, a program may use the name as it likes. */
  readonly library?: string;
}

/** The signature, the meaning, and what gawk's dialect adds to a function of POSIX. */
// prettier-ignore
const ROWS: readonly (readonly [string, string, string?])[] = [
  ["atan2(y, x)", "The angle of the point (x, y), in radians."],
  ["cos(x)", "The cosine of x radians."],
  ["sin(x)", "The sine of x radians."],
  ["exp(x)", "e to the power x."],
  ["log(x)", "The natural logarithm of x."],
  ["sqrt(x)", "The square root of x."],
  ["int(x)", "x without its fraction."],
  ["rand()", "A random number from 0 up to, but not including, 1."],
  ["srand([seed])", "Seeds rand(), by default from the clock. Returns the seed that it had."],
  ["gsub(ere, replacement[, target])", "Replaces each match in the target, or in $0, and returns how many. & stands for the match."],
  ["sub(ere, replacement[, target])", "Replaces the first match in the target, or in $0, and returns 1 or 0. & stands for the match."],
  ["index(text, part)", "Where the part first stands in the text, counted from 1, or 0."],
  ["length([value])", "The number of characters of a string or of $0, or that of the elements of an array."],
  ["match(text, ere)", "Where the first match starts, or 0. Sets RSTART and RLENGTH.", "a third argument, an array for the groups"],
  ["split(text, array[, separator])", "Puts the fields of the text into the array, and returns how many. The separator acts as FS does.", "a fourth argument, an array for the separators"],
  ["sprintf(format, ...)", "The text that printf would print."],
  ["substr(text, start[, count])", "A part of the text. Its first character is number 1."],
  ["tolower(text)", "The text in lower case."],
  ["toupper(text)", "The text in upper case."],
  ["close(name)", "Closes the file or command that was opened by this very string. Returns 0 on success.", 'a second argument, "to" or "from"'],
  ["fflush([name])", "Writes out what is buffered for one output, or for all."],
  ["system(command)", "Runs a command of the shell, and returns its status."],
  ["gensub(ere, replacement, which[, text])", 'A copy of the text, or of $0, with one match replaced, or with "g" all. \\\\1 stands for a group.'],
  ["systime()", "The seconds since the Epoch."],
  ["strftime([format[, seconds[, utc]]])", "A time as text, by default the present one."],
  ["mktime(date[, utc])", 'The seconds since the Epoch of a date such as "2024 12 31 23 59 59", or -1.'],
  ["and(a, b, ...)", "The bits that all have."],
  ["or(a, b, ...)", "The bits that any has."],
  ["xor(a, b, ...)", "The bits that an odd number of them have."],
  ["compl(a)", "The bits that a lacks."],
  ["lshift(a, count)", "a with its bits moved left."],
  ["rshift(a, count)", "a with its bits moved right."],
  ["strtonum(text)", "The number of a text, in which 0x starts hexadecimal and 0 octal."],
  ["patsplit(text, array[, ere[, separators]])", "Puts the matches of the regex, or of FPAT, into the array, and returns how many."],
  ["asort(array[, copy[, order]])", "Sorts the values, numbers them from 1, and returns how many."],
  ["asorti(array[, copy[, order]])", "Sorts the subscripts, makes them values numbered from 1, and returns how many."],
  ["typeof(value)", 'One of "array", "number", "string", "strnum", "regexp", "unassigned" and "untyped".'],
  ["isarray(value)", "1 for an array, and otherwise 0."],
  ["mkbool(value)", 'Its truth as 1 or 0, which typeof() calls "number|bool".'],
  ["bindtextdomain(directory[, domain])", "Sets the directory of translated messages, and returns it. pawk reads none."],
  ["dcgettext(text[, domain[, category]])", "The translation of the text, which in pawk is the text."],
  ["dcngettext(one, many, count[, domain[, category]])", "The first text if the count is 1, and otherwise the second."],
  ["gettimeofday()", "The seconds since the Epoch, with a fraction."],
  ["sleep(seconds)", "Writes out what is buffered, and waits for that long. Returns 0, or -1."],
  ["strptime(text, format)", "The seconds since the Epoch of a local time, read by the conversions of strftime(), or -1."],
  ["ord(text)", "The first byte of the text, as a number."],
  ["chr(number)", "The byte that has this number."],
  ["chdir(path)", "Changes the directory from which names of files, and commands, start. Returns 0, or -1."],
  ["stat(path, array[, follow])", "Puts the name, type, size, times and mode of a file into the array. Any third argument follows a link. Returns 0, or -1."],
  ["statvfs(path, array)", "Puts the sizes and the free room of a file system into the array. Returns 0, or -1."],
  ["fts(paths, flags, array)", "Puts the tree of files under the paths into the array. The flags must have FTS_LOGICAL or FTS_PHYSICAL. Returns 0, or -1."],
  ["readfile(path)", "The whole text of a file, or the uninitialized value."],
  ["fnmatch(pattern, name, flags)", "0 if the shell pattern matches the name, and otherwise FNM_NOMATCH. FNM has the flags."],
  ["ARGC", "The number of elements of ARGV."],
  ["ARGV", "The command's name, and then its operands from element 1 on."],
  ["CONVFMT", "The format that turns a number with a fraction into a string."],
  ["ENVIRON", "The environment variables, by name."],
  ["FILENAME", "The name of the current input file."],
  ["FNR", "The number of the current record in its file."],
  ["FS", "What separates the fields of input: a blank for any run of blanks, one character, or a regex."],
  ["NF", "The number of fields of the current record."],
  ["NR", "The number of the current record in all input."],
  ["OFMT", "The format in which print writes a number with a fraction."],
  ["OFS", "What print writes between its arguments."],
  ["ORS", "What print writes at its end."],
  ["RLENGTH", "The length of what match() found, or -1."],
  ["RS", "What separates the records of input. If it is empty, blank lines do."],
  ["RSTART", "The start of what match() found, or 0."],
  ["SUBSEP", "What joins the subscripts of a[i, j]."],
  ["ARGIND", "The index in ARGV of the current input file."],
  ["BEGINFILE", "The pattern of a rule that runs before each input file."],
  ["ENDFILE", "The pattern of a rule that runs after each input file."],
  ["ERRNO", "Why the last file or command could not be read or closed."],
  ["FIELDWIDTHS", "The widths of fields that have fixed columns."],
  ["FPAT", "A regex for the fields themselves, in place of FS."],
  ["FUNCTAB", "The names of the functions."],
  ["IGNORECASE", "If it is true, matches and comparisons of strings ignore case."],
  ["PROCINFO", 'Facts of the process. Its element "sorted_in" orders the for-in loops.'],
  ["RT", "The text that ended the current record."],
  ["SYMTAB", "The global variables, by name."],
  ["TEXTDOMAIN", "The name of the program's translated messages."],
];

let entries: readonly Entry[] | undefined;

export function glossary(): readonly Entry[] {
  return (entries ??= ROWS.map(([signature, meaning, addition]) => {
    const [name] = signature.split("(");
    const builtin = BUILTINS.get(name) ?? LOADABLE_FUNCTIONS.get(name);
    const library = builtin?.library;
    const isStandard = builtin ? !builtin.extension : SPECIAL_SCALARS.includes(name) || SPECIAL_ARRAYS.includes(name);
    const inPosix = addition ? `In POSIX. gawk's dialect adds ${addition}.` : "In POSIX.";
    const origin = library ? `@load "${library}" brings it` : "it belongs to gawk's dialect";
    const standing = isStandard ? inPosix : `Not in POSIX: ${origin}.`;
    return { name, isFunction: builtin !== undefined, signature, meaning, standing, library };
  }));
}

/** The names that a program has if it loads these libraries. */
export function glossaryWith(libraries: readonly string[]): Entry[] {
  return glossary().filter(({ library }) => library === undefined || libraries.includes(library));
}

/** A function of a library counts in any program, since `-l` may load it. */
export function entryFor({
  name,
  isFunction,
  owner,
}: Pick<Mention, "name" | "isFunction" | "owner">): Entry | undefined {
  return owner ? undefined : glossary().find((entry) => entry.name === name && entry.isFunction === isFunction);
}
