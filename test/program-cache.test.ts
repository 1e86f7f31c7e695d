// A long program runs the same from the cache as without it.
import { readdirSync, readFileSync, statSync, truncateSync, utimesSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { shell, temporaryDirectory } from "./support/shell.ts";

const PADDING = `#${"-".repeat(2000)}\n`;

function project(program: string) {
  const directory = temporaryDirectory();
  writeFileSync(`${directory}/p.awk`, PADDING + program);
  const run = (script: string) => shell(`export XDG_CACHE_HOME="$PWD"; unset PAWK_NO_CACHE; ${script}`, directory);
  const entries = () =>
    readdirSync(directory, { recursive: true, encoding: "utf8" })
      .filter((name) => name.includes("program-"))
      .map((name) => `${directory}/${name}`);
  /** The first run makes the entry, and the second must leave it as it is. */
  const twice = (script: string) => {
    const first = run(script);
    const made = entries().map((path) => statSync(path).ino);
    expect(run(script)).toEqual(first);
    expect(entries().map((path) => statSync(path).ino)).toEqual(made);
    expect(run(`export PAWK_NO_CACHE=1; ${script}`)).toEqual(first);
    return first.stdout + first.stderr;
  };
  return { directory, run, entries, twice };
}

test("warnings, errors and their places are kept, for the user alone", () => {
  const { entries, twice } = project('@include "lib"\nBEGIN { PROCINFO["pty"] = 1; print length("é"); f(0) }');
  const seen = twice("echo 'function f(n) { return 1 / n }' > lib.awk; pawk -f p.awk");
  expect(seen).toMatch(/^1\npawk: p\.awk:3:18: warning: "pty"[^]*pawk: lib\.awk:1:28: division by zero/);
  expect(entries().map((path) => statSync(path).mode & 0o077)).toEqual([0]);
});

test("a change of the text, of an included file or of the options is seen", () => {
  const { directory, twice } = project('@include "lib"\n{ print f(), x + 1, length($1) }');
  const run = (value: number, command: string) =>
    twice(`echo 'function f() { return ${value} }' > lib.awk; echo é,b | ${command} -f p.awk`);
  expect(run(1, "pawk")).toBe("1 1 3\n");
  expect(run(2, "pawk")).toBe("2 1 3\n");
  expect(run(2, "pawk -v x=5")).toBe("2 6 3\n");
  expect(run(2, "pawk -v x=6")).toBe("2 7 3\n");
  expect(run(2, "LC_ALL=C pawk")).toBe("2 1 4\n");
  expect(run(2, "pawk --csv --csv-output")).toBe("2,1,1\n");
  expect(run(2, "pawk --sandbox")).toContain("--sandbox refuses it");
  expect(run(2, "pawk --posix")).toContain("--posix is on");
  writeFileSync(`${directory}/p.awk`, readFileSync(`${directory}/p.awk`, "utf8").replace("x + 1", "x + 2"));
  expect(run(2, "pawk")).toBe("2 2 3\n");
});

test("an entry that is damaged, or that others could have written, is not used", () => {
  const { run, entries } = project('BEGIN { print "sound to the end" }');
  run("pawk -f p.awk");
  const [path] = entries();
  const text = readFileSync(path, "latin1");
  const forged = text.replaceAll(/(?<=out\.text\(\\")sound/g, "false");
  expect(forged).not.toBe(text);
  writeFileSync(path, forged, "latin1");
  expect(run("pawk -f p.awk").stdout).toBe("false to the end\n");
  expect(run(`chmod 666 ${path}; pawk -f p.awk`).stdout).toBe("sound to the end\n");
  for (const damaged of [text.replace(/(?<=out\.text\(\\")sound/, "false"), text.slice(0, 500), ""]) {
    writeFileSync(path, damaged, "latin1");
    expect(run("pawk -f p.awk")).toEqual({ stdout: "sound to the end\n", stderr: "", status: 0 });
  }
});

test("the oldest entries make room, and short programs and PAWK_NO_CACHE leave none", () => {
  const { directory, run, entries } = project("BEGIN { }");
  run("pawk 'BEGIN { }'; PAWK_NO_CACHE=1 pawk -f p.awk");
  expect(entries()).toEqual([]);
  run("pawk -f p.awk");
  const old = `${directory}/pawk/program-old.cache`;
  writeFileSync(old, "");
  truncateSync(old, 2 ** 25);
  utimesSync(old, 1, 1);
  run("pawk -v x=1 -f p.awk");
  expect(entries()).toHaveLength(2);
  expect(entries()).not.toContain(old);
});

test("included text counts towards the length that is worth keeping", () => {
  const { directory, entries, twice } = project("");
  writeFileSync(`${directory}/p.awk`, '@include "lib"\nBEGIN { print f() }');
  writeFileSync(`${directory}/lib.awk`, "function f() { return 1 }");
  expect(twice("pawk -f p.awk")).toBe("1\n");
  expect(entries()).toHaveLength(0);
  writeFileSync(`${directory}/lib.awk`, `#${"-".repeat(2000)}\nfunction f() { return 2 }`);
  expect(twice("pawk -f p.awk")).toBe("2\n");
  expect(entries()).toHaveLength(1);
});
