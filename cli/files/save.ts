/** `--fix` and `--write`. Paths and texts hold one byte a character. */
import type { SourceFile } from "../../src/syntax/source.ts";
import { HostError } from "../../src/host/host.ts";
import { replaceFile } from "../../src/host/node/replace.ts";
import { readFile, toBuffer } from "../../src/host/node/system.ts";

/** Throws a HostError, and leaves the file as it was. */
function store({ name, text }: SourceFile, changed: string): void {
  const replacement = replaceFile(name, { hardLinks: "keep", readOnly: "refuse" });
  if (!replacement) throw new HostError("EINVAL", "It is not a regular file");
  try {
    replacement.write(toBuffer(changed));
    replacement.seal();
    if (readFile(name) !== text) throw new HostError("EAGAIN", "It has changed since it was read");
    replacement.commit();
  } finally {
    replacement.close();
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
