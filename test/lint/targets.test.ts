// `--target`. property-tests/peers/targets.test.ts holds what it reports to the awks themselves.
import { expect, test } from "vitest";
import { lint } from "../../src/index.ts";
import { allRules } from "../../src/tools/lint/catalogue.ts";
import { whenReported } from "../../src/tools/lint/output/explain.ts";
import { isAboutPortability } from "../../src/tools/lint/rule.ts";
import { findingsIn } from "../support/project.ts";
import { shell } from "../support/shell.ts";

const GENSUB = '{ print gensub(/a/, "b", 1) }';
const rulesFor = (program: string, ...target: ("gawk" | "mawk" | "busybox" | "macos")[]) =>
  lint(program, { target }).map(({ rule }) => rule);

test("a finding names the targets that it is about, and is an error if one of them stops", () => {
  expect(lint(GENSUB, { target: ["gawk", "macos", "mawk"] })).toMatchObject([
    { severity: "error", message: "the function gensub() is not in POSIX; the awk of macOS and mawk would refuse it" },
  ]);
  expect(lint("/^[0-9]{2}/", { target: ["mawk", "busybox"] })).toMatchObject([
    { severity: "warning", message: expect.stringMatching(/; mawk would take the braces for text$/) },
  ]);
});

test("--posix keeps its own findings beside those of a target", () => {
  const program = '{ print strftime(), gensub(/a/, "b", 1) }';
  expect(lint(program, { posix: true, target: ["mawk"] }).map(({ message }) => message)).toEqual([
    "the function strftime() is not in POSIX",
    "the function gensub() is not in POSIX; mawk would refuse it",
  ]);
  expect(lint("function f() { next } { f() }", { posix: true })).toEqual([]);
});

test("a feature of some awks is a fault only where the targets disagree", () => {
  expect(rulesFor("{ print 010 }", "gawk", "busybox")).toEqual([]);
  expect(rulesFor("{ print 010 }", "gawk", "mawk")).toEqual(["non-decimal-constant"]);
  expect(rulesFor('$1 ~ "1\\.2"', "mawk")).toEqual([]);
  expect(rulesFor('$1 ~ "1\\.2"', "mawk", "macos")).toContain("lost-escape");
  expect(rulesFor("/\\#/", "mawk", "macos", "busybox")).toEqual([]);
  expect(rulesFor("BEGIN { BINMODE = 3 }", "gawk")).toEqual([]);
});

test("a rule that is switched off stays off", () => {
  expect(lint(GENSUB, { target: ["mawk"], disable: ["extension-function"] })).toEqual([]);
  expect(rulesFor("function f() { next } # pawk-lint disable=refused-syntax\n{ f() }", "mawk")).toEqual([]);
});

test("the awk that a file or a call names counts most, then a comment, and then the option", () => {
  const files = {
    "any.awk": GENSUB,
    "comment.awk": `# pawk-lint target=gawk,busybox\n${GENSUB}`,
    "gawk.awk": `#!/usr/bin/env -S gawk -f\n# pawk-lint target=mawk\n${GENSUB}`,
    "calls.sh": `awk '${GENSUB}'\ngawk '${GENSUB}'\nbusybox awk '${GENSUB}'\nmawk '${GENSUB}'`,
    "comment.sh": `# pawk-lint target=busybox\nawk '${GENSUB}'`,
  };
  const places = (findings: string[]) => findings.map((each) => each.replace(/:\d+ .*/, ""));
  expect(places(findingsIn(files, { targets: ["macos"] }))).toEqual(["any.awk:1", "calls.sh:1", "calls.sh:4"]);
  expect(places(findingsIn(files))).toEqual(["calls.sh:4"]);
  expect(rulesFor(`#!/usr/bin/mawk -f\n${GENSUB}`)).toEqual(["extension-function"]);
});

test("the nearest .pawk-lint counts, and the option replaces it, for a folder and for -f", () => {
  const { stdout } = shell(`mkdir sub; echo '${GENSUB}' | tee a.awk > sub/b.awk
    echo target=mawk > .pawk-lint; echo target=gawk > sub/.pawk-lint
    for words in . '--target=busybox .' '--target gawk --target macos .' '-f a.awk' '-f a.awk --target=gawk'; do
      echo $(pawk --lint --format=gcc $words | cut -d: -f1)
    done`);
  expect(stdout).toBe("a.awk\n\na.awk sub/b.awk\na.awk\n\n");
});

test("the audit then reports only what a target does otherwise", () => {
  const { stdout } = shell(`for target in mawk gawk,macos; do
    pawk --audit --format=gcc --target=$target 'BEGIN { print 100000 * 100000 }' 2>&1 | grep -c large-integer; done`);
  expect(stdout).toBe("1\n0\n");
});

test("an unknown target is named", () => {
  expect(shell("pawk --lint --target=gawk,mawks 1")).toMatchObject({
    status: 2,
    stderr: 'pawk: there is no target "mawks"; did you mean mawk?\n',
  });
  expect(lint("# pawk-lint target=solaris\n1")[0].message).toContain("the targets are gawk, mawk, busybox, macos");
  expect(() => lint("1", { target: ["nawk" as "gawk"] })).toThrow(TypeError);
});

test("after -f, --target stays the script's own argument", () => {
  expect(shell("echo 'BEGIN { print ARGV[1] }' > p; pawk -f p --target=x --audit").stdout).toBe("--target=x\n");
});

test.each([
  ["with a byte-order mark", "\ufeff#!/usr/bin/mawk -f", ["refused-syntax", "extension-function"]],
  ["with CRLF", "#!/usr/bin/mawk -f\r", ["extension-function"]],
  ["that cannot start it", "#!/usr/bin/env mawk -f", ["broken-shebang", "extension-function"]],
])("a #! line %s is read alike in a path, after -f and in the library", (_, line, rules) => {
  const program = `${line}\n${GENSUB}\n`;
  const rulesOf = (words: string) =>
    shell(`cat > p.awk <<'END'\n${program}END\npawk --lint --format=gcc ${words}`).stdout.match(/[\w-]+(?=\]$)/gm);
  expect([rulesOf("p.awk"), rulesOf("-f p.awk"), rulesFor(program)]).toEqual([rules, rules, rules]);
});

test("a rule about portability says so if it is reported for no target", () => {
  const rules = [...allRules().values()].filter((rule) => isAboutPortability(rule) && !rule.atRunTime && !rule.inShell);
  const unreported = rules.filter(({ id, bad }) => !rulesFor(bad, "gawk", "mawk", "busybox", "macos").includes(id));
  expect(rules.filter((rule) => !whenReported(rule).includes("--target"))).toEqual(unreported);
  expect(unreported).not.toEqual([]);
});
