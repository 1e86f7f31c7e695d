/** The spec suite itself: the table of requirements agrees with the cases, and the runner reports truly. */
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { describe, expect, it } from "vitest";
import { isPresent } from "../cli/spec/awk-under-test.ts";
import { parseCases, readCases } from "../cli/spec/cases.ts";
import { asTap, asText, type Result } from "../cli/spec/report.ts";
import { readRequiredCases, readTable, sectionsOf, withCurrentCases } from "../cli/spec/requirements.ts";
import { shell } from "./support/shell.ts";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const repeated = (names: readonly string[]): string[] => names.filter((name, index) => names.indexOf(name) !== index);

describe("docs/requirements.md", () => {
  const table = readTable(ROOT);
  const sections = sectionsOf(table);
  const ids = sections.flatMap((section) => [...section.requirements.keys()]);
  const cases = readRequiredCases(ROOT);

  it("gives each id and each case one meaning", () => {
    expect(repeated(ids)).toEqual([]);
    expect(repeated(cases.map(({ name }) => name))).toEqual([]);
  });

  it("has a case for every id", () => {
    expect(ids.filter((id) => !cases.some(({ covers }) => covers.includes(id)))).toEqual([]);
  });

  it("has every id that a case cites", () => {
    expect(cases.flatMap(({ covers }) => covers).filter((id) => !ids.includes(id))).toEqual([]);
  });

  it("has every case in the file of a section that it covers", () => {
    const astray = cases.filter(
      ({ file, covers }) =>
        !sections.some((section) => section.file === file && covers.some((id) => section.requirements.has(id))),
    );
    expect(astray.map(({ name }) => name)).toEqual([]);
  });

  it("lists the current cases (npx tsx test/spec/update-table.ts rewrites them)", () => {
    expect(table).toBe(withCurrentCases(table, cases));
  });

  it("is not cited by pawk's own cases", () => {
    expect(readCases(`${ROOT}test/cases`).flatMap(({ covers }) => covers)).toEqual([]);
  });
});

describe("the runner", () => {
  const [sample] = parseCases(
    "f",
    "Preface\n## one\n# covers: A-1 B-2\n# needs: ps\n# pawk: --posix\necho x\n-----\nx\n\n",
  );

  function spec(...args: string[]): { status: number | null; stdout: string; stderr: string } {
    return spawnSync(process.execPath, [`${ROOT}dist/pawk.cjs`, "--spec", ...args], {
      cwd: `${ROOT}test`,
      encoding: "utf8",
    });
  }

  it("reads a case and its declarations", () => {
    expect(sample).toMatchObject({
      name: "one",
      covers: ["A-1", "B-2"],
      needs: ["ps"],
      posixOnly: true,
      expected: "x",
    });
    expect(() => parseCases("f", "## bare\necho\n")).toThrow("f: case bare has no ----- line");
  });

  it("tells what is present from what is absent", () => {
    const needs = ["sh", "/dev/null", "no-such-command", "/no/such/path", "zz_ZZ.UTF-8"];
    expect(needs.filter(isPresent)).toEqual(["sh", "/dev/null"]);
  });

  it("counts a skipped case neither way", () => {
    const results: Result[] = [{ section: "S", test: sample, requirements: [], status: "skipped", detail: "needs ps" }];
    expect(asText(results, false)).toBe("S: 0/0, 1 skipped\n  skip one (A-1 B-2): needs ps\nTotal: 0/0, 1 skipped");
    expect(asTap(results)).toContain("\nok 1 - one (A-1 B-2) # SKIP needs ps\n");
  });

  it.each(["../dist/pawk.cjs --posix", "node ../dist/pawk.cjs"])(
    "finds `%s` from the caller's directory",
    (command) => {
      expect(spec("--only=dangling-else", command)).toMatchObject({ status: 0, stdout: "Grammar: 1/1\nTotal: 1/1\n" });
    },
  );

  it("fails a command that is no awk", () => {
    const { status, stdout } = spec("--tap", "--only=dangling-else", "true");
    expect(status).toBe(1);
    expect(stdout).toMatch(/^TAP version 13\n1\.\.1\n# Grammar: 0\/1\nnot ok 1 - dangling-else /);
  });

  it("quotes the requirement of a case that fails, and ends with the total", () => {
    const { status, stdout } = spec("true", "--only", "CLI-12");
    expect(status).toBe(1);
    expect(stdout).toMatch(/FAIL .*\n    CLI-12: With assignments but no files, .*\nTotal: 0\/1\n$/);
  });

  it("is what npm run spec runs, from the caller's directory", () => {
    const { stdout } = shell("npm run -s spec -- --only=dangling-else ../dist/pawk.cjs", `${ROOT}test`);
    expect(stdout).toBe("Grammar: 1/1\nTotal: 1/1\n");
  });

  it("finds nothing in pawk with random programs", () => {
    expect(spec("--random=8", "--seed=3", "../dist/pawk.cjs --posix")).toMatchObject({
      status: 0,
      stdout: "# --random=8 --seed=3\n\nTotal: 8/8\n",
    });
  });

  it("shrinks a difference to a case that pawk passes", () => {
    const { status, stdout } = spec("--random=1", "--seed=3", "false");
    const [shrunk, ...others] = parseCases("random", stdout.replace(/Total: 0\/1\n$/, ""));
    expect([status, others]).toEqual([1, []]);
    expect(shrunk.script).toContain("<<'EOF'\n\nEOF\n");
    expect(shell(shrunk.script.replace(" awk ", " pawk ")).stdout).toBe(`${shrunk.expected}\n`);
  });

  it("sets several commands side by side", () => {
    const { stdout } = spec("--matrix", "--only=dangling-else", "../dist/pawk.cjs", "true");
    expect(stdout.split("\n")).toEqual([
      "| Section | `../dist/pawk.cjs` | `true` |",
      "| --- | --: | --: |",
      "| Grammar | 1/1 | 0/1 |",
      "| Total | 1/1 | 0/1 |",
      "",
    ]);
  });

  it.each([
    [["no-such-awk"], "no such command: no-such-awk"],
    [["--only=nothing", "true"], "no requirement, file or case is called nothing"],
    [["--random=0", "true"], "--random takes a whole number"],
    [["--seed=1", "true"], "--seed goes with --random"],
    [["--random=1", "--tap", "true"], "--random takes only"],
    [["--nothing", "true"], "--nothing"],
    [["'true"], "sh cannot split"],
    [[], "as one argument"],
  ])("refuses the arguments %j", (args, message) => {
    expect(spec(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
