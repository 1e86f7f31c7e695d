/**
 * Pipes for commands. Node has no call for one, and what `spawn` calls a pipe is a socket that can only be read from
 * the event loop. So these are FIFOs, made in batches, opened at both ends and unlinked at once.
 */
import { constants, mkdtempSync, rmSync } from "node:fs";
import { HostError } from "../host.ts";
import type { Files } from "./files.ts";
import { load } from "./modules.ts";
import { attempt } from "./system.ts";

export interface Pipe {
  readonly readEnd: number;
  readonly writeEnd: number;
}

const LARGEST_BATCH = 16;
/** Linux's flag for a descriptor that holds a file without having it open. */
const O_PATH = 0o10000000;

function temporaryFolder(): string {
  for (const parent of [load("node:os").tmpdir(), "/tmp", "/dev/shm"]) {
    try {
      return mkdtempSync(`${parent}/pawk-`);
    } catch {
      // The next one may be writable.
    }
  }
  throw new HostError("EACCES", "there is no writable temporary folder to make a pipe in");
}

export class Pipes {
  private readonly spares: Pipe[] = [];
  private batch = 1;

  constructor(private readonly files: Files) {}

  take(): Pipe {
    if (this.spares.length === 0) this.makeBatch();
    return this.spares.pop() as Pipe;
  }

  private makeBatch(): void {
    const { files } = this;
    const folder = temporaryFolder();
    this.batch = Math.min(2 * this.batch, LARGEST_BATCH);
    const paths = Array.from({ length: this.batch }, (_, i) => `${folder}/${i}`);
    try {
      const made = attempt(() =>
        load("node:child_process").spawnSync("/bin/sh", ["-c", 'command -p mkfifo "$@"', "sh", ...paths], {
          stdio: "ignore",
        }),
      );
      if (made.status !== 0) throw new HostError("ENOENT", "pipes need /bin/sh and mkfifo");
      for (const path of paths) {
        // While one descriptor has both ends, opening either does not wait.
        const both = files.open(path, "r+");
        this.spares.push({ readEnd: files.open(path, "r"), writeEnd: files.open(path, "w") });
        files.close(both);
      }
    } catch (error) {
      if (this.spares.length === 0) throw error;
    } finally {
      rmSync(folder, { recursive: true, force: true });
    }
  }

  /**
   * Closes our end, and waits until `hasEnded`. On Linux a command that opens /dev/stdin or /dev/stdout opens the FIFO
   * anew, which waits for the other end, so that is opened for a moment now and then.
   */
  closeAndWait(end: number, hasEnded: (milliseconds: number) => boolean): void {
    const { files } = this;
    const tryOpen = (descriptor: number, flags: number): number | undefined => {
      try {
        return process.platform === "linux" ? files.open(`/proc/self/fd/${descriptor}`, flags) : undefined;
      } catch {
        return undefined;
      }
    };
    const handle = tryOpen(end, O_PATH);
    files.close(end);
    for (let milliseconds = 5; !hasEnded(milliseconds); milliseconds = Math.min(2 * milliseconds, 200)) {
      const both = handle && tryOpen(handle, constants.O_RDWR | constants.O_NONBLOCK);
      if (both) files.close(both);
    }
    if (handle) files.close(handle);
  }
}
