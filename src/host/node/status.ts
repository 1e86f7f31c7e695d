/** What the system knows of files. */
import { lstatSync, readdirSync, readlinkSync, statfsSync, statSync } from "node:fs";
import type { Host } from "../host.ts";
import { attempt, toBuffer } from "./system.ts";

const NANOSECONDS = 1_000_000_000n;

export const FILE_STATUS: Required<Pick<Host, "stat" | "list" | "statFileSystem">> = {
  stat: (name, followsLink) =>
    attempt(() => {
      const path = toBuffer(name);
      const stats = (followsLink ? statSync : lstatSync)(path, { bigint: true });
      return {
        dev: Number(stats.dev),
        ino: Number(stats.ino),
        mode: Number(stats.mode),
        nlink: Number(stats.nlink),
        uid: Number(stats.uid),
        gid: Number(stats.gid),
        size: Number(stats.size),
        blocks: Number(stats.blocks),
        blksize: Number(stats.blksize),
        atime: Number(stats.atimeNs / NANOSECONDS),
        mtime: Number(stats.mtimeNs / NANOSECONDS),
        ctime: Number(stats.ctimeNs / NANOSECONDS),
        rdev: Number(stats.rdev),
        identity: `${stats.dev}:${stats.ino}`,
        linkTarget: stats.isSymbolicLink() ? readlinkSync(path, "latin1") : undefined,
      };
    }),
  list: (name) => attempt(() => readdirSync(toBuffer(name), "latin1")),
  statFileSystem(name) {
    const { bsize, blocks, bfree, bavail, files, ffree } = attempt(() => statfsSync(toBuffer(name)));
    return { bsize, frsize: bsize, blocks, bfree, bavail, files, ffree, favail: ffree };
  },
};
