/** Replaces a file at one stroke, so that no reader, error or signal meets half of it. */
import { copyFileSync, fchmodSync, fchownSync, linkSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import type { Replacement } from "../host.ts";
import { close, open } from "./descriptors.ts";
import { attempt, toBuffer, writeAll } from "./system.ts";

function keepCopy(file: Buffer, backup: Buffer): void {
  rmSync(backup, { force: true });
  try {
    linkSync(file, backup);
  } catch {
    copyFileSync(file, backup);
  }
}

/** A symbolic link stays, and the file that it leads to is replaced. Returns nothing unless that is a regular one. */
export function replaceFile(path: string): (Replacement & { readonly descriptor: number }) | undefined {
  const stats = attempt(() => statSync(toBuffer(path)));
  if (!stats.isFile()) return undefined;
  const file = attempt(() => realpathSync.native(toBuffer(path), "buffer"));
  const folder = file.toString("latin1").replace(process.platform === "win32" ? /[^\\/]*$/ : /[^/]*$/, "");
  const temporary = toBuffer(`${folder}.pawk-${crypto.randomUUID()}`);
  const descriptor = open(temporary, "wx", 0o600);
  let isOpen = true;
  const shut = (): void => {
    if (!isOpen) return;
    isOpen = false;
    close(descriptor);
  };
  const takeOwner = (): boolean =>
    [stats.uid, -1].some((uid) => {
      try {
        fchownSync(descriptor, uid, stats.gid);
        return uid !== -1;
      } catch {
        return false;
      }
    });
  return {
    descriptor,
    isTerminal: false,
    write: (bytes) => writeAll(descriptor, bytes),
    commit: (backup) =>
      attempt(() => {
        // The set-ID bits must not pass to another owner.
        fchmodSync(descriptor, stats.mode & (takeOwner() ? 0o7777 : 0o1777));
        shut();
        if (backup !== undefined) keepCopy(file, toBuffer(backup));
        renameSync(temporary, file);
      }),
    close() {
      attempt(() => rmSync(temporary, { force: true }));
      shut();
      return 0;
    },
  };
}
