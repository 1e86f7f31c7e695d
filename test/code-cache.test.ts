// A missing, damaged or foreign cache costs only time. Each test has a copy of the built command, with no cache.
import { cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { expect, test } from "vitest";
import { ROOT, shell, temporaryDirectory } from "./support/shell.ts";

/** Root first gives up its right to pass over permissions. */
const PLAINLY = process.getuid?.() === 0 ? "setpriv --bounding-set=-dac_override,-dac_read_search" : "";

function installation() {
  const directory = temporaryDirectory();
  for (const name of ["pawk.cjs", "command.cjs"])
    cpSync(`${ROOT}/dist/${name}`, `${directory}/bin/${name}`, { recursive: true });
  const run = (before = "") => {
    const script = `unset XDG_CACHE_HOME NODE_OPTIONS; export HOME="$PWD"; ${before}
      timeout 20 ${PLAINLY} bin/pawk.cjs 'BEGIN { print 6 * 7 }'; chmod u+w bin`;
    expect(shell(script, directory)).toEqual({ stdout: "42\n", stderr: "", status: 0 });
  };
  const caches = () =>
    readdirSync(directory, { recursive: true, encoding: "utf8" })
      .filter((name) => name.includes("command-"))
      .sort()
      .map((name) => `${directory}/${name}`);
  return { directory, run, caches };
}

test("a damaged cache is made anew, and a sound one is left alone", () => {
  const { run, caches } = installation();
  run();
  const [path] = caches();
  const sound = readFileSync(path);
  const foreign = Buffer.from(sound.toString("latin1").replaceAll(/command-(?=[\da-f]{12}-v)/g, "commend-"), "latin1");
  for (const damaged of [
    Buffer.from(sound).fill(0, 8192, 12288),
    sound.subarray(0, 300_000),
    Buffer.alloc(0),
    foreign,
  ]) {
    writeFileSync(path, damaged);
    run();
    expect(readFileSync(path).equals(damaged)).toBe(false);
  }
  const { ino } = statSync(path);
  run();
  expect([statSync(path).ino, caches()]).toEqual([ino, [path]]);
});

test("nobody else may write a cache, and one that they could is not used", () => {
  const { run, caches } = installation();
  run("umask 0");
  const [path] = caches();
  expect(statSync(path).mode & 0o022).toBe(0);
  run(`chmod 666 ${path}`);
  expect(statSync(path).mode & 0o022).toBe(0);
  run(`rm ${path}; mkfifo ${path}`);
  expect(statSync(path).isFile()).toBe(true);
});

test("beside a rejected cache in a read-only installation, the user's own is made once", () => {
  const { directory, run, caches } = installation();
  run();
  // V8 rejects what does not start with its own number.
  const file = readFileSync(caches()[0]);
  file[0] = file[file.length / 2] = 0;
  writeFileSync(caches()[0], file);
  run("umask 0; chmod a-w bin");
  const [personal] = caches();
  const { ino } = statSync(personal);
  run("chmod a-w bin");
  expect(personal).toContain(`${directory}/.cache/pawk/`);
  expect([statSync(personal).ino, statSync(`${directory}/.cache/pawk`).mode & 0o777]).toEqual([ino, 0o700]);
});

test.each(["XDG_CACHE_HOME=here HOME=", "HOME=.", "HOME=$PWD/no/such", "HOME=/proc/none", "HOME=/dev/null"])(
  "%s leaves nothing behind",
  (variables) => {
    const { directory, run } = installation();
    run(`export ${variables}; chmod a-w bin`);
    expect(readdirSync(directory)).toEqual(["bin"]);
  },
);
