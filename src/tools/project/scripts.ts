/** The shell scripts in a file of each kind. */
import type { Correction } from "../lint/rule.ts";
import { scriptsOfDockerfile } from "./dockerfile.ts";
import { scriptsOfGitLab } from "./gitlab.ts";
import { interpreterOf, isBourneScript, type Kind } from "./kinds.ts";
import { scriptsOfMakefile } from "./makefile.ts";
import { filledIn, isTemplate, withStandIns } from "./templates.ts";
import type { Script } from "./traced.ts";
import { scriptsOfWorkflow } from "./workflow.ts";
import type { YamlError } from "./yaml.ts";

export function scriptsOf(kind: Kind, path: string, text: string): Script[] | YamlError {
  const file = filledIn(path, { text, origin: (offset) => offset, isVerbatim: true });
  switch (kind) {
    case "workflow":
      return scriptsOfWorkflow(file);
    case "gitlab":
      return scriptsOfGitLab(file);
    case "makefile":
      return scriptsOfMakefile(file);
    case "dockerfile":
      return scriptsOfDockerfile(file);
    default: {
      const shellOptions = interpreterOf(text).slice(1).join(" ");
      const isCertain = !isTemplate(path, text) && isBourneScript(path, text);
      return [{ ...(isCertain ? file : withStandIns(file)), isCertain, shellOptions }];
    }
  }
}

/** make and Docker read the text before the shell does, so there a fix is only offered, and only if they leave it alone. */
export function correctionIn(kind: Kind, correction: Correction | undefined): Correction | undefined {
  if (!correction || (kind !== "makefile" && kind !== "dockerfile")) return correction;
  const isChanged = kind === "makefile" && correction.edits.some(({ text }) => /[$#]/.test(text));
  return isChanged ? undefined : { ...correction, safe: false };
}
