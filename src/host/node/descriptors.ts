/** The descriptors that pawk has opened. They belong to the process, so all hosts share this record of them. */
import { closeSync, fstatSync, openSync, readFileSync, type Stats } from "node:fs";
import { HostError } from "../host.ts";
import { attempt, codeOf, hostError } from "./system.ts";

export const NULL_DEVICE = process.platform === "win32" ? "\\\\.\\nul" : "/dev/null";

const own = new Set<number>();

/** Those who can give up descriptors when none is left, in the order in which they are asked. Each says if it did. */
const reclaimers: { spares?: () => boolean; files?: () => boolean } = {};

export function whenNoneIsLeft(kind: keyof typeof reclaimers, reclaimer: () => boolean): void {
  reclaimers[kind] = reclaimer;
}

const reclaim = (): boolean => Boolean(reclaimers.spares?.() || reclaimers.files?.());

const hasRunOut = (error: unknown): boolean => /^E[MN]FILE$/.test(codeOf(error) ?? "");

export function open(path: string | Buffer, flags: string | number, mode?: number): number {
  for (;;) {
    try {
      const descriptor = openSync(path, flags, mode);
      own.add(descriptor);
      return descriptor;
    } catch (error) {
      if (!hasRunOut(error) || !reclaim()) throw hostError(error);
    }
  }
}

/** Opens the same file anew, which only Linux can, and not for a socket. */
export function reopen(descriptor: number, flags: number): number | undefined {
  try {
    return process.platform === "linux" ? open(`/proc/self/fd/${descriptor}`, flags) : undefined;
  } catch {
    return undefined;
  }
}

export function close(descriptor: number): number {
  own.delete(descriptor);
  attempt(() => closeSync(descriptor));
  return 0;
}

export function isOwn(descriptor: number): boolean {
  return own.has(descriptor);
}

/** Throws a HostError unless `count` descriptors are free. Node opens some by itself, and may abort if it cannot. */
export function makeRoom(count: number): void {
  while (!hasFree(count)) if (!reclaim()) throw new HostError("EMFILE", "Too many open files");
}

/** Whether that many are free without anyone giving one up. */
export function hasFree(count: number): boolean {
  const taken: number[] = [];
  try {
    while (taken.length < count) taken.push(openSync(NULL_DEVICE, "r"));
    return true;
  } catch (error) {
    return !hasRunOut(error);
  } finally {
    for (const descriptor of taken) closeSync(descriptor);
  }
}

/** The contents of a file that the system may not have. */
export function contentsOf(path: string): Buffer | undefined {
  try {
    const descriptor = open(path, "r");
    try {
      return readFileSync(descriptor);
    } finally {
      close(descriptor);
    }
  } catch {
    return undefined;
  }
}

export function statOf(descriptor: number): Stats | undefined {
  try {
    return fstatSync(descriptor);
  } catch {
    return undefined;
  }
}

/** What fcntl and lseek would tell, which Node lacks. Only Linux has it in /proc. */
export function stateOf(descriptor: number): { readonly offset: number; readonly flags: number } | undefined {
  const found = /^pos:\s*(\d+)\nflags:\s*(\d+)/.exec(contentsOf(`/proc/self/fdinfo/${descriptor}`)?.toString() ?? "");
  return found ? { offset: Number(found[1]), flags: parseInt(found[2], 8) } : undefined;
}
