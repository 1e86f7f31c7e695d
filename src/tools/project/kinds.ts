/** What a file is, by its `#!` line or else by its name. */
import { parse } from "../../syntax/parse.ts";
import { Source } from "../../syntax/source.ts";
import type { Target } from "../lint/options.ts";

export type Kind = "awk" | "shell" | "workflow" | "gitlab" | "makefile" | "dockerfile";

export const AWK_NAME = /^(?:[gmnp]?awk|original-awk|pawk-unix)$/;
/** The shells whose grammar the parser has in full. */
export const BOURNE_NAME = /^(?:a|ba|da)?sh$/;
export const SHELL_NAME = /^(?:(?:a|ba|da|k|mk|z)?sh|ksh93|bats|openrc-run|@\w*(?:SHELL|BASH|SH)(?:_\w+)?@)$/;

const NAMED_AWKS: ReadonlyMap<string, Target> = new Map([
  ["gawk", "gawk"],
  ["mawk", "mawk"],
  ["nawk", "macos"],
  ["original-awk", "macos"],
]);

/** Of the whole path. The first that matches counts. */
const NAMES: readonly (readonly [RegExp, Kind])[] = [
  [/\.[gmnp]?awk$/, "awk"],
  [/\.(?:(?:a|ba|da|k|mk|z)?sh|bats|zsh-theme|k?shlib|(?:ba|z)shrc|ebuild|eclass)(?:\.in)?$/, "shell"],
  [/\/(?:APKBUILD|PKGBUILD|\.?(?:ba|k|mk|z)shrc|\.?bash_(?:aliases|login|logout|profile)|\.envrc|\.profile)$/, "shell"],
  [/\/bash[_-]completion(?:\.d\/[^/.]+)?(?:\.in)?$/, "shell"],
  [/\/\.?z(?:login|logout|profile|shenv)$/, "shell"],
  [/\/(?:\.github\/workflows\/[^/]+|action)\.ya?ml$/, "workflow"],
  [/(?:\.gitlab-ci|\/\.gitlab(?:-ci(?:\.d)?|\/ci)\/.+)\.ya?ml$/, "gitlab"],
];

/** A name such as `Dockerfile.md` or `Makefile.PL` is of another language, and NMAKE runs no Unix shell. */
const OTHER_ENDING =
  /\.(?:a?doc|bak|c|dockerignore|go|html|j2|js|json|md|msc|msvc|nmake|orig|patch|pl|py|rb|rs|rst|tmpl|template|ts|txt|vc|vim|ya?ml)$/i;
const MAKEFILE = /^(?:(?:GNUm|BSDm|M|m)akefile(?:\..+)?|Kbuild|.+\.(?:mk|make|am)(?:\.in)?)$/;
const DOCKERFILE = /^(?:(?:Docker|Container)file(?:[._-].+)?|.+\.(?:[Dd]ocker|[Cc]ontainer)file)$/;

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

/** `wrappers` are the words before the command, as `busybox` is. */
export function awkNamedBy(command: string, wrappers: readonly string[] = []): Target | undefined {
  return wrappers.some((word) => lastPart(word) === "busybox") ? "busybox" : NAMED_AWKS.get(lastPart(command));
}

/** The awk that the `#!` line of a program names, or else its ending. */
export function awkOfFile(path: string, text: string): Target | undefined {
  const [interpreter = ""] = interpreterOf(text);
  const words = /^#!(.*)/.exec(text)?.[1].split(/\s+/);
  const named = AWK_NAME.test(interpreter) ? awkNamedBy(interpreter, words) : undefined;
  return named ?? (path.endsWith(".gawk") ? "gawk" : undefined);
}

