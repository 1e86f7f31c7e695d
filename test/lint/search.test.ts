// Which files `pawk --lint` takes from the disk.
import { expect, test } from "vitest";
import { shell } from "../support/shell.ts";

const PLANT = `plant() { for f; do mkdir -p "$(dirname "$f")"; echo 'NR = 2' > "$f"; done; }`;
const FILES_WITH_FINDINGS = "pawk --lint --format=gcc . | cut -d: -f1";

test("the ignored files are git's, by its index and its excludes too", () => {
  const script = `${PLANT}; git init -q; plant gen/a.awk sub/gen/b.awk local.awk gen/tracked.awk
    echo gen/ > .gitignore; echo '!gen/' > sub/.gitignore; echo local.awk > .git/info/exclude; git add -f gen/tracked.awk
    ${FILES_WITH_FINDINGS}`;
  expect(shell(script).stdout).toBe("gen/tracked.awk\nsub/gen/b.awk\n");
});

test("outside a repository, the nearest .gitignore decides", () => {
  const script = `${PLANT}; plant gen/a.awk sub/gen/b.awk sub/gen/c.tmp.awk
    printf 'gen/\\n*.tmp.awk\\n' > .gitignore; echo '!gen/' > sub/.gitignore; ${FILES_WITH_FINDINGS}`;
  expect(shell(script).stdout).toBe("sub/gen/b.awk\n");
});

test("a named file of another kind is refused, and a hook passes over it", () => {
  const { stdout, stderr } = shell(`echo hello world > README; pawk --lint README; echo $?
    PRE_COMMIT=1 pawk --lint README; echo $?`);
  expect(stdout).toBe("2\n0\n");
  expect(stderr).toBe('pawk: "README" does not look like awk; if it is, name it with -f\n');
});

test("a hook checks only its files, and knows the names of the others", () => {
  const script = `echo 'function f() { Prefix = 1 } NR = 2' > lib.awk; echo '{ print Perfix }' > main.awk
    PRE_COMMIT=1 pawk --lint --format=gcc main.awk`;
  expect(shell(script).stdout).toMatch(/^main\.awk:1:9: .*did you mean Prefix\? \[never-assigned\]\n$/);
});

test("a link to a script that is not installed yet is passed over", () => {
  expect(shell("ln -s /absent/start start.sh; echo 1 > a.awk; pawk --lint .")).toMatchObject({ status: 0, stderr: "" });
});
