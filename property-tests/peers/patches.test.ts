// Needs patch and git: `npm run test:peers`. Names and texts hold one byte a character.
import fc from "fast-check";
import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ROOT, temporaryDirectory } from "../../test/support/shell.ts";
import { check, pick, textOf } from "../support/check.ts";

const bytes = (text: string): Buffer => Buffer.from(text, "latin1");
const quoted = (word: string): string => `'${word.replaceAll("'", "'\\''")}'`;

/** The script is given on standard input, since Node passes only UTF-8 as an argument. */
function sh(script: string, cwd: string): { status: number | null; stderr: string } {
  const env = { PATH: process.env.PATH, LC_ALL: "C.UTF-8" };
  const { status, stderr } = spawnSync("sh", { input: bytes(script), cwd, env });
  return { status, stderr: stderr.toString() };
}

const part = textOf(
  ["a", "-", " ", "\t", "\n", "\r", '"', "'", "\\", "\xc3\xa9", "\xff", "\x01", "\x7f", "*", ".", " 2020-01-01", "@@"],
  4,
).filter((name) => !["", ".", ".."].includes(name));

/** Ways to name a file from the directory `work`, where `link` leads to `real/deep`. */
const SPELLINGS: Record<string, (path: string, work: string) => string> = {
  // `-` alone is standard input.
  plain: (path) => (path === "-" ? "./-" : path),
  dotted: (path) => `./${path}`,
  "doubled slashes": (path) => `./${path}`.replaceAll("/", "//"),
  "down and up": (path) => `real/../${path}`,
  "up from a link": (path) => `link/../../${path}`,
  "up and down": (path) => `../work/${path}`,
  absolute: (path, work) => `${work}/${path}`,
};

const file = fc.record({
  directories: fc.array(part, { maxLength: 2 }),
  name: part,
  spelling: pick(...Object.keys(SPELLINGS)),
  lineEnd: pick("\n", "\r\n", "\r"),
  encoding: pick("utf8", "utf16le", "utf16be"),
  mark: pick("", "\ufeff"),
  // The second character has the bytes of CRLF in UTF-16.
  filler: textOf(["# é\u0a0d\n", "\n", "{ print }\n"], 9),
  isEnded: fc.boolean(),
});
type File = typeof file extends fc.Arbitrary<infer Value> ? Value : never;

function saved({ lineEnd, encoding, mark, filler, isEnded }: File): Buffer {
  const text = `${mark}{x=2**3}\n${filler}{print x**2}${isEnded ? "\n" : ""}`.replaceAll("\n", lineEnd);
  const buffer = Buffer.from(text, encoding === "utf8" ? "utf8" : "utf16le");
  return encoding === "utf16be" ? buffer.swap16() : buffer;
}

/** Each file and link below a directory, with the text of the files. */
function contents(directory: string): string[] {
  return readdirSync(bytes(directory), { withFileTypes: true, encoding: "latin1" }).flatMap((entry) => {
    const path = `${directory}/${entry.name}`;
    if (entry.isDirectory()) return entry.name === ".git" ? [] : contents(path);
    return entry.isFile() ? `${path}: ${readFileSync(bytes(path), "latin1")}` : path;
  });
}

const COMMANDS = [
  ["--tidy", "--write"],
  ["--posix --lint", "--fix"],
] as const;

test("patch -p0, patch -p1 and git apply make of any files what pawk itself would", () => {
  const top = temporaryDirectory();
  const pawk = `${quoted(process.execPath)} ${quoted(`${ROOT}/dist/pawk.cjs`)}`;
  const files = fc.array(file, { minLength: 1, maxLength: 4 });
  const repository = pick(":", "git init -q .", "git init -q ..");
  check(
    80,
    fc.property(files, pick(...COMMANDS), repository, fc.boolean(), (all, [tool, write], init, reachesOut) => {
      const root = mkdtempSync(`${top}/`);
      const [tree, patch] = [`${root}/tree`, `${root}/patch`];
      const work = `${tree}/work`;
      mkdirSync(`${work}/real/deep`, { recursive: true });
      symlinkSync("real/deep", `${work}/link`);
      // The number keeps the paths apart.
      const paths = all.map(({ directories, name }, i) =>
        [...directories, name].join("/").replace(/^[^/]*/, `$&${i || ""}`),
      );
      const names = all.map(({ spelling }, i) => SPELLINGS[spelling](paths[i], work));
      const restore = (): void => {
        all.forEach((each, i) => {
          mkdirSync(bytes(`${work}/${paths[i]}`.replace(/\/[^/]*$/, "")), { recursive: true });
          writeFileSync(bytes(`${work}/${paths[i]}`), saved(each));
        });
        writeFileSync(`${tree}/outside.awk`, "{x=2**3}\n");
      };
      const operands = [...names, ...(reachesOut ? ["../outside.awk"] : [])].map(quoted).join(" ");

      restore();
      const original = contents(tree);
      expect(sh(`${init}; ${pawk} ${tool} --diff -- ${operands} > ${patch}`, work)).toEqual({ status: 1, stderr: "" });
      expect(sh(`${pawk} ${tool} ${write} -- ${operands}`, work).stderr).toBe("");
      const expected = contents(tree);
      expect(expected.filter((each) => !original.includes(each))).toHaveLength(all.length + Number(reachesOut));
      for (const apply of ["patch -s -t -p0", "patch -s -t -p1", "git apply --whitespace=nowarn"]) {
        restore();
        expect(sh(`${apply} < ${patch}`, reachesOut ? "/" : work), apply).toEqual({ status: 0, stderr: "" });
        expect(contents(tree), apply).toEqual(expected);
      }
    }),
  );
});
