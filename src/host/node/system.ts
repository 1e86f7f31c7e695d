/** Node's system calls in the host's terms: byte strings, HostErrors, and descriptors that wait. */
import { existsSync, readFileSync, readSync, writeSync } from "node:fs";
import { HostError } from "../host.ts";

export const toBuffer = (text: string): Buffer => Buffer.from(text, "latin1");
const isAscii = (text: string): boolean => !/[^\0-\x7f]/.test(text);
export const toText = (bytes: string): string => (isAscii(bytes) ? bytes : toBuffer(bytes).toString());
export const fromText = (text: string): string => (isAscii(text) ? text : Buffer.from(text).toString("latin1"));

/** Where libuv's wording is not that of `strerror`. */
const DESCRIPTIONS: Readonly<Record<string, string>> = {
  EISDIR: "Is a directory",
  E2BIG: "Argument list too long",
  ERR_INVALID_ARG_VALUE: "The name holds a NUL byte",
};

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

export function hostError(error: unknown): unknown {
  const code = codeOf(error);
  if (code === undefined || error instanceof HostError) return error;
  const words = DESCRIPTIONS[code] ?? /^\w+: ([^,]+)/.exec((error as Error).message)?.[1] ?? code;
  return new HostError(code, words[0].toUpperCase() + words.slice(1));
}

export function attempt<T>(call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw hostError(error);
  }
}

export const exists = (path: string): boolean => existsSync(toBuffer(path));
export const readFile = (path: string): string => attempt(() => readFileSync(toBuffer(path), "latin1"));

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Another process may have made a shared descriptor non-blocking. Node cannot poll it, so this sleeps ever longer. */
function patiently(call: () => number, atEnd: () => number, meanwhile?: () => void): number {
  for (let milliseconds = 0.05; ; milliseconds = Math.min(2 * milliseconds, 20)) {
    try {
      return call();
    } catch (error) {
      if (codeOf(error) === "EOF") return atEnd();
      if (codeOf(error) !== "EAGAIN" && codeOf(error) !== "EINTR") throw hostError(error);
      sleep(milliseconds);
      meanwhile?.();
    }
  }
}

export function readSome(
  descriptor: number,
  bytes: Uint8Array,
  offset: number,
  length: number,
  meanwhile?: () => void,
): number {
  return patiently(
    () => readSync(descriptor, bytes, offset, length, null),
    () => 0,
    meanwhile,
  );
}

/** Windows reports a pipe that has lost its other end as the end of a file. */
function brokenPipe(): never {
  throw new HostError("EPIPE", "Broken pipe");
}

export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let done = 0; done < bytes.length;) done += patiently(() => writeSync(descriptor, bytes, done), brokenPipe);
}

/** Node decodes arguments and the environment, which loses bytes that are not UTF-8. Linux still has them. */
export function rawStrings(decoded: readonly string[], file: "cmdline" | "environ"): string[] {
  if (!decoded.some((text) => text.includes("\ufffd"))) return decoded.map(fromText);
  let originals: string[] = [];
  try {
    originals = readFileSync(`/proc/self/${file}`, "latin1").split("\0").slice(0, -1);
  } catch {
    // There is no /proc, so the decoded strings are all there is.
  }
  return decoded
    .toReversed()
    .map((text) => {
      const at = originals.findLastIndex((original) => toText(original) === text);
      return at < 0 ? fromText(text) : originals.splice(at, 1)[0];
    })
    .reverse();
}

export function rawEnvironment(): Map<string, string> {
  const entries = rawStrings(
    Object.entries(process.env).map(([name, value]) => `${name}=${value}`),
    "environ",
  );
  return new Map(entries.map((entry) => [entry.slice(0, entry.indexOf("=")), entry.slice(entry.indexOf("=") + 1)]));
}
