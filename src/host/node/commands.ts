/** Commands, as popen() and system() run them. */
import { constants } from "node:fs";
import { HostError, type EnvironmentChanges } from "../host.ts";
import { close, stateOf } from "./descriptors.ts";
import { readable, writable } from "./files.ts";
import { ForkServer, type Start } from "./fork-server.ts";
import { ClosedEnd, takePipe, twoWays, waitBehind, type Pipe } from "./pipes.ts";
import type { Launch } from "./spawner-thread.ts";
import { connect, startHere, startShell, waitFor } from "./spawner.ts";
import { environmentFor, type Commands, type ProcessContext } from "./process-context.ts";
import { fromText, toText } from "./system.ts";

const isUtf8 = (text: string): boolean => fromText(toText(text)) === text;

/** A shell word for any bytes, followed by a dot that keeps final newlines from being dropped. */
function spelledOut(text: string): string {
  return `"$(printf '${text.replace(/[^\w ]/g, (byte) => `\\${byte.charCodeAt(0).toString(8).padStart(3, "0")}`)}.')"`;
}

/**
 * Node makes the first three descriptors of a child blocking, for all who share them. One that is not so travels under
 * another number, and a command that this adds to `setUp` moves it into place.
 */
function descriptorsFor(standard: readonly number[], inherited: readonly number[], setUp: string[]): Launch["stdio"] {
  const stdio: Launch["stdio"] = Array.from({ length: Math.max(9, ...inherited) + 1 }, (_, place) =>
    place <= 2 ? standard[place] : inherited.includes(place) ? place : "ignore",
  );
  standard.forEach((descriptor, place) => {
    const spare = stdio.indexOf("ignore", 3);
    if (descriptor > 2 || spare < 0 || spare > 9 || !((stateOf(descriptor)?.flags ?? 0) & constants.O_NONBLOCK)) return;
    stdio[spare] = descriptor;
    stdio[place] = "ignore";
    setUp.push(`exec ${place}${place === 0 ? "<" : ">"}&${spare} ${spare}>&-`);
  });
  return stdio;
}

/** Where anything must be set up, a first shell does that and then becomes the one that runs the command. */
function launchOf(
  command: string,
  input: number,
  output: number,
  context: ProcessContext,
  changes?: EnvironmentChanges,
  directory?: string,
): Launch {
  if (command.includes("\0")) throw new HostError("EINVAL", "The command holds a NUL byte");
  const setUp = [...context.restoration];
  const stdio = descriptorsFor([input, output, 2], context.inherited(), setUp);
  const variables = environmentFor(context, changes);
  if (variables.some((entry) => entry.join().includes("\0"))) throw new HostError("EINVAL", "ENVIRON holds a NUL byte");
  const env = Object.fromEntries(variables.map(([name, value]) => [toText(name), toText(value)]));
  // Node passes only UTF-8 to a child, so the shell is made to spell out any other bytes.
  for (const [name, value] of variables)
    if (!isUtf8(value) && /^[A-Za-z_]\w*$/.test(name))
      setUp.push(`${name}=${spelledOut(value)}; ${name}=\${${name}%.}`);
  if (directory !== undefined) setUp.push(`cd -P -- ${spelledOut(`${directory}/`)} || exit 127`);
  if (!isUtf8(command)) setUp.push(`set -- ${spelledOut(command)}; set -- "\${1%.}"`);
  const first = setUp.length === 0 ? ["--"] : [[...setUp, 'exec /bin/sh -c -- "$1" sh'].join("; "), "sh"];
  return { args: ["-c", ...first, toText(command)], stdio, env };
}

/** Linux refuses a longer argument or variable, which the plain way can report. */
const LONGEST_SERVED = 100_000;
/** A command that may ask for its parent, or has a byte that is refused. */
const MAY_TELL = /ppid|\$\$|\0/i;

