/**
 * A host with a working directory of its own, for chdir(). The process's stays as it is: that belongs to the application
 * under the library, a thread cannot change it, and files that are open may have to be found again by their names.
 */
import { HostError, isDirectory, unsupported, type Host } from "./host.ts";

export interface MovableHost extends Host {
  changeDirectory(path: string): void;
}

export function movable(host: Host): MovableHost {
  let directory: string | undefined;
  const absolute = host.platform === "mingw" ? /^(?:[\\/]|[A-Za-z]:)/ : /^\//;
  const resolve = (path: string): string =>
    directory === undefined || path === "" || absolute.test(path) ? path : `${directory}/${path}`;
  const stat: MovableHost["stat"] = (path, followsLink) => host.stat?.(resolve(path), followsLink) ?? unsupported();
  return {
    changeDirectory(path) {
      if (!isDirectory(stat(path, true))) throw new HostError("ENOTDIR", "Not a directory");
      // To look inside it takes the permission that chdir() does.
      stat(`${path}/.`, true);
      directory = host.realPath(resolve(path)) ?? resolve(path);
    },
    openRead: (path) => host.openRead(resolve(path)),
    openWrite: (path, append) => host.openWrite(resolve(path), append),
    replace(path) {
      const start = resolve(path).slice(0, -path.length);
      const replacement = host.replace(start + path);
      // The name of a backup is that of its file with a suffix, wherever the program has gone since.
      const backUp = (name: string): void => replacement?.backUp(name.startsWith(path) ? start + name : resolve(name));
      return replacement && { ...replacement, backUp };
    },
    realPath: (path) => host.realPath(resolve(path)),
    stat,
    list: (path) => host.list?.(resolve(path)) ?? unsupported(),
    statFileSystem: (path) => host.statFileSystem?.(resolve(path)) ?? unsupported(),
    readCommand: (command, changes) => host.readCommand(command, changes, directory),
    writeCommand: (command, changes) => host.writeCommand(command, changes, directory),
    twoWayCommand: (command, changes) => host.twoWayCommand(command, changes, directory),
    system: (command, changes) => host.system(command, changes, directory),
    environment: () => host.environment(),
    identity: () => host.identity?.() ?? {},
    now: () => host.now(),
    preciseTime: () => host.preciseTime?.() ?? host.now(),
    sleep: (seconds) => (host.sleep ? host.sleep(seconds) : unsupported()),
    errorNumber: (code) => host.errorNumber?.(code),
    platform: host.platform,
    timeZone: (change) => host.timeZone(change),
    exhaustedHeap: (wanted, added) => host.exhaustedHeap(wanted, added),
  };
}
