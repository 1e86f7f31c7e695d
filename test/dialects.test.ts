// The table of dialects: in the code, in the docs, and as the command answers.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DIALECTS, type DialectRows } from "../src/dialects.ts";
import { run } from "../src/index.ts";
import { nodeHost } from "../src/node.ts";
import { PAWK_VERSION } from "../src/versions.ts";
import { DIALECT_PROBES } from "./support/dialect-probes.ts";
import { ROOT, shell } from "./support/shell.ts";

const ROWS = Object.keys(DIALECTS.pawk) as (keyof DialectRows)[];
const OPTIONS = { posix: "--posix", pawk: "", gawk: "--gawk" };

/** Which cells are alike. */
const shapeOf = (cells: unknown[]) => cells.map((cell) => cells.indexOf(cell));

test("docs/dialects.md has each row, with its cells alike where the code's are", () => {
  const lines = readFileSync(`${ROOT}/docs/dialects.md`, "utf8").matchAll(/^\| <!-- (\w+) -->(.*)/gm);
  const inDocs = Array.from(lines, ([, row, rest]) => [row, shapeOf(rest.split(/(?<!\\)\|/).slice(1, 4))]);
  expect(inDocs).toEqual(ROWS.map((row) => [row, shapeOf(Object.values(DIALECTS).map((dialect) => dialect[row]))]));
});

// A process for each probe takes long, so `npm test` runs a sample.
const isFull = process.env.MODE === "full";
test.each(ROWS.filter((_, i) => isFull || i % 8 === 0))("%s", (row) => {
  const { script, ...answers } = DIALECT_PROBES[row];
  for (const engine of isFull ? ["compiler", "evaluator"] : ["compiler"]) {
    const answerOf = (option: string) =>
      shell(`awk() { pawk --engine=${engine} ${option} "$@"; }; ${script}`).stdout.trim();
    expect(Object.fromEntries(Object.entries(OPTIONS).map(([name, option]) => [name, answerOf(option)]))).toEqual(
      answers,
    );
  }
});

test.each(isFull ? ["pawk.cjs", "pawk-unix"] : ["pawk.cjs"])("a link to %s named gawk has gawk's options", (file) => {
  const { stdout } = shell(`ln -s ${ROOT}/dist/${file} gawk
    echo 'BEGIN { for (i = 1; i < ARGC; i++) printf "%s ", ARGV[i]; print 010 }' > p.awk
    ./gawk --lint -f p.awk --format x; ./gawk --non-dec -W lint=invalid -nbcf p.awk
    echo a | ./gawk --posix '{ print 010, ($3 == 0), split("ab", c, "") }'
    ./gawk --version | cut -d, -f1; ./gawk --what; echo $?; ./gawk -i none 1; echo $?
    ./gawk -p -f p.awk; grep -c print awkprof.out; ./gawk -o- 'BEGIN{x=010}' | grep x`);
  expect(stdout).toBe("--format x 8\n10\n10 0 2\nGNU Awk 5.3.0\n1\n2\n8\n1\n    x = 8\n");
});

test("the library has the dialect as an option, and posix overrides it", () => {
  const outputs = [{}, { gawk: true }, { gawk: true, posix: true }].map(
    (given) => run("BEGIN { print 010 }", given).output,
  );
  expect(outputs).toEqual(["10\n", "8\n", "10\n"]);
});

test("the functions of libraries reach only what the host grants, and chdir moves only the run", () => {
  const program = `@load "filefuncs"\n@load "readfile"\n@load "time"
    BEGIN { print stat("held", s), s["size"], sleep(0), chdir("${ROOT}/examples"), stat("sales.csv", s), (readfile("sales.csv") != "") }`;
  const before = process.cwd();
  const outputs = [undefined, nodeHost({ files: false }), nodeHost()].map(
    (host) => run(program, { host, files: { held: "abc" } }).output,
  );
  expect(outputs).toEqual(["0 3 -1 -1 -1 0\n", "0 3 0 -1 -1 0\n", "0 3 0 0 0 1\n"]);
  expect(process.cwd()).toBe(before);
});

test("NONFATAL does not excuse a failed write to a file that is edited in place", () => {
  const { stdout, stderr } = shell(`seq 9 > f; (trap '' XFSZ; ulimit -f 8
    exec ${ROOT}/dist/pawk-unix -i inplace 'BEGIN { PROCINFO["NONFATAL"] } { printf "%99999s", $0 }' f); echo $?; wc -l < f`);
  expect([stdout, stderr]).toEqual(["2\n9\n", expect.stringContaining("cannot write to the new text")]);
});

test("the version is the package's", () => {
  expect(PAWK_VERSION).toBe(JSON.parse(readFileSync(`${ROOT}/package.json`, "utf8")).version);
});
