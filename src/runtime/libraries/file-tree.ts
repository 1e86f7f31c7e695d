/** fts(): a tree of files as an array of arrays. */
import { HostError, isDirectory, unsupported, type FileStatus, type Host } from "../../host/host.ts";
import type { AwkArray } from "../arrays/array.ts";
import { LIBRARY_CONSTANTS } from "./constants.ts";
import { elementsOf } from "./file-status.ts";

const { FTS_COMFOLLOW, FTS_LOGICAL, FTS_PHYSICAL, FTS_SEEDOT, FTS_SKIP, FTS_XDEV } = LIBRARY_CONSTANTS;

export class FileTree {
  /** The directories that the walk is in, the outermost first. */
  private readonly ancestors: FileStatus[] = [];

  /** `arrayOf` makes an array with these elements. Throws a HostError unless the flags say what to do with links. */
  constructor(
    private readonly host: Pick<Host, "stat" | "list">,
    private readonly flags: number,
    private readonly arrayOf: (elements: Record<string, string | number | AwkArray>) => AwkArray,
  ) {
    if (this.has(FTS_LOGICAL) === this.has(FTS_PHYSICAL)) throw new HostError("EINVAL", "Invalid argument");
  }

  private has(flag: number): boolean {
    return (this.flags & flag) !== 0;
  }

  /** A file has the elements "path" and "stat" or "error". A directory has those in ".", beside what it holds. */
  entry(path: string, name: string): AwkArray {
    const { host, arrayOf, ancestors } = this;
    let status: FileStatus;
    try {
      status = this.statusOf(path);
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      return arrayOf({ path, error: error.message });
    }
    const own = arrayOf({ path, stat: arrayOf(elementsOf(name, status)) });
    if (!isDirectory(status) || (name === ".." && ancestors.length > 0)) return own;
    if (ancestors.some(({ identity }) => identity === status.identity))
      return own.fill({ error: "Directory causes a cycle" });
    const staysOut = this.has(FTS_SKIP) || (this.has(FTS_XDEV) && status.dev !== (ancestors[0] ?? status).dev);
    let names: string[];
    try {
      names = staysOut ? [] : [...(this.has(FTS_SEEDOT) ? [".."] : []), ...(host.list?.(path) ?? unsupported())];
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      return own.fill({ error: error.message });
    }
    const directory = arrayOf({ ".": own });
    ancestors.push(status);
    for (const each of names) directory.set(each, this.entry(`${path.replace(/\/$/, "")}/${each}`, each));
    ancestors.pop();
    return directory;
  }

  /** A link that leads nowhere stands for itself. */
  private statusOf(path: string): FileStatus {
    const stat = (followsLink: boolean): FileStatus => this.host.stat?.(path, followsLink) ?? unsupported();
    if (!this.has(FTS_LOGICAL) && !(this.has(FTS_COMFOLLOW) && this.ancestors.length === 0)) return stat(false);
    try {
      return stat(true);
    } catch (error) {
      if (!(error instanceof HostError)) throw error;
      return stat(false);
    }
  }
}
