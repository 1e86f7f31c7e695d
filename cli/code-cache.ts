/** Where V8's code cache for the bundle is kept: beside the bundle, or else among the user's own caches. */
import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";

function userFolder(): string | undefined {
  const { XDG_CACHE_HOME, HOME } = process.env;
  return XDG_CACHE_HOME ? `${XDG_CACHE_HOME}/pawk` : HOME ? `${HOME}/.cache/pawk` : undefined;
}

function tryTo<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch {
    // Whatever is wrong with a cache, the command runs without it.
    return undefined;
  }
}

/** A cache is code, so one in the user's folder counts only if it is the user's own. Under sudo it may not be. */
export function readCache(bundleFolder: string, name: string): Buffer | undefined {
  const personal = (path: string): Buffer | undefined =>
    statSync(path).uid === process.geteuid?.() ? readFileSync(path) : undefined;
  return (
    tryTo(() => readFileSync(`${bundleFolder}/${name}`)) ??
    (userFolder() ? tryTo(() => personal(`${userFolder()}/${name}`)) : undefined)
  );
}

export function writeCache(bundleFolder: string, name: string, make: () => Buffer): void {
  for (const folder of [bundleFolder, userFolder()]) {
    if (folder === undefined) return;
    const temporary = `${folder}/${name}.${process.pid}`;
    const written = tryTo(() => {
      mkdirSync(folder, { recursive: true });
      // This fails first where the folder is read-only, before any time is spent.
      writeFileSync(temporary, "");
      writeFileSync(temporary, make());
      renameSync(temporary, `${folder}/${name}`);
      return true;
    });
    if (written) return;
    tryTo(() => rmSync(temporary));
  }
}
