// Needs gawk, mawk, original-awk and busybox: `npm run test:peers`. Each awk is compared with itself.
import fc from "fast-check";
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { temporaryDirectory } from "../../test/support/shell.ts";
import { check } from "../support/check.ts";
import { fixablePrograms, fullyFixed, SAFE_FIXES, safeFixesIn } from "../support/fixable.ts";

const AWKS = ["gawk", "mawk", "original-awk", "busybox awk"];
/** It tells `\w` from w, an interval from its text, and `nextfile` from `next`. */
const INPUT = "aw Ws_S/\\ a{,2} x61.\n 10\n2 A1 ]\n";

/** What an awk prints, and the files that it leaves in the empty `directory`. */
function outcome(awk: string, program: string, directory: string): { status: number | null; written: string[] } {
  const [command, ...args] = awk.split(" ");
  const { stdout, status, error } = spawnSync(command, [...args, program], {
    cwd: directory,
    input: INPUT,
    env: { PATH: process.env.PATH, LC_ALL: "C" },
    encoding: "latin1",
    timeout: 10_000,
  });
  if (error && !error.message.includes("EPIPE")) throw error;
  const names = readdirSync(directory);
  const files = names.map((name) => `${name}: ${readFileSync(`${directory}/${name}`, "latin1")}`);
  for (const name of names) rmSync(`${directory}/${name}`);
  return { status, written: [stdout, ...files] };
}

test("each awk that runs a program does the same after --fix", () => {
  const directory = temporaryDirectory();
  const judged = new Map(AWKS.map((awk) => [awk, new Set<string>()]));
  check(
    1400,
    fc.property(fixablePrograms, (program) => {
      const fixed = fullyFixed("p.awk", program);
      if (fixed === program) return;
      for (const [awk, fixes] of judged) {
        const before = outcome(awk, program, directory);
        if (before.status !== 0) continue;
        expect(outcome(awk, fixed, directory), `${awk} on ${fixed}`).toEqual(before);
        for (const fix of safeFixesIn(program)) fixes.add(fix);
      }
    }),
  );
  const judgedBy = (awk: string): string[] => [...(judged.get(awk) ?? [])].sort();
  expect(judgedBy("gawk")).toEqual(SAFE_FIXES);
  // The others refuse some of the originals.
  const runByAll = ["concatenated-redirection", "extension-regex \\x", "extension-syntax \\x"];
  for (const [awk, more] of Object.entries({
    mawk: ["comparison-in-print", "slash-in-brackets"],
    "original-awk": ["extension-operator **", "extension-operator **=", "extension-syntax func"],
    "busybox awk": ["comparison-in-print", "extension-syntax ?", "extension-syntax func", "lone-percent"],
  }))
    expect(judgedBy(awk), awk).toEqual(expect.arrayContaining([...runByAll, ...more]));
});
