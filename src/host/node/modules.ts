/** Node's modules that most runs do not need, loaded on first use: each costs milliseconds of start-up. */
import { Module } from "node:module";

interface Modules {
  "node:child_process": typeof import("node:child_process");
  "node:os": typeof import("node:os");
  "node:tty": typeof import("node:tty");
  "node:util": typeof import("node:util");
  "node:v8": typeof import("node:v8");
  "node:vm": typeof import("node:vm");
  "node:worker_threads": typeof import("node:worker_threads");
}

let required: NodeJS.Require | undefined;

export function load<Name extends keyof Modules>(name: Name): Modules[Name] {
  // webpack would try to follow a `createRequire` that is imported by name, and warn that it cannot.
  return (required ??= Module.createRequire(process.execPath))(name) as Modules[Name];
}
