// Programs of the kinds that have fast paths of their own, which those of programs.ts seldom are.
import fc from "fast-check";
import { expect, test } from "vitest";
import type { CompileOptions } from "../src/index.ts";
import { PLAIN, tuned } from "../test/support/tunings.ts";
import { check, pick, textOf } from "./support/check.ts";
import { t } from "./support/programs.ts";
import { chunkSizes, cut, outcome } from "./support/runs.ts";

type Text = fc.Arbitrary<string>;

const PIECES = [
  "a",
  "B",
  "Qz",
  "qZ",
  "ok",
  "o\u212a",
  ',"a""B",',
  "K",
  "é",
  "1",
  "0.50",
  "-0",
  " ",
  " ",
  "\t",
  ",",
  '"',
  '""',
  "\r",
  "aaaaaaaaaaaaaaa",
  "\x7f",
  "\0",
];
const lines = fc.array(fc.oneof(textOf(PIECES, 9), textOf(PIECES, 40), pick("", "plain words")), {
  minLength: 1,
  maxLength: 25,
  size: "max",
});
const some = (part: Text, most: number): Text =>
  fc.array(part, { minLength: 1, maxLength: most }).map((all) => all.join("\n"));

/** With the usual thresholds, the first line starts the kernel. */
function agrees(
  count: number,
  programs: Text,
  options: fc.Arbitrary<CompileOptions> = pick({}, {}, { env: { LC_ALL: "C" } }),
) {
  check(
    count,
    fc.property(programs, options, lines, chunkSizes, (program, given, records, sizes) => {
      const input = Buffer.from(`${"-".repeat(8200)}\n${records.join("\n")}\n`);
      const chunks = [input.subarray(0, 8200), ...cut(input.subarray(8200), sizes)];
      expect(outcome(program, { ...given, input: chunks }, input)).toEqual(
        tuned(PLAIN, () => outcome(program, { ...given, engine: "evaluator", input }, input)),
      );
    }),
  );
}

test("a prefilter turns down no record that a search would find something in", () => {
  const subject = t`${pick("", "", "tolower", "toupper")}(${pick("$0", "$0", "$1", "$2", "$NF")})`;
  const text = pick(
    '"Qz"',
    '"qz"',
    '"QZ"',
    '"ok"',
    '"ok"',
    '"a\\"B"',
    '"é"',
    '"a\\"B"',
    '"Ba1"',
    '"z1"',
    '""',
    "sought",
  );
  const regex = pick("/Qz/", "/qz|ok/", "/^B/", "/K$/", "/[Q-Z]+1/", "/é./", "/ok/", '/a"B/', "/./", "/B-a/", "sought");
  const search = fc.oneof(
    regex,
    t`${subject} ${pick("~", "~", "!~")} ${regex}`,
    t`index(${subject}, ${text})${pick("", "", " > 0", " == 0", " >= 2", " < 3")}`,
    t`${subject} ${pick("==", "!=")} ${text}`,
  );
  const pattern = fc.oneof(search, search, t`${search} ${pick("&&", "||", ",")} ${search}`);
  const action = pick(
    "",
    "",
    "",
    "; sought = $2",
    '; OFS = "z"; NF++',
    '; $1 = ""',
    '; $0 = "Qz"',
    "; getline",
    '; getline < "data"',
    "; next",
  );
  const rules = some(t`${pattern} { print NR, index($0, ${text})${action} }`, 3);
  agrees(
    700,
    t`BEGIN { sought = "Qz" } ${rules} END { print NR, $0 }`,
    pick({}, {}, { env: { LC_ALL: "C" } }, { csv: true }, { variables: { IGNORECASE: 1 } }),
  );
});

