/** The paths that a check has looked at, whether they were there or not. Its findings hold until one of them changes. */
import { statSync } from "node:fs";

/** That of a directory changes when a file in it appears or goes. */
function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return `${ino} ${size} ${mtimeMs} ${ctimeMs}`;
  } catch {
    return "absent";
  }
}

export class Dependencies {
  private readonly stamps = new Map<string, string>();

  /** To be called before the path is read, so that no change falls in between. */
  add(path: string): void {
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
  }

  has(path: string): boolean {
    return this.stamps.has(path);
  }

  haveChanged(): boolean {
    return [...this.stamps].some(([path, stamp]) => stampOf(path) !== stamp);
  }
}
