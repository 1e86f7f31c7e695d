/**
 * Replaces a file. Invariant: wherever an error, a signal or a power cut stops this, the old text or the new is whole
 * under some name. The new text is written beside the file, and is on the disk before it is put in place.
 */
import {
  accessSync,
  constants,
  copyFileSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  linkSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import type { Replacement } from "../host.ts";
import { close, open } from "./descriptors.ts";
import { attempt, codeOf, toBuffer, writeAll } from "./system.ts";

const LAST_PART = process.platform === "win32" ? /[^\\/]*$/ : /[^/]*$/;

function temporaryBeside(path: Buffer): Buffer {
  return toBuffer(`${path.toString("latin1").replace(LAST_PART, "")}.pawk-${crypto.randomUUID()}`);
}

export function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(toBuffer(path), "buffer").toString("latin1");
  } catch {
    return undefined;
  }
}

function sync(descriptor: number): void {
  try {
    fsyncSync(descriptor);
  } catch (error) {
    const isUnsupported = /^E(?:INVAL|NOTSUP|NOSYS)$/.test(codeOf(error) ?? "");
    if (!isUnsupported) throw error;
  }
}

/** Windows refuses to rename over a file that is open, but lets that file be moved aside and removed. */
function renameOver(source: Buffer, target: Buffer): void {
  try {
    return renameSync(source, target);
  } catch (error) {
    const mayBeOpen = /^E(?:PERM|ACCES|BUSY)$/.test(codeOf(error) ?? "");
    if (!mayBeOpen || !statSync(target, { throwIfNoEntry: false })?.isFile()) throw error;
  }
  const aside = temporaryBeside(target);
  renameSync(target, aside);
  try {
    renameSync(source, target);
  } catch (error) {
    renameSync(aside, target);
    throw error;
  }
  rmSync(aside, { force: true });
}

function syncFile(path: Buffer): void {
  // Windows syncs only what is open for writing.
  const descriptor = open(path, process.platform === "win32" ? "r+" : "r");
  try {
    sync(descriptor);
  } finally {
    close(descriptor);
  }
}

/** Copies `source` into the file itself. That grows first, so that a full disk stops this before any old byte is lost. */
function writeOver(source: Buffer, file: Buffer): void {
  const [old, changed] = [readFileSync(file), readFileSync(source)];
  try {
    writeFileSync(file, changed.subarray(old.length), { flag: "a" });
    writeFileSync(file, changed, { flag: "r+" });
  } catch (error) {
    truncateSync(file, old.length);
    writeFileSync(file, old, { flag: "r+" });
    throw error;
  }
  truncateSync(file, changed.length);
  syncFile(file);
}

function linkOrCopy(file: Buffer, copy: Buffer): void {
  try {
    linkSync(file, copy);
  } catch {
    copyFileSync(file, copy);
    syncFile(copy);
  }
}

/** An earlier backup stays until this one is whole. */
function backUp(file: Buffer, backup: Buffer): void {
  const copy = temporaryBeside(backup);
  try {
    linkOrCopy(file, copy);
    renameOver(copy, backup);
  } finally {
    // A rename between two links to one file leaves both.
    rmSync(copy, { force: true });
  }
}

/** The set-ID bits must not pass to another owner. */
function copyOwnerAndMode(descriptor: number, { uid, gid, mode }: Stats): void {
  const canChange = (owner: number): boolean => {
    try {
      fchownSync(descriptor, owner, gid);
      return true;
    } catch {
      return false;
    }
  };
  const keepsOwner = canChange(uid);
  if (!keepsOwner) canChange(-1);
  fchmodSync(descriptor, mode & (keepsOwner ? 0o7777 : 0o1777));
}

/** `-i inplace` does as gawk and sed do, and the tools that rewrite source files as an editor does. */
export interface ReplacePolicy {
  /** Whether the other hard links of the file are left with the old text, or get the new. */
  readonly hardLinks: "break" | "keep";
  readonly readOnly: "replace" | "refuse";
}

export interface FileReplacement extends Omit<Replacement, "detach"> {
  readonly descriptor: number;
}

/** A symbolic link stays, and the file that it leads to is replaced. Returns nothing unless that is a regular one. */
export function replaceFile(path: string, policy: ReplacePolicy): FileReplacement | undefined {
  if (policy.readOnly === "refuse") attempt(() => accessSync(toBuffer(path), constants.W_OK));
  const stats = attempt(() => statSync(toBuffer(path)));
  if (!stats.isFile()) return undefined;
  const file = attempt(() => realpathSync.native(toBuffer(path), "buffer"));
  const temporary = temporaryBeside(file);
  const descriptor = open(temporary, "wx", 0o600);
  const putInPlace = policy.hardLinks === "keep" && stats.nlink > 1 ? writeOver : renameOver;
  let isOpen = true;
  const shut = (): void => {
    isOpen = false;
    close(descriptor);
  };
  const seal = (): void => {
    if (!isOpen) return;
    copyOwnerAndMode(descriptor, stats);
    sync(descriptor);
    shut();
  };
  return {
    descriptor,
    isTerminal: false,
    write: (bytes) => writeAll(descriptor, bytes),
    seal: () => attempt(seal),
    backUp: (backup) => attempt(() => backUp(file, toBuffer(backup))),
    commit: () => attempt(() => (seal(), putInPlace(temporary, file))),
    close() {
      attempt(() => rmSync(temporary, { force: true }));
      if (isOpen) shut();
      return 0;
    },
  };
}
