/** Finds the shell commands in a file of GitLab CI. */
import { isSeq } from "yaml";
import { withHoles, type Script, type Traced } from "./traced.ts";
import { Yaml, type YamlError } from "./yaml.ts";

const SCRIPT_KEYS = [["before_script"], ["script"], ["after_script"], ["hooks", "pre_get_sources_script"]];

/** The runner decides the shell, and its tags are all that tells of it. */
function runsOnWindows(yaml: Yaml, job: unknown): boolean {
  const parents = yaml.textsIn(yaml.at(job, "extends")).map((name) => yaml.at(yaml.root, name));
  const tags = [job, ...parents, yaml.at(yaml.root, "default")].map((each) => yaml.at(each, "tags")).find(Boolean);
  return yaml.textsIn(tags).some((tag) => /windows|\bwin(?:\d|\b)|powershell|pwsh/i.test(tag));
}

export function scriptsOfGitLab(file: Traced): Script[] | YamlError {
  const yaml = new Yaml(file);
  if (yaml.error) return yaml.error;
  const variables = yaml.at(yaml.root, "variables");
  const jobs = [yaml.root, ...yaml.childrenOf(yaml.root)].filter(
    (job) => job !== variables && !runsOnWindows(yaml, job),
  );
  const nodes = new Set(jobs.flatMap((job) => SCRIPT_KEYS.map((path) => yaml.at(job, ...path))));
  for (const node of nodes) {
    if (!isSeq(node)) continue;
    if (node.tag === "!reference") nodes.add(yaml.at(yaml.root, ...yaml.textsIn(node)));
    else for (const item of yaml.childrenOf(node)) nodes.add(item);
  }
  // A compound command may be spread over several entries, so one that does not parse is no fault.
  return [...nodes]
    .flatMap((node) => yaml.traced(node) ?? [])
    .map((entry) => ({ ...withHoles(entry, /\$\[\[.*?\]\]/g), isCertain: false, shellOptions: "-eo pipefail" }));
}
