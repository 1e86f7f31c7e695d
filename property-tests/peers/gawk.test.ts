// Holds `--gawk`, `-M`, `-n` and the libraries to gawk: `npm run test:peers`.
import fc from "fast-check";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { DIALECT_PROBES } from "../../test/support/dialect-probes.ts";
import { ROOT, shell, temporaryDirectory } from "../../test/support/shell.ts";
import { check, ENGINES, pick, textOf } from "../support/check.ts";
import { inputs, programs, t } from "../support/programs.ts";
import { outcome } from "../support/runs.ts";

function runAs(command: string, args: string[], input: string, cwd?: string) {
  const env = { PATH: `${cwd ?? "/nowhere"}:${process.env.PATH}`, LC_ALL: "C", TZ: "UTC" };
  return spawnSync(command, args, {
    input,
    cwd,
    env,
    encoding: "utf8",
    timeout: cwd ? 2000 : 60_000,
    maxBuffer: 2 ** 26,
  });
}

/** Each line of the input is a case. */
function agreeOnLines(args: string[], lines: string[]): void {
  const [expected, actual] = [[], ["--gawk"]].map((option, i) => {
    const { stdout } = runAs(i === 0 ? "gawk" : `${ROOT}/dist/pawk.cjs`, [...option, ...args], `${lines.join("\n")}\n`);
    return stdout.split("\n").map((result, line) => [lines[line], result]);
  });
  expect(expected).toHaveLength(lines.length + 1);
  expect(actual).toEqual(expected);
}

const sample = <T>(arbitrary: fc.Arbitrary<T>, numRuns: number) => fc.sample(arbitrary, { numRuns, seed: 1977 });

test.each(Object.entries(DIALECT_PROBES))("the probe of %s has gawk's answer", (_, { script, gawk }) => {
  expect(shell(`awk() { gawk "$@"; }; { ${script}; } 2>/dev/null`).stdout.trim()).toBe(gawk);
});

test("random programs with side effects give gawk's output and status", () => {
  const directory = temporaryDirectory();
  // What these commands are to `outcome`.
  const commands = { list: "cat data", keep: "cat >/dev/null", talk: "cat data; exec >&-; cat >/dev/null" };
  for (const [name, text] of Object.entries(commands))
    writeFileSync(`${directory}/${name}`, `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  check(
    600,
    fc.property(fc.noShrink(programs(false, true, true)), inputs(), pick(...ENGINES), (program, input, engine) => {
      writeFileSync(`${directory}/data`, input);
      const { stdout, stderr, status } = runAs("gawk", [program], input, directory);
      // A crash, or a fault in a constant expression, which gawk reports before the run.
      fc.pre(status !== null && !/internal error|: error: /.test(stderr));
      const ours = outcome(program, { input, engine, gawk: true, env: { LC_ALL: "C" } }, Buffer.from(input));
      expect([ours.output, "status" in ours ? ours.status : 2], stderr).toEqual([stdout, status]);
    }),
  );
});

test("for-in has gawk's order", () => {
  const kinds = [
    fc.nat(3000),
    fc.oneof(fc.nat(100_000), fc.nat(2 ** 31 + 9)),
    fc.integer({ min: -(2 ** 31) - 9, max: -1 }),
    textOf([..."abc_1é"], 9).filter(Boolean),
  ];
  const keys = fc
    .tuple(fc.subarray<fc.Arbitrary<unknown>>(kinds, { minLength: 1 }), pick(3, 60, 500, 4000))
    .chain(([chosen, maxLength]) => fc.array(fc.oneof(...chosen), { maxLength, size: "max" }));
  const program = '{ delete a; for (i = 1; i <= NF; i++) a[$i]; for (k in a) printf "%s ", k; print "" }';
  agreeOnLines(
    [program],
    sample(keys, 300).map((list) => list.join(" ")),
  );
});

test("PROCINFO has gawk's elements, but for those that announce MPFR and C libraries", () => {
  const program = `BEGIN { PROCINFO["sorted_in"] = "@ind_str_asc"
    for (k in PROCINFO) print k, typeof(PROCINFO[k]), (isarray(PROCINFO[k]) || k ~ /^(pid|version)$/ ? "" : PROCINFO[k]) }`;
  const elementsOf = (command: string, options: string[], without: RegExp) =>
    runAs(command, [...options, program], "")
      .stdout.split("\n")
      .filter((line) => !without.test(line));
  const expected = elementsOf("gawk", [], /^(mpfr_version|gmp_version|api_major|api_minor) /);
  expect(expected).toContain("platform string posix");
  expect(elementsOf(`${ROOT}/dist/pawk.cjs`, ["--gawk"], /^pawk /)).toEqual(expected);
});

test("-M on integers", () => {
  const integer = fc.oneof(
    fc.bigInt(-99n, 99n),
    fc.bigInt(-(2n ** 66n), 2n ** 66n),
    fc.bigInt(2n ** 53n - 3n, 2n ** 53n + 3n),
    fc.bigInt(),
  );
  const program = `function abs(x) { return x < 0 ? -x : x }
    { a = $1; b = $2; c = a; c *= b; c -= $1; c++; n = abs(b) % 70
      printf "%s %s %s %d %s %s %s ", a + b, a - b, c, -a, (a < b), (a == b), a ^ (n % 5)
      if (b) printf "%s %.17g %s ", a % b, a / b, a * b / b
      printf "%x %o %+40d %.2f %.20e %s ", abs(a), abs(b), a, b, a, int(a)
      printf "%s %s %s %s %s ", and(abs(a), abs(b)), xor(abs(a), abs(b)), lshift(abs(a), n), rshift(abs(a), n), compl(abs(a))
      split($0 " " (a + 1), v); asort(v); print v[1], v[2], v[3] }`;
  agreeOnLines(
    ["-M", program],
    sample(fc.tuple(integer, integer), 2000).map((pair) => pair.join(" ")),
  );
});

test("-n", () => {
  const words = t`${pick("", "0", "00", "0x", "0X")}${textOf([..."01789af"], 5)}${pick("", "", ".5", "z")}`;
  agreeOnLines(["-n", '{ print $1 + 0, ($1 "") + 0 }'], sample(words, 2000));
});

test("fnmatch", () => {
  const pattern = textOf([..."ab/.*?\\-", "[", "]", "[ab]", "[!a]", "[^.]", "[a-c]", "[[:upper:]]", "[]a]"], 4);
  const flags = fc.subarray([1, 2, 4, 8]).map((bits) => `${bits.reduce((all, bit) => all | bit, 0)}`);
  const cases = t`${pattern},${textOf([..."aabB/.[\\"], 3)},${flags}`;
  agreeOnLines(["-F,", "-l", "fnmatch", "{ print fnmatch($1, $2, $3) }"], sample(cases, 20_000));
});

test("replacements with backslashes, and formats with flags in any place", () => {
  agreeOnLines(['{ s = "axb"; sub(/x/, $0, s); print s }'], sample(textOf([..."\\\\\\&q"], 7), 1000));
  const format = t`%${textOf([..."-+ #"], 1)}${pick("5", "12")}${textOf([..."-+ #"], 2)}${pick("", ".2")}${pick(..."dxfs")}`;
  agreeOnLines(['{ printf $0 "|\\n", 42 }'], sample(format, 500));
});
