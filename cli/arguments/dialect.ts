/** Which dialect a command line asks for. Strings hold one byte a character. */
import { DIALECTS, GAWK_POSIX, GAWK_TRADITIONAL, type Dialect } from "../../src/dialects.ts";
import { Source, type SourceFile } from "../../src/syntax/source.ts";
import { isNamedGawk } from "../process/command-name.ts";
import { UsageError } from "./options.ts";

/** In bytes, with room for UTF-16. */
const LONGEST_LINE = 1024;
/** As its interpreter, or as the command of env. */
const GAWK_LINE = /^#![ \t]*(?:(?:\S*\/)?env[ \t]+(?:(?:-\S*|\w+=\S*)[ \t]+)*(?:-\w*S)?)?(?:\S*\/)?gawk(?!\S)/;

/** Without `programFile`, the first of `-f` or `-E`, it is the dialect in which to look for that. */
export function dialectOf(options: { has(name: string): boolean }, programFile?: SourceFile): Dialect {
  const [bignum, nonDecimalData] = [options.has("bignum"), options.has("non-decimal-data")];
  if (options.has("posix")) {
    if (bignum || nonDecimalData)
      throw new UsageError(`${bignum ? "-M" : "-n"} is not in POSIX, and --posix is on`, false);
    // Under gawk's name, its options mean what they do there.
    return isNamedGawk() ? { ...DIALECTS.gawk, ...GAWK_POSIX } : DIALECTS.posix;
  }
  const isAsked = options.has("gawk") || isNamedGawk();
  const namesGawk =
    programFile !== undefined &&
    GAWK_LINE.test(new Source([{ ...programFile, text: programFile.text.slice(0, LONGEST_LINE) }]).text);
  const column = isAsked || namesGawk ? DIALECTS.gawk : DIALECTS.pawk;
  return {
    ...column,
    // A program must not loosen its own sandbox.
    includesInSandbox: isAsked && column.includesInSandbox,
    ...(options.has("traditional") && GAWK_TRADITIONAL),
    ...(options.has("use-lc-numeric") && { radixOfLocale: true }),
    ...(bignum && { bignum }),
    ...(nonDecimalData && { nonDecimalData }),
  };
}
