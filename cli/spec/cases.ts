/**
 * Reads `.cases` files. A case is a name, a sh script and the exact standard output of that script:
 *
 *     ## name-of-the-case
 *     # covers: FS-2 FS-3
 *     # needs: iconv /dev/full de_DE.UTF-8
 *     # pawk: --posix
 *     # Why this is the right answer.
 *     echo 'a b' | awk '{ print $2 }'
 *     -----
 *     b
 *
 * `covers` cites docs/requirements.md. `needs` lists the commands, paths and locales without which the case is skipped.
 * On the `pawk` line, `--posix` marks a case that is not asked of plain pawk, and `fails` one that only
 * pawk-unix passes: `npm test` insists that pawk still fails it, and `--spec` counts it.
 * `slow` keeps a case that works for seconds out of `npm test`. All three lines are optional.
 *
 * The script runs in an empty directory under LC_ALL=C.UTF-8 and TZ=UTC, with no standard input, and `awk` on its PATH is
 * the command under test. Empty lines that end either output are ignored. Text before a file's first case is a comment.
 */
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

export interface Case {
  /** The name of its file, without the extension. */
  readonly file: string;
  readonly name: string;
  readonly script: string;
  readonly expected: string;
  readonly covers: readonly string[];
  readonly needs: readonly string[];
  readonly posixOnly: boolean;
  readonly knownToFail: boolean;
  readonly slow: boolean;
}

export const withoutFinalNewlines = (text: string): string => text.replace(/\n+$/, "");

export function parseCases(file: string, text: string): Case[] {
  const [, ...blocks] = text.split(/(?:^|(?<=\n))## /);
  return blocks.map((block) => {
    const [, name, script, expected] = /^(.*)\n([^]*?)\n-----\n([^]*)$/.exec(block) ?? [];
    if (script === undefined) throw new Error(`${file}: case ${block.split("\n")[0]} has no ----- line`);
    const words = (key: string): string[] => new RegExp(`^# ${key}: (.*)`, "m").exec(script)?.[1].split(" ") ?? [];
    return {
      file,
      name,
      script,
      expected: withoutFinalNewlines(expected),
      covers: words("covers"),
      needs: words("needs"),
      posixOnly: words("pawk").includes("--posix"),
      knownToFail: words("pawk").includes("fails"),
      slow: words("pawk").includes("slow"),
    };
  });
}

export function readCases(directory: string): Case[] {
  return readdirSync(directory)
    .filter((entry) => entry.endsWith(".cases"))
    .sort()
    .flatMap((entry) => parseCases(basename(entry, ".cases"), readFileSync(join(directory, entry), "utf8")));
}
