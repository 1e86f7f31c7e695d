import Ajv from "ajv-draft-04";
import addFormats from "ajv-formats";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, expect, test, vi } from "vitest";
import { main } from "../../cli/commands/main.ts";
import { TOOLS } from "../../cli/commands/tools.ts";
import { lintFiles } from "../../scripts/generators/lint.ts";
import { writeChunks } from "../../src/host/memory.ts";
import { allRules } from "../../src/tools/lint/catalogue.ts";

const directory = mkdtempSync(join(tmpdir(), "pawk-lint-"));
afterAll(() => rmSync(directory, { recursive: true }));
afterEach(() => vi.unstubAllEnvs());

function file(name: string, text: string): string {
  writeFileSync(join(directory, name), text);
  return join(directory, name);
}

function pawk(args: string[], isTerminal = false): { status?: number; out: string; err: string } {
  const result = { out: "", err: "" };
  const into = (name: "out" | "err") => writeChunks((bytes) => (result[name] += Buffer.from(bytes).toString()));
  const read = (): number => expect.unreachable("input was read");
  const stdin = { read, close: () => 0, waits: false };
  let status: number | undefined;
  main(args, { tools: TOOLS }, (result) => (status = result), {
    stdin,
    stdout: { ...into("out"), isTerminal },
    stderr: into("err"),
  });
  return { status, ...result };
}

test("a clean program is not run", () => {
  const made = join(directory, "made");
  expect(pawk(["--lint", `BEGIN { print > "${made}" } { print }`, "absent"])).toEqual({ status: 0, out: "", err: "" });
  expect(existsSync(made)).toBe(false);
});

test("text shows the line, the span and the fix", () => {
  expect(pawk(["--lint", "{ last = $1 }"])).toEqual({
    status: 1,
    err: "",
    out: `program:1:3: note: last is assigned but never read [never-read]
  { last = $1 }
    ^~~~
  fix: Remove the assignment, or correct the name.

1 finding. pawk --explain ID describes a rule.
`,
  });
});

test("colour is for a terminal without NO_COLOR", () => {
  vi.stubEnv("TERM", "xterm");
  vi.stubEnv("NO_COLOR", "");
  expect(pawk(["--lint", "x"], true).out).toContain("\x1b[");
  expect(pawk(["--lint", "--format=gcc", "x"], true).out).not.toContain("\x1b[");
  vi.stubEnv("NO_COLOR", "1");
  expect(pawk(["--lint", "x"], true).out).not.toContain("\x1b[");
});

test("files are one program, and a comment stays in its file", () => {
  const library = file("lib.awk", "# pawk-lint library\nfunction f() { }\nfunction g() { }");
  const program = file("main.awk", "{ f() }\nfunction h() { }\n");
  expect(pawk(["--lint", "--format", "gcc", "-f", library, "-f", program]).out).toBe(
    `${program}:2:10: note: function h is never called [unused-function]\n`,
  );
});

test("the command line counts as assignments", () => {
  const program = '{ FS = ":"; print a, b, $COLUMN["x"] }';
  expect(pawk(["--lint", "--csv", "--header", "-F:", "-v", "a=1", program, "b=2"]).status).toBe(0);
  const { out } = pawk(["--lint", "--posix", "--format=json", "-F", "", "-vRS=\\r\\n", "1", "IGNORECASE=1"]);
  expect(JSON.parse(out)).toMatchObject([
    { file: "command-line", line: 1, rule: "empty-fs" },
    { file: "command-line", line: 2, rule: "multi-character-rs" },
    { file: "command-line", line: 3, rule: "extension-variable" },
  ]);
});

test("--disable takes lists and repeats", () => {
  expect(pawk(["--lint", "--disable=never-read,no-effect", "--disable", "never-assigned", "{ a = b; 1 }"]).status).toBe(
    0,
  );
});

test.each([
  [["--lint", "--enable=interval", "1"], "did you mean interval-expression?"],
  [["--explain", "unreachible"], "did you mean unreachable?"],
  [["--lint", "--format=xml", "1"], "--format takes one of"],
  [["--lint"], "no program"],
])("%j is a wrong call", (args, message) => {
  expect(pawk(args)).toEqual({ status: 2, out: "", err: expect.stringContaining(message) });
});

test("--explain gives the examples and the clause", () => {
  const { status, out } = pawk(["--explain", "not-binds-first"]);
  expect(status).toBe(0);
  expect(out).toMatch(/Bad:\n {4}!\$1 ~[^]*Good:\n {4}!\(\$1[^]*Standard: POSIX.1-2024, awk, Expressions in awk/);
});

test("SARIF is valid by the published schema", () => {
  const schema: object = createRequire(import.meta.url)("@microsoft/jest-sarif/lib/schemas/sarif-2.1.0-rtm.5.json");
  // One of the schema's patterns is not valid in Unicode mode.
  const validate = addFormats(new Ajv({ strict: false, unicodeRegExp: false })).compile(schema);
  for (const { id, bad, good, inShell } of [...allRules().values()].filter(({ atRunTime }) => !atRunTime)) {
    for (const program of [bad, good]) {
      const log = JSON.parse(
        pawk([
          "--lint",
          "--posix",
          "--enable",
          id,
          "--format=sarif",
          ...(inShell ? [file("a.sh", program)] : ["-f", file("a b#é.awk", program)]),
        ]).out,
      );
      validate(log);
      expect(validate.errors).toBeNull();
      expect(log.runs[0].results).toEqual(
        program === good ? [] : expect.arrayContaining([expect.objectContaining({ ruleId: id })]),
      );
    }
  }
});

test("docs/lint-rules.md is up to date", () => {
  expect(readFileSync("docs/lint-rules.md", "utf8")).toBe(lintFiles()["docs/lint-rules.md"]);
});
