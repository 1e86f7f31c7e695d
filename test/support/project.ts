// Checks files that are only in memory, as `pawk --lint FOLDER` would.
import { kindOf } from "../../src/tools/project/kinds.ts";
import { checkProject, type ProjectOptions } from "../../src/tools/project/project.ts";
import { rewritten, safeEdits } from "../../src/tools/project/rewrite.ts";
import { NO_SETTINGS } from "../../src/tools/project/settings.ts";
import { fromByteString, toByteString } from "../../src/syntax/text.ts";

export function checked(files: Record<string, string>, options: Partial<ProjectOptions> = {}) {
  return checkProject(
    Object.entries(files).map(([name, text]) => ({
      name,
      text: toByteString(text),
      kind: kindOf(name, text) as "awk",
      settings: NO_SETTINGS,
    })),
    {
      posix: false,
      header: false,
      assignments: [],
      enable: [],
      disable: [],
      include: () => ({ failure: "absent" }),
      ...options,
    },
  );
}

/** Each as `FILE:LINE:COLUMN RULE`, and each failure as its message. */
export function findingsIn(files: Record<string, string>, options?: Partial<ProjectOptions>): string[] {
  return checked(files, options).flatMap(({ source, problems, failure }) => [
    ...problems.map(({ span, rule }) => `${Object.values(source.locate(span.start)).join(":")} ${rule.id}`),
    ...(failure ? [failure] : []),
  ]);
}

/** The text after one pass of the safe corrections. */
export function fixed(name: string, text: string, options: Partial<ProjectOptions> = { posix: true }): string {
  return fromByteString(rewritten(toByteString(text), safeEdits(checked({ [name]: text }, options)[0].problems)));
}
