/** Everything that an awk program can reach outside itself. Names, commands and values hold one byte a character. */

/** A failure of the system, with its description in the words of `strerror`. */
export class HostError extends Error {
  override readonly name = "HostError";

  /** A host may come from `require` and the run from `import`, each with its own copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === "HostError";
  }

  constructor(
    readonly code: string,
    message: string,
  ) {
    super(message);
  }
}

export interface Readable {
  /** Fills `bytes` from `offset` with up to `length` bytes, and waits only for the first. Returns 0 at the end. */
  read(bytes: Uint8Array, offset: number, length: number): number;
  /** Returns the status of a command, and otherwise 0. */
  close(): number;
  /** A read may have to wait for someone else. */
  readonly waits: boolean;
  /**
   * Called before the first read, if not all that is read may be used. Where the rest can be left for the next process,
   * it returns the function to call at the end with the number of bytes that were not used.
   */
  readAhead?(): ((unused: number) => void) | undefined;
  /** Waits until a read need not, but no longer than this. Returns false if the time runs out. */
  waitForInput?(milliseconds: number): boolean;
  /** Called before the main input is read, by a run that can be left between two records and taken up again. */
  asksForPause?(): boolean;
  /** Called before the first read. Returns nothing unless it is a regular file with at least `bytes` left. */
  regularFile?(bytes: number): RegularFile | undefined;
}

/** A file that other threads can read by position. */
export interface RegularFile {
  readonly descriptor: number;
  /** Where the first read starts. */
  readonly offset: number;
  readonly size: number;
  /** Moves on as a read would. */
  skip(count: number): void;
}

export interface Writable {
  /** Writes all of `bytes`, which the caller may reuse afterwards. */
  write(bytes: Uint8Array): void;
  /** Returns the status of a command, and otherwise 0. */
  close(): number;
  readonly isTerminal: boolean;
}

/** The new text of a file. `close` drops it, unless it has been committed. */
export interface Replacement extends Writable {
  /** Commands that start from now on no longer have it as their standard output. */
  detach(): void;
  /** Nothing more will be written, so the text goes to the disk and needs no descriptor. */
  seal(): void;
  /** Keeps the old text under another name too. */
  backUp(path: string): void;
  /** Seals it, and puts it in the place of the old text. */
  commit(): void;
}

/** Closing the second of its ends waits for the command, and returns its status. */
export interface TwoWayCommand {
  readonly input: Writable;
  readonly output: Readable;
}

export interface StandardStreams {
  readonly stdin: Readable;
  readonly stdout: Writable;
  readonly stderr: Writable;
}

/** What a program has set in ENVIRON. Null stands for a variable that it has deleted. */
export type EnvironmentChanges = ReadonlyMap<string, string | null>;

/** As stat() gives it. Times are in seconds since the Epoch. */
export type FileStatus = Readonly<
  Record<
    | "dev"
    | "ino"
    | "mode"
    | "nlink"
    | "uid"
    | "gid"
    | "size"
    | "blocks"
    | "blksize"
    | "atime"
    | "mtime"
    | "ctime"
    | "rdev",
    number
  >
> & {
  /** The same for all names of one file. */
  readonly identity: string;
  /** What a symbolic link holds. */
  readonly linkTarget?: string;
};

/** The bits of a mode that give the type of a file. */
export const FILE_TYPE = 0o170000;

export function isDirectory({ mode }: FileStatus): boolean {
  return (mode & FILE_TYPE) === 0o040000;
}

/** A method that cannot do its work throws a HostError. */
export interface Host {
  openRead(path: string): Readable;
  openWrite(path: string, append: boolean): Writable;
  /** Returns nothing unless it is a regular file. Commands have the result as their standard output. */
  replace(path: string): Replacement | undefined;
  /** The one name of an existing file, whatever symbolic links lead to it. */
  realPath(path: string): string | undefined;
  stat?(path: string, followsLink: boolean): FileStatus;
  /** The names in a directory, without `.` and `..`. */
  list?(path: string): string[];
  /** As statvfs() gives it, by the names of its members without `f_`. */
  statFileSystem?(path: string): Readonly<Record<string, number>>;
  /** A command runs in `directory`, if that is given. */
  readCommand(command: string, changes?: EnvironmentChanges, directory?: string): Readable;
  writeCommand(command: string, changes?: EnvironmentChanges, directory?: string): Writable;
  twoWayCommand(command: string, changes?: EnvironmentChanges, directory?: string): TwoWayCommand;
  /** Returns the exit status, or 256 plus the number of the signal that ended the command. */
  system(command: string, changes?: EnvironmentChanges, directory?: string): number;
  environment(): ReadonlyMap<string, string>;
  /** The IDs of the process and its user, by the names that PROCINFO has for them. */
  identity?(): Readonly<Record<string, number>>;
  /** Seconds since the Epoch. */
  now(): number;
  /** The same with a fraction. */
  preciseTime?(): number;
  sleep?(seconds: number): void;
  /** The system's number for the code of a HostError. */
  errorNumber?(code: string): number | undefined;
  /** As PROCINFO has it. Without it, "posix". */
  readonly platform?: "posix" | "mingw";
  /**
   * The value of TZ, and the TZif data of the zone that it names, or of the system's zone if it is unset. `change` is
   * as above.
   */
  timeZone(change?: string | null): { readonly name?: string; readonly data?: Uint8Array };
  /**
   * The limit of the heap in bytes if it is nearly reached, or would be with `wanted` more, and otherwise 0. `added`
   * estimates how much the run's data has grown since it last asked.
   */
  exhaustedHeap(wanted?: number, added?: number): number;
}

/** In place of an optional method that a host does not have. */
export function unsupported(): never {
  throw new HostError("ENOSYS", "Function not implemented");
}
