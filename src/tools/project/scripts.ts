/** The shell scripts in a file of each kind. */
import type { Correction } from "../lint/rule.ts";
import { scriptsOfDockerfile } from "./dockerfile.ts";
import { scriptsOfGitLab } from "./gitlab.ts";
import { interpreterOf, isBourneScript, type Kind } from "./kinds.ts";
import { scriptsOfMakefile } from "./makefile.ts";
import { withHoles, type Script, type Traced } from "./traced.ts";
import { scriptsOfWorkflow } from "./workflow.ts";
import type { YamlError } from "./yaml.ts";

/** As configure fills in a template. The name of awk is padded, so that all offsets stay. */
function filledIn(file: Traced): Traced {
  const text = file.text.replace(/@([GMN]?AWK)@(?=\s)/g, (_, name: string) => `${name.toLowerCase()}  `);
  return withHoles({ ...file, text }, /@[A-Za-z_]\w*@/g);
}

export function scriptsOf(kind: Kind, path: string, text: string): Script[] | YamlError {
  const isTemplate = /\.(?:in|am)$/.test(path) || /^#!\s*@/.test(text);
  const saved: Traced = { text, origin: (offset) => offset, isVerbatim: true };
  const file = isTemplate ? filledIn(saved) : saved;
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
      return [{ ...file, isCertain: !isTemplate && isBourneScript(path, text), shellOptions }];
    }
  }
}

/** make and Docker read the text before the shell does, so there a fix is only offered, and only if they leave it alone. */
export function correctionIn(kind: Kind, correction: Correction | undefined): Correction | undefined {
  if (!correction || (kind !== "makefile" && kind !== "dockerfile")) return correction;
  const isChanged = kind === "makefile" && correction.edits.some(({ text }) => /[$#]/.test(text));
  return isChanged ? undefined : { ...correction, safe: false };
}
