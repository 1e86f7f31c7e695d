/** The `#!` line of an awk file. */
import type { Target } from "../lint/options.ts";
import type { Problem } from "../lint/rule.ts";
import { aimedAt } from "../lint/targets/aim.ts";
import { foreignOption } from "./call-differences.ts";
import { problem } from "./call-faults.ts";
import { AWK_NAME, interpreterOf } from "./kinds.ts";

/** Linux passes all that follows the first word of the line as one argument. */
function whyNotStarted(line: string, [name, ...words]: readonly string[]): string | undefined {
  const isThroughEnv = /^#!\s*\S*\benv\s/.test(line);
  const isSplit = /\benv\s+(?:-\w*S|--split-string)/.test(line);
  if (isThroughEnv && !isSplit && words.length > 0)
    return `on Linux, env looks for a command named "${[name, ...words].join(" ")}"`;
  const takesFile = /(?:^| )(?:-\w*[fE]|--(?:file|exec)|-W ?(?:\w+,)*e\w*)$/.test(words.join(" "));
  return takesFile ? undefined : "with no -f at its end, this line has awk take the name of the file for the program";
}

export function faultsOfShebang(program: string, targets: readonly Target[]): Problem[] {
  const [line = ""] = /^#!.*/.exec(program) ?? [];
  const words = interpreterOf(line);
  if (!AWK_NAME.test(words[0] ?? "")) return [];
  const span = { start: 0, end: line.length };
  const cause = whyNotStarted(line, words);
  // A file that is only ever run with -f may have the line for the sake of editors.
  const onlyNamesLanguage = words.length === 1;
  const options = words
    .slice(words[0].startsWith("pawk") ? words.length : 1)
    .flatMap((word) => /^(?:--[\w-]+|-\w)/.exec(word) ?? []);
  return [
    ...(cause ? [problem("broken-shebang", span, cause, { doubtful: onlyNamesLanguage })] : []),
    ...options.flatMap((option) => foreignOption(option, span)).map((each) => aimedAt(targets, each)),
  ];
}
