/**
 * Pipes for commands. Node has no call for one, and what `spawn` calls a pipe is a socket that can only be read from
 * the event loop. So these are FIFOs, made in batches, opened at both ends and unlinked at once.
 */
import { chmodSync, constants, mkdtempSync, rmdirSync, rmSync } from "node:fs";
import { HostError, type TwoWayCommand } from "../host.ts";
import { close, hasFree, open, reopen, whenNoneIsLeft } from "./descriptors.ts";
import { writable } from "./files.ts";
import { load } from "./modules.ts";
import type { Launch } from "./spawner-thread.ts";
import { startShell, waitFor } from "./spawner.ts";
import { readSome } from "./system.ts";
import { timedReads } from "./timed-reads.ts";

export interface Pipe {
  readonly readEnd: number;
  readonly writeEnd: number;
}

/** Runs a shell to its end, and returns its status. */
type Runner = (launch: Launch) => number;

const LARGEST_BATCH = 16;
/** Linux's flag for a descriptor that holds a file without having it open. */
const O_PATH = 0o10000000;

const spares: Pipe[] = [];
let batch = 1;

function dropSpare(): boolean {
  const spare = spares.pop();
  if (spare) [spare.readEnd, spare.writeEnd].forEach(close);
  batch = 1;
  return spare !== undefined;
}

function openEnds(path: string): Pipe {
  const opened: number[] = [];
  try {
    // While one descriptor has both ends, opening either does not wait.
    for (const flags of ["r+", "r", "w"]) opened.push(open(path, flags));
    const [readEnd, writeEnd] = opened.splice(1);
    return { readEnd, writeEnd };
  } finally {
    opened.forEach(close);
  }
}

/** Returns false if no FIFO can be made there. */
function makeBatchIn(parent: string, run: Runner): boolean {
  let directory: string;
  try {
    directory = mkdtempSync(`${parent}/pawk-`);
  } catch {
    return false;
  }
  batch = Math.min(2 * batch, LARGEST_BATCH);
  const paths = Array.from({ length: batch }, (_, i) => `${directory}/${i}`);
  try {
    // Neither mode is left to the umask.
    chmodSync(directory, 0o700);
    const env = { PATH: `/usr/bin:/bin:${process.env.PATH ?? "/bin"}` };
    const args = ["-c", 'exec mkfifo -m 600 -- "$@"', "sh", ...paths];
    if (run({ args, stdio: ["ignore", "ignore", "ignore"], env }) !== 0) return false;
    // Only the first is needed. A spare must not take the descriptor of a file that is in use.
    for (const path of paths) if (spares.length === 0 || hasFree(3)) spares.push(openEnds(path));
    return true;
  } finally {
    // This takes no descriptor, of which there may be none.
    for (const path of paths) rmSync(path, { force: true });
    rmdirSync(directory);
  }
}

export function takePipe(run: Runner = (launch) => waitFor(startShell(launch))): Pipe {
  whenNoneIsLeft("spares", dropSpare);
  if (spares.length > 0 || [load("node:os").tmpdir(), "/tmp", "/dev/shm"].some((parent) => makeBatchIn(parent, run)))
    return spares.pop() as Pipe;
  throw new HostError("EACCES", "A pipe needs mkfifo and a temporary directory that can be written to");
}

/**
 * An end that we have closed. On Linux a command that opens /dev/stdin or /dev/stdout opens the FIFO anew, which waits
 * for the other end. So whoever waits for that command opens this for a moment now and then.
 */
export class ClosedEnd {
  private readonly handle: number | undefined;

  constructor(end: number) {
    this.handle = reopen(end, O_PATH);
    close(end);
  }

  touch(): void {
    const both = this.handle && reopen(this.handle, constants.O_RDWR | constants.O_NONBLOCK);
    if (both) close(both);
  }

  release(): void {
    if (this.handle) close(this.handle);
  }
}

export function waitBehind(ends: readonly ClosedEnd[], pid: number): number {
  const status = waitFor(pid, () => ends.forEach((end) => end.touch()));
  for (const end of ends) end.release();
  return status;
}

/** Our ends of the two pipes of a command. */
export function twoWays(writeEnd: number, readEnd: number, pid: number): TwoWayCommand {
  const closed: ClosedEnd[] = [];
  /** Stands in for `readEnd` once `writeEnd` is closed, so that a read can go on to touch that. */
  let impatient: number | undefined;
  const touch = (): void => closed[0]?.touch();
  const shut = (end: number): number => (closed.push(new ClosedEnd(end)) === 2 ? waitBehind(closed, pid) : 0);
  return {
    input: writable(writeEnd, () => {
      if (closed.length === 0) impatient = reopen(readEnd, constants.O_RDONLY | constants.O_NONBLOCK);
      return shut(writeEnd);
    }),
    output: {
      waits: true,
      ...timedReads(
        readEnd,
        (bytes, offset, length) => readSome(impatient ?? readEnd, bytes, offset, length, touch),
        touch,
      ),
      close() {
        if (impatient !== undefined) close(impatient);
        return shut(readEnd);
      },
    },
  };
}
