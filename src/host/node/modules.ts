/** Node's modules that most runs do not need, loaded on first use: each costs milliseconds of start-up. */
import { createRequire } from "node:module";

interface Modules {
  "node:child_process": typeof import("node:child_process");
  "node:os": typeof import("node:os");
  "node:tty": typeof import("node:tty");
  "node:v8": typeof import("node:v8");
  "node:worker_threads": typeof import("node:worker_threads");
}

export function load<Name extends keyof Modules>(name: Name): Modules[Name] {
  return createRequire(process.execPath)(name) as Modules[Name];
}
