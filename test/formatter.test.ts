import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Source } from "../src/syntax/source.ts";
import { fromByteString, toByteString } from "../src/syntax/text.ts";
import { format } from "../src/tools/formatter/format.ts";
import { shell, temporaryDirectory } from "./support/shell.ts";

const formatted = (text: string) =>
  fromByteString(format(new Source([{ name: "p", text: toByteString(text) }])) as string);
const lines = (...all: string[]) => `${all.join("\n")}\n`;

test.each([
  ["constants", '{x=0x1F+1E3 .50 010 "\\101" ~/[/]\\//}', '{ x = 0x1F + 1E3 .50 010 "\\101" ~ /[/]\\// }\n'],
  ["signs and steps", "{x=-  -a+!b- --c;$ i++;(++y)}", "{ x = - -a + !b - --c; $i++; (++y) }\n"],
  [
    "calls and lists",
    '{print length ($0) f (1);printf ("%d",1);print(a)b}',
    '{ print length($0) f (1); printf("%d", 1); print (a) b }\n',
  ],
  ["what --posix reads otherwise", '{x=1.0f;y=strftime ("%F")}', '{ x = 1.0f; y = strftime ("%F") }\n'],
  ["a pattern and an action apart", "/a/,/b/;{};END{\n}", "/a/, /b/\n{}\nEND {}\n"],
  [
    "locals",
    "function f (a,b,\tc){}\nfunction g(a,b, c){}\nfunction h( c){}\nfunction k( a, b ){}",
    lines("function f(a, b,    c) {}", "function g(a, b,    c) {}", "function h(    c) {}", "function k(a, b) {}"),
  ],
  [
    "blank lines",
    "\n\n#!a\n\n\nBEGIN{\n\nx\n\n\n# b\n\ny\n\n}\n\n\n",
    "#!a\n\nBEGIN {\n    x\n\n    # b\n\n    y\n}\n",
  ],
  [
    "branches",
    "{if(a)x;else if(b)\n{y}\nelse\nz}",
    lines("{", "    if (a)", "        x", "    else if (b) {", "        y", "    } else", "        z", "}"),
  ],
  [
    "loops",
    "{do{x}\nwhile(a);for(;;);for(k in a){};}",
    lines("{", "    do {", "        x", "    } while (a)", "    for (;;)", "        ;", "    for (k in a) {};", "}"),
  ],
  [
    "broken lines",
    '{s="a"\\\n"b";if(a&& # why\nb)f(1,\n2)}',
    lines(
      "{",
      '    s = "a" \\',
      '        "b"',
      "    if (a &&  # why",
      "            b)",
      "        f(1,",
      "            2)",
      "}",
    ),
  ],
  [
    "remarks",
    '{\na="é" # one\nbb=222 # two\n       # more\n# own\n}',
    lines("{", '    a = "é"   # one', "    bb = 222  # two", "              # more", "    # own", "}"),
  ],
  [
    "gawk's dialect",
    '@include "none"\n{switch($1){case -1:case /a/:@f(a[1][2],@/r/);default:c|&getline}}',
    lines(
      '@include "none"',
      "{",
      "    switch ($1) {",
      "    case -1:",
      "    case /a/:",
      "        @f(a[1][2], @/r/)",
      "    default:",
      "        c |& getline",
      "    }",
      "}",
    ),
  ],
  ["nothing", "\n", ""],
])("the style of %s", (_, written, expected) => {
  expect(formatted(written)).toBe(expected);
  expect(formatted(expected)).toBe(expected);
});

test("--write keeps a file's encoding, line ends, mode and links", () => {
  const directory = temporaryDirectory();
  const forms = {
    "crlf.awk": (text: string) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`),
    "wide.awk": (text: string) => Buffer.from(`\ufeff${text}`, "utf16le"),
    "latin.awk": (text: string) => Buffer.from(text, "latin1"),
  };
  for (const [name, save] of Object.entries(forms)) writeFileSync(`${directory}/${name}`, save('# é\n{x="é"}'));
  chmodSync(`${directory}/latin.awk`, 0o751);
  symlinkSync("latin.awk", `${directory}/link`);
  expect(shell("pawk --tidy --write link crlf.awk wide.awk", directory)).toEqual({ stdout: "", stderr: "", status: 0 });
  for (const [name, save] of Object.entries(forms))
    expect(readFileSync(`${directory}/${name}`)).toEqual(save('# é\n{ x = "é" }\n'));
  expect([statSync(`${directory}/latin.awk`).mode & 0o777, lstatSync(`${directory}/link`).isSymbolicLink()]).toEqual([
    0o751,
    true,
  ]);
});
