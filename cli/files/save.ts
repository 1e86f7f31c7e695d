/** `--fix` and `--write`. Paths and texts hold one byte a character. */
import { accessSync, constants, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import type { SourceFile } from "../../src/syntax/source.ts";
import { HostError } from "../../src/host/host.ts";
import { replaceFile } from "../../src/host/node/replace.ts";
import { attempt, toBuffer } from "../../src/host/node/system.ts";

/** A file with several hard links must be written over. It grows first, so that a full disk stops that in time. */
function overwrite(path: Buffer, old: Buffer, changed: Buffer): void {
  try {
    writeFileSync(path, changed.subarray(old.length), { flag: "a" });
    writeFileSync(path, changed, { flag: "r+" });
  } catch (error) {
    truncateSync(path, old.length);
    writeFileSync(path, old, { flag: "r+" });
    throw error;
  }
  truncateSync(path, changed.length);
}

/** Throws a HostError, and leaves the file as it was. */
function store({ name, text }: SourceFile, changed: string): void {
  const path = toBuffer(name);
  const stats = attempt(() => (accessSync(path, constants.W_OK), statSync(path)));
  if (!stats.isFile()) throw new HostError("EINVAL", "It is not a regular file");
  if (attempt(() => readFileSync(path, "latin1")) !== text)
    throw new HostError("EAGAIN", "It has changed since it was read");
  if (stats.nlink > 1) return attempt(() => overwrite(path, toBuffer(text), toBuffer(changed)));
  const replacement = replaceFile(name);
  try {
    replacement?.write(toBuffer(changed));
    replacement?.commit();
  } finally {
    replacement?.close();
  }
}

/** Returns a message if the file has had to be left as it was. */
export function save(file: SourceFile, changed: string): string | undefined {
  try {
    store(file, changed);
    return undefined;
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    return `cannot rewrite "${file.name}": ${error.message}`;
  }
}
