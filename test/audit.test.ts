// What the audit reports, and above all what it spares. The probe of each claim is run by the peer tests.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { AwkRuntimeError, compile, run, transform, type CompileOptions } from "../src/index.ts";
import { nodeHost } from "../src/node.ts";
import { auditRules } from "../src/tools/audit/rules.ts";
import { allRules } from "../src/tools/lint/catalogue.ts";
import { allClaims } from "../src/tools/peers/claims.ts";
import type { Claim } from "../src/tools/peers/peers.ts";
import { ROOT } from "./support/shell.ts";

function rulesIn(program: string, options: CompileOptions = {}): string[] {
  const given = { ...options, host: program.includes("exit 3") || program.includes('| "') ? nodeHost() : undefined };
  const { findings, output } = run(program, { ...given, audit: true });
  expect(output).toBe(run(program, given).output);
  return [...new Set(findings!.map(({ rule }) => rule))];
}

describe.each([...allRules().values()].filter(({ atRunTime }) => atRunTime))(
  "$id",
  ({ id, bad, good, optIn, foreseenBy = [] }) => {
    const env = { LC_ALL: /LC_ALL=(\S+)/.exec(bad)?.[1] ?? "C.UTF-8" };
    const enabled = `\n# pawk-lint enable-file=${id}`;
    test("flags its bad example", () => expect(rulesIn(bad + enabled, { env })).toEqual([id]));
    test("spares its good example", () => expect(rulesIn(good + enabled, { env })).toEqual([]));
    test.each([id, ...foreseenBy])("is off with %s", (off) => {
      expect(allRules().has(off)).toBe(true);
      expect(rulesIn(optIn ? bad : `${bad}\n# pawk-lint disable-file=${off}`, { env })).toEqual([]);
    });
  },
);

test("each claim belongs to a rule of the audit, or else is marked as the checker's", () => {
  const rulesOf = ({ checkerOnly }: Claim) => (checkerOnly ? allRules() : auditRules());
  expect(Object.values(allClaims()).filter((claim) => !rulesOf(claim).has(claim.rule))).toEqual([]);
});

describe("the order of for-in", () => {
  const input = "pear 3 x\napple 7 y\nfig 5 x\nkiwi 5 y\n";
  const SORT = `function sort(list, n,    i, j, item) {
    for (i = 2; i <= n; i++) { item = list[i]; for (j = i - 1; j > 0 && after(list[j], item); j--) list[j + 1] = list[j]; list[j + 1] = item }
  }`;
  const LISTED = "for (k in a) keys[++n] = k";
  const SHOWN = "for (i = 1; i <= n; i++) print keys[i]";
  const audit = (end: string, more = "") =>
    rulesIn(`${more}\n{ a[$1] = $2; group[$1] = $3 } END { ${end} }`, { input });

  test.each([
    "for (k in a) print k",
    "for (k in a) s = s k; print s",
    "for (k in a) last = k; print last",
    "for (k in a) ; print k",
    "for (k in a) { first = k; break }; print first",
    "for (k in a) break; print k",
    "for (k in a) if (a[k] == 5) { print k; exit }",
    "for (k in a) if (a[k] > 4) break; print k",
    "for (k in a) by[a[k]] = k; print by[5]",
    'for (k in a) list[group[k]] = list[group[k]] " " k; print list["x"]',
    'for (k in a) id[k] = ++n; print id["fig"]',
    'for (k in a) { total += a[k]; sofar[k] = total }; print sofar["fig"]',
    "for (k in a) if (a[k] < 7 && a[k] > most) { most = a[k]; best = k }; print best",
    `${LISTED}; ${SHOWN}`,
    'for (k in a) print k | "sort -s -k 2 > /dev/null"',
    'for (k in a) print k > "out"',
  ])("shows in %s", (end) => expect(audit(end)).toEqual(["loop-order"]));

  test.each([
    "for (k in a) total += a[k]; print total",
    "for (k in a) total = total + a[k] * 2; print total",
    "for (k in a) n++; print n",
    'for (k in a) copy[k] = a[k]; print copy["fig"]',
    'for (k in a) { twice = 2 * a[k]; copy[k] = twice }; print copy["fig"]',
    'for (k in a) sum[group[k]] += a[k]; print sum["x"]',
    'for (k in a) if (a[k] > most[group[k]]) most[group[k]] = a[k]; print most["x"], most["y"]',
    "for (k in a) by[a[k]] = k; print by[7]",
    "for (k in a) if (!seen[a[k]]++) n++; print n",
    "for (k in a) delete a[k]; print length(a)",
    'for (k in a) printf "*"',
    "for (k in a) if (a[k] == 7) print k",
    "for (k in a) if (a[k] == 7) break; print k",
    "for (k in a) if (a[k] > 4) { found = 1; break }; print found",
    "for (k in a) if (a[k] > most) { most = a[k]; best = k }; print best, most",
    "for (k in a) if (a[k] < 7 && a[k] > most) most = a[k]; print most",
    "for (k in a) print k, a[k] > k",
    'for (k in a) print k | "sort -r > /dev/null"',
    `${LISTED}; for (i = 1; i <= n; i++) total += a[keys[i]]; print n, total`,
    `for (k in a) { for (i = n++; i > 0 && keys[i] > k; i--) keys[i + 1] = keys[i]; keys[i + 1] = k }; ${SHOWN}`,
  ])("does not show in %s", (end) => expect(audit(end)).toEqual([]));

  test.each([
    ["x > y", []],
    ["a[x] > a[y]", ["loop-order"]],
    ["a[x] > a[y] || (a[x] == a[y] && x > y)", []],
  ])("after a sort by %s", (test, rules) =>
    expect(audit(`${LISTED}; sort(keys, n); ${SHOWN}`, `${SORT}\nfunction after(x, y) { return ${test} }`)).toEqual(
      rules,
    ),
  );

  test("is no matter where gawk's sorted_in has chosen it", () =>
    expect(audit('PROCINFO["sorted_in"] = "@ind_str_asc"; for (k in a) print k')).toEqual(["extension-variable"]));
});

