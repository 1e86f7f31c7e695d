/**
 * Which files git ignores. That depends on its index and its configuration too, so git itself is asked. Where it gives no
 * answer, the .gitignore files are read. Paths are absolute, and hold one byte a character.
 */
import ignore, { type Ignore } from "ignore";
import { spawnSync } from "node:child_process";
import { dirname, join, relative, resolve, sep } from "node:path";
import { exists, readFile, toText } from "../../src/host/node/system.ts";

/** What is ignored in one directory. */
export interface Ignored {
  has(path: string, isDirectory: boolean): boolean;
  /** For a directory in this one that is not ignored. */
  within(directory: string): Ignored;
}

const isTop = (directory: string): boolean => exists(join(directory, ".git"));

/** A hook of git is started with these, and they would hold for every repository below. */
const REPOSITORY_VARIABLE = /^GIT_(?:DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|PREFIX)$/;

function askGit(directory: string): Ignored | undefined {
  const listing = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"];
  // Nothing of the project may run: not its file system monitor, nor a git.exe in the current directory.
  const { status, stdout } = spawnSync("git", ["-C", toText(directory), "-c", "core.fsmonitor=", ...listing], {
    cwd: dirname(process.execPath),
    env: Object.fromEntries(Object.entries(process.env).filter(([name]) => !REPOSITORY_VARIABLE.test(name))),
    encoding: "latin1",
    maxBuffer: Infinity,
    stdio: ["ignore", "pipe", "ignore"],
  });
  if (status !== 0) return undefined;
  const paths = new Set(stdout.split("\0").flatMap((name) => (name ? resolve(directory, name) : [])));
  if (paths.has(directory)) return undefined;
  const ignored: Ignored = {
    has: (path) => paths.has(path),
    within: (inner) => (isTop(inner) ? ignoredIn(inner) : ignored),
  };
  return ignored;
}

interface IgnoreFile {
  readonly directory: string;
  readonly patterns: Ignore;
}

const noPatterns = (): Ignore => ignore({ ignorecase: false, allowRelativePaths: true });
const nameIn = ({ directory }: IgnoreFile, path: string): string => relative(directory, path).replaceAll(sep, "/");

/** `ignore` takes all below an ignored directory for ignored, so it is told when a nearer file has taken that back. */
function entering(file: IgnoreFile, directory: string): IgnoreFile {
  const name = `${nameIn(file, directory)}/`;
  if (!file.patterns.ignores(name)) return file;
  return {
    ...file,
    patterns: noPatterns()
      .add(file.patterns)
      .add(`!/${name.replace(/[\\*?[]/g, "\\$&")}`),
  };
}

function readIgnoreFiles(directory: string, outer: readonly IgnoreFile[]): Ignored {
  const files = outer.map((file) => entering(file, directory));
  const own = join(directory, ".gitignore");
  if (exists(own)) {
    const text = readFile(own).replace(/^\xef\xbb\xbf/, "");
    files.unshift({ directory, patterns: noPatterns().add(text) });
  }
  return {
    has(path, isDirectory) {
      // The nearest file that has a word on it decides.
      for (const file of files) {
        const { ignored, unignored } = file.patterns.test(nameIn(file, path) + (isDirectory ? "/" : ""));
        if (ignored || unignored) return ignored;
      }
      return false;
    },
    within: (inner) => (isTop(inner) ? ignoredIn(inner) : readIgnoreFiles(inner, files)),
  };
}

/** A directory that is asked for is searched, even if it is ignored itself. Outside a repository, none above it counts. */
export function ignoredIn(directory: string): Ignored {
  const steps: string[] = [];
  let top = directory;
  for (; !isTop(top); top = dirname(top)) {
    if (dirname(top) === top) return readIgnoreFiles(directory, []);
    steps.unshift(top);
  }
  return (
    askGit(directory) ??
    steps.reduce(
      (outer, step) => (outer.has(step, true) ? readIgnoreFiles(step, []) : outer.within(step)),
      readIgnoreFiles(top, []),
    )
  );
}
