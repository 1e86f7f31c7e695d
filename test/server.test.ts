import { once } from "node:events";
import { existsSync } from "node:fs";
import { expect, test } from "vitest";
import {
  BUILTINS,
  DIALECT_ARRAYS,
  DIALECT_SCALARS,
  LOADABLE_FUNCTIONS,
  SPECIAL_ARRAYS,
  SPECIAL_SCALARS,
} from "../src/analysis/builtins.ts";
import { entryFor, glossary } from "../src/tools/editor/glossary.ts";
import { startEditor } from "./support/editor.ts";

test.each([
  ["p.awk", "awk", '\ufeff{ total += $1; print "😀é", totl }\r\nEND { print total, total }\r\n'],
  ["run", "sh", "echo '😀'\rx=$(awk '{ total += $1; print \"😀é\", totl } END { print total, total }')\n"],
])("a finding in %s is at its place in UTF-16, and its fix applies", async (name, language, text) => {
  const editor = await startEditor();
  const [finding, ...others] = await editor.open(name, text, language);
  expect([finding.code, editor.textAt(name, finding.range), others]).toEqual(["never-assigned", "totl", []]);
  const [{ title, edit }] = await editor.ask("codeAction", name, "print");
  expect([title, editor.changed(edit)]).toEqual(["Replace totl with total", { [name]: text.replace("totl", "total") }]);
  const contentChanges = [{ range: finding.range, text: "total" }];
  expect(await editor.tell("didChange", name, { version: 2 }, { contentChanges })).toEqual([]);
});

test("options, settings and the other files of the directory count, and closing clears", async () => {
  const saved = { "lib.awk": "function twice(n) { return 2 * n }\n", ".pawk-lint": "disable=extension-operator\n" };
  const editor = await startEditor(saved, ["--posix", "--stdio"]);
  const findings = await editor.open("p.awk", "{ print twice($1) ** 2, systime() }\n");
  expect(findings.map(({ code }) => code)).toEqual(["extension-function"]);
  expect(editor.placeOf(await editor.ask("definition", "p.awk", "twice"))).toBe("lib.awk:1 twice");
  expect(await editor.tell("didClose", "p.awk")).toEqual([]);
});

test("it runs nothing, reads no device, outlives any text, and ends when told to", async () => {
  const editor = await startEditor();
  await editor.open("p.awk", '@include "/dev/stdin"\nBEGIN { system("touch ran"); while (1) print > "ran" }');
  await editor.open("deep.awk", `{ x = ${"(".repeat(9000)}1${")".repeat(9000)} }`);
  expect(await editor.ask("formatting", "deep.awk")).toBeNull();
  expect(await editor.open("empty.awk", "")).toEqual([]);
  expect(await editor.ask("documentSymbol", "empty.awk")).toEqual([]);
  await editor.connection.sendRequest("shutdown");
  void editor.connection.sendNotification("exit");
  expect([await once(editor.server, "exit"), existsSync(`${editor.directory}/ran`)]).toEqual([[0, null], false]);
});

const BROKEN = `# Adds é.
function add(key, n,    old) {
    old = total[key] +
    if (n {
        total[key] = n
}
/😀/ { add("é", n++); print substr($0, 1), gensub(/a/, "b", 1) # old
END { print total["é"], n, `;

test("names are found in a text with syntax errors", async () => {
  const editor = await startEditor();
  const ask = (method: string, place = "") => editor.ask(method, "p.awk", place);
  expect((await editor.open("p.awk", BROKEN))[0].code).toBe("syntax");
  expect((await ask("documentSymbol")).map(({ name }) => name)).toEqual(["add", "/😀/", "END"]);
  expect(editor.placeOf(await ask("definition", 'add("é'))).toBe("p.awk:2 add");
  expect(editor.placeOf(await ask("definition", 'total["é'))).toBe("p.awk:5 total");
  expect((await ask("references", "n++")).map(editor.placeOf)).toEqual(["p.awk:7 n", "p.awk:8 n"]);
  expect((await ask("references", "n {")).map(editor.placeOf)).toEqual(["p.awk:2 n", "p.awk:4 n", "p.awk:5 n"]);
  const hover = async (place: string) => (await ask("hover", place)).contents.value;
  expect(await hover('add("é')).toBe("```awk\n# Adds é.\nfunction add(key, n,    old)\n```");
  expect(await hover("substr")).toMatch(/substr\(text, start\[, count\]\)[^]*\nIn POSIX/);
  expect(await hover("gensub")).toMatch(/Not in POSIX/);
  const offered = async (place: string) => (await ask("completion", place)).map(({ label }) => label);
  expect(await offered("if (n")).toEqual(
    expect.arrayContaining(["old", "key", "total", "add", "substr", "NR", "while"]),
  );
  expect(await offered("print total")).not.toContain("old");
  expect(await offered('é", n++')).toEqual([]);
  expect(await ask("formatting")).toEqual([]);
});

test("formatting keeps the line ends", async () => {
  const editor = await startEditor();
  await editor.open("p.awk", '# 😀\r\n{x="é"}');
  expect(editor.edited("p.awk", await editor.ask("formatting", "p.awk"))).toBe('# 😀\r\n{ x = "é" }\r\n');
});

test("formatting follows .editorconfig, and names a fault in it", async () => {
  const editor = await startEditor({ ".editorconfig": "[p.awk]\nindent_style = tab\n[q.awk]\nindent_size = wide\n" });
  for (const name of ["p.awk", "q.awk"]) await editor.open(name, "{\nx = 1\n}\n");
  expect(editor.edited("p.awk", await editor.ask("formatting", "p.awk"))).toBe("{\n\tx = 1\n}\n");
  await expect(editor.ask("formatting", "q.awk")).rejects.toThrow('the indent_size "wide"');
});

