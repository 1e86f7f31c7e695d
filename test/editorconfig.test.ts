import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { styleFor } from "../cli/files/editorconfig.ts";
import { shell, temporaryDirectory } from "./support/shell.ts";

function projectWith(settings: string | Buffer): string {
  const directory = temporaryDirectory();
  writeFileSync(`${directory}/.editorconfig`, settings);
  return directory;
}
const styleBy = (settings: string, indent?: string) =>
  styleFor(`${projectWith(`root = true\n[*.awk]\n${settings}\n`)}/p.awk`, indent);

test.each([
  ["", undefined, { indentSize: 4, usesTabs: false, lineEnd: undefined, addsFinalNewline: true, trimsComments: false }],
  ["indent_size = 2", undefined, { indentSize: 2, usesTabs: false }],
  ["[*] ; all\nindent_size = 2 # two", undefined, { indentSize: 2 }],
  ["Indent_Style = Tab", undefined, { indentSize: 8, usesTabs: true, tabWidth: 8 }],
  ["indent_style = tab\nindent_size = 2", undefined, { indentSize: 2, usesTabs: true, tabWidth: 2 }],
  ["indent_style = tab\nindent_size = 4\ntab_width = 8", undefined, { indentSize: 4, usesTabs: true, tabWidth: 8 }],
  ["indent_size = 2\n[p.awk]\nindent_size = unset", undefined, { indentSize: 4 }],
  ["[*.c]\nindent_size = huge", undefined, { indentSize: 4 }],
  ["indent_style = tab", "3", { indentSize: 3, usesTabs: false }],
  ["indent_style = space\nindent_size = 2", "tab", { indentSize: 2, usesTabs: true, tabWidth: 2 }],
  ["indent_size = huge", "2", { indentSize: 2 }],
  ["trim_trailing_whitespace = true", undefined, { trimsComments: true }],
  ["end_of_line = native\ninsert_final_newline = maybe", undefined, { lineEnd: undefined, addsFinalNewline: true }],
])("%j with --indent=%s", (settings, indent, expected) => {
  expect(styleBy(settings, indent)).toMatchObject(expected);
});

test("a nearer file wins whatever its directory is called, and a root hides those above it", () => {
  const directory = projectWith("root = true\n[*]\nindent_size = 2\nend_of_line = lf\n");
  for (const [name, settings] of [
    ["{a,b}", "[*]\nindent_size = 3"],
    ["apart", "root = true"],
  ]) {
    mkdirSync(`${directory}/${name}`);
    writeFileSync(`${directory}/${name}/.editorconfig`, settings);
  }
  expect(styleFor(`${directory}/{a,b}/p.awk`)).toMatchObject({ indentSize: 3, lineEnd: "\n" });
  expect(styleFor(`${directory}/apart/p.awk`)).toMatchObject({ indentSize: 4, lineEnd: undefined });
});

test.each([
  ["utf8", "\ufeff"],
  ["utf16le", "\ufeff"],
  ["latin1", ""],
] as const)("settings as Windows saves them, in %s", (encoding, mark) => {
  const directory = projectWith(Buffer.from(`${mark}# é\r\nroot = true\r\n[*]\r\nindent_size = 2\r\n`, encoding));
  expect(styleFor(`${directory}/p.awk`).indentSize).toBe(2);
});

test("--write sets line ends and indentation, and keeps the encoding and a missing last newline", () => {
  const directory = projectWith("[é*]\nindent_size = 2\nend_of_line = crlf\ninsert_final_newline = false\n");
  writeFileSync(`${directory}/é.awk`, Buffer.from("\ufeff{\nx=1\n}", "utf16le"));
  expect(shell("pawk --tidy --write . && pawk --tidy --check .", directory)).toEqual({
    stdout: "",
    stderr: "",
    status: 0,
  });
  expect(readFileSync(`${directory}/é.awk`, "utf16le")).toBe("\ufeff{\r\n  x = 1\r\n}");
});

test("standard input has the style of an awk file in the working directory, unless --indent is given", () => {
  const script = "for i in '' --indent=tab; do printf '{\\nx\\n}' | pawk --tidy $i -; done";
  expect(shell(script, projectWith("[*.awk]\nindent_size = 1\n")).stdout).toBe("{\n x\n}\n{\n\tx\n}\n");
});

test.each([
  ["[*]\nindent_size = 0\n", '.editorconfig gives "p.awk" the indent_size "0"; use tab or 1 to 16'],
  ["[*]\nindent_style = tabs\n", '.editorconfig gives "p.awk" the indent_style "tabs"; use tab or space'],
  ["[*]\nindent_size 2\n", ".editorconfig:2: expected a [section], a key = value or a comment"],
])("%j is an error, and the program is left alone", (settings, message) => {
  const result = shell("echo '{x}' >p.awk; pawk --tidy --write p.awk; echo $?; cat p.awk", projectWith(settings));
  expect(result).toMatchObject({ stdout: "2\n{x}\n", stderr: `pawk: ${message}\n` });
});
