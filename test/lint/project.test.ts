import { describe, expect, test } from "vitest";
import { lint } from "../../src/index.ts";
import { checked, findingsIn, fixed } from "../support/project.ts";
import { shell } from "../support/shell.ts";

const lines = (text: TemplateStringsArray): string[] =>
  text.raw[0].replaceAll("\\`", "`").replaceAll("$\\{", "${").trim().split(/\n\s*/);

describe("names, where the command line is not known", () => {
  test.each([
    ["{ total += $1 } END { print total, totl }", "totl is read but never assigned; did you mean total?"],
    ["{ count++; if ($1) cuont++ } END { print count }", "cuont is assigned but never read; did you mean count?"],
    ["{ seen[$1]; sen[$2] } END { print length(seen) }", "sen is used only here; did you mean seen?"],
    ["$1 > limit { print limit } $2 > limt", "limt is read but never assigned; did you mean limit?"],
    [
      "function f(text, widht) { return substr(text, width) } { width = 2; print f($0) }",
      "the parameter widht is never used",
    ],
    ["function f(s,  i) { for (i = 0; i < 2; i++) s = s j; return s }", "j is read but never assigned"],
    ['@namespace "n"\nfunction f(path) { return path apth }', "did you mean path?"],
    ["{ pritn }", "did you mean print?"],
    ["{ last = $1; print }", "last is assigned but never read"],
    ["function f() { g() } function g() { } 1", "function f is never called"],
  ])("%s", (text, message) => {
    const messages = checked({ "p.awk": text })[0]
      .problems.filter(({ rule }) => rule.id !== "no-effect")
      .map((each) => each.message);
    expect(messages).toEqual([expect.stringContaining(message)]);
  });

  test.each(lines`
    { for (i = 1; i <= n; i++) print subset, fs }
    BEGIN { split(xfail, xfails) } $1 in xfails
    { x1 = $1; print x1, x1 + x2, opt_a, opt_a opt_b }
    BEGIN { S_IRUSR = 4; S_IXUSR = 1 } { print S_IXUSR, S_IXUSR }
    { user = $1; uid = $3; print user }
    function f() { result = callback(setting) }
    function f(n, i) { prepare(n); for (i = 0; i < n; i++) print i }
    function _init() { table[1] = 2 } function get() { return table[1] } BEGIN { _init() }`)("%s is clean", (text) => {
    expect(findingsIn({ "p.awk": text })).toEqual([]);
  });

  test("the strict forms can be enabled", () => {
    const files = { "p.awk": "BEGIN { RED = 1; BLUE = 2 } { print RED, width }" };
    expect(findingsIn(files, { enable: ["never-assigned", "never-read"] })).toEqual([
      "p.awk:1:18 never-read",
      "p.awk:1:42 never-assigned",
    ]);
  });

  test("files know each other, and what a script passes to them", () => {
    const main = "{ Verbosity = 1; note(Prefix, colour, colours, colours) } function hook() { }";
    const library = "function note(a, b, c, d) { if (Verbosity) hook(); Prefix = 1 }";
    expect(findingsIn({ "main.awk": main, "lib.awk": library, "run.sh": "awk -v colour=1 -f main.awk" })).toEqual([]);
    expect(findingsIn({ "main.awk": "{ print Perfix }", "lib.awk": library })).toEqual(["main.awk:1:9 never-assigned"]);
  });

  test("a shell script that is named for awk is checked as what it is", () => {
    expect(findingsIn({ "report.awk": "name=$1\nawk '$1 = 2' $name > out\n" })).toEqual([
      "report.awk:2:6 assignment-as-condition",
    ]);
  });

  test("an included file is found in the project, and reported once", () => {
    const files = {
      "bin/main.awk": '@include "util"\n{ f(1, 2) }',
      "lib/util.awk": "function f(a) { if (a = 1) print a }",
    };
    expect(findingsIn(files)).toEqual([
      "bin/main.awk:2:8 too-many-arguments",
      "lib/util.awk:1:21 assignment-as-condition",
    ]);
  });
});

