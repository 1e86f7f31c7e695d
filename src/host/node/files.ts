/** Files. More can be open for output than the process has descriptors. */
import { fstatSync, readSync, statSync } from "node:fs";
import { HostError, type Readable, type Writable } from "../host.ts";
import { close, NULL_DEVICE, open, statOf, whenNoneIsLeft } from "./descriptors.ts";
import { load } from "./modules.ts";
import { attempt, readSome, toBuffer, writeAll } from "./system.ts";
import { timedReads } from "./timed-reads.ts";

export function readable(descriptor: number, onClose = (): number => 0): Readable {
  return {
    waits: !statOf(descriptor)?.isFile(),
    ...timedReads(descriptor, (bytes, offset, length) => readSome(descriptor, bytes, offset, length)),
    close: onClose,
  };
}

export function writable(descriptor: number, onClose = (): number => 0): Writable {
  const stats = statOf(descriptor);
  // Loading the tty module takes longer than most programs run, and 0x103 is /dev/null on Linux.
  const isTerminal = stats?.isCharacterDevice() === true && stats.rdev !== 0x103 && load("node:tty").isatty(descriptor);
  return { isTerminal, write: (bytes) => writeAll(descriptor, bytes), close: onClose };
}

/** A regular file that can give up its descriptor between writes. */
interface PooledFile {
  readonly path: string | Buffer;
  descriptor: number | undefined;
}

/** The pooled files that have a descriptor now, the oldest first. */
const pool = new Set<PooledFile>();

/** A file that was renamed or removed could not be opened again. */
function canReopen({ path, descriptor }: PooledFile): boolean {
  try {
    const [named, held] = [statSync(path, { bigint: true }), fstatSync(descriptor as number, { bigint: true })];
    return named.dev === held.dev && named.ino === held.ino;
  } catch {
    return false;
  }
}

function park(file: PooledFile): number {
  const { descriptor } = file;
  pool.delete(file);
  file.descriptor = undefined;
  return descriptor === undefined ? 0 : close(descriptor);
}

/** Parks an eighth of the pool. */
function shrinkPool(): boolean {
  const { size } = pool;
  for (const file of pool) {
    if (8 * (size - pool.size) >= size) break;
    if (canReopen(file)) park(file);
  }
  return pool.size < size;
}

const pathOf = (name: string): string | Buffer => (name === "/dev/null" ? NULL_DEVICE : toBuffer(name));

/** Node cannot seek, so a file in which something may be skipped is read by position. */
function regularFile(descriptor: number, size: number): Readable {
  let position: number | undefined;
  return {
    waits: false,
    read(bytes, offset, length) {
      if (position === undefined) return readSome(descriptor, bytes, offset, length);
      const count = attempt(() => readSync(descriptor, bytes, offset, length, position as number));
      position += count;
      return count;
    },
    close: () => close(descriptor),
    regularFile(least) {
      if (size < least) return undefined;
      position = 0;
      return { descriptor, offset: 0, size, skip: (count) => void (position = (position as number) + count) };
    },
  };
}

export function openRead(name: string): Readable {
  const descriptor = open(pathOf(name), "r");
  const stats = statOf(descriptor);
  // On some systems /dev/stdin and its like share their offset with the original.
  if (stats?.isFile() && !name.startsWith("/dev/")) return regularFile(descriptor, stats.size);
  if (!stats?.isDirectory()) return readable(descriptor, () => close(descriptor));
  close(descriptor);
  throw new HostError("EISDIR", "Is a directory");
}

export function openWrite(name: string, append: boolean): Writable {
  const path = pathOf(name);
  // Windows cannot truncate its null device.
  const descriptor = open(path, path === NULL_DEVICE ? "r+" : append ? "a" : "w");
  if (!statOf(descriptor)?.isFile()) return writable(descriptor, () => close(descriptor));
  const file: PooledFile = { path, descriptor };
  pool.add(file);
  whenNoneIsLeft("files", shrinkPool);
  const write = (bytes: Uint8Array): void => {
    file.descriptor ??= open(path, "a");
    pool.add(file);
    writeAll(file.descriptor, bytes);
  };
  return { isTerminal: false, write, close: () => park(file) };
}
