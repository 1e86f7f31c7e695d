/** The host of the library: the real system, as far as the application grants it. */
import { constants } from "node:fs";
import { HostError, type Host } from "../host.ts";
import { isOwn, statOf } from "./descriptors.ts";
import { hostIn } from "./host.ts";
import type { ProcessContext } from "./process-context.ts";
import { FILE_STATUS } from "./status.ts";
import { rawEnvironment } from "./system.ts";

/** What a program is allowed. Whatever is left out is allowed. */
export interface Grants {
  /** On Linux these include /proc/self/environ, which has the environment. */
  readonly files?: boolean;
  /** A command can reach files and the environment by itself. */
  readonly commands?: boolean;
  readonly environment?: boolean;
}

/** An application's descriptors are its own. A program reaches one only as a file, by naming it. */
const APPLICATION: ProcessContext = {
  environment: rawEnvironment,
  inherited: () => [],
  hasDescriptor: (descriptor) => !isOwn(descriptor) && ((statOf(descriptor)?.mode ?? 0) & constants.S_IFMT) !== 0,
  standardInput: () => 0,
  restoration: [],
};

/** A mistake here would grant what was meant to be refused. */
function checkGrants(grants: unknown): void {
  if (typeof grants !== "object" || grants === null || Array.isArray(grants))
    throw new TypeError("the grants must be an object, such as { commands: false }");
  for (const [name, value] of Object.entries(grants)) {
    if (!["files", "commands", "environment"].includes(name))
      throw new TypeError(`there is no grant called ${name}; there are files, commands and environment`);
    if (typeof value !== "boolean" && value !== undefined)
      throw new TypeError(`the grant ${name} must be true or false`);
  }
}

/** A host for `run` that grants the real files, commands and environment of this process. */
export function nodeHost(grants: Grants = {}): Host {
  checkGrants(grants);
  const host = hostIn(APPLICATION);
  const granted = (what: keyof Grants): Host => {
    if (grants[what] === false) throw new HostError("EPERM", `the host does not grant ${what}`);
    return host;
  };
  return {
    ...host,
    openRead: (path) => granted("files").openRead(path),
    openWrite: (path, append) => granted("files").openWrite(path, append),
    replace: (path) => granted("files").replace(path),
    realPath: (path) => (grants.files === false ? undefined : host.realPath(path)),
    stat: (path, followsLink) => (granted("files"), FILE_STATUS.stat(path, followsLink)),
    list: (path) => (granted("files"), FILE_STATUS.list(path)),
    statFileSystem: (path) => (granted("files"), FILE_STATUS.statFileSystem(path)),
    readCommand: (command, changes, directory) => granted("commands").readCommand(command, changes, directory),
    writeCommand: (command, changes, directory) => granted("commands").writeCommand(command, changes, directory),
    twoWayCommand: (command, changes, directory) => granted("commands").twoWayCommand(command, changes, directory),
    system: (command, changes, directory) => granted("commands").system(command, changes, directory),
    identity: grants.environment === false ? undefined : host.identity,
    environment: () => (grants.environment === false ? new Map() : host.environment()),
  };
}