describe("awk in a shell script", () => {
  test.each(lines`
    awk '$1 = "x"'
    x=$(cat f | /usr/bin/gawk -F: -v a=1 -- '$1 = "x"' f)
    x=\`mawk '\$1 = "x"'\`
    busybox awk "\$1 = \"x\""
    sudo -u root env A=1 nawk $'$1 = "x"'
    "$AWK" $options -v b="$b" '$1 = "x" { print }'
    $\{HOST_AWK} '$1 = "x" { print }'
    find . -exec awk '$1 = "x"' {} +
    if true; then f() { diff <(pawk -e '$1 = "x"') b; }; fi
    echo "é $(awk '"'"$a"'" ~ /b/; $1 = "x"')"`)("%s", (script) => {
    const column = script.indexOf("$1") + 1;
    expect(findingsIn({ "s.sh": `true\n${script}` })).toEqual([`s.sh:2:${column} assignment-as-condition`]);
  });

  test.each(lines`
    command -v awk gawk; apt-get install gawk curl; echo awk '{'
    gawk -bf ./main.awk input.txt; awk --version
    awk "NR == $1 { print }"; awk "BEGIN { print $1 / $2 }"; awk "{ print \$$1 }"; awk "/$1/"
    awk '{ printf "%s %s", '"$columns"' }'
    awk '{ if ($1 '"$operator"' 2) print }'
    awk '{ '"$setup"'; print total }'
    awk '{ printf "'"$format"'", $1; print ($0 ~ /('"$rest"'/) }'
    awk -F"$sep" -v "$setting" '{ print limit }'
    awk '{ print limit }' $@
    name=1; awk '{ print "echo $name" }'
    ls | xargs -I{} awk '{ print {} }'
    AWK="awk -f lib.awk"; $AWK data.txt`)("%s is clean", (script) => {
    expect(findingsIn({ "s.sh": script })).toEqual([]);
  });

  test.each([
    ["awk '{ print limit }' f", "1:14 never-assigned"],
    ["awk -F '(|' 1", "1:9 invalid-regex"],
    ["col=2; awk '{ print $col }'", "1:22 shell-variable-not-expanded"],
    ["awk '/^$name/' \"$name\"", "1:6 shell-variable-not-expanded"],
    ["awk '{ x = }\n'\"$more\"", "1:12 syntax"],
    ["awk -f - f <<'END'\n{ next; print }\nEND", "2:9 unreachable"],
  ])("%j", (script, finding) => expect(findingsIn({ "s.sh": script })).toEqual([`s.sh:${finding}`]));

  test("gawk sets the dialect", () => {
    expect(findingsIn({ "s.sh": "gawk '{ print 2 ** PREC++ }'\nawk '{ print 2 ** 2 }'" }, { posix: true })).toEqual([
      "s.sh:2:16 extension-operator",
    ]);
  });

  test("a comment of the shell covers the command below it", () => {
    const call = "x=$(cat |\n  awk '\n    { next; print limit }')\n";
    expect(
      findingsIn({ "s.sh": `# pawk-lint external=limit\n# pawk-lint disable=unreachable\n${call}${call}` }),
    ).toEqual(["s.sh:8:13 unreachable"]);
  });

  test("a script that does not parse is no pass", () => {
    expect(findingsIn({ "s.sh": "true\nif then awk 1" })).toEqual(["it is not valid shell at line 2"]);
    expect(findingsIn({ "action.yml": "runs: [awk" })).toEqual(["it is not valid YAML at line 1"]);
    expect(findingsIn({ "p.awk": "{ x = }" }, { disable: ["syntax"] })).toEqual([
      "it has a syntax error, and the rule syntax is off",
    ]);
  });

  test("in a workflow, each style of scalar has its places", () => {
    const workflow = `jobs:
  a:
    steps:
      - run: awk '{ next; print }'
      - run: "echo \\"é\\"\\nawk '{ exit; print }'"
      - run: >
          awk '{ print "\${{ inputs.x }}", \${{ matrix.n }};
          next; print }'
      - { shell: pwsh, run: "awk '{'" }
`;
    expect(findingsIn({ ".github/workflows/a.yml": workflow })).toEqual(
      ["4:27", "5:40", "8:17"].map((place) => `.github/workflows/a.yml:${place} unreachable`),
    );
  });
});

