// What only the built files show.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ROOT, shell } from "./support/shell.ts";

const read = (name: string) => readFileSync(`${ROOT}/dist/${name}`, "latin1");

test("the bundle of a plain run has no code of the tools", () => {
  const sourcesOf = (name: string): string[] => JSON.parse(read(`${name}.cjs.map`)).sources;
  const isTool = (path: string) => /src\/tools\/|cli\/(?:lsp|playground|files)\/|yaml|unbash|vscode/.test(path);
  expect(sourcesOf("tools").filter(isTool).length).toBeGreaterThan(50);
  expect(sourcesOf("command").filter(isTool)).toEqual([]);
});

test.each(["command.cjs", "tools.cjs"])("%s is ASCII, as the launcher takes it to be", (name) => {
  expect(read(name).match(/[^\0-\x7f]/g)).toBeNull();
});

test.each(["index.js", "index.cjs"])("an uncaught error from %s is a few readable lines", (name) => {
  const program = "BEGIN { while (i++ < 9999) print i; print 1 / x }";
  const { stderr } = shell(
    `node --input-type=module -e 'import { run } from "${ROOT}/dist/${name}"; run("${program}")'`,
  );
  expect(stderr).toMatch(/^AwkRuntimeError: .*division by zero/m);
  expect(stderr.split("\n").length).toBeLessThan(30);
  expect(stderr.length).toBeLessThan(2000);
});

test("where code generation is forbidden, it is tried once", () => {
  const script = `let attempts = 0;
    globalThis.Function = new Proxy(Function, { construct: (target, args) => (attempts++, new target(...args)) });
    const { run } = require("${ROOT}/dist/index.cjs");
    console.log([1, 2, 3].map((n) => run("BEGIN { printf " + n + " }").output).join(), attempts);`;
  expect(shell(`node --disallow-code-generation-from-strings -e '${script}'`).stdout).toBe("1,2,3 1\n");
});
