/** Runs a program: from the cache if it is there, and with workers if its input is large. */
import { preparationOf, Script } from "../../src/program/compile.ts";
import { TooDeep } from "../../src/program/failure.ts";
import type { Job } from "../../src/program/options.ts";
import { independenceOf } from "../../src/program/parallel.ts";
import { revive } from "../../src/program/stored.ts";
import type { Includer } from "../../src/syntax/includes.ts";
import type { Host, StandardStreams } from "../../src/host/host.ts";
import type { CommandLine } from "../arguments/command-line.ts";
import { CacheEntry, SHORTEST_CACHED } from "../cache/program-cache.ts";
import { workerPoolFor } from "../process/worker-pool.ts";

export interface Installation {
  /** The launcher. */
  readonly file: string;
  /** Of the code. Without it no program is cached. */
  readonly digest?: string;
}

export function run(
  commandLine: CommandLine,
  { file, digest }: Installation,
  job: Job,
  include: Includer,
  host: Host,
  standard: StandardStreams,
): number {
  const { files, options } = commandLine;
  const posix = options.has("posix");
  let parsed: Script | undefined;
  const script = (): Script => (parsed ??= new Script(files, posix, include));
  // Neither is for the evaluator, or for a program that has needed the large stack.
  if (job.engine !== "compiler" || !job.canDeepen) return script().run(job, host, standard);
  const isPlainInput = !job.text && !job.header && !standard.stdout.isTerminal;
  // That is asked in mid-run, where the stack may be too full to parse or prove. Threads are then gone without.
  const prove = (): ReturnType<typeof independenceOf> => {
    try {
      return independenceOf(script(), job);
    } catch (error) {
      if (error instanceof TooDeep) return undefined;
      throw error;
    }
  };
  const pool = isPlainInput ? workerPoolFor(commandLine, file, prove) : undefined;
  if (digest === undefined || files.reduce((sum, { text }) => sum + text.length, 0) < SHORTEST_CACHED)
    return script().run(job, host, standard, pool);
  const entry = new CacheEntry(JSON.stringify([digest, posix, preparationOf(job, posix), files]));
  const image = entry.read();
  const cached = image && revive(image, files, include, job);
  if (cached) return cached.runnable.run(job, host, standard, { start: cached.start, pool });
  entry.write(script().image(job));
  return script().run(job, host, standard, pool);
}
