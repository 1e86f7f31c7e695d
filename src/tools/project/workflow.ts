/** Finds the shell scripts in a GitHub workflow or action. */
import { isMap, isScalar, isSeq, parseDocument } from "yaml";
import { decodedFrom, type Traced } from "./traced.ts";

/** Stands for each character of a `${{ }}`, which GitHub replaces whatever quotes are around it. */
export const HOLE = "\x01";

function at(node: unknown, ...path: string[]): unknown {
  return path.reduce((outer, key) => (isMap(outer) ? outer.get(key, true) : undefined), node);
}

const textAt = (node: unknown, ...path: string[]): string | undefined => at(node, ...path)?.toString();

/** Returns the offset of an error in the YAML, if there is one. */
export function scriptsOfWorkflow(file: Traced): Traced[] | { readonly offset: number } {
  const { contents: root, errors } = parseDocument(file.text, { uniqueKeys: false, prettyErrors: false });
  if (errors.length > 0) return { offset: errors[0].pos[0] };
  const jobs = at(root, "jobs");
  return [...(isMap(jobs) ? jobs.items.map(({ value }) => value) : []), at(root, "runs")].flatMap((job) => {
    const steps = at(job, "steps");
    const usual = /windows/i.test(textAt(job, "runs-on") ?? "") ? "pwsh" : "bash";
    const shell = [job, root].map((scope) => textAt(scope, "defaults", "run", "shell")).find(Boolean) ?? usual;
    return (isSeq(steps) ? steps.items : []).flatMap((step) => {
      const run = at(step, "run");
      if (!isScalar(run) || typeof run.value !== "string" || !run.range) return [];
      if (/^(?:pwsh|powershell|cmd|python|node|perl|ruby|Rscript)/.test(textAt(step, "shell") ?? shell)) return [];
      const [start, end] = run.range;
      const isBlock = run.type?.startsWith("BLOCK");
      const first = isBlock ? file.text.indexOf("\n", start) + 1 : start + Number(run.type !== "PLAIN");
      const script = decodedFrom(file, first, end, run.value, run.type === "BLOCK_LITERAL");
      return { ...script, text: script.text.replace(/\$\{\{.*?\}\}/g, (hole) => HOLE.repeat(hole.length)) };
    });
  });
}
