/** The kind of an open document. */
import type { SourceFile } from "../../src/syntax/source.ts";
import { kindByName, kindOf, type Kind } from "../../src/tools/project/kinds.ts";

/** The ids that editors give a language, and a typical name for a file in it. */
const LANGUAGES: readonly (readonly [RegExp, string])[] = [
  [/^[gmn]?awk$/, "program.awk"],
  [/^(?:(?:ba|da|k|z)?sh|shell|shell-?script|bats)$/, "script.sh"],
  [/^make(?:file)?$/, "Makefile"],
  [/^dockerfile$/, "Dockerfile"],
  [/^github-actions-workflow$/, ".github/workflows/workflow.yml"],
  [/^yaml\.gitlab$/, ".gitlab-ci.yml"],
];

/** As for `--lint`, so that the two agree. The language counts where neither the name nor the text tells. */
export function kindOfDocument({ name, text }: SourceFile, languageId: string): Kind | undefined {
  const typicalName = LANGUAGES.find(([ids]) => ids.test(languageId))?.[1];
  const kind = kindOf(name, text) ?? (typicalName === undefined ? undefined : kindByName(typicalName));
  return kind === "other" ? undefined : kind;
}
