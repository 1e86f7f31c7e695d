/**
 * Waits for input with a time limit. Node has no poll(), and a descriptor that is shared must not be made non-blocking.
 * On Linux a pipe or a terminal can be opened a second time, and that opening may be. Anything else is left to Perl.
 */
import { constants, readSync } from "node:fs";
import type { Readable } from "../host.ts";
import { close, makeRoom, reopen } from "./descriptors.ts";
import { load } from "./modules.ts";
import { codeOf, hostError, sleep } from "./system.ts";

const CHUNK_BYTES = 65536;
const LONGEST_PAUSE_MILLISECONDS = 5;

const SELECT = "vec($set, 3, 1) = 1; exit(select($set, undef, undef, $ARGV[0] / 1000) ? 0 : 1)";

/** Without Perl it returns true, and the read waits as long as it must. */
function select(descriptor: number, milliseconds: number): boolean {
  makeRoom(8);
  const { status } = load("node:child_process").spawnSync("/usr/bin/perl", ["-e", SELECT, `${milliseconds}`], {
    // Node would make one of the first three blocking.
    stdio: ["ignore", "ignore", "ignore", descriptor],
    env: {},
  });
  return status !== 1;
}

/** Nothing if the time runs out. */
function readWithin(nonBlocking: number, milliseconds: number, meanwhile?: () => void): Uint8Array | undefined {
  const chunk = new Uint8Array(CHUNK_BYTES);
  const deadline = performance.now() + milliseconds;
  for (let pause = 0.05; ; pause = Math.min(2 * pause, LONGEST_PAUSE_MILLISECONDS)) {
    try {
      return chunk.subarray(0, readSync(nonBlocking, chunk, 0, chunk.length, null));
    } catch (error) {
      if (codeOf(error) !== "EAGAIN" && codeOf(error) !== "EINTR") throw hostError(error);
    }
    const left = deadline - performance.now();
    if (left <= 0) return undefined;
    sleep(Math.min(pause, left));
    meanwhile?.();
  }
}

/** Adds `waitForInput` to the `read` of a descriptor that is no regular file. What the wait has read, `read` gives first. */
export function timedReads(
  descriptor: number,
  read: Readable["read"],
  meanwhile?: () => void,
): Required<Pick<Readable, "read" | "waitForInput">> {
  /** Empty for the end of the input. */
  let held: Uint8Array | undefined;
  return {
    read(bytes, offset, length) {
      if (held === undefined) return read(bytes, offset, length);
      const taken = held.subarray(0, length);
      bytes.set(taken, offset);
      held = taken.length < held.length ? held.subarray(taken.length) : undefined;
      return taken.length;
    },
    waitForInput(milliseconds) {
      if (held !== undefined) return true;
      const nonBlocking = reopen(descriptor, constants.O_RDONLY | constants.O_NONBLOCK | constants.O_NOCTTY);
      if (nonBlocking === undefined) return select(descriptor, milliseconds);
      try {
        return (held = readWithin(nonBlocking, milliseconds, meanwhile)) !== undefined;
      } finally {
        close(nonBlocking);
      }
    },
  };
}
