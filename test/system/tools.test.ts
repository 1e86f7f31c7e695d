// Needs neovim and genhtml.
import { readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ROOT, shell, temporaryDirectory } from "../support/shell.ts";

test("Neovim, set up as the docs say, shows a finding, applies its fix, jumps to a definition and renames", () => {
  const directory = temporaryDirectory();
  writeFileSync(
    `${directory}/init.lua`,
    /```lua\n([^]*?)```/.exec(readFileSync(`${ROOT}/docs/editors.md`, "utf8"))![1],
  );
  const program = [
    "/é😀/ { next }; function twice(n) { return 2 * n }",
    "{ total += $1 }",
    'END { print "é😀", totl, "日本", twice(total) }',
  ];
  writeFileSync(`${directory}/p.awk`, `${program.join("\n")}\n`);
  const { stdout, stderr } = shell(
    `HOME=$PWD nvim --headless -n -u init.lua -c 'luafile ${ROOT}/test/system/neovim.lua' -c 'qall!'`,
    directory,
  );
  expect(stdout.split("\n"), stderr).toEqual([
    "finding: totl never-assigned",
    'fix: END { print "é😀", total, "日本", twice(total) }',
    "definition: twice(n) { return 2 * n }",
    'rename: END { print "é😀", total, "日本", double(total) }',
    "",
  ]);
});

test("genhtml adds up the coverage of two runs", () => {
  const directory = temporaryDirectory();
  writeFileSync(
    `${directory}/é p.awk`,
    'function f(n) {\n  if (n > 1)\n    return "large"\n  return "small"\n}\n{ print f($1) }\n/x/\n',
  );
  const script =
    'for n in 1 2; do echo $n | pawk --coverage=$n.info -f "é p.awk"; done; genhtml --branch-coverage -o pages 1.info 2.info';
  const { stdout, stderr, status } = shell(script, directory);
  expect([stderr, status]).toEqual(["", 0]);
  expect(stdout).toMatch(/5 of 6 lines[^]*1 of 1 function[^]*2 of 2 branches/);
});
