// Programs that Debian lacks come from conda-forge.
import { execFileSync } from "node:child_process";

/** Installs a package, such as `nodejs=20`, into a directory that does not exist yet. */
export function installFromCondaForge(directory: string, spec: string, ...flags: string[]): void {
  const channel = ["--override-channels", "--channel=conda-forge"];
  execFileSync("micromamba", ["create", "--quiet", "--yes", `--prefix=${directory}`, ...channel, ...flags, spec]);
}
