/** The kind of an open document. src/tools/project/kinds.ts alone knows which kinds there are. */
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { SourceFile } from "../../src/syntax/source.ts";
import { HEAD_BYTES, kindByName, kindOf, type Kind } from "../../src/tools/project/kinds.ts";

/** Most ids of languages are the name or the ending of a file, as `makefile` and `zsh` are. These are not. */
const TYPICAL_NAMES: ReadonlyMap<string, string> = new Map([
  ["shell", "script.sh"],
  ["shellscript", "script.sh"],
  ["github-actions-workflow", ".github/workflows/workflow.yml"],
  ["yaml.ghaction", ".github/workflows/workflow.yml"],
  ["yaml.gitlab", ".gitlab-ci.yml"],
]);

const kindOfLanguage = (id: string): Kind | undefined =>
  kindByName(TYPICAL_NAMES.get(id) ?? id) ?? kindByName(`file.${id}`);

/** As for `--lint`, so that the two agree. The language counts where neither the name nor the text tells. */
export function kindOfDocument({ name, text }: SourceFile, languageId: string): Kind | undefined {
  const kind = kindOf(name, text) ?? kindOfLanguage(languageId);
  return kind === "other" ? undefined : kind;
}

/** An editor may send every file that it has open, so this is quick even for a large one. */
export function isOfAnyKind(document: TextDocument, name: string): boolean {
  const text = document
    .getText()
    .slice(0, HEAD_BYTES)
    .replace(/^\ufeff/, "");
  return kindOfDocument({ name, text }, document.languageId) !== undefined;
}
