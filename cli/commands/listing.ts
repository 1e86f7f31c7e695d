/** Where `--pretty-print` and `--profile` write. Strings hold one byte a character. */
import { HostError, type Host, type Writable } from "../../src/host/host.ts";
import { toBuffer } from "../../src/host/node/system.ts";
import type { CommandLine } from "../arguments/command-line.ts";
import { UsageError } from "../arguments/options.ts";

const GAWKS_FILE = "awkprof.out";

/** It goes to the file that the option names. Without one, it goes to `usual`, or under the name gawk to gawk's file. */
export function writeListing(
  { options, command }: CommandLine,
  option: "pretty-print" | "profile",
  listing: string,
  host: Host,
  usual: Writable,
): number {
  const path = options.get(option)?.at(-1) || (command === "gawk" ? GAWKS_FILE : "");
  if (path === "") return (usual.write(toBuffer(listing)), 0);
  try {
    const output = host.openWrite(
      path.replace(/^(?:-|\/dev\/stdout)$/, "/dev/fd/1").replace(/^\/dev\/stderr$/, "/dev/fd/2"),
      false,
    );
    output.write(toBuffer(listing));
    return output.close();
  } catch (error) {
    if (!(error instanceof HostError)) throw error;
    throw new UsageError(`cannot write the listing to "${path}": ${error.message}`, false);
  }
}
