/** What Linux tells of a child that has not been reaped. Node itself takes a real-time signal for a success. */
import type { load } from "./modules.ts";

/**
 * Its exit status, or 256 plus the signal that ended it. Nothing where that cannot be told, as for a program that ran as
 * another user. This is passed to a thread as text, so it can refer to nothing outside itself.
 */
export function lookAt(need: typeof load, pid: number): number | "running" | undefined {
  let stat = "";
  try {
    stat = need("node:fs").readFileSync(`/proc/${pid}/stat`, "latin1");
  } catch {
    // This is not Linux.
  }
  const fields = stat.slice(stat.lastIndexOf(")") + 2).split(" ");
  const [state, parent, isShown, code] = [fields[0], Number(fields[1]), fields[32] !== "0", Number(fields[49])];
  if (parent !== process.pid) return undefined;
  if (state !== "Z") return "running";
  if (!(code > 0 || (code === 0 && isShown))) return undefined;
  return code & 127 ? 256 + (code & 127) : code >> 8;
}
