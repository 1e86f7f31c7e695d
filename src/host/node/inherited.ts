/**
 * Finds the descriptors above 2 that the process was started with. Node marks them close-on-exec like its own, so they
 * are known by what they are not. Its own have no file type, or are pipes of which it holds both ends.
 */
import { constants, readdirSync, readlinkSync } from "node:fs";
import { isOwn, makeRoom, stateOf, statOf } from "./descriptors.ts";

interface WholePipe {
  readonly ends: readonly number[];
  readonly inode: number;
}

const { O_NONBLOCK, O_RDWR, O_WRONLY, S_IFMT } = constants;

function openDescriptors(): number[] {
  try {
    makeRoom(1);
    return readdirSync("/dev/fd").map(Number);
  } catch {
    // The descriptors that a shell can name will do.
    return [0, 1, 2, 3, 4, 5, 6, 7, 8, 9];
  }
}

/**
 * A process can inherit both ends of a pipe too, as from make's job server. Each of Node's event loops opens a pipe that
 * does not block and then an eventfd. Just before the first, Node makes one that blocks. Only Linux tells that much.
 */
function ofNode(pipes: readonly WholePipe[], untyped: readonly number[]): readonly WholePipe[] {
  if (process.platform !== "linux" || !stateOf(0)) return pipes;
  const having = (flag: number): WholePipe[] =>
    pipes.filter(({ ends }) =>
      ends.every(
        (end, i) => ((stateOf(end)?.flags ?? 0) & (O_NONBLOCK | O_RDWR | O_WRONLY)) === (flag | (i * O_WRONLY)),
      ),
    );
  const [blocking, nonBlocking] = [having(0), having(O_NONBLOCK)];
  const ofLoops = untyped
    .filter((descriptor) => readlinkSync(`/proc/self/fd/${descriptor}`).includes("eventfd"))
    .flatMap((eventfd) => nonBlocking.findLast(({ ends }) => ends[1] < eventfd) ?? []);
  const distance = ({ inode }: WholePipe): number => Math.abs(ofLoops[0]?.inode - inode);
  return [...ofLoops, ...blocking.sort((a, b) => distance(a) - distance(b)).slice(0, 1)];
}

let known: readonly number[] | undefined;

export function inheritedDescriptors(): readonly number[] {
  if (known) return known;
  const typed: number[] = [];
  const untyped: number[] = [];
  const endsByInode = new Map<number, number[]>();
  for (const descriptor of openDescriptors().sort((a, b) => a - b)) {
    const stats = isOwn(descriptor) ? undefined : statOf(descriptor);
    if (stats) (stats.mode & S_IFMT ? typed : untyped).push(descriptor);
    if (stats?.isFIFO()) endsByInode.set(stats.ino, [...(endsByInode.get(stats.ino) ?? []), descriptor]);
  }
  const whole = Array.from(endsByInode, ([inode, ends]) => ({ inode, ends })).filter(
    ({ ends }) => ends.length === 2 && ends[0] > 2,
  );
  const taken = ofNode(whole, untyped).flatMap(({ ends }) => ends);
  return (known = typed.filter((descriptor) => descriptor > 2 && !taken.includes(descriptor)));
}
