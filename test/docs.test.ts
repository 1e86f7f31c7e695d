// Runs the examples in the docs. In a `console` block, what follows a `$ ` line is what that command prints.
// In a `ts` block, the `// =>` comments are what the code prints.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { OPTIONS } from "../src/options/own.ts";
import { LIMITS } from "../src/runtime/errors.ts";
import { ROOT, shell, temporaryDirectory } from "./support/shell.ts";

const read = (page: string) => readFileSync(`${ROOT}/${page}`, "utf8");
const PAGES = [
  "README.md",
  "POSIX-NOTES.md",
  ...readdirSync(`${ROOT}/docs`)
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

function workspace(): string {
  const directory = temporaryDirectory();
  cpSync(`${ROOT}/examples`, `${directory}/examples`, { recursive: true });
  mkdirSync(`${directory}/node_modules`);
  symlinkSync(ROOT, `${directory}/node_modules/pawk`);
  return directory;
}

describe.each(PAGES)("%s", (page) => {
  const blocks = (language: string) =>
    Array.from(read(page).matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm")), (match) => match[1]);

  for (const block of blocks("console")) {
    test(block.slice(0, block.indexOf("\n")), () => {
      const directory = workspace();
      for (const example of block.split(/^\$ /m).slice(1)) {
        const [command, ...printed] = example.split("\n");
        expect(shell(`exec 2>&1; ${command}`, directory).stdout.trimEnd()).toBe(printed.join("\n").trimEnd());
      }
    });
  }

  for (const [i, block] of blocks("ts").entries()) {
    test(`code example ${i + 1}`, () => {
      const directory = workspace();
      writeFileSync(`${directory}/example.mts`, block);
      const printed = Array.from(block.matchAll(/\/\/ => (.*)/g), (match) => `${match[1]}\n`).join("");
      expect(shell(`"${ROOT}/node_modules/.bin/tsx" example.mts 2>&1`, directory).stdout).toBe(printed);
    });
  }

  test("its links lead to files", () => {
    const prose = read(page).replace(/```[^]*?```|`[^`\n]*`/g, "");
    const targets = Array.from(prose.matchAll(/\]\(([^):#]+)[#)]/g), (match) => match[1]);
    expect(targets.filter((target) => !existsSync(resolve(ROOT, dirname(page), target)))).toEqual([]);
  });
});

test.each(["docs/command-line.md", "docs/pawk.1"])("%s has every option", (page) => {
  const text = read(page).replaceAll("\\-", "-");
  const flags = OPTIONS.map(([usage]) => usage.split(" ")[0]);
  expect(flags.filter((flag) => !text.includes(flag))).toEqual([]);
});

test("docs/limits.md states the limits of the runtime", () => {
  expect(
    Object.values(LIMITS).filter((limit) => !read("docs/limits.md").includes(limit.toLocaleString("en-US"))),
  ).toEqual([]);
});