test("sets of bytes cut, split and replace as any ERE does", () => {
  const regex = pick(
    "[aB]",
    "[ \\t]+",
    "[^a]",
    "[^ ,]+",
    ",",
    "a+",
    "[\\177\\0]",
    "[\\300-\\377]",
    " *, *",
    "\\r?\\n",
    "Qz|,",
    "B?Q",
    "aB|Ba|a1",
    "[a1] [QB]",
    "^a",
    '^[ "]+',
    "[a1]+$",
    "é$",
  );
  const use = fc.oneof(
    t`BEGIN { FS = "${regex}" } { print $2; print NF, $1, $NF }`,
    t`BEGIN { RS = "${regex}" } { print NF, $0, RT }`,
    t`{ ${pick("s = $0; print gsub", "s = $2; print sub")}(/${regex}/, ${pick('""', '"-"', '"<>"')}, s), s }`,
    t`{ print gsub(/${regex}/, ${pick('""', '"\\377"')}), $0, split($0, parts, /${regex}/), parts[2] }`,
  );
  agrees(
    800,
    use.map((program) => program.replace('"^[ "]+"', '"^[ ]+"')),
  );
});

test("a value of which only the text counts, or that stays in its buffer, acts as any other", () => {
  const name = pick("x", "y", "line");
  const value = fc.oneof(
    name,
    name,
    pick("$1", "$0", "$9"),
    t`same(${name})`,
    t`(NF > 1 ? ${name} : $2)`,
    t`substr(${name}, 2, 14)`,
  );
  const statement = fc.oneof(
    t`${pick("x", "y")} = ${value}`,
    t`print getline ${name} ${pick("", '< "data"', '< "data"')}`.map((text) => `${text.replace("print ", "print (")})`),
    t`print ${value}, length(${value}), ${value} ~ /a1|^B/, index(${value}, "a"), match(${value}, /[1a]+/), ${value} == "1"`,
    t`print split(${value}, parts), parts[1], (${value} in seen); seen[${value}]`,
    fc.oneof(t`print (${value} < ${value})`, t`if (${value}) printf "%c", ${value}`, t`print ${value} + 1`),
    pick(
      "$1 = $1",
      "$3 = $3; print",
      '$2 = ""; print',
      "$1 = 0.1 + 0.2",
      'CONVFMT = "%.2f"',
      'close("data")',
      "print first(), first()",
    ),
    pick("for (k in seen) n++; print n", "print distinct()"),
    t`for (key in seen) { ${pick("", "delete seen[1]", "seen[NR]", 'key = "a"', "split($0, seen)")}; print ++seen[key] }`,
    t`${pick("", "copy = $2; ", "print (copy = $0); ")}print ${pick("sub", "gsub")}(${pick("/a|1a/", "/^/", "/[ B]+/")}, "&0", ${pick("copy", "line")}), copy`,
  );
  const functions = `function same(v) { return v }
function first(   own, before) { before = own == 0; if (NR % 2) getline own < "data"; return before own }
function distinct(   set, i, key, all) { for (i = 1; i <= NF; i++) set[$i]; for (key in set) { all = all key; if (key == 1) break }; return all }`;
  agrees(
    700,
    t`${fc.constant(functions)}\nNR > 1 { ${some(statement, 5)} }\nEND { print line }`,
    pick({}, {}, { posix: true }, { csvOutput: true }),
  );
});

test("a string that grows is the same to every read", () => {
  const name = pick("s", "s", "all[NR % 2]", "all[1]");
  const look = (of: Text) =>
    fc.oneof(
      t`length(${of})`,
      t`substr(${of}, ${pick("NR", "0", "length(s) - 1", "3 * NR + 0.5")}${pick("", ", 1", ", 2.5", ", 0")})`,
      t`index(${of}, ${pick('"B"', "$1", '"\\303"')})`,
      t`(${of} ~ ${pick("/a$/", "/^-/", "/é.?$/", "/Qz/")})`,
      t`match(${of}, ${pick("/.$/", "/B+/", "/x*$/")}) RLENGTH`,
      t`(${of} < ${pick('"-"', '"a"', '"------"')})`,
    );
  const round = name.chain((chosen) => {
    const it = fc.constant(chosen);
    const piece = pick("$1", "$0", '(NR % 2 ? "\\251" : "\\303")', "NR");
    const append = t`${it} = ${it} ${piece}; `;
    return t`${fc.oneof(append, t`${append}${append}`)}print ${look(it)}, ${fc.oneof(look(it), t`seen(${it})`)}${pick("", "", "", '; if (/K/) s = "é"')}`;
  });
  agrees(600, t`function seen(text) { return ${look(pick("text"))} } { ${some(round, 2)} }`);
});
