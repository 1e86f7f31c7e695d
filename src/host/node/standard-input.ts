/**
 * Standard input, which XCU 1.4 wants left just after what was used if it is seekable. Node has no lseek. So on Linux a
 * run that may end early reads the file through a second opening, and at its end moves the real one forward.
 */
import type { Readable, RegularFile } from "../host.ts";
import { close, makeRoom, open, stateOf, statOf } from "./descriptors.ts";
import { load } from "./modules.ts";
import { readSome } from "./system.ts";
import { timedReads } from "./timed-reads.ts";

const BLOCK_BYTES = 65536;
/** Past this many blocks, starting dd to seek is quicker than reading. */
const MOST_READ = 512;

function moveForward(descriptor: number, offset: number): void {
  const distance = (): number => offset - (stateOf(descriptor)?.offset ?? offset);
  const blocks = Math.floor(distance() / BLOCK_BYTES);
  if (blocks > MOST_READ) {
    makeRoom(8);
    const script = `command -p dd bs=${BLOCK_BYTES} skip=${blocks} count=0`;
    load("node:child_process").spawnSync("/bin/sh", ["-c", script], { stdio: [descriptor, "ignore", "ignore"] });
  }
  const block = new Uint8Array(BLOCK_BYTES);
  for (let left = distance(), count = 1; left > 0 && count > 0; left -= count)
    count = readSome(descriptor, block, 0, Math.min(left, BLOCK_BYTES));
}

export class StandardInput implements Readable {
  readonly waits = !statOf(0)?.isFile();
  private descriptor = 0;
  /** Where reading has left the second opening. */
  private offset = 0;
  /** A command may have moved the offset, so it cannot be counted and has to be asked for. */
  private lent = false;
  private readonly timed = timedReads(0, (bytes, offset, length) => readSome(this.descriptor, bytes, offset, length));
  readonly waitForInput = this.timed.waitForInput;

  read(bytes: Uint8Array, offset: number, length: number): number {
    const count = this.timed.read(bytes, offset, length);
    if (!this.lent) this.offset += count;
    else if (this.descriptor !== 0 && count > 0) this.offset = stateOf(this.descriptor)?.offset ?? NaN;
    return count;
  }

  /** The descriptor that is being read, for a command, which then finds it as a C awk would leave it. */
  lend(): number {
    this.lent = true;
    return this.descriptor;
  }

  close(): number {
    return 0;
  }

  /** Other processes share its offset, so what is skipped is read all the same. */
  regularFile(least: number): RegularFile | undefined {
    const { descriptor } = this;
    const size = this.waits ? 0 : (statOf(descriptor)?.size ?? 0);
    const offset = size < least ? undefined : stateOf(descriptor)?.offset;
    if (offset === undefined || size - offset < least) return undefined;
    const block = new Uint8Array(2 * BLOCK_BYTES);
    const skip = (bytes: number): void => {
      for (let left = bytes, count = 1; left > 0 && count > 0; left -= count)
        count = this.read(block, 0, Math.min(left, block.length));
    };
    return { descriptor, offset, size, skip };
  }

  readAhead(): ((unused: number) => void) | undefined {
    const start = this.waits ? undefined : stateOf(0)?.offset;
    if (start === undefined) return undefined;
    try {
      const second = open("/proc/self/fd/0", "r");
      moveForward(second, start);
      this.descriptor = second;
      this.offset = start;
    } catch {
      // The file may be one that only the caller could open.
      return undefined;
    }
    return (unused) => {
      const { descriptor } = this;
      const reached = stateOf(descriptor)?.offset ?? start;
      this.descriptor = close(descriptor);
      // What a command has read since is used.
      moveForward(0, reached === this.offset ? reached - unused : reached);
    };
  }
}
