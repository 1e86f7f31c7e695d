/**
 * Where V8's code cache for the bundle is kept: beside the bundle, or else among the user's own caches. Whatever is wrong
 * with one, the command runs without it.
 */
import {
  chmodSync,
  closeSync,
  constants,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { dirname, isAbsolute } from "node:path";

export interface Place {
  readonly directory: string;
  /** It is the user's own, and is made if it is missing. */
  readonly personal: boolean;
}

export function tryTo<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

/** A relative path would mean another directory for each run. */
export function personalPlace(): Place | undefined {
  const { XDG_CACHE_HOME, HOME, LOCALAPPDATA } = process.env;
  const bases = [XDG_CACHE_HOME, process.platform === "win32" ? LOCALAPPDATA : HOME && `${HOME}/.cache`];
  const base = bases.find((path) => path && isAbsolute(path));
  return base ? { directory: `${base}/pawk`, personal: true } : undefined;
}

export function placesFor(bundleDirectory: string): Place[] {
  return [{ directory: bundleDirectory, personal: false }, personalPlace() ?? []].flat();
}

/** Windows has no owners that Node could tell. */
const isUsers = (uid: number): boolean => (process.geteuid?.() ?? uid) === uid;

/**
 * V8 trusts the contents of a cache, and crashes on damaged ones. So a file has the name and the data twice over, which
 * is far quicker to check than a sum.
 */
function packed(name: string, data: Buffer): Buffer {
  return Buffer.concat([data, Buffer.from(name), data, Buffer.from(name)]);
}

function unpacked(
  name: string,
  descriptor: number,
  size: number,
  room: Buffer = Buffer.allocUnsafe(size >> 1),
): Buffer | undefined {
  const first = room.subarray(0, size >> 1);
  if (2 * readSync(descriptor, first) !== size) return undefined;
  const block = Buffer.allocUnsafe(32768);
  for (let at = 0, count = 0; at < first.length; at += count) {
    count = readSync(descriptor, block);
    if (count === 0 || first.compare(block, 0, count, at, at + count) !== 0) return undefined;
  }
  const end = first.length - name.length;
  return first.toString("latin1", end) === name ? first.subarray(0, end) : undefined;
}

/**
 * A cache is code. It counts only if nobody could have written it but the user, or whoever owns the installation.
 * It is read into `room`, if that is given.
 */
export function readCache({ directory, personal }: Place, name: string, room?: Buffer): Buffer | undefined {
  return tryTo(() => {
    // A FIFO in its place must not hang the run.
    const descriptor = openSync(`${directory}/${name}`, constants.O_RDONLY | constants.O_NONBLOCK);
    try {
      const stats = fstatSync(descriptor);
      const isOwned = isUsers(stats.uid) || (!personal && stats.uid === statSync(directory).uid);
      const isGuarded = process.platform === "win32" || (stats.mode & 0o022) === 0;
      return stats.isFile() && isOwned && isGuarded ? unpacked(name, descriptor, stats.size, room) : undefined;
    } finally {
      closeSync(descriptor);
    }
  });
}

/** Makes up to `levels` directories, and only inside one of the user's own: under sudo, HOME may be someone else's. */
function provide(directory: string, levels: number): void {
  if (levels > 0 && !existsSync(directory)) {
    provide(dirname(directory), levels - 1);
    mkdirSync(directory, 0o700);
    chmodSync(directory, 0o700);
  }
  if (!isUsers(statSync(directory).uid)) throw new Error(`${directory} is not the user's`);
}

/** Returns whether it could. */
export function writeCache({ directory, personal }: Place, name: string, make: () => Buffer): boolean {
  const temporary = `${directory}/${name}.${process.pid}`;
  const written = tryTo(() => {
    if (personal) provide(directory, 2);
    // This fails first where the directory is read-only, before any time is spent.
    const descriptor = openSync(temporary, "wx", personal ? 0o600 : 0o644);
    try {
      writeFileSync(descriptor, packed(name, make()));
    } finally {
      closeSync(descriptor);
    }
    renameSync(temporary, `${directory}/${name}`);
    return true;
  });
  if (!written) tryTo(() => rmSync(temporary));
  return written ?? false;
}