describe("corrections", () => {
  test.each([
    ['{ x **= 2; print x ?\n "\\x41" : 2 }', '{ x ^= 2; print x ? \\\n "\\101" : 2 }'],
    ["/\\x41B[^/]/", "/\\101B[^\\/]/"],
    ['{ printf "%d%\\n", $1 == 1 > "a" $2 }', '{ printf "%d%%\\n", ($1 == 1) > ("a" $2) }'],
    ["func f(a) { print length == a }", "function f(a) { print (length == a) }"],
    ["{ print 0x1.5; if ($1 = 2) print }", "{ print 0x1.5; if ($1 = 2) print }"],
  ])("%j", (text, corrected) => expect(fixed("p.awk", text)).toBe(corrected));

  test.each([
    ["gawk", '{ printf "%l8d", $1 }', '"%%l8d"'],
    ["gawk", '{ printf "%l5%" }', '"%%l5%%"'],
    ["gawk", "{ print x ?\n\n1 : 2 }", "? \\"],
    ["gawk", "{ print x ? 1 :\n# why\n2 }", ": \\"],
    ["gawk", "{ x = @/\\x41/ }", "\\101"],
    ["gawk", "{ x = @/[/]/ }", "[\\/]"],
    ["gawk", '@include "\\x41"', "\\101"],
    ["mawk", "/\\w/", "[[:alnum:]_]"],
    ["mawk", "/a{,2}/", "{0,2}"],
    ["mawk", "{ print 0x10 }", "16"],
    ["mawk", '{ "a" $2 | getline }', "()"],
    ["mawk", "{ getline < NR + 1 }", "()"],
    ["mawk", "func f (a)\n{ print }", "function"],
    ["mawk", "{ print length / 2 ** 3 / 4 }", "^"],
    ["One True Awk", '{ print "\\x41B" }', "\\101"],
    ["One True Awk", '{ printf "%d%\\n", 1, 2 }', '"%d%%\\n"'],
    ["BusyBox", '{ printf "%d%) of %d", 1, 2 }', '"%d%%) of %d"'],
    ["BusyBox", '{ printf "%5% %)" }', '"%5% %%)"'],
    ["BusyBox", "{ next file }", "nextfile"],
    ["BusyBox", "{ print 1 == length }", "()"],
    ["BusyBox", '{ print > "a" length }', "()"],
  ])("for the sake of %s, the fix of %j is only offered", (_, program, replacement) => {
    const offered = lint(program, { posix: true }).flatMap(({ correction }) => correction ?? []);
    expect(offered.map(({ safe, edits }) => [safe, edits.map(({ text }) => text).join("")])).toEqual([
      [false, replacement],
    ]);
  });

  test.each([
    ["s.sh", `awk '{ print "\\x4'"$digit"'" }'\n`, `awk '{ print "\\x4 '"$digit"'" }'\n`],
    ["s.sh", `awk '{ printf "%d%", '"$values"' }'\n`, `awk '{ printf "%d%", $1 }'\n`],
    ["s.sh", `awk --posix '{ print "\\x41" }'\n`, `awk '{ print "\\x41" }'\n`],
    ["p.awk", '#!/bin/awk -P\n{ print "\\x41" }\n', '#!/bin/awk -f\n{ print "\\x41" }\n'],
    [
      "p.awk",
      '#!/bin/sh\ntrue + /; echo "\\x41"; exec awk -f "$0"; / {}\n',
      '#!/bin/sh\ntrue + /; exec awk -f "$0"; / {}\n/\\x41/\n',
    ],
  ])("how it is started keeps %s %j from a fix", (name, kept, changed) => {
    expect(fixed(name, kept)).toBe(kept);
    expect(fixed(name, changed)).not.toBe(changed);
  });

  test("the lines that the shell reads are kept after -f too, in any of the files, and in the library", () => {
    const script = '#!/bin/sh\ntrue + /; echo "\\x41"; exec awk -f "$0"; / {}\n/\\x42/\n';
    const { stdout } = shell(`echo 'END { print 1 }' > first.awk; cat > p.awk <<'END'\n${script}END
      pawk --posix --lint --fix -f first.awk -f p.awk > /dev/null; cat p.awk`);
    expect(stdout).toBe(script.replace("x42", "102"));
    expect(lint(script, { posix: true }).flatMap(({ correction }) => correction?.safe ?? [])).toEqual([false, true]);
  });

  test("in a shell script, only what stands between single quotes is fixed", () => {
    const script = (power: string, name: string) => `awk '{ print $1 ${power} 2 > ${name} }'\nawk "{ print 3 ** 2 }"\n`;
    expect(fixed("s.sh", script("**", '$2 ".txt"'))).toBe(script("^", '($2 ".txt")'));
  });

  test("the library gives them as data", () => {
    expect(lint("{ if ($1 = 2) print 2 ** 2 }", { posix: true }).map(({ correction }) => correction)).toEqual([
      { safe: false, edits: [{ line: 1, column: 10, endLine: 1, endColumn: 11, text: "==" }] },
      { safe: true, edits: [{ line: 1, column: 23, endLine: 1, endColumn: 25, text: "^" }] },
    ]);
  });
});
