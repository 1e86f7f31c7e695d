/** What the command needs for serving an editor. */
export { Document } from "./editor/document.ts";
export { actionsOf, diagnosticsOf } from "./editor/findings.ts";
export { completionsAt, describe, symbolsOf } from "./editor/help.ts";
export {
  definitionAmong,
  occurrencesOf,
  ownPartOf,
  whyNotNamed,
  whyNotRenamable,
  type Member,
  type Occurrence,
} from "./editor/names.ts";
export { Outline } from "./editor/outline.ts";
