/** What Linux tells of a child that has not been reaped. Node itself takes a real-time signal for a success. */
import { readFileSync } from "node:fs";

/**
 * Its exit status, or 256 plus the signal that ended it. Nothing where that cannot be told, as for a program that ran as
 * another user.
 */
export function lookAt(pid: number): number | "running" | undefined {
  let stat = "";
  try {
    stat = readFileSync(`/proc/${pid}/stat`, "latin1");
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
