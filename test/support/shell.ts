import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = resolve(import.meta.dirname, "../..");

/** An empty directory that is removed after the test. */
export function temporaryDirectory(): string {
  const directory = mkdtempSync(`${tmpdir()}/pawk-test-`);
  onTestFinished(() => rmSync(directory, { recursive: true, force: true }));
  return directory;
}

/** Runs a sh script with the built command on its PATH as `pawk`. */
export function shell(script: string, cwd = temporaryDirectory()) {
  const bin = `${temporaryDirectory()}/bin`;
  mkdirSync(bin);
  symlinkSync(`${ROOT}/dist/pawk.cjs`, `${bin}/pawk`);
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_)|npm_config_local_prefix|FORCE_COLOR)/.test(name),
  );
  const env = {
    ...Object.fromEntries(inherited),
    LC_ALL: "C.UTF-8",
    TZ: "UTC",
    PATH: `${bin}:${dirname(process.execPath)}:${process.env.PATH}`,
  };
  const { stdout, stderr, status } = spawnSync("sh", ["-c", script], {
    cwd,
    env,
    encoding: "utf8",
    input: "",
    maxBuffer: 2 ** 28,
    // The test's own time limit cannot interrupt a synchronous call.
    timeout: 600_000,
    killSignal: "SIGKILL",
  });
  return { stdout, stderr, status };
}
