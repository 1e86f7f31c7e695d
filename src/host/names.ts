/** Names of files that have a meaning of their own. */

/** The files that describe the process, which are an extension. */
export const PROCESS_FILE = /^\/dev\/(?:pid|ppid|pgrpid|user)$/;

export function isStandardInput(name: string): boolean {
  return name === "-" || name === "/dev/stdin" || name === "/dev/fd/0";
}

/** Where the files of a program are looked for. gawk keeps its own library in one of the last two. */
export const DEFAULT_AWKPATH = ".:/usr/local/share/awk:/usr/share/awk";
