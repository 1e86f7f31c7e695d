import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = resolve(import.meta.dirname, "../..");

/** An empty folder that is removed after the test. */
export function temporaryFolder(): string {
  const folder = mkdtempSync(`${tmpdir()}/pawk-test-`);
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs a sh script with the built command on its PATH as `pawk`. */
export function shell(script: string, cwd = temporaryFolder()) {
  const bin = `${temporaryFolder()}/bin`;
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
  });
  return { stdout, stderr, status };
}
