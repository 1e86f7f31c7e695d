/** What of the process a program and its commands get. The command passes on more than the library does. */
import type { EnvironmentChanges, Host } from "../host.ts";

export interface ProcessContext {
  environment(): ReadonlyMap<string, string>;
  /** The descriptors above 2 that commands inherit. */
  inherited(): readonly number[];
  /** Whether `/dev/fd/N` may name a descriptor above 2. */
  hasDescriptor(descriptor: number): boolean;
  /** The descriptor that is standard input to commands. */
  standardInput(): number;
  /** Commands of sh that give back what Node has changed, such as `ulimit -Sn 1024`. */
  readonly restoration: readonly string[];
  /**
   * The run has the process to itself, so its directory, limits and descriptors stay as they are. It is also on the main
   * thread, which alone can keep an interrupt from ending the process.
   */
  readonly allowsForkServer?: boolean;
}

export function environmentFor(
  { environment }: ProcessContext,
  changes: EnvironmentChanges = new Map(),
): [string, string][] {
  const all = new Map([...environment(), ...changes]);
  return [...all].filter((entry): entry is [string, string] => entry[1] !== null);
}

export type Commands = Pick<Host, "system" | "readCommand" | "writeCommand" | "twoWayCommand">;
