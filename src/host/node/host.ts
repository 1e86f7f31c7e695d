/** The host that reaches the real system. */
import { HostError, type Host } from "../host.ts";
import { readChunks } from "../memory.ts";
import { unixCommands } from "./commands.ts";
import { contentsOf } from "./descriptors.ts";
import { openRead, openWrite, readable, writable } from "./files.ts";
import { exhaustedHeap } from "./heap.ts";
import { load } from "./modules.ts";
import { realPath, replaceFile } from "./replace.ts";
import type { ProcessContext } from "./process-context.ts";
import { FILE_STATUS } from "./status.ts";
import { sleep, toBuffer, toText } from "./system.ts";
import { IS_WINDOWS, windowsCommands } from "./windows.ts";

function processGroup(): string {
  const stat = contentsOf("/proc/self/stat")?.toString("latin1");
  if (stat) return stat.replace(/^.*\) /s, "").split(" ")[2];
  const { stdout } = load("node:child_process").spawnSync("ps", ["-o", "pgid=", "-p", `${process.pid}`]);
  return stdout?.toString().trim() ?? "";
}

/** Node adds the effective group to these, which the system need not. Linux has them as they are. */
function groups(): number[] {
  const listed = /^Groups:(.*)/m.exec(contentsOf("/proc/self/status")?.toString("latin1") ?? "")?.[1];
  return listed === undefined ? (process.getgroups?.() ?? []) : (listed.match(/\d+/g) ?? []).map(Number);
}

/** The real and effective user, the real and effective group, and then the other groups. */
function userIds(): number[] {
  return [process.getuid?.(), process.geteuid?.(), process.getgid?.(), process.getegid?.(), groups()].flatMap(
    (ids) => ids ?? [],
  );
}

/** The files of early gawk that describe the process, in one record each. */
const PROCESS_FILES = new Map<string, () => string | number>([
  ["/dev/pid", () => process.pid],
  ["/dev/ppid", () => process.ppid],
  ["/dev/pgrpid", processGroup],
  ["/dev/user", () => userIds().join(" ")],
]);

function identity(): Record<string, number> {
  const { pid, ppid } = process;
  if (IS_WINDOWS) return { pid, ppid };
  const [uid, euid, gid, egid, ...others] = userIds();
  const numbered = Object.fromEntries(others.map((group, i) => [`group${i + 1}`, group]));
  return { pid, ppid, pgrpid: Number(processGroup()), uid, euid, gid, egid, ...numbered };
}

function timeZone(change?: string | null): ReturnType<Host["timeZone"]> {
  const name = change === undefined ? process.env.TZ : change === null ? undefined : toText(change);
  const file = name?.replace(/^:/, "") ?? "/etc/localtime";
  const path = file.startsWith("/") ? file : `${process.env.TZDIR || "/usr/share/zoneinfo"}/${file}`;
  const data = IS_WINDOWS ? undefined : contentsOf(path);
  return { name: name ?? (data ? undefined : new Intl.DateTimeFormat().resolvedOptions().timeZone), data };
}

export function hostIn(context: ProcessContext): Host {
  let standardOutput = 1;
  /** Opening /dev/fd/N anew would truncate the file, and lose its position. */
  const descriptorNamed = (path: string): number | undefined => {
    if (!/^\/dev\/fd\/\d+$/.test(path)) return undefined;
    const descriptor = Number(path.slice("/dev/fd/".length));
    if (descriptor > 2 && !context.hasDescriptor(descriptor)) throw new HostError("EBADF", "Bad file descriptor");
    return descriptor;
  };
  return {
    openRead(path) {
      const describe = PROCESS_FILES.get(path);
      if (describe) return readChunks([toBuffer(`${describe()}\n`)]);
      const named = descriptorNamed(path);
      return named === undefined ? openRead(path) : readable(named);
    },
    openWrite(path, append) {
      const named = descriptorNamed(path);
      return named === undefined ? openWrite(path, append) : writable(named);
    },
    replace(path) {
      const replacement = replaceFile(path, { hardLinks: "break", readOnly: "replace" });
      if (!replacement) return undefined;
      standardOutput = replacement.descriptor;
      return { ...replacement, detach: () => void (standardOutput = 1) };
    },
    realPath,
    ...FILE_STATUS,
    ...(IS_WINDOWS ? windowsCommands : unixCommands)(context, () => standardOutput),
    environment: context.environment,
    now: () => Math.floor(Date.now() / 1000),
    preciseTime: () => (performance.timeOrigin + performance.now()) / 1000,
    sleep: (seconds) => sleep(1000 * seconds),
    errorNumber: (code) => Reflect.get(load("node:os").constants.errno, code) as number | undefined,
    platform: IS_WINDOWS ? "mingw" : "posix",
    identity,
    timeZone,
    exhaustedHeap,
  };
}
