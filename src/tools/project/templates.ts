/** Rewrites what is not yet sh, in a template or in a kindred language, as sh. All offsets stay. */
import { withHoles, type Traced } from "./traced.ts";

const isForConfigure = (path: string, text: string): boolean => /\.(?:in|am)$/.test(path) || /^#!\s*@/.test(text);

/** Of Jinja, Go, ERB or Terraform. */
const ENGINE_ENDING = /\.(?:epp|erb|j2|jinja2?|template|tftpl|tmpl|tpl)$/;
const ENGINE_TAG = /^[ \t]*\{[%{]-? *(?:if|for|range|raw|set) .*[%}]\}|<%= .*%>|^[ \t]*\{\{.*\}\}$/m;

const isForEngine = (path: string, text: string): boolean => ENGINE_ENDING.test(path) || ENGINE_TAG.test(text);

export function isTemplate(path: string, text: string): boolean {
  return isForConfigure(path, text) || isForEngine(path, text);
}

/** With a hole for each value that a template gets. */
export function filledIn(path: string, file: Traced): Traced {
  if (isForEngine(path, file.text)) return withHoles(file, /\{\{.*?\}\}+|\{%.*?%\}|<%.*?%>|\$?\$\{[\w.]+\}/g);
  if (!isForConfigure(path, file.text)) return file;
  const text = file.text.replace(/@([GMN]?AWK)@(?=\s)/g, (written, name: string) =>
    name.toLowerCase().padEnd(written.length),
  );
  return withHoles({ ...file, text }, /@[A-Za-z_]\w*@/g);
}

/** What the parser lacks, and something of the same structure: a test of Bats, and zsh's flags and `always`. */
const STAND_INS: readonly (readonly [RegExp, string])[] = [
  [/^@test .*(?=\{[ \t]*(?:#.*)?$)/gm, "t()"],
  [/\$\{\([@\w]+\)(?="?\$\()/g, "${x:-"],
  [/(?<=\} )always(?= \{)/g, "&&"],
];

export function withStandIns(file: Traced): Traced {
  const text = STAND_INS.reduce(
    (result, [pattern, standIn]) => result.replace(pattern, (written) => standIn.padEnd(written.length)),
    file.text,
  );
  return { ...file, text };
}
