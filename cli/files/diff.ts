/**
 * `--diff`. Paths and texts hold one byte a character.
 *
 * The invariant: `patch -p0`, `patch -p1` and `git apply` all turn each file into the bytes that would have been saved.
 * So the hunks hold the files' own bytes, whatever their encoding, and each name is a path that all three accept.
 */
import { formatPatch, OMIT_HEADERS, structuredPatch } from "diff";
import { readFileSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, parse, relative, sep } from "node:path";
import type { SourceFile } from "../../src/syntax/source.ts";
import { HostError } from "../../src/host/host.ts";
import { attempt, toBuffer } from "../../src/host/node/system.ts";

export interface Change {
  readonly file: SourceFile;
  readonly changed: string;
}

const realPath = (path: string): string => attempt(() => realpathSync.native(toBuffer(path), "latin1"));

/**
 * The tools refuse links and `..`, so a file goes by its real path. A program from a pipe or an argument has none. Its
 * name does not tell, since a file too may be called `-` or `program`.
 */
function realPathOf({ name, text }: SourceFile): string | undefined {
  const path = toBuffer(name);
  try {
    const isSaved = attempt(() => statSync(path).isFile() && readFileSync(path, "latin1") === text);
    return isSaved ? realPath(name) : undefined;
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    return undefined;
  }
}

function isBelow(directory: string, path: string): boolean {
  const way = relative(directory, path);
  return !isAbsolute(way) && way.split(sep)[0] !== "..";
}

/** The tools reach only below their own directory. That is the current one if it holds all the files, and else the root. */
function baseOf(paths: readonly string[]): string {
  const current = realPath(".");
  return paths.every((path) => isBelow(current, path)) ? current : parse(current).root;
}

/** In quotes with the escapes of C where the tools need that. Otherwise a tab tells where a name with a space ends. */
function headerName(path: string): string {
  const escaped = path.replace(/["\\\0-\x1f\x7f]/g, (byte) =>
    /["\\]/.test(byte) ? `\\${byte}` : `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`,
  );
  if (escaped !== path || path.endsWith(" ")) return `"${escaped}"`;
  return path.includes(" ") ? `${path}\t` : path;
}

function patchOf(path: string, { file, changed }: Change): string {
  const hunks = formatPatch(structuredPatch("", "", file.text, changed, "", "", { context: 3 }), OMIT_HEADERS);
  return `--- ${headerName(path)}\n+++ ${headerName(path)}\n${hunks}`;
}

/** One patch for all the changes. Each path starts with `./`, which `-p1` and git drop and `-p0` can keep. */
export function diffOf(changes: readonly Change[]): string {
  const paths = changes.map(({ file }) => realPathOf(file));
  const base = baseOf(paths.filter((path) => path !== undefined));
  const seen = new Set<string>();
  return changes
    .map((change, i) => {
      const path = paths[i];
      if (path === undefined) return patchOf(change.file.name, change);
      // A file that is named twice is patched once.
      if (seen.has(path)) return "";
      seen.add(path);
      return patchOf(`./${relative(base, path).replaceAll(sep, "/")}`, change);
    })
    .join("");
}
