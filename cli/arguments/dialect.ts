/** Which dialect a command line asks for. Strings hold one byte a character. */
import { DIALECTS, type Dialect } from "../../src/dialects.ts";
import { Source, type SourceFile } from "../../src/syntax/source.ts";
import { toByteString } from "../../src/syntax/text.ts";
import { wrapperName } from "../process/wrapper.ts";
import { UsageError } from "./options.ts";

/** The name that pawk was called by. */
export function commandName(): string {
  return toByteString(wrapperName() ?? process.argv[1].replace(/^.*[\\/]|\.cjs$/g, ""));
}

export function isNamedGawk(): boolean {
  return commandName() === "gawk";
}

/** As its interpreter, or as the command of env. */
const GAWK_LINE = /^#![ \t]*(?:(?:\S*\/)?env[ \t]+(?:(?:-\S*|\w+=\S*)[ \t]+)*(?:-\w*S)?)?(?:\S*\/)?gawk(?!\S)/;

/** Without `programFile`, the first of `-f` or `-E`, it is the dialect in which to look for that. */
export function dialectOf(options: { has(name: string): boolean }, programFile?: SourceFile): Dialect {
  const isAsked = options.has("gawk") || isNamedGawk();
  const [bignum, nonDecimalData] = [options.has("bignum"), options.has("non-decimal-data")];
  if (options.has("posix")) {
    if (bignum || nonDecimalData)
      throw new UsageError(`${bignum ? "-M" : "-n"} is not in POSIX, and --posix is on`, false);
    return isAsked ? { ...DIALECTS.posix, refusalStatus: DIALECTS.gawk.refusalStatus } : DIALECTS.posix;
  }
  const namesGawk = programFile !== undefined && GAWK_LINE.test(new Source([programFile]).text);
  const column = isAsked || namesGawk ? DIALECTS.gawk : DIALECTS.pawk;
  return {
    ...column,
    // A program must not loosen its own sandbox.
    includesInSandbox: isAsked && column.includesInSandbox,
    ...(options.has("traditional") && { octalConstants: false, translatableStrings: false, reservesGawkWords: false }),
    ...(options.has("use-lc-numeric") && { radixOfLocale: true }),
    ...(bignum && { bignum }),
    ...(nonDecimalData && { nonDecimalData }),
  };
}
