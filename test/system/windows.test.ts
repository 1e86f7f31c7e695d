// Runs the built command and library on Node for Windows, under wine. Needs wine, and micromamba for node.exe.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { afterAll, beforeAll, expect, test } from "vitest";
import { installFromCondaForge } from "../support/conda.ts";
import { ROOT } from "../support/shell.ts";

const directory = mkdtempSync(`${tmpdir()}/pawk-wine-`);
const kept = Object.entries(process.env).filter(([name]) => !/^(?:LC_|LANG|TZ|NODE_)/.test(name));
const env = { ...Object.fromEntries(kept), WINEPREFIX: `${directory}/wine`, WINEDEBUG: "-all" };

/** Node under wine cannot use the sockets that Node here calls pipes, so the script gives it real ones. */
function sh(script: string): string {
  const prelude = `node() { wine nodejs/node.exe "$@"; }; pawk() { node dist/pawk.cjs "$@"; }`;
  return spawnSync("sh", ["-c", `${prelude}\n{ ${script}\n} </dev/null 2>&1 | cat`], {
    cwd: directory,
    env,
    encoding: "utf8",
  }).stdout;
}

function awk(program: string, before = "", after = ""): string {
  writeFileSync(`${directory}/program.awk`, program);
  return sh(`${before} pawk -f program.awk ${after}`);
}

beforeAll(() => {
  cpSync(`${ROOT}/dist`, `${directory}/dist`, { recursive: true });
  const { type, imports } = JSON.parse(readFileSync(`${ROOT}/package.json`, "utf8"));
  writeFileSync(`${directory}/package.json`, JSON.stringify({ type, imports }));
  installFromCondaForge(`${directory}/nodejs`, "nodejs=20", "--platform=win-64", "--no-deps");
  sh("wine winecfg -v win10 >/dev/null 2>&1");
  // Otherwise each call starts wine's server anew, whose processes keep the first pipe open.
  sh("wineserver -k; wineserver -w; { wineserver -p; wine wineboot; } >/dev/null 2>&1");
  expect(sh("node -e 'fs.writeSync(1, process.platform)'")).toBe("win32");
}, 600_000);

afterAll(() => {
  sh("wineserver -k; wineserver -w");
  rmSync(directory, { recursive: true, force: true });
});

test("text is UTF-8 unless a locale variable says otherwise", () => {
  expect(awk("{ print length($1), toupper($1) }", "echo été |")).toBe("3 ÉTÉ\n");
  expect(awk('BEGIN { print length("été") }', "export LC_ALL=C;")).toBe("5\n");
});

test("the zone is the system's, or that of TZ", () => {
  const program = 'BEGIN { print strftime("%H %z", 1700000000) }';
  expect(awk(program, "export TZ=America/Lima;")).toBe("17 -0500\n");
  // Wine takes the system's zone from TZ, and cmd then hides the variable.
  const node = String.raw`nodejs\node.exe`;
  expect(sh(`TZ=Asia/Tokyo wine cmd /c 'set TZ=& ${node} dist/pawk.cjs -f program.awk'`)).toBe("07 +0900\n");
});

test("/dev/null takes anything and gives nothing", () => {
  const program =
    'BEGIN { print 1 > "/dev/null"; close("/dev/null"); print 2 >> "/dev/null"; print (getline < "/dev/null") } END { print NR }';
  expect(awk(program, "", "/dev/null")).toBe("0\n0\n");
});

test("system and both kinds of pipe run through the system's shell", () => {
  writeFileSync(
    `${directory}/reverse.cjs`,
    'fs = require("fs"); fs.writeSync(1, [...fs.readFileSync(0, "utf8")].reverse().join("")); process.exit(4)',
  );
  const program = String.raw`BEGIN {
    print system("echo one& exit 3")
    c = "echo %OS%& echo b& exit 5"; while ((c | getline line) > 0) print "[" line "]"; print close(c)
    c = "\"nodejs\\node.exe\" reverse.cjs"; printf "\nébc" | c; print close(c)
  }`;
  expect(awk(program)).toBe("one\r\n3\n[Windows_NT]\n[b]\n5\ncbé\n4\n");
  expect(sh("cd wine/drive_c/users; find . -name 'pawk-*'")).toBe("");
});

test("large CSV from a file and a pipe, deep recursion, and files with accents in their names", () => {
  writeFileSync(`${directory}/big.csv`, `a,n\r\n${'"é, x",2\r\n'.repeat(50_000)}`);
  const sum = `--csv --header '{ s += $COLUMN["n"] } END { print s }'`;
  expect(sh(`pawk ${sum} big.csv; cat big.csv | pawk ${sum}`)).toBe("100000\n100000\n");
  expect(sh("pawk --engine=evaluator 'function f(n) { return n ? 1 + f(n - 1) : 0 } BEGIN { print f(5000) }'")).toBe(
    "5000\n",
  );
  // Wine needs the locale for the names of files.
  expect(awk('BEGIN { print "x" > "é"; close("é"); getline y < "é"; print y }', "export LANG=C.UTF-8;")).toBe("x\n");
});

test("a file is edited in place while it is still open, and by a command", () => {
  const edit = (program: string) =>
    awk(`@include "inplace"\n${program}`, "seq 3 > f;", "f; cat f; ls -A | grep -c .pawk-");
  expect(edit("{ print 2 * $1 } NR == 2 { exit }")).toBe("2\n4\n0\n");
  expect(edit("NR == 1 { getline first < FILENAME } { print first + $1 }")).toBe("2\n3\n4\n0\n");
  expect(edit('NR == 1 { print | "echo new" }')).toBe("new\r\n0\n");
});

test("a reader that goes away ends the run", () => {
  expect(sh(`{ pawk 'BEGIN { while (1) print 1 }'; echo $? >status; } | head -n 1; cat status`)).toBe("1\n141\n");
});

test("the library's host runs commands", () => {
  const script = `import { run } from "./dist/index.js"; import { nodeHost } from "./dist/node.js";
    import { writeSync } from "node:fs";
    writeSync(1, run('BEGIN { "echo hi" | getline; print }', { host: nodeHost() }).output)`;
  writeFileSync(`${directory}/client.js`, script);
  expect(sh("node client.js")).toBe("hi\n");
});

test("wildcards in operands are expanded, and single quotes are explained", () => {
  const names = "mkdir -p logs/x; for f in logs/b.LOG logs/a.log logs/x/c.log logs/a.txt; do echo 1 > $f; done;";
  const program = 'BEGIN { for (i = 1; i < ARGC; i++) printf "%s ", ARGV[i] }';
  expect(awk(program, names, String.raw`'logs\*.log' 'l?gs/*/*.log' 'v=*' '*.none'`)).toBe(
    String.raw`logs\a.log logs\b.LOG logs/x/c.log v=* *.none `,
  );
  expect(sh(`pawk "'{print" '$1}'"'"`)).toContain("On Windows, put it in double quotes");
});

test("chdir moves files and commands", () => {
  const program =
    '@load "filefuncs"\nBEGIN { chdir("sub"); getline x < "f"; "type f" | getline y; print x, y, PROCINFO["platform"] }';
  expect(awk(program, "mkdir -p sub; echo in > sub/f;")).toBe("in in mingw\n");
});
