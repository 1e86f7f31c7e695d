/**
 * Replaces a file. Invariant: wherever an error, a signal or a power cut stops this, the old text or the new is whole
 * under some name. The new text is written beside the file, and is on the disk before a rename puts it in place.
 */
import {
  copyFileSync,
  fchmodSync,
  fchownSync,
  fsyncSync,
  linkSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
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

function linkOrCopy(file: Buffer, copy: Buffer): void {
  try {
    return linkSync(file, copy);
  } catch {
    copyFileSync(file, copy);
  }
  // Windows syncs only what is open for writing.
  const descriptor = open(copy, process.platform === "win32" ? "r+" : "r");
  try {
    sync(descriptor);
  } finally {
    close(descriptor);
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

export interface FileReplacement extends Omit<Replacement, "detach"> {
  readonly descriptor: number;
}

/** A symbolic link stays, and the file that it leads to is replaced. Returns nothing unless that is a regular one. */
export function replaceFile(path: string): FileReplacement | undefined {
  const stats = attempt(() => statSync(toBuffer(path)));
  if (!stats.isFile()) return undefined;
  const file = attempt(() => realpathSync.native(toBuffer(path), "buffer"));
  const temporary = temporaryBeside(file);
  const descriptor = open(temporary, "wx", 0o600);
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
    commit: () => attempt(() => (seal(), renameOver(temporary, file))),
    close() {
      attempt(() => rmSync(temporary, { force: true }));
      if (isOpen) shut();
      return 0;
    },
  };
}
