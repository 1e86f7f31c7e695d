// Where awk is found, and what is left alone. A « marks the place of each finding.
import { describe, expect, test } from "vitest";
import { uriOf } from "../../src/tools/lint/output/sarif.ts";
import { awkOfFile, kindOf, looksLikeAwk } from "../../src/tools/project/kinds.ts";
import { scriptsOf } from "../../src/tools/project/scripts.ts";
import { ShellScript } from "../../src/tools/project/shell.ts";
import type { Script } from "../../src/tools/project/traced.ts";
import { findingsIn, fixed } from "../support/project.ts";

/** The same is expected with the line ends of Windows. */
function expectMarked(name: string, marked: string, rule = "assignment-as-condition", posix = false): void {
  const expected = marked
    .split("\n")
    .flatMap((line, i) =>
      Array.from(line.matchAll(/«/g), ({ index }, earlier) => `${name}:${i + 1}:${index - earlier + 1} ${rule}`),
    );
  const text = marked.replaceAll("«", "");
  expect(findingsIn({ [name]: text }, { posix })).toEqual(expected);
  expect(findingsIn({ [name]: text.replaceAll("\n", "\r\n") }, { posix })).toEqual(expected);
}

const FAULT = "awk '«NR = 2'";
/** It has no mark, so it must not be found. */
const HIDDEN = "awk 'NR = 2'";

describe("kinds of file", () => {
  test.each([
    ["a.zsh", "", "shell"],
    ["pkg/PKGBUILD", "", "shell"],
    ["lib.kshlib", "", "shell"],
    ["agent.in", "#!@BASH_SHELL@", "shell"],
    ["helpers", "# Helpers\n# shellcheck shell=sh", "shell"],
    ["_tool", "#compdef tool", "shell"],
    ["functions", "#   -*- shell-script -*-", "shell"],
    ["functions", "# Helpers\n# vim: set ft=sh:", "shell"],
    ["debian/rules", "#!/usr/bin/make -f", "makefile"],
    ["Makefile", "#!/usr/bin/env bash", "makefile"],
    ["Makefile.SH", "#!/bin/sh", "shell"],
    ["Makefile.am", "", "makefile"],
    ["Makefile.PL", "", undefined],
    ["web.Dockerfile", "", "dockerfile"],
    ["Dockerfile.md", "", undefined],
    [".gitlab-ci.yml", "", "gitlab"],
    ["notes.md", "# shellcheck shell=sh", undefined],
  ])("%s with %j is %s", (name, text, kind) => expect(kindOf(name, text)).toBe(kind));

  test.each([
    ["report", "BEGIN { x = }", true],
    ["sum.txt", "{ print $1 }", true],
    ["README", "hello world", false],
    ["a.json", '{ "a": 1 }', false],
    ["a.c", "int main() { return 0; }", false],
  ])("whether %s with %j looks like awk: %s", (name, text, isAwk) => expect(looksLikeAwk(name, text)).toBe(isAwk));
});

describe("the awk that is named", () => {
  test.each([
    ["s.sh", "awk 1", undefined],
    ["s.sh", "$AWK 1", undefined],
    ["s.sh", "/usr/bin/mawk 1", "mawk"],
    ["s.sh", "sudo busybox awk 1", "busybox"],
    ["s.sh", "original-awk 1", "macos"],
    ["s.sh", 'tool=$(command -v gawk); "$tool" 1', "gawk"],
    ["s.sh", "AWK=mawk; [ -x /bin/gawk ] && AWK=gawk; $AWK 1", undefined],
    ["Makefile", "AWK = mawk\na:\n\t$(AWK) 1", "mawk"],
  ] as const)("%s with %j: %s", (name, text, awk) => {
    const { calls } = new ShellScript(scriptsOf(name === "s.sh" ? "shell" : "makefile", name, text) as Script[]);
    expect(calls.map((call) => call.awk)).toEqual([awk]);
  });

  test.each([
    ["#!/usr/bin/awk -f", undefined],
    ["#!/usr/bin/env -S mawk -f", "mawk"],
    ["#!/bin/busybox awk -f", "busybox"],
  ])("%s: %s", (line, awk) => expect(awkOfFile("p", line)).toBe(awk));
});

