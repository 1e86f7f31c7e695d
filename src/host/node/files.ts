/** Files and inherited descriptors. More files can be open for output than the process has descriptors. */
import { closeSync, constants, fstatSync, openSync, readdirSync, statSync, type Stats } from "node:fs";
import { HostError, type Readable, type Writable } from "../host.ts";
import { load } from "./modules.ts";
import { attempt, codeOf, hostError, readSome, toBuffer, writeAll } from "./system.ts";

function statOf(descriptor: number): Stats | undefined {
  try {
    return fstatSync(descriptor);
  } catch {
    return undefined;
  }
}

export function readable(descriptor: number, close = (): number => 0): Readable {
  return {
    waits: !statOf(descriptor)?.isFile(),
    read: (bytes, offset, length) => readSome(descriptor, bytes, offset, length),
    close,
  };
}

export function writable(descriptor: number, close = (): number => 0): Writable {
  const stats = statOf(descriptor);
  // Loading the tty module takes longer than most programs run, and 0x103 is /dev/null on Linux.
  const isTerminal = stats?.isCharacterDevice() === true && stats.rdev !== 0x103 && load("node:tty").isatty(descriptor);
  return { isTerminal, write: (bytes) => writeAll(descriptor, bytes), close };
}

/** A regular file that can give up its descriptor between writes. */
interface PooledFile {
  readonly path: Buffer;
  descriptor: number | undefined;
}

/** A file that was renamed or removed could not be opened again. */
function canReopen({ path, descriptor }: PooledFile): boolean {
  try {
    const [named, open] = [statSync(path, { bigint: true }), fstatSync(descriptor as number, { bigint: true })];
    return named.dev === open.dev && named.ino === open.ino;
  } catch {
    return false;
  }
}

export class Files {
  /** The pooled files that have a descriptor now, the oldest first. */
  private readonly pool = new Set<PooledFile>();
  private readonly own = new Set<number>();
  private knownInherited: number[] | undefined;

  open(path: string | Buffer, flags: string | number): number {
    for (;;) {
      try {
        const descriptor = openSync(path, flags);
        this.own.add(descriptor);
        return descriptor;
      } catch (error) {
        if (!/^E[MN]FILE$/.test(codeOf(error) ?? "") || !this.shrinkPool()) throw hostError(error);
      }
    }
  }

  close(descriptor: number): number {
    this.own.delete(descriptor);
    attempt(() => closeSync(descriptor));
    return 0;
  }

  /** Makes sure of `count` free descriptors, as far as the pool can, for work in which Node opens its own. */
  makeRoom(count: number): void {
    const taken: number[] = [];
    try {
      while (this.pool.size > 0 && taken.length < count) taken.push(this.open(process.execPath, "r"));
    } catch {
      // The work itself will report what is lacking.
    }
    for (const descriptor of taken) this.close(descriptor);
  }

  /** Parks an eighth of the pool. Returns whether that has freed a descriptor. */
  private shrinkPool(): boolean {
    const { pool } = this;
    const { size } = pool;
    for (const file of pool) {
      if (8 * (size - pool.size) >= size) break;
      if (canReopen(file)) this.park(file);
    }
    return pool.size < size;
  }

  private park(file: PooledFile): number {
    const { descriptor } = file;
    this.pool.delete(file);
    file.descriptor = undefined;
    return descriptor === undefined ? 0 : this.close(descriptor);
  }

  /** The descriptors above 2 that the process was started with. Node's own have no file type, or are whole pipes. */
  inherited(): number[] {
    if (this.knownInherited) return this.knownInherited;
    let open = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
    this.makeRoom(1);
    try {
      open = readdirSync("/dev/fd").map(Number);
    } catch {
      // The descriptors that a shell can name will do.
    }
    const stats = new Map(
      open.filter((descriptor) => !this.own.has(descriptor)).map((descriptor) => [descriptor, statOf(descriptor)]),
    );
    const isOwnPipe = (pipe: Stats): boolean => {
      const ends = [...stats]
        .filter(([, other]) => other?.isFIFO() && other.ino === pipe.ino)
        .map(([descriptor]) => descriptor);
      return ends.length === 2 && Math.min(...ends) > 2;
    };
    const isInherited = (found?: Stats): boolean =>
      found !== undefined && (found.mode & constants.S_IFMT) !== 0 && !(found.isFIFO() && isOwnPipe(found));
    return (this.knownInherited = [...stats.keys()].filter(
      (descriptor) => descriptor > 2 && isInherited(stats.get(descriptor)),
    ));
  }

  /** Opening /dev/fd/N anew would truncate the file, and lose its position. */
  private descriptorNamed(path: string): number | undefined {
    if (!/^\/dev\/fd\/\d+$/.test(path)) return undefined;
    const descriptor = Number(path.slice("/dev/fd/".length));
    if (descriptor > 2 && !this.inherited().includes(descriptor)) throw new HostError("EBADF", "Bad file descriptor");
    return descriptor;
  }

  openRead(path: string): Readable {
    const named = this.descriptorNamed(path);
    if (named !== undefined) return readable(named);
    const descriptor = this.open(toBuffer(path), "r");
    if (!statOf(descriptor)?.isDirectory()) return readable(descriptor, () => this.close(descriptor));
    this.close(descriptor);
    throw new HostError("EISDIR", "Is a directory");
  }

  openWrite(path: string, append: boolean): Writable {
    const named = this.descriptorNamed(path);
    if (named !== undefined) return writable(named);
    const descriptor = this.open(toBuffer(path), append ? "a" : "w");
    if (!statOf(descriptor)?.isFile()) return writable(descriptor, () => this.close(descriptor));
    const file: PooledFile = { path: toBuffer(path), descriptor };
    this.pool.add(file);
    const write = (bytes: Uint8Array): void => {
      file.descriptor ??= this.open(file.path, "a");
      this.pool.add(file);
      writeAll(file.descriptor, bytes);
    };
    return { isTerminal: false, write, close: () => this.park(file) };
  }
}
