/** Finds the shell scripts in a GitHub workflow or action. */
import { HOLE, withHoles, type Script, type Traced } from "./traced.ts";
import { Yaml, type YamlError } from "./yaml.ts";

/** It may run over lines, and a string in it may hold braces. */
const EXPRESSION = /\$\{\{(?:'[^']*'|[^'])*?\}\}/g;

/** The command of a `shell:`, with those that actions set up for MSYS2, WSL and virtual machines. */
const UNIX_SHELL = /^\S*(?:\b(?:a|ba|da|k|z)?sh|msys2)(?:\.exe)?(?:\s|$)/;

/** The values that a setting takes over the matrix of a job. An expression that is not known stays as it is. */
function valuesOf(yaml: Yaml, job: unknown, setting: string): string[] {
  const [reference, path] = /\$\{\{\s*matrix\.([\w.-]+)\s*\}\}/.exec(setting) ?? [];
  if (reference === undefined || path === undefined) return [setting];
  const [key, ...rest] = path.split(".");
  const matrix = yaml.at(job, "strategy", "matrix");
  const included = yaml.childrenOf(yaml.at(matrix, "include")).map((entry) => yaml.at(entry, key));
  const values = [...yaml.childrenOf(yaml.at(matrix, key)), ...included]
    .map((value) => yaml.textsIn(yaml.at(value, ...rest)).join(" "))
    .filter(Boolean);
  return values.length > 0 ? values.map((value) => setting.replace(reference, () => value)) : [setting];
}

/** The shells that a step runs in. "sh" stands for the usual one of Linux and macOS, and "" for one that is not known. */
function shellsOf(yaml: Yaml, job: unknown, step: unknown): string[] {
  const defaults = [job, yaml.root].map((scope) => yaml.textAt(scope, "defaults", "run", "shell"));
  const named = yaml.textAt(step, "shell") ?? defaults.find(Boolean);
  if (named !== undefined) return valuesOf(yaml, job, named);
  if (/(?:==\s*|(?<!!)\b(?:startsWith|contains)\([^,]*,\s*)'windows/i.test(yaml.textAt(step, "if") ?? ""))
    return ["pwsh"];
  const runners = valuesOf(yaml, job, yaml.textsIn(yaml.at(job, "runs-on")).join(" "));
  return runners.map((runner) => (/windows/i.test(runner) ? "pwsh" : runner.includes("${{") ? "" : "sh"));
}

export function scriptsOfWorkflow(file: Traced): Script[] | YamlError {
  const yaml = new Yaml(file);
  if (yaml.error) return yaml.error;
  return [...yaml.childrenOf(yaml.at(yaml.root, "jobs")), yaml.at(yaml.root, "runs")].flatMap((job) =>
    yaml.childrenOf(yaml.at(job, "steps")).flatMap((step) => {
      const run = yaml.traced(yaml.at(step, "run"));
      const shells = run ? shellsOf(yaml, job, step) : [];
      const shell = shells.find((each) => each === "" || UNIX_SHELL.test(each));
      if (!run || shell === undefined) return [];
      const script = withHoles(run, EXPRESSION);
      const isCertain = shells.every((each) => /^(?:ba)?sh\b/.test(each)) && !script.text.includes(HOLE);
      const shellOptions = shell === "bash" ? "-eo pipefail" : shell.includes("{0}") ? shell : "-e";
      return { ...script, isCertain, shellOptions };
    }),
  );
}
