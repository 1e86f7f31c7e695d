// The extension. The test in VS Code needs chromium, and micromamba for code-server. If PAWK_SCREENSHOTS names a
// directory, pictures are left there.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { beforeAll, expect, test } from "vitest";
import { PAWK_VERSION } from "../../src/versions.ts";
import { startEditor } from "../support/editor.ts";
import { ROOT, temporaryDirectory } from "../support/shell.ts";
import { startVsCode } from "../support/vscode.ts";

const VSIX = `${ROOT}/editors/vscode/pawk.vsix`;

// `npm run vscode` would also build dist/ anew, under the other tests.
beforeAll(() => void execFileSync("npm", ["run", "package"], { cwd: `${ROOT}/editors/vscode` }), 300_000);

test("the .vsix has the files that it names, and a server that works by itself", async () => {
  const directory = temporaryDirectory();
  execFileSync("python3", ["-m", "zipfile", "-e", VSIX, directory]);
  const { version, main, contributes } = JSON.parse(readFileSync(`${directory}/extension/package.json`, "utf8"));
  const named = [main, contributes.grammars[0].path, contributes.languages[0].configuration];
  expect([version, named.filter((path) => !existsSync(`${directory}/extension/${path}`))]).toEqual([PAWK_VERSION, []]);
  const editor = await startEditor({}, [], { command: `${directory}/extension/dist/server/pawk.cjs` });
  expect(await editor.open("run.sh", "awk '{ next; print }'\n", "shellscript")).toMatchObject([
    { code: "unreachable" },
  ]);
  await editor.open("p.awk", "{x=1}");
  expect(editor.edited("p.awk", await editor.ask("formatting", "p.awk"))).toBe("{ x = 1 }\n");
});

test("VS Code shows colours, findings and hovers, fixes, renames, formats, and follows files and settings", async () => {
  const folder = temporaryDirectory();
  const save = (name: string, text: string) => writeFileSync(`${folder}/${name}`, text);
  save("notes.txt", "{ print ( }\n");
  save("run.sh", "#!/bin/sh\necho\n");
  save("p.awk", '# Adds up.\n/^a/ {total+=$1/2}\nEND { print "é", totl, twice(total), length(total) }\n');
  mkdirSync(`${folder}/.vscode`);
  const code = await startVsCode(VSIX, folder);
  const { page } = code;
  const soon = (read: () => Promise<unknown>) => expect.poll(read, { timeout: 60_000 });

  // The server starts when awk is first typed.
  await code.open("notes.txt");
  await code.run("Focus on Problems View");
  await code.open("run.sh");
  await code.moveTo(2, 5);
  await page.keyboard.insertText(" | awk '{ total++ } END { print total, totl }'");
  await soon(code.problems).toEqual(["never-assigned"]);
  await code.fix("Replace totl with total");
  await soon(code.problems).toEqual([]);

  await code.open("p.awk");
  await soon(async () => (await code.problems()).sort()).toEqual(["never-assigned", "undefined-function"]);
  await soon(async () => new Set(await Promise.all(["# Adds up.", "print", '"é"', "2"].map(code.colourOf))).size).toBe(
    4,
  );
  await code.moveTo(3, 40);
  await code.run("Show or Focus Hover");
  await soon(async () => (await code.textsOf(".monaco-hover")).join()).toContain("In POSIX");
  await code.photograph("hover");

  save("lib.awk", "function twice(n) { return 2 * n }\n");
  await soon(code.problems).toEqual(["never-assigned"]);

  await code.moveTo(3, 19);
  await code.fix("Replace totl with total");
  await soon(code.problems).toEqual([]);

  await code.run("Rename Symbol");
  await page.locator(".rename-box input").fill("sum");
  await page.keyboard.press("Enter");
  await soon(code.text).toContain("sum+=");
  await code.run("Format Document");
  await soon(code.text).toBe('# Adds up.\n/^a/ { sum += $1 / 2 }\nEND { print "é", sum, twice(sum), length(sum) }\n');

  await code.moveTo(3, 24);
  await code.run("Go to Definition");
  await soon(code.text).toContain("function twice");

  await code.moveTo(2, 1);
  await page.keyboard.insertText("BEGIN { print 2 ** 3 }");
  save(".vscode/settings.json", '{ "pawk.disable": ["no-such-rule"] }');
  await soon(async () => (await code.textsOf(".notification-list-item-message")).join()).toContain("no-such-rule");
  save(".vscode/settings.json", '{ "pawk.posix": true }');
  await soon(code.problems).toEqual(["extension-operator"]);
});
