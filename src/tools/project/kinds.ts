/** What a file is, by its `#!` line or else by its name. */
import { parse } from "../../syntax/parse.ts";
import { Source } from "../../syntax/source.ts";

export type Kind = "awk" | "shell" | "workflow";

export const AWK_NAME = /^(?:[gmnp]?awk|original-awk|pawk-unix)$/;
const SHELL_NAME = /^(?:a|ba|da|k|mk)?sh$/;

export const lastPart = (path: string): string => path.replace(/^.*[\\/]/, "");

/** The words of a `#!` line from the interpreter on, which `env` and `busybox` are not. */
export function interpreterOf(text: string): string[] {
  const words = /^#![ \t]*(.*)/.exec(text)?.[1].trim().split(/\s+/) ?? [];
  const at = words.findIndex((word) => !/^(?:env|busybox)$/.test(lastPart(word)) && !/^-|=/.test(word));
  return at < 0 ? [] : [lastPart(words[at]), ...words.slice(at + 1)];
}

/** An awk program with such a `#!` line has a first part that the shell reads too. */
export function startsInShell(text: string): boolean {
  return SHELL_NAME.test(interpreterOf(text)[0] ?? "");
}

export function kindByName(path: string): Kind | undefined {
  if (/\.[gmnp]?awk$/.test(path)) return "awk";
  if (/\.(?:ba)?sh$/.test(path)) return "shell";
  return /(?:^|[\\/])(?:\.github[\\/]workflows[\\/][^\\/]+|action)\.ya?ml$/.test(path) ? "workflow" : undefined;
}

/** A script that has the shell start awk on the script itself. */
const RUNS_ITSELF = /awk\b.*\s["']?-[fE]["']?\s*["']?\$(?:0|\{0\})["']?(?:\s|$)/i;

const CALLS_AWK = /^[ \t]*[gmn]?awk[ \t]+['"-]/m;

/** The start of a text is enough to tell whether it is of any kind. "other" is a script in some other language. */
export function kindOf(path: string, text: string): Kind | "other" | undefined {
  const [interpreter] = interpreterOf(text);
  const byName = kindByName(path);
  const parses = (): boolean => parse(new Source([{ name: path, text }])).program !== undefined;
  // A wrapper is often named for the awk that it calls.
  if (interpreter === undefined) return byName === "awk" && CALLS_AWK.test(text) && !parses() ? "shell" : byName;
  if (AWK_NAME.test(interpreter)) return "awk";
  if (!SHELL_NAME.test(interpreter)) return byName === "awk" ? byName : "other";
  return (byName === "awk" && parses()) || RUNS_ITSELF.test(text.slice(0, 2000)) ? "awk" : "shell";
}