describe("shell", () => {
  test.each([
    `p='«NR = 2'\nawk "$p" a\nawk "\${p}" b`,
    `p='NR = 2'\np=1\nawk "$p" a`,
    `p='NR = 2'\nread p\nawk "$p" a`,
    `p='NF > n'\nawk -v n=1 "$p" a\nawk "$p" b`,
    `awk "$1" - a; awk "$1" {a,b}.txt`,
    `alias two="ls | ${FAULT}"`,
    `sudo sh -ec "${FAULT} a"; eval "${FAULT}"; ssh -p 22 "$host" "${FAULT}"`,
    `sh -c "eval \\"${FAULT}\\""`,
    `echo "${HIDDEN}"; xargs -I% sh -c "awk '{ print % }'"`,
    `ssh host "awk '$program' | awk '{ print \\$1, $2 }'"`,
    `# pawk-lint disable=assignment-as-condition\neval "true\n${HIDDEN}"`,
    `cat <<END\nUse \`a' or \`b', or \`c'.\nEND\n${FAULT}`,
    `awk '$1 == "a" || /b/' "\${(f)list}"`,
  ])("%j", (marked) => expectMarked("s.sh", marked));

  test.each([
    ["a.zsh", `a=(\${(f)"$(${FAULT})"})`],
    ["a.zsh", `f() {\n  [[ $1 = (a|b)://* ]] && true\n}\ng() {\n  ${FAULT}\n}`],
    ["a.zsh", `f() {\n  { true; } always { ${FAULT}; }\n}`],
    ["a.sh", `setopt nullglob\n${FAULT}\nfor a (1 2); do awk 1; done`],
    ["a.sh", `unset <%= names.join(" ") %>\n${FAULT}`],
    ["a.sh.in", `@AWK@ '«NR = 2; NR > @COUNT@'; awk '@PROGRAM@'`],
    ["a.sh.j2", `#!/bin/sh\necho {{ a | default(1) }}\nawk '{ print \${{ n }} }'; ${FAULT}`],
  ])("%s with %j", (name, marked) => expectMarked(name, marked));

  test("a test of Bats is sound shell, so a syntax error in its awk counts", () =>
    expectMarked("a.bats", `@test "it's fine" {\n  run awk '{ x = «}'\n}\n@test "b" {\n  awk 1\n}`, "syntax"));
});

describe("the call", () => {
  test.each([
    ["field-expanded-by-shell", `alias pids="ps | awk '{ print «$2 }'"`],
    ["field-expanded-by-shell", `ssh host "awk '{ print «$NF }'"; ssh host "awk '/$1/'"`],
    ["input-truncated", `awk 1 "$d/\${f[i]}" > «$d/\${f[i]}; awk 1 < a > «a; awk 1 a >> a; awk 1 "$a" > "$b"`],
    ["option-after-program", `awk 1 «-F: a; awk 'BEGIN { print ARGV[1] }' -F:`],
    ["empty-option", `o=\nif true; then o=-F:; fi\nawk "«$o" '{ print }'\nawk $o '{ print }'`],
    ["empty-option", `[ -n "$1" ] && o=-F:\nawk "«$o" '{ print }'\n[ "$1" ] && p=-F: || p=-F,\nawk "$p" '{ print }'`],
    ["empty-option", `awk "«\${1:+-F:}" -v a=1 '{ print a }'`],
    ["empty-option", `o=""\no=-F:\nawk "$o" '{ print }'; awk "$other" '{ print }'; awk "\${list[@]}" '{ print }'`],
    ["empty-separator-branch", `awk -F '«>||<' 1; awk -F '«,|' -f a.awk; awk 1 «FS='||'`],
    [
      "empty-separator-branch",
      `awk -F '|' 1; awk -F '[||]' 1; awk -F ',( |)' 1; awk -F '\\\\|\\\\|' 1; awk -F "$a|b" 1`,
    ],
    ["invalid-regex", `awk -F '«((' -v unused=1 -f a.awk`],
    ["lost-escape", `awk -F '«\\|\\|' 1; awk -v r='a«\\.b' '$0 ~ r'; mawk -v r='a\\.b' '$0 ~ r'`],
    ["needless-escape", `awk -F '«\\|' 1; awk -v r='a«\\.b' '$0 == r'; mawk -F '\\|' 1; awk -F '\\t' 1`],
    [
      "assigned-after-begin",
      `awk 'BEGIN { print x }' «x=1; awk 'END { print x }' x=1 a; awk -v x=0 'BEGIN { print x }' x=1`,
    ],
    ["extension-option", `mawk «-e 1; gawk -e 1; awk -e 1; mawk -W interactive 1`],
    ["nr-beside-filename", `awk '{ print FILENAME, «NR }' *.c; awk '{ print FILENAME, NR }' a.c`],
    ["apostrophe-in-comment", `awk '\n  # it«'s what we don't have\n  { print }' a`],
    ["exit-breaks-pipe", `set -eo pipefail\nfind . | awk '{ «exit }'\necho a | awk '{ exit }'`],
    ["exit-breaks-pipe", `set -eo pipefail\nfind . | awk '{ exit }' || true\nset +e\nfind . | awk '{ exit }'`],
  ])("%s in %j", (rule, marked) => expectMarked("s.sh", marked, rule));

  test.each([
    ["gawk-keyword", "awk -v «include=1 include; mawk -v include=1 include"],
    ["newline-in-assignment", "awk -v «a='1\n2' a; gawk -v a='1\n2' a"],
    ["empty-separator-branch", "awk -F '«||' 1"],
  ])("with --posix, %s in %j", (rule, marked) => expectMarked("s.sh", marked, rule, true));
});

