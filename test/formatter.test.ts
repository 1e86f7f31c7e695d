import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { Source } from "../src/syntax/source.ts";
import { fromByteString, toByteString } from "../src/syntax/text.ts";
import { format } from "../src/tools/formatter/format.ts";
import { DEFAULT_STYLE, type Style } from "../src/tools/formatter/style.ts";
import { ROOT, shell, temporaryDirectory } from "./support/shell.ts";

const formatted = (text: string, style: Partial<Style> = {}) =>
  fromByteString(
    format(new Source([{ name: "p", text: toByteString(text) }]), { ...DEFAULT_STYLE, ...style }) as string,
  );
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
    lines("{", "    if (a) x", "    else if (b) {", "        y", "    } else", "        z", "}"),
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
  [
    "a guard",
    "{\nif(!NF)next\nfor(k in a)if(k){x;y}\n}",
    lines("{", "    if (!NF) next", "    for (k in a) if (k) { x; y }", "}"),
  ],
  [
    "a long guard",
    `{\nif(a)s="${"x".repeat(80)}"\n}`,
    lines("{", "    if (a)", `        s = "${"x".repeat(80)}"`, "}"),
  ],
  [
    "a comment on a line that is split",
    "{\nif(a){w;x;y;z} # why\n}",
    lines("{", "    if (a) {  # why", "        w", "        x", "        y", "        z", "    }", "}"),
  ],
  [
    "a comment that leaves an else",
    "{if(a){\nx} # why\nelse y}",
    lines("{", "    if (a) {", "        x  # why", "    } else y", "}"),
  ],
  ["a table whose widest pattern grows", "$1==1 {a}\n/b/   {b}", lines("$1 == 1 { a }", "/b/     { b }")],
  [
    "aligned comments that move",
    "{\n  a = 1     # x\n  bb = 22   # y\n}",
    lines("{", "    a = 1     # x", "    bb = 22   # y", "}"),
  ],
  ["blanks that align nothing", "/a/     {x   =  1}", "/a/ { x = 1 }\n"],
  ["semicolons in most places", "{\nx;\ny;\nz\n}\n{x;}", lines("{", "    x;", "    y;", "    z;", "}", "{ x; }")],
  ["semicolons in few places", "{\nx;\ny\nz\n}", lines("{", "    x", "    y", "    z", "}")],
  [
    "a part that is switched off",
    "{\nx=1\n # pawk-tidy off\n a=1;\n   b =2;\n# pawk-tidy on # why\n}",
    lines("{", "    x = 1", "    # pawk-tidy off", " a=1;", "   b =2;", "    # pawk-tidy on # why", "}"),
  ],
  ["a file that is switched off", "# pawk-tidy off\n{x=1}\n\n\n", "# pawk-tidy off\n{x=1}\n\n\n"],
  [
    "an else between braces below",
    "{if(a)\n{x}else\n{y}}",
    lines("{", "    if (a)", "    {", "        x", "    }", "    else", "    {", "        y", "    }", "}"),
  ],
  ["a switch in a string", '{x="# pawk-tidy off"}\n{y=1}', lines('{ x = "# pawk-tidy off" }', "{ y = 1 }")],
  ["nothing", "\n", ""],
])("the style of %s", (_, written, expected) => {
  expect(formatted(written)).toBe(expected);
  expect(formatted(expected)).toBe(expected);
});

test.each([
  ["aligned assignments", ["BEGIN {", "    a   = 1", "    bcd = 2", "}"]],
  ["aligned guards", ["{", "    if (a)       x = 1", "    else if (bc) x = 2", "    else         x = 3", "}"]],
  ["aligned backslashes", ["{", '    s = "a"      \\', '        "bcd"    \\', '        "e"', "}"]],
  ["a further line under its parenthesis", ["{", "    printf(a,", "           b)", "}"]],
  ["a short row", ["{", "    t = a; a = b; b = t", "}"]],
  ["a loop after else", ["{", "    if (a) {", "        x", "    } else while (b) {", "        y", "    }", "}"]],
  ["an empty branch", ["{", "    if (a) {", "    } else {", "        y", "    }", "}"]],
  [
    "what leads to an else",
    ["{", "    if (a) {", "        x", "", "    # b", "    } else {", "        y", "    }", "}"],
  ],
  ["braces below", ["function f()", "{", "    x", "}", "", "", "function g()", "{", "    y", "}"]],
  ["else below", ["{", "    if (a) {", "    }", "    else if (b) {", "    }", "    else x", "}"]],
  ["indented cases", ["{", "    switch (a) {", "        case 1: x; break", "        default: y", "    }", "}"]],
  ["a line that was taken out", ["{", "#   x", "    y", "}"]],
  ["tight operands", ['{ print "<"a">", substr(s, i+1) >out; getline <file }']],
])("formatting keeps %s", (_, all) => {
  expect(formatted(lines(...all))).toBe(lines(...all));
});

test("tabs fill what they can, also before further lines and aligned comments", () => {
  const written = lines("{", "if (a) {", "f(1,", "2)", "}", "}");
  expect(formatted(written, { usesTabs: true })).toBe(lines("{", "    if (a) {", "\tf(1,", "\t    2)", "    }", "}"));
  const table = lines("{", "\ta = 1\t\t# x", "\tlonger = 2\t# y", "}");
  expect(formatted(table, { usesTabs: true, indentSize: 8 })).toBe(table);
  expect(formatted("function f(a,\n\t   b) {}")).toBe("function f(a,\n           b) {}\n");
});

test("what the first release of the formatter wrote stays as it is", () => {
  const programs = readFileSync(`${ROOT}/test/support/formatted.txt`, "utf8").split("----\n");
  expect(programs.length).toBeGreaterThan(40);
  for (const text of programs) expect(formatted(text)).toBe(text);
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