/** The fast path of starting commands. Its result gives the server for one, if it may. */
function forkServerOf(
  context: ProcessContext,
  standardOutput: () => number,
): (command: string, changes?: EnvironmentChanges, directory?: string) => ForkServer | undefined {
  let isFirst = true;
  let server: ForkServer | undefined;
  let input = 0;
  let unchanged: string | undefined;
  const startServer: Start = (command, descriptors) => {
    const inherited = [...context.inherited(), ...descriptors];
    startHere(launchOf(command, input, 1, { ...context, environment: () => new Map(), inherited: () => inherited }));
  };
  /** Nothing if the server could not set one. */
  const spell = (changes?: EnvironmentChanges): string | undefined => {
    const variables = environmentFor(context, changes);
    const isOdd = variables.some(([name, value]) => !/^[^=\0]+$/.test(name) || value.includes("\0"));
    return isOdd ? undefined : variables.flat().join("\0");
  };
  return (command, changes, directory) => {
    if (directory !== undefined) return undefined;
    if (isFirst && context.allowsForkServer) {
      input = context.standardInput();
      server = ForkServer.start(startServer);
    }
    isFirst = false;
    if (!server) return undefined;
    const hasSameStreams = context.standardInput() === input && standardOutput() === 1;
    if (!hasSameStreams || MAY_TELL.test(command)) return undefined;
    const variables = changes?.size ? spell(changes) : (unchanged ??= spell());
    if (variables === undefined || command.length + variables.length > LONGEST_SERVED) return undefined;
    return server.prepare(variables) ? server : undefined;
  };
}

/** As in system(), the interrupt and quit keys are for the command alone. */
function shielded(run: () => number): number {
  const ignore = (): void => {};
  process.on("SIGINT", ignore).on("SIGQUIT", ignore);
  try {
    return run();
  } finally {
    process.off("SIGINT", ignore).off("SIGQUIT", ignore);
  }
}

export function unixCommands(context: ProcessContext, standardOutput: () => number): Commands {
  const serverFor = forkServerOf(context, standardOutput);
  const start = (
    command: string,
    reading: boolean,
    changes?: EnvironmentChanges,
    directory?: string,
  ): [end: number, finish: () => number] => {
    const server = serverFor(command, changes, directory);
    if (server) return server.pipe(reading ? "read" : "write", command);
    // The thread comes first: its descriptors are the most that are needed at once.
    connect();
    const { readEnd, writeEnd } = takePipe();
    const [end, childEnd] = reading ? [readEnd, writeEnd] : [writeEnd, readEnd];
    try {
      const [input, output] = reading ? [context.standardInput(), childEnd] : [childEnd, standardOutput()];
      const pid = startShell(launchOf(command, input, output, context, changes, directory));
      return [end, () => waitBehind([new ClosedEnd(end)], pid)];
    } catch (error) {
      close(end);
      throw error;
    } finally {
      close(childEnd);
    }
  };
  return {
    readCommand: (command, changes, directory) => readable(...start(command, true, changes, directory)),
    writeCommand: (command, changes, directory) => writable(...start(command, false, changes, directory)),
    twoWayCommand(command, changes, directory) {
      connect();
      const to = takePipe();
      let from: Pipe | undefined;
      try {
        from = takePipe();
        return twoWays(
          to.writeEnd,
          from.readEnd,
          startShell(launchOf(command, to.readEnd, from.writeEnd, context, changes, directory)),
        );
      } catch (error) {
        close(to.writeEnd);
        if (from) close(from.readEnd);
        throw error;
      } finally {
        close(to.readEnd);
        if (from) close(from.writeEnd);
      }
    },
    system(command, changes, directory) {
      const server = serverFor(command, changes, directory);
      if (server) return shielded(() => server.system(command));
      // Only the main thread hears signals. That is this one, or else the one that spawns.
      const launch = {
        ...launchOf(command, context.standardInput(), standardOutput(), context, changes, directory),
        shields: true,
      };
      connect();
      return shielded(() => waitFor(startShell(launch)));
    },
  };
}