describe("Makefile", () => {
  test.each([
    `a:\n\t@awk '«$$1 = 2' $<`,
    `a: ; -${FAULT}`,
    `a:\n\t$(Q)\\\n\tif true; then \\\n\t  $(AWK) '«NR = 2'; \\\n\tfi\n\t$(Q) ${FAULT}`,
    `A := $(strip $(shell ${FAULT} a))\nB != ${FAULT}`,
    `a:\nifdef B\n\t${FAULT}\nendif`,
    `.RECIPEPREFIX = >\na:\n> ${FAULT}`,
    `.ONESHELL:\na:\n\tawk '\n\t  «NR = 2'`,
    `define run\n\t@awk '«NR = 2 { print $$$(1) }'\nendef\na:\n\t$(call run,2)`,
    `define rule\n$(1):\n\tawk '$$(PATTERN) { print $$$$1 }'\nendef\n$(eval $(call rule,a))`,
    `a:\n\tawk '$(PROGRAM)' | awk '{ print $$$(COLUMN) }' $(if $(B),| sort)\n\t# ${HIDDEN}`,
    `SHELL = python3\na:\n\t${HIDDEN}`,
    `a:\n\t# pawk-lint disable=assignment-as-condition\n\t${HIDDEN}`,
  ])("%j", (marked) => expectMarked("Makefile", marked));

  test.each([
    `a:\n\tawk '{ print «$1, «$NF }'`,
    `a:\n\tsh -c "awk '{ print «$2 }'"`,
    `column = $(shell awk '{ print $$$1 }')\nA = $(call column,1)`,
  ])("make takes the dollars of %j", (marked) => expectMarked("Makefile", marked, "dollar-expanded-by-make"));

  test("a fix is not applied", () => {
    const text = "a:\n\tawk '{ print 2 ** 2 }'\n";
    expect(findingsIn({ Makefile: text }, { posix: true })).toEqual(["Makefile:2:17 extension-operator"]);
    expect(fixed("Makefile", text)).toBe(text);
  });
});

describe("Dockerfile", () => {
  test.each([
    `RUN --mount=type=cache,target=/a true \\\n  # it's a comment\n  && awk '/a/; \\\n  «NR = 2'`,
    `RUN ["awk", "«NR = \\"é\\""]\nCMD ["sh", "-c", "${FAULT}"]`,
    `HEALTHCHECK --interval=1s CMD ${FAULT}`,
    `RUN <<END\ntrue\n${FAULT}\nEND`,
    `RUN <<END\n#!/usr/bin/python3\n${HIDDEN}\nEND`,
    `SHELL ["pwsh", "-Command"]\nRUN ${HIDDEN}\nFROM b\nRUN ${FAULT}`,
    `LABEL a="${HIDDEN}"`,
  ])("%j", (marked) => expectMarked("Dockerfile", `FROM a\n${marked}\n`));
});

describe("CI", () => {
  test.each([
    `a:\n  script:\n    - |\n      ${FAULT}\n  after_script: ${FAULT}`,
    `.base: &base\n  - ${FAULT}\na:\n  script: [*base]\nb:\n  script: [*base]`,
    `.base:\n  steps:\n    - ${FAULT}\na:\n  script:\n    - !reference [.base, steps]`,
    `a:\n  tags: [windows]\n  script: ${HIDDEN}`,
    `variables:\n  script: ${HIDDEN}\na:\n  script:\n    - if awk 1; then\n    - fi`,
  ])("GitLab: %j", (marked) => expectMarked(".gitlab-ci.yml", marked));

  const matrix = (systems: string) => `strategy: { matrix: { os: [${systems}] } }\n    runs-on: \${{ matrix.os }}`;
  test.each([
    [matrix("windows-latest"), `run: ${HIDDEN}`],
    [matrix("windows-latest, ubuntu-latest"), `run: ${FAULT}`],
    ["runs-on: windows-latest\n    defaults: { run: { shell: bash } }", `run: ${FAULT}`],
    ["runs-on: ubuntu-latest", `{ shell: python, run: "${HIDDEN}" }`],
    ["runs-on: ubuntu-latest", `run: &check ${FAULT}\n      - run: *check`],
    ["runs-on: ubuntu-latest", `run: |\n          awk 'NF > \${{ a\n            || '}}' }}; «NR = 2'`],
  ])("GitHub: %j with %j", (job, step) =>
    expectMarked(".github/workflows/a.yml", `jobs:\n  a:\n    ${job}\n    steps:\n      - ${step}\n`),
  );
});

