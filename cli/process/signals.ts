/** How the process answers signals and how it ends: as a C program does, and not as Node would. */
import { closeSync } from "node:fs";

const GRACE_MILLISECONDS = 100;

const ignore = (): void => {};

/** A listener that comes and goes leaves the default action. */
function byDefault(signal: string): void {
  process.on(signal, ignore).off(signal, ignore);
}

/**
 * Node answers SIGUSR1 by opening its debugger. And at an exit, SIGINT or SIGTERM it puts back the terminal modes and
 * flags that its standard streams had at the start, whoever has set them since, unless those streams are closed.
 */
export function leaveProcessAlone(ignoredSignals: readonly string[]): void {
  if (process.platform === "win32") return;
  for (const signal of ["SIGUSR1", "SIGINT", "SIGTERM"]) byDefault(signal);
  for (const name of ignoredSignals) process.on(`SIG${name}`, ignore);
  process.on("exit", () => {
    for (const descriptor of [0, 1, 2]) {
      try {
        closeSync(descriptor);
      } catch {
        // It is closed all the same.
      }
    }
  });
}

/**
 * `process.exit` joins V8's threads, and hangs if one of them is waiting for this thread to collect garbage
 * (https://github.com/nodejs/node/issues/54918). From Node 24 on, a process whose event loop runs empty is safe from
 * that. Before, it is not.
 */
export function endWithStatus(status: number): void {
  if (parseInt(process.versions.node) < 24) process.exit(status);
  process.exitCode = status;
  // Nothing of pawk's keeps the loop running, but a preloaded module may.
  setTimeout(() => process.exit(), GRACE_MILLISECONDS).unref();
}

/** Ends the process as a write to a broken pipe does. Where there is no such signal, it has the status of a shell. */
export function endByBrokenPipe(): never {
  if (process.platform !== "win32") {
    byDefault("SIGPIPE");
    process.kill(process.pid, "SIGPIPE");
  }
  process.exit(141);
}
