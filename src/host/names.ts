/** Names of files that have a meaning of their own. */

/** The files that describe the process, which are an extension. */
export const PROCESS_FILE = /^\/dev\/(?:pid|ppid|pgrpid|user)$/;

export function isStandardInput(name: string): boolean {
  return name === "-" || name === "/dev/stdin" || name === "/dev/fd/0";
}
