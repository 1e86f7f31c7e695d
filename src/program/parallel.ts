/** A script whose input is shared among threads. Only the command does that, so the library's bundles go without. */
import { proveIndependence, type Independence } from "../analysis/independence.ts";
import { generate, link } from "../compiler/compiler.ts";
import type { Host } from "../host/host.ts";
import type { Job } from "./options.ts";
import { ChunkWorker, type WorkerChannel } from "../runtime/parallel/worker.ts";
import { withinStack, type Script } from "./compile.ts";

export function independenceOf(script: Script, job: Job): Independence | undefined {
  return withinStack(() => proveIndependence(script.prepare(job).program));
}

/** Helps another run of the same job with its input, until that is over or something unusual happens. */
export function runWorker(script: Script, job: Job, host: Host, channel: WorkerChannel): void {
  const { program, options, runnable } = script.prepare(job);
  const { sums, lastCounted } = independenceOf(script, job) as Independence;
  const worker = new ChunkWorker(channel, Math.max(0, lastCounted));
  const start = link(generate(program, { ...options, partialSums: sums }));
  if (start) runnable.run(job, { ...host, openRead: () => worker.standard.stdin }, worker.standard, { start, worker });
}
