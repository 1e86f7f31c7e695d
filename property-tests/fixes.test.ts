import fc from "fast-check";
import { expect, test } from "vitest";
import { rewritten } from "../src/tools/project/rewrite.ts";
import { Source } from "../src/syntax/source.ts";
import { checked, fixed } from "../test/support/project.ts";
import { check, pick, textOf, SCALE } from "./support/check.ts";
import { fixablePrograms, fullyFixed, SAFE_FIXES, safeFixesIn } from "./support/fixable.ts";
import { inputs, language, t } from "./support/programs.ts";
import { outcome } from "./support/runs.ts";

test("a program with its safe corrections gives the same output", () => {
  const { expression: e } = language(true, false, ["x", "y", "n1", "s1"], ["a"], ["next"]);
  const ere = textOf(["\\w", "\\W", "\\s", "\\S", "a{,2}", "[^/]", "[/a]", "\\x61", "\\x2e", "1", "b*"], 3).map(
    (text) => `/a?${text}/`,
  );
  const format = textOf(["%", "%%", "%d", " ", "5", "-", "\\n", "\\x25", "\\x4", "\\045", "1", ")"], 5);
  const statement = fc.oneof(
    t`print ${e} ** ${pick("2", "0x2", "-1")}; x **= 2`,
    t`print ${pick("0x1F", "0xa.5", "0x0", "0xFFFFFFFFFFFFFFFFF")}${pick("", " ", "g")}`,
    t`print ${e} ${pick("==", "!=", "<")} ${e}${pick("", ", 1", " && 1", " ? 1 : 2")}`,
    t`print ${e} ?${pick("\n", " \n", " # why\n")}1 :\n2`,
    t`print ${e} > "out" ${e}${pick("", " + 1")}`,
    t`print${pick(" ", "")}("list" ${pick("", "1")} | getline y) y`,
    t`printf "${format}", 1, 2, 3, 4, 5`,
    t`print gsub(${ere}, "<&>"), $0`,
    t`if (${e}) next  file`,
  );
  let changed = 0;
  check(
    1200,
    fc.property(fc.array(statement, { minLength: 1, maxLength: 3 }), inputs(), (statements, input) => {
      const program = `func f() { ${statements.join("\n")} }\n{ f() }`;
      const corrected = fixed("p.awk", program);
      changed += Number(corrected !== program.replace("func", "function"));
      const [before, after] = [program, corrected].map((text) => outcome(text, { input }, Buffer.from("data\n")));
      expect({ ...after, reason: "reason" in after }).toEqual({ ...before, reason: "reason" in before });
    }),
  );
  expect(changed).toBeGreaterThan(600 * SCALE);
});

test("each safe fix keeps what pawk does, and is the same in a shell script and in a workflow", () => {
  const inScript = (program: string): string => `awk '${program}' data\n`;
  const inWorkflow = (program: string): string =>
    `runs:\n  steps:\n    - run: |\n${inScript(program).replace(/^(?=.)/gm, "        ")}`;
  const reached = new Set<string>();
  check(
    1800,
    fc.property(fixablePrograms, inputs(), (program, input) => {
      for (const fix of safeFixesIn(program)) reached.add(fix);
      const corrected = fullyFixed("p.awk", program);
      const [before, after] = [program, corrected].map((text) => outcome(text, { input }, Buffer.from("data\n")));
      expect({ ...after, reason: "reason" in after }).toEqual({ ...before, reason: "reason" in before });
      expect(fullyFixed("s.sh", inScript(program))).toBe(inScript(corrected));
      expect(fullyFixed("action.yml", inWorkflow(program))).toBe(inWorkflow(corrected));
    }),
  );
  expect([...reached].sort()).toEqual(SAFE_FIXES);
});

test("an edit changes nothing else in a file, however it was saved", () => {
  check(
    400,
    fc.property(
      textOf(["# é😀\n", "\n", "{ print }\n"], 4),
      pick("\n", "\r\n", "\r"),
      pick("utf8", "utf16le", "utf16be"),
      pick("", "\ufeff"),
      (head, lineEnd, encoding, mark) => {
        const saved = (power: string) => {
          const bytes = Buffer.from(
            `${mark}1;\n${head}{ print 1 ?${power} }\n`.replaceAll("\n", lineEnd),
            encoding === "utf8" ? "utf8" : "utf16le",
          );
          return (encoding === "utf16be" ? bytes.swap16() : bytes).toString("latin1");
        };
        const start = new Source([{ name: "p.awk", text: saved("**") }]).text.indexOf("**");
        expect(rewritten(saved("**"), [{ span: { start, end: start + 2 }, text: "\\\n^" }])).toBe(saved("\\\n^"));
      },
    ),
  );
});

test("any text in a shell script or a workflow gives findings within that file", () => {
  const pieces = [
    "awk ",
    "awk -v ",
    "'",
    '"',
    "`",
    "$(",
    ")",
    "$1",
    "${a",
    "}",
    "{",
    "\\",
    "\n",
    " print ",
    "<<E\n",
    "E",
    "$'",
    "é",
    "/",
    "-f - ",
    "${{ a }}",
    "#",
  ];
  check(
    2000,
    fc.property(textOf(pieces, 14), (script) => {
      const files = {
        "s.sh": script,
        "action.yml": `runs:\n  steps:\n    - run: |\n${script.replace(/^/gm, "        ")}`,
      };
      for (const { source, problems } of checked(files, { posix: true }))
        for (const { span } of problems)
          expect(0 <= span.start && span.start <= span.end && span.end <= source.text.length).toBe(true);
    }),
  );
});