describe("text that is not ASCII", () => {
  const input = "café: crème, 2\n";

  test.each([
    "{ n = length($1); m = n + 1; print m }",
    "function f(s) { return length(s) } { w[1] = f($1); print w[1] }",
    "length($1) == 5",
    '{ printf "%-8s|\\n", $1 }',
    "{ print substr($0, 1, 4) }",
    "{ match($0, /,/); print RSTART }",
    "/^caf.:/",
    "{ for (i = 1; i <= length; i++) print substr($0, i, 1) }",
    "{ for (i = 1; i <= length; i++) s = substr($0, i, 1) s; print s }",
    '{ for (i = 1; i <= length; i++) if (substr($0, i, 1) == ",") print i }',
  ])("shows in %s", (program) => expect(rulesIn(program, { input })).toEqual(["characters-or-bytes"]));

  test.each([
    "{ print; print $2 }",
    "length($1) > 0",
    "{ n = length($0) }",
    '{ print substr($0, index($0, ",") + 2) }',
    "{ match($0, /[0-9]+/); print substr($0, RSTART, RLENGTH) }",
    "{ print substr($1, 1, length($1) - 1) }",
    "/^caf.*:/",
    '{ for (i = 1; i <= length; i++) { c = substr($0, i, 1); if (c != ",") s = s c }; print s }',
    '{ for (i = 1; i <= length; i++) if (substr($0, i, 1) == ",") print substr($0, 1, i) }',
    'BEGIN { for (i = 0; i < 256; i++) code[sprintf("%c", i)] = i; print code["a"] }',
  ])("does not show in %s", (program) => expect(rulesIn(program, { input })).toEqual([]));

  test("does not show where each byte is a character", () =>
    expect(rulesIn("{ print length }", { input, env: { LC_ALL: "C" } })).toEqual([]));
});

test.each([
  ["{ print $1; x = $1; print x }", "3000000000\n"],
  ["{ print $1 / 1024 }", "3000000000\n"],
  ["{ print $1 }", "a b\r\n"],
  ['{ print ($1 == "0x1A") }', "0x1A\n"],
  ["$1 ~ /^[0-9]{2}$/", "ab\n"],
  ["{ print substr($1, 0) }", "ab\n"],
  ['{ print ($3 == "") }', "a\n"],
  ['{ sub(/a/, "$(b)"); print }', "a\n"],
  ["{ x = rand() } END { print NR }", "a\n"],
])("%s is the same everywhere on %j", (program, input) => expect(rulesIn(program, { input })).toEqual([]));

describe("the library", () => {
  const program = "{ print $1 + 0 }";

  test("gives the findings of each run, and leaves the status alone", () => {
    const compiled = compile(program);
    expect(compiled.run({ input: "1\n" })).toEqual({ output: "1\n", status: 0 });
    expect(compiled.run({ input: "0x1\n", audit: true })).toMatchObject({
      status: 0,
      findings: [{ rule: "non-decimal-text", severity: "warning", line: 1, column: 9, endColumn: 11 }],
    });
    expect(compiled.run({ input: "1\n", audit: true }).findings).toEqual([]);
  });

  test("names the file of a finding that is not in the program", () => {
    const files = { "lib.awk": "function f(x) { return x + 0 }" };
    const { findings } = run('@include "lib"\n{ print f($1) }', {
      input: "0x1ab",
      variables: { RS: "ab" },
      files,
      audit: true,
    });
    expect(findings!.map(({ file }) => file)).toEqual([undefined, "lib.awk", "command-line"]);
  });

  test("gives them with an error", () => {
    const failing = () => run("{ print $1 + 0; print $(-1) }", { input: "0x1\n", audit: true });
    expect(failing).toThrow(AwkRuntimeError);
    expect(failing).toThrow(
      expect.objectContaining({ findings: [expect.objectContaining({ rule: "non-decimal-text" })] }),
    );
  });

  test("audits a stream", async () => {
    const stream = transform(program, { audit: true });
    expect(await new Response(new Blob(["1\n0x1\n"]).stream().pipeThrough(stream)).text()).toBe("1\n0\n");
    expect((await stream.result).findings![0].message).toContain("record 2");
  });
});

test.each(["POSIX-NOTES.md", "docs/audit.md", "docs/dialects.md"])(
  "each row of %s that has a column Audit names a rule or a reason",
  (page) => {
    const tables = readFileSync(`${ROOT}/${page}`, "utf8").match(/^\|.*\| Audit \|\n.*\n(?:\|.*\n)+/gm)!;
    const rows = tables.flatMap((table) => table.trim().split("\n").slice(2)).filter((row) => !row.startsWith("| **"));
    expect(rows.length).toBeGreaterThan(20);
    for (const row of rows) {
      const account = /\| ([^|]*) \|$/.exec(row)![1];
      const ids = Array.from(account.matchAll(/\[([\w-]+)\]/g), (match) => match[1]);
      expect(ids.filter((id) => !allRules().has(id))).toEqual([]);
      expect(ids.length > 0 || account.startsWith("No: "), row).toBe(true);
    }
  },
);
