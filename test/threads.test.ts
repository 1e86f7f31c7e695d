// Which programs threads may share, and real threads on real files. property-tests/threads.test.ts has the orders of events.
import { writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { DIALECTS } from "../src/dialects.ts";
import { proveIndependence } from "../src/analysis/independence.ts";
import { checkProgram, parseProgram } from "../src/program/check.ts";
import { resolveOptions } from "../src/program/options.ts";
import { quotaOf } from "../src/host/node/processors.ts";
import { ROOT, shell, temporaryDirectory } from "./support/shell.ts";

const proofFor = (text: string) =>
  proveIndependence(
    checkProgram(
      parseProgram([{ name: "p", text }], DIALECTS.pawk),
      resolveOptions({ argv: ["awk"], assignments: [], dialect: DIALECTS.pawk, lookUp: () => "C" }),
    ),
  );

test.each([
  ["{ $1 = toupper($1) } NF > 2", []],
  ['BEGIN { map[1] = "a"; print "head" } { t = map[$1]; print t }', []],
  ["match($0, /a/) { print RSTART } END { system(NR) }", []],
  ["{ split($0, a); for (k in a) n += length(a[k]); m-- } END { print n / NR, m }", ["n", "m"]],
  ["function f(s,  list) { calls++; return split(s, list) } NR > 1 && f($1) { exit }", ["calls"]],
])("%s carries nothing but the sums %j", (text, sums) => {
  expect(proofFor(text)?.sums).toEqual(sums);
});

test.each([
  "/a/ { t = $1 } { print t }",
  "/a/ { t = $1 } END { print t }",
  "/a/ { split($0, a) } END { print a[1] }",
  "/a/ { match($0, /b/) } END { print RSTART }",
  "function f() { return t } /a/ { t = 1 } { print f() }",
  "function f(list) { return ++list[1] } { print f(a) }",
  "{ print map[$1] } END { print length(map) }",
  '{ print ENVIRON[$1] } END { system("env") }',
  "{ count[$1]++ }",
  "{ n *= 2 }",
  "n++ < 3",
  "NR % 2",
  "/a/, /b/",
  '/a/ { OFS = "-" }',
  "{ print rand() }",
  '{ print > "out" }',
  'BEGIN { getline x < "f" } { print x }',
])("%s may carry something", (text) => {
  expect(proofFor(text)).toBeUndefined();
});

test.each([
  [{ "/proc/self/cgroup": "0::/a/b\n", "/sys/fs/cgroup//a/cpu.max": "250000 100000\n" }, 2.5],
  [{ "/proc/self/cgroup": "0::/\n", "/sys/fs/cgroup//cpu.max": "max 100000\n" }, Infinity],
  [
    {
      "/proc/self/cgroup": "5:memory:/x\n3:cpu,cpuacct:/x\n",
      "/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us": "100000\n",
      "/sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us": "100000\n",
    },
    1,
  ],
])("the quota of %j is %d", (files: Record<string, string>, quota) => {
  expect(quotaOf((path) => files[path] ?? "")).toBe(quota);
});

/**
 * It makes chunks small, and holds the coordinator back until some worker has read four. The two workers can be twelve
 * ahead between them, so one is sure to.
 */
const PRELOAD = `const fs = require("node:fs");
const { isMainThread } = require("node:worker_threads");
globalThis[Symbol.for("pawk.tuning")] = { chunkBytes: 4096 };
const { readSync } = fs;
const input = fs.statSync(__dirname + "/in");
let reads = 0;
fs.readSync = (...args) => {
  const isInput = args[3] <= 4200 && fs.fstatSync(args[0]).ino === input.ino;
  if (!isMainThread && isInput && ++reads === 12) fs.writeFileSync(process.env.MARK, "");
  if (isMainThread && isInput && ++reads === 8)
    for (let i = 0; i < process.env.PATIENCE && !fs.existsSync(process.env.MARK); i++)
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
  return readSync(...args);
};`;

describe.runIf(process.platform === "linux")("on threads", () => {
  function compare(script: string, helps: boolean): string {
    const directory = temporaryDirectory();
    writeFileSync(`${directory}/preload.cjs`, PRELOAD);
    writeFileSync(`${directory}/in`, Array.from({ length: 20_000 }, (_, i) => `${i} ${(i * 7) % 1000}.1 é\n`).join(""));
    const [alone, shared] = [1, 3].map((jobs) =>
      shell(
        `export MARK="${directory}/helped" PATIENCE=${jobs > 1 && helps ? 3000 : 0}
        run() { node -r "${directory}/preload.cjs" "${ROOT}/dist/pawk.cjs" --jobs ${jobs} "$@"; }; ${script}`,
        directory,
      ),
    );
    expect(shared).toEqual(alone);
    expect(shell("test -e helped", directory).status).toBe(helps ? 0 : 1);
    return alone.stdout + alone.stderr;
  }

  test("output is in order, and a sum of fractions rounds alike", () => {
    const seen = compare(`run '{ s += $2; print x, $1 } END { printf "%.17g %d %s", s, NR, $0 }' in x=1 in`, true);
    expect(seen).toMatch(/^ 0\n 1\n[^]*\n1 19999\n1998\d+\.\d+ 40000 19999 993.1 é$/);
  });

  test("an error has its place, after all that was printed", () => {
    expect(compare("run '{ print 1 / ($1 - 19000) }' in", true)).toContain("division by zero (at record 19001 of in)");
  });

  test("an exit leaves the rest of standard input", () => {
    expect(compare("{ run '$1 == 19997 { exit 3 }'; echo $?; cat; } < in", true)).toBe(
      "3\n19998 986.1 é\n19999 993.1 é\n",
    );
  });

  test("a full disk gives the same message", () => {
    expect(compare("trap '' XFSZ; ulimit -f 400; run 1 in > out; echo $?; cksum out", true)).toContain(
      "File too large",
    );
  });

  test("a pipe, or a directory that has been removed, is left to one thread", () => {
    const script =
      'cat in | run "END { print NR }"; mkdir gone; f="$PWD/in"; cd gone; rmdir ../gone; run "END { print NR }" "$f"';
    expect(compare(script, false)).toBe("20000\n20000\n");
  });
});

test("--jobs needs a number", () => {
  expect(shell("pawk --jobs 0 1")).toMatchObject({ stderr: expect.stringContaining('from 1 up, not "0"'), status: 2 });
});
