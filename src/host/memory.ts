/** A host that reaches nothing real: its files are in memory, and it has no commands. */
import {
  HostError,
  unsupported,
  type EnvironmentChanges,
  type FileStatus,
  type Host,
  type Readable,
  type Replacement,
  type TwoWayCommand,
  type Writable,
} from "./host.ts";

/** Takes each chunk from `chunks` only when it is needed. */
export function readChunks(chunks: Iterable<Uint8Array>, waits = false): Readable {
  const iterator = chunks[Symbol.iterator]();
  let rest: Uint8Array = new Uint8Array(0);
  return {
    waits,
    read(bytes: Uint8Array, offset: number, length: number): number {
      while (rest.length === 0) {
        const next = iterator.next();
        if (next.done) return 0;
        rest = next.value;
      }
      const taken = rest.subarray(0, length);
      bytes.set(taken, offset);
      rest = rest.subarray(taken.length);
      return taken.length;
    },
    close(): number {
      iterator.return?.();
      return 0;
    },
  };
}

/** Hands a copy of each chunk to `take`. */
export function writeChunks(take: (chunk: Uint8Array) => void): Writable {
  return { isTerminal: false, write: (bytes) => take(bytes.slice()), close: () => 0 };
}

function noCommands(): never {
  throw new HostError("EPERM", "commands need a host that grants them");
}

function noSuchFile(): never {
  throw new HostError("ENOENT", "No such file or directory");
}

/** A regular file that its owner can read and write. */
const MEMORY_FILE_MODE = 0o100644;

export class MemoryHost implements Host {
  /** The files that the program opened for writing. */
  readonly written = new Map<string, Uint8Array[]>();

  /** Whatever is not in `files` is left to `granted`, if there is one. */
  constructor(
    private readonly files: Map<string, Iterable<Uint8Array>>,
    private readonly variables: ReadonlyMap<string, string>,
    private readonly granted?: Host,
  ) {}

  openRead(path: string): Readable {
    const chunks = this.files.get(path);
    if (chunks) return readChunks(chunks);
    return this.granted?.openRead(path) ?? noSuchFile();
  }

  openWrite(path: string, append: boolean): Writable {
    if (this.granted && !this.files.has(path)) return this.granted.openWrite(path, append);
    const chunks = append ? (this.written.get(path) ?? [...(this.files.get(path) ?? [])]) : [];
    this.files.set(path, chunks);
    this.written.set(path, chunks);
    return writeChunks((chunk) => chunks.push(chunk));
  }

  replace(path: string): Replacement | undefined {
    const old = this.files.get(path);
    if (!old) return this.granted?.replace(path);
    const chunks: Uint8Array[] = [];
    const store = (name: string, contents: Uint8Array[]): void => {
      this.files.set(name, contents);
      this.written.set(name, contents);
    };
    return {
      ...writeChunks((chunk) => chunks.push(chunk)),
      detach: () => {},
      seal: () => {},
      backUp: (backup) => store(backup, [...old]),
      commit: () => store(path, chunks),
    };
  }

  realPath(path: string): string | undefined {
    return this.files.has(path) ? path : this.granted?.realPath(path);
  }

  stat(path: string, followsLink: boolean): FileStatus {
    const chunks = this.files.get(path);
    if (!chunks) return this.granted?.stat?.(path, followsLink) ?? noSuchFile();
    let size = 0;
    for (const chunk of chunks) size += chunk.length;
    const unknown = { dev: 0, ino: 0, uid: 0, gid: 0, blocks: 0, blksize: 0, atime: 0, mtime: 0, ctime: 0, rdev: 0 };
    return { ...unknown, mode: MEMORY_FILE_MODE, nlink: 1, size, identity: `memory:${path}` };
  }

  list(path: string): string[] {
    return this.granted?.list?.(path) ?? noSuchFile();
  }

  statFileSystem(path: string): Readonly<Record<string, number>> {
    return this.granted?.statFileSystem?.(path) ?? unsupported();
  }

  readCommand(command: string, changes?: EnvironmentChanges, directory?: string): Readable {
    return this.granted?.readCommand(command, changes, directory) ?? noCommands();
  }

  writeCommand(command: string, changes?: EnvironmentChanges, directory?: string): Writable {
    return this.granted?.writeCommand(command, changes, directory) ?? noCommands();
  }

  twoWayCommand(command: string, changes?: EnvironmentChanges, directory?: string): TwoWayCommand {
    return this.granted?.twoWayCommand(command, changes, directory) ?? noCommands();
  }

  system(command: string, changes?: EnvironmentChanges, directory?: string): number {
    return this.granted?.system(command, changes, directory) ?? noCommands();
  }

  environment(): ReadonlyMap<string, string> {
    return new Map([...(this.granted?.environment() ?? []), ...this.variables]);
  }

  now(): number {
    return this.granted?.now() ?? Math.floor(Date.now() / 1000);
  }

  preciseTime(): number {
    return this.granted?.preciseTime?.() ?? this.granted?.now() ?? Date.now() / 1000;
  }

  /** No limit of a run could bound it, so it takes a host too. */
  sleep(seconds: number): void {
    if (!this.granted?.sleep) throw new HostError("EPERM", "sleep needs a host that grants it");
    this.granted.sleep(seconds);
  }

  errorNumber(code: string): number | undefined {
    return this.granted?.errorNumber?.(code);
  }

  get platform(): Host["platform"] {
    return this.granted?.platform;
  }

  identity(): Readonly<Record<string, number>> {
    return this.granted?.identity?.() ?? {};
  }

  timeZone(change?: string | null): ReturnType<Host["timeZone"]> {
    const name = change === undefined ? this.variables.get("TZ") : (change ?? undefined);
    return name === undefined && this.granted ? this.granted.timeZone(change) : { name };
  }

  exhaustedHeap(wanted?: number, added?: number): number {
    return this.granted?.exhaustedHeap(wanted, added) ?? 0;
  }
}
