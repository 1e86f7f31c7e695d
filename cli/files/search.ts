/** Finds the files to check under the paths of a command line. Paths and texts hold one byte a character. */
import { closeSync, openSync, readdirSync, readSync, realpathSync, statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { HostError } from "../../src/host/host.ts";
import { attempt, exists, fromText, readFile, toBuffer } from "../../src/host/node/system.ts";
import { narrowed } from "../../src/syntax/source.ts";
import type { Checked } from "../../src/tools/lint/check.ts";
import { HEAD_BYTES, kindByName, kindOf, looksLikeAwk, type Kind } from "../../src/tools/project/kinds.ts";
import type { ProjectFile } from "../../src/tools/project/project.ts";
import { NO_SETTINGS, readSettings, type Settings } from "../../src/tools/project/settings.ts";
import { ignoredIn, type Ignored } from "./ignored.ts";

const absolute = (path: string): string => resolve(fromText(process.cwd()), path);

function headOf(path: string): string {
  const descriptor = attempt(() => openSync(toBuffer(path), "r"));
  try {
    const head = Buffer.alloc(HEAD_BYTES);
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

/** For a file that is named, and whose name and first line tell nothing. What comes through a pipe is a program. */
function guessedKind(name: string, text: string): Kind | undefined {
  if (/\.ya?ml$/.test(name)) return /^(?:jobs|runs):/m.test(text) ? "workflow" : "gitlab";
  const isStream = name.startsWith("/dev/") || !attempt(() => statSync(toBuffer(name))).isFile();
  return isStream || looksLikeAwk(name, text) ? "awk" : undefined;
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

  /** With `passesOverOthers`, a path that is named counts only if a search would find it, and is otherwise no failure. */
  constructor(private readonly policy: { readonly passesOverOthers?: boolean } = {}) {}

  add(path: string): void {
    this.tryTo(path, () => {
      if (!attempt(() => statSync(toBuffer(path))).isDirectory())
        return this.addFile(path, !this.policy.passesOverOthers);
      const before = this.found + this.failures.length;
      this.addDirectory(path.replace(/(?<=.)\/+$/, ""), ignoredIn(absolute(path)));
      if (before === this.found + this.failures.length && !this.policy.passesOverOthers)
        this.failures.push(`"${path}" holds no awk file, shell script, Makefile, Dockerfile or workflow`);
    });
  }

  /** The files in a directory that were not added, and from which the awk files that were may take names. */
  othersIn(directory: string): ProjectFile[] {
    if (!this.files.some(({ kind }) => kind === "awk")) return [];
    const others = new Search();
    for (const real of this.seen) others.seen.add(real);
    others.add(directory);
    return others.files;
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
    const own = exists(name) ? this.tryTo(name, () => readSettings({ name, text: readFile(name) }, outer)) : undefined;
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

  private addDirectory(directory: string, ignored: Ignored): void {
    const entries = attempt(() => readdirSync(toBuffer(directory), { withFileTypes: true, encoding: "latin1" }));
    for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const path = directory === "." ? entry.name : `${directory.replace(/\/$/, "")}/${entry.name}`;
      if (entry.name === "node_modules" || entry.name === ".git" || ignored.has(absolute(path), entry.isDirectory()))
        continue;
      this.tryTo(path, () => {
        if (entry.isDirectory()) return this.addDirectory(path, ignored.within(absolute(path)));
        // A link to a directory is not followed, and one that leads nowhere counts only if it is named as an awk file.
        // The scripts of a system's image often link to where they will be installed.
        const isBroken = entry.isSymbolicLink() && !exists(path);
        const isFile =
          entry.isSymbolicLink() && !isBroken ? attempt(() => statSync(toBuffer(path))).isFile() : entry.isFile();
        const kind = kindByName(absolute(path));
        if (isFile ? (kind ?? kindOf(path, readable(headOf(path)))) : isBroken && kind === "awk")
          this.addFile(path, false);
      });
    }
  }

  private addFile(name: string, isNamed: boolean): void {
    const text = readFile(name);
    const shown = readable(text);
    const kind = kindOf(absolute(name), shown) ?? (isNamed ? guessedKind(name, shown) : undefined);
    if (kind === "other" || kind === undefined) {
      const what = kind ? "is a script for neither awk nor sh" : "does not look like awk; if it is, name it with -f";
      if (isNamed) this.failures.push(`"${name}" ${what}`);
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
