// Only the built command has a fork server, so this runs real processes.
import fc from "fast-check";
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { afterAll, expect, test } from "vitest";
import { LAUNCHER } from "../test/support/resident.ts";
import { PLAIN } from "../test/support/tunings.ts";
import { check, pick } from "./support/check.ts";
import { t } from "./support/programs.ts";

const directory = mkdtempSync(`${tmpdir()}/pawk-commands-`);
afterAll(() => rmSync(directory, { recursive: true }));
writeFileSync(`${directory}/plain.cjs`, `globalThis[Symbol.for("pawk.tuning")] = ${JSON.stringify(PLAIN)};`);
// A command that names its own process or its parent takes the plain way, so these are files.
writeFileSync(`${directory}/die`, "kill -s $1 $$");
writeFileSync(`${directory}/parent`, "kill -s $1 $PPID; sleep 0.2");
writeFileSync(`${directory}/served`, "test $PPID != $1");

function outcome(program: string, isPlain = false) {
  const args = [...(isPlain ? ["--require", "./plain.cjs"] : []), LAUNCHER, program];
  // A caller may pass on a descriptor.
  const script = 'echo input | "$@" 5< die';
  const run = spawnSync("sh", ["-c", script, "sh", process.execPath, ...args], { cwd: directory, encoding: "latin1" });
  return { status: run.status, stdout: run.stdout, stderr: run.stderr };
}

const hasServer = process.platform === "linux" && existsSync("/usr/bin/perl");

test.runIf(hasServer)("a command cannot tell that the fork server has started it", () => {
  const command = pick(
    '"exit 3"',
    '"exit 130"',
    '"exec sh die TERM"',
    '"exec sh die INT"',
    '"exec sh die PIPE"',
    '"echo a; echo b >&2"',
    '"cat"',
    '"cat /dev/stdin > /dev/stdout"',
    '"cat <&5"',
    '"ls /proc/self/fd"',
    '"grep ^Sig[IB] /proc/self/status"',
    '"env | sort"',
    '"echo $0 \\377 \\"$V\\""',
    '"no-such-command"',
    '"-x"',
  );
  const statement = fc.oneof(
    t`print system(${command})`,
    t`c = ${command}; while ((c | getline line) > 0) print "<", line; print close(c)`,
    t`c = "cat; " ${command}; print "text" | c; print close(c)`,
    pick('ENVIRON["V"] = "\\376 b"', 'ENVIRON["V"] = ""', 'delete ENVIRON["HOME"]'),
  );
  check(
    16,
    fc.property(fc.array(statement, { minLength: 6, maxLength: 10 }), (statements) => {
      const program = `BEGIN { ${statements.join("\n")} }`;
      const plain = outcome(program, true);
      expect(plain.status).toBe(0);
      expect(outcome(program)).toEqual(plain);
    }),
  );
});

test.runIf(hasServer)("the fork server is the parent of a command, unless that asks", () => {
  const program = `BEGIN { print system("exec sh served " PROCINFO["pid"]), system("test $PPID = " PROCINFO["pid"]) }`;
  expect(outcome(program).stdout).toBe("0 0\n");
  expect(outcome(program, true).stdout).toBe("1 0\n");
});

test.runIf(hasServer).each([
  ["TERM", "system(c)", { status: 143, stdout: "" }],
  ["INT", "system(c)", { status: 0, stdout: "after 0\n" }],
  ["INT", "c | getline", { status: 130, stdout: "" }],
  ["KILL", "system(c)", { status: 0, stdout: "after 0\n" }],
])("%s for the parent of %s", (signal, use, expected) => {
  const program = `BEGIN { c = "exec sh parent ${signal}"; ${use}; print "after", system(":") }`;
  expect(outcome(program)).toMatchObject(expected);
});
