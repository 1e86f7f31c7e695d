/** Finds the files to check under the paths of a command line. Paths and texts hold one byte a character. */
import ignore, { type Ignore } from "ignore";
import { closeSync, existsSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { HostError } from "../../src/host/host.ts";
import { attempt, fromText, toBuffer } from "../../src/host/node/system.ts";
import { narrowed } from "../../src/syntax/source.ts";
import type { Checked } from "../../src/tools/lint/check.ts";
import { kindByName, kindOf } from "../../src/tools/project/kinds.ts";
import type { ProjectFile } from "../../src/tools/project/project.ts";
import { NO_SETTINGS, readSettings, type Settings } from "../../src/tools/project/settings.ts";

/** A .gitignore, and the absolute path of its directory. */
interface Exclusions {
  readonly directory: string;
  readonly patterns: Ignore;
}

const read = (path: string): string => attempt(() => readFileSync(toBuffer(path), "latin1"));
const exists = (path: string): boolean => existsSync(toBuffer(path));
const absolute = (path: string): string => resolve(fromText(process.cwd()), path);

function headOf(path: string): string {
  const descriptor = attempt(() => openSync(toBuffer(path), "r"));
  try {
    const head = Buffer.alloc(256);
    return head.toString(
      "latin1",
      0,
      attempt(() => readSync(descriptor, head)),
    );
  } finally {
    closeSync(descriptor);
  }
}

const readable = (saved: string): string => narrowed(saved).replace(/^\xef\xbb\xbf/, "");

function exclusionsIn(directory: string): Exclusions[] {
  if (!exists(`${directory}/.gitignore`)) return [];
  return [
    {
      directory,
      patterns: ignore({ ignorecase: false, allowRelativePaths: true }).add(read(`${directory}/.gitignore`)),
    },
  ];
}

/** Those of the directories above, up to the top of the repository. Outside one there are none. */
function exclusionsAbove(directory: string): Exclusions[] {
  const parents: string[] = [];
  for (let at = directory; !exists(`${at}/.git`); at = dirname(at)) {
    if (dirname(at) === at) return [];
    parents.unshift(dirname(at));
  }
  const exclusions = parents.flatMap(exclusionsIn);
  // A directory that is asked for is searched, even if it is ignored itself.
  return isExcluded(directory, true, exclusions) ? [] : exclusions;
}

/** The nearest .gitignore that has a word on it decides. */
function isExcluded(path: string, isDirectory: boolean, exclusions: readonly Exclusions[]): boolean {
  for (const { directory, patterns } of exclusions.toReversed()) {
    const { ignored, unignored } = patterns.test(
      relative(directory, path).replaceAll(sep, "/") + (isDirectory ? "/" : ""),
    );
    if (ignored || unignored) return ignored;
  }
  return false;
}

export class Search {
  readonly files: ProjectFile[] = [];
  /** What is wrong in settings files. */
  readonly checked: Checked[] = [];
  /** A message for each path that could not be read. */
  readonly failures: string[] = [];
  private found = 0;
  private readonly seen = new Set<string>();
  private readonly settings = new Map<string, Settings>();

  add(path: string): void {
    this.tryTo(path, () => {
      if (!attempt(() => statSync(toBuffer(path))).isDirectory()) return this.addFile(path, true);
      const before = this.found + this.failures.length;
      this.addDirectory(path.replace(/(?<=.)\/+$/, ""), exclusionsAbove(absolute(path)));
      if (before === this.found + this.failures.length)
        this.failures.push(`"${path}" holds no awk file, shell script or workflow`);
    });
  }

  /** Those of the `.pawk-lint` files in the directories above a file. */
  settingsFor(path: string): Settings {
    return this.settingsIn(dirname(absolute(path)));
  }

  private settingsIn(directory: string): Settings {
    let settings = this.settings.get(directory);
    if (settings) return settings;
    const outer = dirname(directory) === directory ? NO_SETTINGS : this.settingsIn(dirname(directory));
    const name = relative(absolute("."), `${directory}/.pawk-lint`);
    const own = exists(name) ? this.tryTo(name, () => readSettings({ name, text: read(name) }, outer)) : undefined;
    if (own) this.checked.push(own.checked);
    this.settings.set(directory, (settings = own?.settings ?? outer));
    return settings;
  }

  private tryTo<T>(path: string, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      this.failures.push(`cannot read "${path}": ${error.message}`);
      return undefined;
    }
  }

  private addDirectory(directory: string, outer: readonly Exclusions[]): void {
    const exclusions = [...outer, ...exclusionsIn(absolute(directory))];
    const entries = attempt(() => readdirSync(toBuffer(directory), { withFileTypes: true, encoding: "latin1" }));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = directory === "." ? entry.name : `${directory.replace(/\/$/, "")}/${entry.name}`;
      if (
        entry.name === "node_modules" ||
        entry.name === ".git" ||
        isExcluded(absolute(path), entry.isDirectory(), exclusions)
      )
        continue;
      this.tryTo(path, () => {
        if (entry.isDirectory()) return this.addDirectory(path, exclusions);
        // A link to a directory is not followed, and one that leads nowhere counts only by its name.
        const isFile =
          entry.isSymbolicLink() && exists(path) ? attempt(() => statSync(toBuffer(path))).isFile() : entry.isFile();
        const isBroken = entry.isSymbolicLink() && !exists(path);
        if (kindByName(absolute(path)) ? isFile || isBroken : isFile && kindOf(path, readable(headOf(path))))
          this.addFile(path, false);
      });
    }
  }

  /** A file that is named is taken for awk, unless it shows itself to be something else. */
  private addFile(name: string, isNamed: boolean): void {
    const text = read(name);
    const kind = kindOf(absolute(name), readable(text)) ?? (/\.ya?ml$/.test(name) ? "workflow" : "awk");
    if (kind === "other") {
      if (isNamed) this.failures.push(`"${name}" is a script for neither awk nor sh`);
      return;
    }
    this.found++;
    const real = attempt(() =>
      statSync(toBuffer(name)).isFile() ? realpathSync.native(toBuffer(name), "latin1") : name,
    );
    if (this.seen.has(real)) return;
    this.seen.add(real);
    this.files.push({ name, text, kind, settings: this.settingsFor(name) });
  }
}
