/** A program whose input is shared among threads. Only the command does that, so the library's bundles go without. */
import { proveIndependence, type Independence } from "../analysis/independence.ts";
import { generate, link } from "../compiler/compiler.ts";
import type { Host } from "../host/host.ts";
import { ChunkWorker, type WorkerChannel } from "../runtime/parallel/worker.ts";
import { checkProgram, type ParsedProgram } from "./check.ts";
import { factsOf } from "./compile.ts";
import { CompiledProgram } from "./compiled-program.ts";
import { compileTimeOptions, type Options } from "./options.ts";
import { Run } from "./run.ts";

/** Helps another run of the same program with its input, until that is over or something unusual happens. */
export function runWorker(parsed: ParsedProgram, options: Options, host: Host, channel: WorkerChannel): void {
  const checked = checkProgram(parsed, options);
  const { sums, lastCounted } = proveIndependence(checked) as Independence;
  const createEngine = link(generate(checked, { ...compileTimeOptions(options), partialSums: sums }));
  if (!createEngine) return;
  const program = new CompiledProgram(parsed, factsOf(parsed, checked, options), options, createEngine);
  const worker = new ChunkWorker(channel, Math.max(0, lastCounted));
  new Run(program, options, { ...host, openRead: () => worker.standard.stdin }, worker.standard, { worker }).finish();
}
