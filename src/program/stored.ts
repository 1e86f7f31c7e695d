/** A compiled program as plain data, so that a later run can go without parsing, checking and compiling it. */
import { link } from "../compiler/compiler.ts";
import type { Job } from "./options.ts";
import { Runnable, type Summary } from "./compiled-program.ts";
import type { Plan } from "./run.ts";
import type { Includer } from "../syntax/includes.ts";
import { Source, type SourceFile } from "../syntax/source.ts";

export interface Image {
  readonly summary: Summary;
  readonly js: string;
  /** What each `@include` has found, in order. */
  readonly included: readonly (readonly [name: string, file: SourceFile])[];
}

/** Returns nothing if an `@include` would now find something else, or where code generation is forbidden. */
export function revive(
  { summary, js, included }: Image,
  files: readonly SourceFile[],
  include: Includer,
  job: Job,
): { runnable: Runnable; start: Plan["start"] } | undefined {
  const source = new Source(files);
  for (const [name, file] of included) {
    const found = include(name);
    if ("failure" in found || found.name !== file.name || found.text !== file.text) return undefined;
    if (!source.has(file)) source.add(file);
  }
  const start = link(js);
  return start && { runnable: new Runnable(summary, source, job.locale), start };
}
