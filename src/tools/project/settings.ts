/** `.pawk-lint`: directives for all the files below its directory. */
import { allRules } from "../lint/catalogue.ts";
import type { Checked } from "../lint/check.ts";
import { problemOf } from "../lint/reading.ts";
import { Directives } from "../lint/directives.ts";
import type { Target } from "../lint/options.ts";
import { Source, type SourceFile } from "../../syntax/source.ts";

export interface Settings {
  readonly switches: ReadonlyMap<string, boolean>;
  readonly externals: readonly string[];
  readonly isLibrary: boolean;
  readonly targets?: readonly Target[];
}

export const NO_SETTINGS: Settings = { switches: new Map(), externals: [], isLibrary: false };

/** `outer` are those of the directories further up, which count for less. */
export function readSettings(file: SourceFile, outer: Settings): { settings: Settings; checked: Checked } {
  const source = new Source([file]);
  const lines = Array.from(source.text.matchAll(/.+/g), ({ 0: image, index }) => ({ image, startOffset: index }));
  const ids = [...allRules().keys()];
  const directives = new Directives(source, lines, ids, true);
  const switches = new Map(outer.switches);
  for (const id of ids) {
    const isOn = directives.isOn(id, 0);
    if (isOn !== undefined) switches.set(id, isOn);
  }
  return {
    settings: {
      switches,
      externals: [...outer.externals, ...directives.externals],
      isLibrary: outer.isLibrary || directives.isInLibrary({ start: 0, end: 0 }),
      targets: directives.targets ?? outer.targets,
    },
    checked: { source, problems: directives.diagnostics.map((each) => problemOf(each, allRules())) },
  };
}