/** As a ShellCheck directive among the first comments names it. */
function declaredShell(text: string): string | undefined {
  const [comments] = /^(?:[ \t]*(?:#.*)?\r?\n)*/.exec(`${text.slice(0, HEAD_BYTES)}\n`) ?? [""];
  return /^[ \t]*#\s*shellcheck\s.*\bshell=(\w+)/m.exec(comments)?.[1];
}

/** A first line for zsh's completion system, or a mode line of Emacs or Vim among the first two. */
const MARKED_AS_SHELL =
  /^#(?:compdef|autoload)\b|^(?:.*\n)?#.*(?:-\*-\s*(?:mode:\s*)?(?:sh|shell-script)\s*(?:;|-\*-)|\bvim?:.*\b(?:ft|filetype)=(?:ba|k|z)?sh\b)/i;

/** Whether a shell script is for sh or bash, so that what the parser refuses is a fault. */
export function isBourneScript(path: string, text: string): boolean {
  // A file that zsh sources may end in .sh too.
  const byEnding = /\b(?:autoload|setopt|zmodload|zstyle)\s/.test(text) ? "zsh" : /\.(\w+)$/.exec(path)?.[1];
  const shell = interpreterOf(text)[0] ?? declaredShell(text) ?? byEnding ?? "";
  return BOURNE_NAME.test(shell) && !/\.(?:bats|zsh)$/.test(path);
}

export function kindByName(path: string): Kind | undefined {
  const [slashed, name] = [`/${path.replaceAll("\\", "/")}`, lastPart(path)];
  const kind = NAMES.find(([pattern]) => pattern.test(slashed))?.[1];
  if (kind || OTHER_ENDING.test(name)) return kind;
  return MAKEFILE.test(name) ? "makefile" : DOCKERFILE.test(name) ? "dockerfile" : undefined;
}

/** A script that has the shell start awk on the script itself. With `-F "$0"` its name is only a separator. */
const RUNS_ITSELF = /(?:awk|AWK)\b.*\s["']?-[fE]["']?\s*["']?\$(?:0|\{0\})["']?(?:\s|$)/;

const CALLS_AWK = /^[ \t]*(?:\/[\w/]+\/)?[gmn]?awk[ \t]+['"-]/m;

const parsesAsAwk = (path: string, text: string): boolean =>
  parse(new Source([{ name: path, text }])).program !== undefined;

/** So much of a text is enough to tell whether it is of any kind. */
export const HEAD_BYTES = 2000;

/** "other" is a script in some other language. */
export function kindOf(path: string, text: string): Kind | "other" | undefined {
  const [interpreter] = interpreterOf(text);
  const byName = kindByName(path);
  if (interpreter === undefined) {
    // A wrapper is often named for the awk that it calls.
    if (byName === "awk" && CALLS_AWK.test(text) && !parsesAsAwk(path, text)) return "shell";
    const isMarked = declaredShell(text) !== undefined || MARKED_AS_SHELL.test(text.slice(0, HEAD_BYTES));
    return byName ?? (isMarked && !OTHER_ENDING.test(path) ? "shell" : undefined);
  }
  // make and Docker take the line for a comment.
  if (byName && /^(?:(?:GNUm|M|m)akefile|.+\.mk|(?:Docker|Container)file)$/.test(lastPart(path))) return byName;
  if (AWK_NAME.test(interpreter)) return "awk";
  if (/^g?make$/.test(interpreter)) return "makefile";
  if (!SHELL_NAME.test(interpreter)) return byName === "awk" ? byName : "other";
  const isAwk = (byName === "awk" && parsesAsAwk(path, text)) || RUNS_ITSELF.test(text.slice(0, HEAD_BYTES));
  return isAwk ? "awk" : "shell";
}

/**
 * For a file of no known kind. Prose and data may parse as awk, so that alone is not enough. Without an ending, a line
 * that starts a rule is, so that a syntax error is still found.
 */
export function looksLikeAwk(path: string, text: string): boolean {
  const hasEnding = /.\.\w+$/.test(lastPart(path));
  if (!hasEnding && /^(?:(?:BEGIN|END|\/.+\/)\s*\{|\{.*(?:\$\d|\bprint))/m.test(text)) return true;
  const hasCode = /\$\d|\b(?:NR|NF)\b/.test(text) || (text.includes("{") && (!hasEnding || /\bprintf?\s/.test(text)));
  return hasCode && parsesAsAwk(path, text);
}
