import { describe, expect, test } from "vitest";
import { lint } from "../../src/index.ts";
import { allRules } from "../../src/tools/lint/catalogue.ts";
import { findingsIn } from "../support/project.ts";
import { IDIOMS, SPELLINGS } from "./spellings.ts";

function rulesIn(program: string, enable: string[] = [], disable: string[] = []): string[] {
  return [...new Set(lint(program, { posix: true, enable, disable }).map(({ rule }) => rule))];
}

describe.each([...allRules().values()].filter(({ inShell, atRunTime }) => !inShell && !atRunTime))(
  "$id",
  ({ id, bad, good, category }) => {
    const { flagged = [], clean = [], also = [] } = SPELLINGS[id] ?? {};
    test.each([bad, ...flagged])("flags %s", (program) => expect(rulesIn(program, [id], also)).toEqual([id]));
    test.each([good, ...clean])("spares %s", (program) => expect(rulesIn(program, [id])).toEqual([]));
    test("can be disabled", () => expect(lint(bad, { posix: true, disable: [id, ...also] })).toEqual([]));
    if (category !== "extension") {
      const always = category === "error" || category === "likely bug";
      test(always ? "needs no --posix" : "needs --posix", () =>
        expect(lint(bad, { disable: also }).length > 0).toBe(always),
      );
    }
  },
);

test.each([...allRules().values()].filter(({ inShell }) => inShell))("$id", ({ id, bad, good }) => {
  expect(findingsIn({ "bad.sh": bad, "good.sh": good })).toEqual([expect.stringMatching(`^bad.sh:.* ${id}$`)]);
});

test("every table of spellings belongs to a rule", () => {
  expect(Object.keys(SPELLINGS).filter((id) => !allRules().has(id))).toEqual([]);
});

test.each(IDIOMS)("the idiom %s is clean", (program) => expect(rulesIn(program)).toEqual([]));

describe("without --posix", () => {
  test.each([
    '{ print gensub(/\\<a/, "b", 1), 2 ** 0x10, "\\x41", RT, strftime ("%F") }',
    'BEGIN { RS = "ab"; FS = "" } func f() { next file } { f() }',
    '/* a/ { printf "%2$s %1$s", 1, 2 }',
  ])("what pawk runs is clean: %s", (program) => expect(lint(program)).toEqual([]));

  test.each([
    ["{ a[NR] = $0 } END { print asort(a) }", "extension-function", "asort()"],
    ["{ a[NR] = $0 } END { print asorti (a) }", "extension-function", "asorti()"],
    ["match($0, /(a)/, m) { print m[1] }", "extension-argument", "match()"],
    ["BEGIN { IGNORECASE = 1 }", "extension-variable", "IGNORECASE"],
    ['BEGIN { PROCINFO["sorted_in"] = "@ind_str_asc" }', "extension-variable", "PROCINFO"],
    ['BEGIN { FPAT = "[^,]+" }', "extension-variable", "FPAT"],
    ["{ print split($0, a, /,/, gaps), a[1], gaps[1] }", "extension-argument", "split()"],
    ["ENDFILE { print }", "extension-pattern", "ENDFILE"],
    ["{ print typeof($1) }", "extension-function", "typeof()"],
    ['{ close("cat", "to") }', "extension-argument", "close()"],
    ['{ print |& "cat" }', "extension-operator", "|&"],
    ['{ "cat" |& getline }', "extension-operator", "|&"],
    ['@include "inplace"', "extension-syntax", "@include"],
    ['@namespace "n"', "extension-syntax", "@namespace"],
    ["{ print n::x++ }", "extension-syntax", "namespace"],
    ['function g(n) { print n } { f = "g"; @f(1) }', "extension-syntax", "indirect call"],
    ["{ re = @/a/; print $0 ~ re }", "extension-syntax", "typed regular expression"],
    ["{ split($0, a[1]); for (k in a[1]) print k }", "extension-syntax", "array of arrays"],
    ["{ a[1][2]; delete a[1][2] }", "extension-syntax", "array of arrays"],
    ["function put(a) { a[1] = 1 } { put(t[$1]) } END { print length(t) }", "extension-syntax", "array of arrays"],
    ["function n(v) { return isarray(v) ? v[1] : v } { print n(1) }", "extension-function", "isarray()"],
    ['{ limit = 1; print SYMTAB["limit"] }', "extension-variable", "SYMTAB"],
    ['{ switch ($1) { case 1: print; break; case "a": next; break; default: exit } }', "extension-syntax", "switch"],
    ["{\nswitch($1)\n{\ncase /a/:\nprint\ndefault:\nnext\n}\n}", "extension-syntax", "switch"],
  ])("%s is clean, and named under --posix", (program, rule, name) => {
    expect(lint(program)).toEqual([]);
    expect(lint(program, { posix: true })).toContainEqual(
      expect.objectContaining({ rule, severity: "error", message: expect.stringContaining(name) }),
    );
  });

  test.each([
    ["{ switch ($1) { case 1: total++; print totl } } END { print total }", "never-assigned"],
    ["{ while (1) switch ($1) { case 1: break }; print }", "unreachable"],
    ["{ t[$1][$2] = 1 }", "never-read"],
    ["{ print $0 ~ @/[:digit:]/ }", "class-outside-brackets"],
    ["function f(a) { a[1] } { f(1) }", "scalar-array-clash"],
    ['@namespace "n"\nfunction f() { }\n1', "unused-function"],
  ])("%s is checked like any other program", (program, rule) => expect(lint(program)).toMatchObject([{ rule }]));

  test("an included file is a library", () => {
    const files = { "lib.awk": "function used() { return 1 } function spare() { }" };
    expect(lint('@include "lib"\n{ print used(), absent() }', { files })).toMatchObject([
      { rule: "undefined-function" },
    ]);
  });

  test.each([
    ["BEGIN { BINMODE = 3 }", "extension-variable", "BINMODE"],
    ['@load "json"', "extension-syntax", "@load"],
    ['@include "lib.awk"\n{ print f(limit) }', "missing-include", "lib.awk"],
  ])("%s is named as gawk's", (program, rule, name) => {
    expect(lint(program)).toMatchObject([{ rule, severity: "error", message: expect.stringContaining(name) }]);
  });
});
