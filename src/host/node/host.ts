/** The host that reaches the real system. */
import { readFileSync } from "node:fs";
import { HostError, type Host, type StandardStreams } from "../host.ts";
import { readChunks } from "../memory.ts";
import { Commands } from "./commands.ts";
import { Files, readable, writable } from "./files.ts";
import { load } from "./modules.ts";
import { rawEnvironment, toBuffer } from "./system.ts";

/** What a program is allowed. Whatever is left out is allowed. */
export interface Grants {
  readonly files?: boolean;
  /** A command can reach files and the environment by itself. */
  readonly commands?: boolean;
  readonly environment?: boolean;
}

/** Descriptors belong to the process, so all hosts share the record of them. */
const files = new Files();
const commands = new Commands(files);

function processGroup(): string {
  files.makeRoom(1);
  try {
    return readFileSync("/proc/self/stat", "latin1")
      .replace(/^.*\) /s, "")
      .split(" ")[2];
  } catch {
    return (
      load("node:child_process")
        .spawnSync("ps", ["-o", "pgid=", "-p", `${process.pid}`])
        .stdout?.toString()
        .trim() ?? ""
    );
  }
}

/** The files of early gawk that describe the process, in one record each. */
const PROCESS_FILES = new Map<string, () => string | number>([
  ["/dev/pid", () => process.pid],
  ["/dev/ppid", () => process.ppid],
  ["/dev/pgrpid", processGroup],
  [
    "/dev/user",
    () =>
      [
        process.getuid?.(),
        process.geteuid?.(),
        process.getgid?.(),
        process.getegid?.(),
        ...(process.getgroups?.() ?? []),
      ].join(" "),
  ],
]);

function timeZone(): ReturnType<Host["timeZone"]> {
  files.makeRoom(1);
  const name = process.env.TZ;
  const file = name?.replace(/^:/, "") ?? "/etc/localtime";
  try {
    return {
      name,
      data: readFileSync(file.startsWith("/") ? file : `${process.env.TZDIR || "/usr/share/zoneinfo"}/${file}`),
    };
  } catch {
    return { name };
  }
}

/** V8 aborts when its heap is full, so a run must stop some way before. */
function exhaustedHeap(): number {
  if (process.memoryUsage.rss() < 2 ** 27) return 0;
  const { used_heap_size: used, heap_size_limit: limit } = load("node:v8").getHeapStatistics();
  return used > 0.75 * limit ? limit : 0;
}

/** A host for `run` that grants the real files, commands and environment of this process. */
export function nodeHost(grants: Grants = {}): Host {
  const granted = <T>(what: keyof Grants, thing: T): T => {
    if (grants[what] === false) throw new HostError("EPERM", `the host does not grant ${what}`);
    return thing;
  };
  return {
    openRead(path) {
      const describe = granted("files", PROCESS_FILES.get(path));
      return describe ? readChunks([toBuffer(`${describe()}\n`)]) : files.openRead(path);
    },
    openWrite: (path, append) => granted("files", files).openWrite(path, append),
    readCommand: (command) => granted("commands", commands).read(command),
    writeCommand: (command) => granted("commands", commands).write(command),
    system: (command) => granted("commands", commands).system(command),
    environment: () => (grants.environment === false ? new Map() : rawEnvironment()),
    now: () => Math.floor(Date.now() / 1000),
    timeZone,
    exhaustedHeap,
  };
}

export function standardStreams(): StandardStreams {
  return { stdin: readable(0), stdout: writable(1), stderr: writable(2) };
}
