/** What differs on Windows: commands and the console. */
import { rmSync } from "node:fs";
import { HostError, type EnvironmentChanges, type Writable } from "../host.ts";
import { readChunks } from "../memory.ts";
import { close, open } from "./descriptors.ts";
import { writable } from "./files.ts";
import { load } from "./modules.ts";
import { environmentFor, type Commands, type ProcessContext } from "./process-context.ts";
import { attempt, hostError, readSome, toBuffer, toText } from "./system.ts";

export const IS_WINDOWS = process.platform === "win32";

/** Node can read a pipe only from the event loop, so a temporary file stands in for one. It goes with its last end. */
function spool(): { readonly readEnd: number; readonly writeEnd: number } {
  const path = `${load("node:os").tmpdir()}/pawk-${crypto.randomUUID()}`;
  const writeEnd = open(path, "wx");
  try {
    return { readEnd: open(path, "r"), writeEnd };
  } finally {
    rmSync(path);
  }
}

/** The commands of Windows end their lines in CRLF, which a program written for awk does not expect. */
function* withPlainLineEnds(descriptor: number): Generator<Uint8Array> {
  const chunk = Buffer.alloc(65536);
  let held = "";
  for (let count: number; (count = readSome(descriptor, chunk, 0, chunk.length)) > 0;) {
    const text = (held + chunk.toString("latin1", 0, count)).replaceAll("\r\n", "\n");
    held = text.endsWith("\r") ? "\r" : "";
    yield toBuffer(held ? text.slice(0, -1) : text);
  }
  yield toBuffer(held);
}

export function windowsCommands(context: ProcessContext, output: () => number): Commands {
  const run = (
    command: string,
    input: number,
    stdout: number,
    changes?: EnvironmentChanges,
    directory?: string,
  ): number => {
    if (command === "") return 0;
    const env = Object.fromEntries(environmentFor(context, changes).map((entry) => entry.map(toText)));
    const { status, error } = attempt(() =>
      load("node:child_process").spawnSync(toText(command), {
        shell: true,
        stdio: [input, stdout, 2],
        env,
        cwd: directory && toText(directory),
      }),
    );
    if (error) throw hostError(error);
    return status ?? 255;
  };
  return {
    system: (command, changes, directory) => run(command, 0, output(), changes, directory),
    twoWayCommand() {
      throw new HostError("ENOSYS", "|& is not available on Windows");
    },
    readCommand(command, changes, directory) {
      const { readEnd, writeEnd } = spool();
      try {
        const status = run(command, 0, writeEnd, changes, directory);
        return { ...readChunks(withPlainLineEnds(readEnd)), close: () => (close(readEnd), status) };
      } catch (error) {
        close(readEnd);
        throw error;
      } finally {
        close(writeEnd);
      }
    },
    writeCommand(command, changes, directory) {
      const { readEnd, writeEnd } = spool();
      const stdout = output();
      return writable(writeEnd, () => {
        close(writeEnd);
        try {
          return run(command, readEnd, stdout, changes, directory);
        } finally {
          close(readEnd);
        }
      });
    },
  };
}

/** A console would show bytes in its legacy code page. Node's own stream for it takes UTF-8. */
export function standardOutput(descriptor: 1 | 2): Writable {
  const plain = writable(descriptor);
  if (!IS_WINDOWS || !plain.isTerminal) return plain;
  const stream = new (load("node:tty").WriteStream)(descriptor);
  return { ...plain, write: (bytes) => void stream.write(Buffer.from(bytes)) };
}
