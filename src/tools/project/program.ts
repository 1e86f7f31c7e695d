/** Checks one program whose command line is known. */
import type { SourceFile } from "../../syntax/source.ts";
import { allRules } from "../lint/catalogue.ts";
import { check, type Checked } from "../lint/check.ts";
import type { CheckOptions, Choice } from "../lint/options.ts";
import { Reading } from "../lint/reading.ts";
import { readShebangs } from "./shebang.ts";

/** `programEnd` is where the included files start in the source. */
export function checkOneProgram(
  files: readonly SourceFile[],
  options: CheckOptions & Choice,
): Checked & { readonly programEnd: number } {
  const { namedAwk, sensitive, faultsFor } = readShebangs(files);
  const reading = new Reading(files, { ...options, namedAwk, sensitive }, allRules());
  return { ...check(reading, options, faultsFor(reading.targets)), programEnd: reading.programEnd };
}
