/**
 * Pipes for commands. Node has no call for one, and what `spawn` calls a pipe is a socket that can only be read from
 * the event loop. So these are FIFOs, made in batches, opened at both ends and unlinked at once.
 */
import { chmodSync, constants, mkdtempSync, rmdirSync, rmSync } from "node:fs";
import { HostError } from "../host.ts";
import { close, hasFree, open, whenNoneIsLeft } from "./descriptors.ts";
import { load } from "./modules.ts";
import { startShell, waitFor } from "./spawner.ts";

export interface Pipe {
  readonly readEnd: number;
  readonly writeEnd: number;
}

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
function makeBatchIn(parent: string): boolean {
  let folder: string;
  try {
    folder = mkdtempSync(`${parent}/pawk-`);
  } catch {
    return false;
  }
  batch = Math.min(2 * batch, LARGEST_BATCH);
  const paths = Array.from({ length: batch }, (_, i) => `${folder}/${i}`);
  try {
    // Neither mode is left to the umask.
    chmodSync(folder, 0o700);
    const env = { PATH: `/usr/bin:/bin:${process.env.PATH ?? "/bin"}` };
    const args = ["-c", 'exec mkfifo -m 600 -- "$@"', "sh", ...paths];
    if (waitFor(startShell({ args, stdio: ["ignore", "ignore", "ignore"], env })) !== 0) return false;
    // Only the first is needed. A spare must not take the descriptor of a file that is in use.
    for (const path of paths) if (spares.length === 0 || hasFree(3)) spares.push(openEnds(path));
    return true;
  } finally {
    // This takes no descriptor, of which there may be none.
    for (const path of paths) rmSync(path, { force: true });
    rmdirSync(folder);
  }
}

export function takePipe(): Pipe {
  whenNoneIsLeft("spares", dropSpare);
  if (spares.length > 0 || [load("node:os").tmpdir(), "/tmp", "/dev/shm"].some(makeBatchIn))
    return spares.pop() as Pipe;
  throw new HostError("EACCES", "A pipe needs mkfifo and a temporary folder that can be written to");
}

/**
 * Closes our end, and waits for the command. On Linux one that opens /dev/stdin or /dev/stdout opens the FIFO anew,
 * which waits for the other end, so that is opened for a moment now and then.
 */
export function closeAndWait(end: number, pid: number): number {
  const reopen = (descriptor: number, flags: number): number | undefined => {
    try {
      return process.platform === "linux" ? open(`/proc/self/fd/${descriptor}`, flags) : undefined;
    } catch {
      return undefined;
    }
  };
  const handle = reopen(end, O_PATH);
  close(end);
  const status = waitFor(pid, () => {
    const both = handle && reopen(handle, constants.O_RDWR | constants.O_NONBLOCK);
    if (both) close(both);
  });
  if (handle) close(handle);
  return status;
}
