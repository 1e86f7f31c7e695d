/** What make does to a command before the shell gets it. */
import { AWK_NAME, lastPart } from "./kinds.ts";
import { EATEN, HOLE, sliceOf, TracedBuilder, type Traced } from "./traced.ts";

/** The values that a Makefile assigns to each variable. */
export type MakeVariables = ReadonlyMap<string, readonly string[]>;

/** The end of the reference whose dollar is at `start`. make counts only brackets of the kind that opens it. */
export function endOfReference(text: string, start: number): number {
  const open = text[start + 1];
  const close = open === "(" ? ")" : open === "{" ? "}" : undefined;
  if (close === undefined) return Math.min(start + 2, text.length);
  for (let at = start + 2, depth = 1; at < text.length; at++) {
    depth += Number(text[at] === open) - Number(text[at] === close);
    if (depth === 0) return at + 1;
  }
  return text.length;
}

/** The commands of each `$(shell ...)`, at any depth. */
export function shellFunctionsIn(line: Traced): Traced[] {
  return Array.from(line.text.matchAll(/\$\$|\$[({]shell\s/g)).flatMap(({ 0: head, index }) =>
    head === "$$" ? [] : sliceOf(line, index + head.length, endOfReference(line.text, index) - 1),
  );
}

/** The awk that a variable stands for, as `$(AWK)` does, unless it brings options or a program of its own. */
function awkIn(name: string, variables: MakeVariables): string | undefined {
  const values = (variables.get(name) ?? []).map((value) =>
    value.replace(/^\$\(shell (?:which|command -v) (\w+)\)$/, "$1"),
  );
  const [sole = ""] = new Set(values).size === 1 ? values : [];
  if (/^[\w/.-]+$/.test(sole) && AWK_NAME.test(lastPart(sole))) return lastPart(sole);
  const [, usual] = /^(?:HOST_?)?([GMN]?AWK)$/i.exec(name) ?? [];
  return values.some((value) => /\s-[^-W]|'/.test(value)) ? undefined : usual?.toLowerCase();
}

/**
 * With one dollar for two, and a hole for each reference. `hasArguments` tells that the text may be expanded by
 * `$(call ...)`, which gives `$1` a value.
 */
export function expanded(command: Traced, variables: MakeVariables, hasArguments: boolean): Traced {
  const { text } = command;
  const builder = new TracedBuilder(command);
  let copied = 0;
  for (let at: number; (at = text.indexOf("$", copied)) >= 0;) {
    builder.copy(copied, at);
    const isLastField = text.startsWith("$NF", at) && !variables.has("N");
    copied = isLastField ? at + "$NF".length : endOfReference(text, at);
    const name = text.slice(at + 1, copied).replace(/^[({]([^]*)[)}]$/, "$1");
    const isMeantForAwk = /^\d+$/.test(name) ? !hasArguments : /^(?:\/|NF(?: *- *\d+)?)$/.test(name);
    const hole = isMeantForAwk && !variables.has(name) ? EATEN : HOLE;
    builder.put(name === "$" ? name : (awkIn(name, variables) ?? hole.repeat(copied - at)), at, copied);
  }
  builder.copy(copied, text.length);
  return builder.build(command.isVerbatim);
}