test("rename follows includes and namespaces, and leaves other programs alone", async () => {
  const editor = await startEditor({
    "lib.awk": '@namespace "lib"\nfunction bump(by) { count += by; awk::calls++ }\n',
    "p.awk": '@include "lib"\n{ lib::bump(1); print "é", lib::count, count, calls }\n',
    "other.awk": "{ calls++ }\n",
  });
  await editor.open("p.awk");
  const rename = async (place: string, newName: string) =>
    editor.changed(await editor.ask("rename", "p.awk", place, { newName }));
  expect(await rename("lib::count", "sum")).toEqual({
    "lib.awk": '@namespace "lib"\nfunction bump(by) { sum += by; awk::calls++ }\n',
    "p.awk": '@include "lib"\n{ lib::bump(1); print "é", lib::sum, count, calls }\n',
  });
  expect(Object.keys(await rename("calls", "times")).sort()).toEqual(["lib.awk", "p.awk"]);
  await expect(rename("lib::count", "by")).rejects.toThrow("by has a meaning here already");
});

test("rename refuses what would change the program", async () => {
  const editor = await startEditor();
  await editor.open("p.awk", "function f(a, b) { return a b x }\n{ print f(y), NR, elsewhere() }\n");
  const answers = [];
  for (const [place, newName] of [
    ["a,", "b"],
    ["a,", "x"],
    ["a,", "f"],
    ["y)", "x"],
    ["y)", "while"],
    ["y)", "length"],
    ["y)", "1x"],
    ["NR", "z"],
    ["elsewhere", "z"],
    ["y)", "a"],
    ["a,", "y"],
  ])
    answers.push(
      await editor.ask("rename", "p.awk", place, { newName }).then(
        () => "done",
        ({ message }) => message.replace("cannot rename: ", ""),
      ),
    );
  expect(answers).toEqual([
    ...["b", "x", "f", "x", "while"].map((name) => `${name} has a meaning here already`),
    "length is built in",
    '"1x" is not a name',
    "NR is built in",
    "the definition of elsewhere() is not in sight",
    "done",
    "done",
  ]);
});

test("the functions that @load brings are known where it is in sight", async () => {
  const editor = await startEditor({ "lib.awk": '@load "ordchr"\n' });
  const offered = async (name: string) => (await editor.ask("completion", name, "x")).map(({ label }) => label);
  await editor.open("p.awk", '@include "lib"\n{ print ord($1), x }\n');
  expect((await editor.ask("hover", "p.awk", "ord")).contents.value).toMatch(/ord\(text\)[^]*@load "ordchr"/);
  expect((await offered("p.awk")).filter((name) => LOADABLE_FUNCTIONS.has(name))).toEqual(["ord", "chr"]);
  await expect(editor.ask("rename", "p.awk", "x", { newName: "chr" })).rejects.toThrow("chr is built in");
  await editor.open("own.awk", "function sleep(n) { }\n{ sleep(x) }\n");
  expect((await editor.ask("hover", "own.awk", "sleep(x")).contents.value).toBe("```awk\nfunction sleep(n)\n```");
  expect(await offered("own.awk")).not.toContain("chr");
  expect(editor.changed(await editor.ask("rename", "own.awk", "x", { newName: "chr" }))["own.awk"]).toContain("(chr)");
});

test("the kind of a document is that of its name or text, or else of its language, and never awk by default", async () => {
  const [program, script] = ["{ print ( }", "awk '{ print ( }'"];
  const cases = [
    ["notes.txt", "plaintext", program, []],
    ["a", "python", program, []],
    ["b", "", program, []],
    ["c", "shader", script, []],
    ["d", "awk", `#!/usr/bin/perl\n${program}`, []],
    ["data.yml", "yaml", "a: b", []],
    ["e", "awk", program, ["syntax"]],
    ["p.awk", "plaintext", program, ["syntax"]],
    ["f", "plaintext", `\ufeff#!/usr/bin/awk -f\n${program}`, ["syntax"]],
    ["g", "shellscript", script, ["syntax"]],
    ["h", "bash", script, ["syntax"]],
    ["i", "github-actions-workflow", `jobs:\n  a:\n    steps:\n      - run: ${script}\n`, ["syntax"]],
  ] as const;
  const editor = await startEditor();
  const found = cases.map(async ([name, language, text]) => {
    const findings = await editor.open(name, text, language);
    return [name, language, text, findings.map(({ code }) => code)];
  });
  expect(await Promise.all(found)).toEqual(cases);
  expect(await editor.ask("formatting", "notes.txt")).toBeNull();
});

test("the glossary has every built-in, with as many arguments as it takes", () => {
  const variables = [...SPECIAL_SCALARS, ...SPECIAL_ARRAYS, ...DIALECT_SCALARS, ...DIALECT_ARRAYS];
  expect(glossary().map(({ name }) => name)).toEqual(expect.arrayContaining(variables));
  for (const { name, required, parameters, variadic } of [...BUILTINS.values(), ...LOADABLE_FUNCTIONS.values()]) {
    const list = entryFor({ name, isFunction: true })!.signature.slice(name.length);
    const count = (text: string) => text.match(/\w+/g)?.length ?? 0;
    expect([name, count(list.split("[")[0]), count(list)]).toEqual([
      name,
      required,
      variadic ? required : parameters.length,
    ]);
  }
});