test.each([
  ["src\\a b.awk", true, "src/a%20b.awk"],
  ["C:\\a\\b.awk", true, "file:///C:/a/b.awk"],
  ["\\\\?\\C:\\b.awk", true, "file:///C:/b.awk"],
  ["\\\\server\\share\\b.awk", true, "file://server/share/b.awk"],
  ["a\\b:c.awk", false, "a%5Cb%3Ac.awk"],
  ["/a/b.awk", false, "file:///a/b.awk"],
])("in SARIF, %j on Windows (%s) is %s", (path, isWindows, uri) => expect(uriOf(path, isWindows)).toBe(uri));

test("a file that a script includes may be one that it writes, with any names in it", () => {
  const program = "{ total += $1 } END { print total, totl }";
  expect(findingsIn({ "s.sh": `gawk '@include "'$tmp'/a"\n${program}'\ngawk '@include "a"\n${program}'` })).toEqual([]);
});

test("the shell takes the quotes and backslashes out of what looks like a pattern for files", () => {
  expect(findingsIn({ "s.sh": String.raw`awk -F[\(\)] 1; awk -F['\\'\|] 1; awk -F[\\\:] 1` })).toEqual([
    "s.sh:1:42 needless-escape",
  ]);
});

test.each([
  ["#!/usr/bin/awk -f", []],
  ["#!/usr/bin/gawk -bE", []],
  ["#!\f/usr/bin/awk -f", []],
  ["#!\v/usr/bin/awk -F: -f", ["broken-shebang"]],
  ["#!/usr/bin/mawk -We", []],
  ["#!/usr/bin/mawk -W exec", ["broken-shebang"]],
  ["#!/bin/busybox awk -f", ["broken-shebang"]],
  ["#!/usr/bin/awk -F: -f", ["broken-shebang"]],
  ["#!/usr/bin/pawk -F: -f", []],
  ["#!/usr/bin/env -S pawk --csv -f", []],
  ["#!/usr/bin/awk", []],
  ["#!/usr/bin/awk -F:", ["broken-shebang"]],
  ["#!/usr/bin/env gawk -f", ["broken-shebang"]],
  ["#!/usr/bin/awk -nf", ["extension-option"]],
])("the line %s, for mawk", (line, rules) => {
  expect(findingsIn({ p: `${line}\n1` }, { targets: ["mawk"] })).toEqual(rules.map((rule) => `p:1:1 ${rule}`));
});

test("the value of an option is not taken for the program, nor is an operand of one of pawk's tools", () => {
  const calls = [
    "pawk --audit --target mawk --jobs 4 --coverage out",
    "gawk --field-sep :",
    "gawk -W assign FS=: -ke",
    "gawk --lint",
  ];
  const withoutProgram = ["mawk -W exec p.awk", "gawk -kf p.awk", "pawk --spec mawk", "pawk --explain never-read"];
  const lines = [...calls.map((call) => `${call} '«NR = 2'`), ...withoutProgram];
  expectMarked("s.sh", lines.join("\n"));
});

test("the name of a variable of the script is unset in awk, unless an unknown option may pass it", () => {
  expectMarked(
    "s.sh",
    "min=$1\nawk '$4 < «min' $files\nawk $options '$4 < min'\nawk '$4 < other' $files",
    "never-assigned",
  );
});

test("what bash parses only when it runs it, and the tags of a template, do not stop the check", () => {
  expectMarked("s.sh", `echo "$((\${2%:*}*60)+\${2#*:})"\n${FAULT}`);
  expectMarked("s.sh", `#!/bin/sh\neval 'exec perl -S $0'\n  if 0;\nmy @a = (); # awk`);
  expectMarked("s.sh", `#!/bin/bash\n{{{ instantiate("limit") }}}\n${FAULT}`);
});

test("a script that has its own name for a separator does not start awk on itself", () => {
  expectMarked("s.sh", `#!/bin/bash\nhome=$(echo "$path" | awk -F "$0" '{ print $1 }')\n${FAULT}`);
});

test("a quote that is not closed draws one error, and not one for each line of the script that follows", () => {
  expectMarked("s.sh", `awk '{ print $1 } «)\n${"if [ -n x ]; then y; fi\n".repeat(5)}' data # awk`, "syntax");
});

test("code that the shell puts in may call any function and read any variable", () => {
  expectMarked("s.sh", `awk 'function f() { return 1 } { n = NR + 1; print '"$rank"' }'`);
});

test("a wrapper that is named as an awk file may call awk by its path", () => {
  expectMarked("wrapper.awk", `# what it does\n/usr/bin/g${FAULT}`);
});
