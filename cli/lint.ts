/** `--lint` and `--explain`. Strings hold one byte a character. */
import manifest from "../package.json" with { type: "json" };
import { parseAssignment, withinStack, type Includer } from "../src/command.ts";
import { allRules, check, explainRule, faultInRuleIds, formatFindings, formatSarif } from "../src/tools.ts";
import type { Invocation } from "./invocation.ts";
import { UsageError } from "./options.ts";

function ruleIds(lists: readonly string[] = []): string[] {
  const ids = lists.flatMap((list) => list.split(",")).map((id) => id.trim());
  const fault = faultInRuleIds(ids);
  if (fault !== undefined) throw new UsageError(fault, false);
  return ids;
}

export function explain(lists: readonly string[]): string {
  return ruleIds(lists)
    .flatMap((id) => allRules().get(id) ?? [])
    .map(explainRule)
    .join("\n");
}

export function lint(
  invocation: Invocation,
  include: Includer,
  toTerminal: boolean,
): { report: string; status: number } {
  const { options, files, assignments, operands } = invocation;
  const { source, problems } = withinStack(() =>
    check(files, {
      posix: options.has("posix"),
      include,
      header: options.has("header"),
      enable: ruleIds(options.get("enable")),
      disable: ruleIds(options.get("disable")),
      assignments: [
        ...assignments.map(([name, value]) => ({ name, value })),
        ...(options.has("E") ? [] : operands).flatMap(
          (operand) => parseAssignment(operand, options.has("posix")) ?? [],
        ),
      ],
    }),
  );
  const format = options.get("format")?.at(-1) ?? "text";
  const colour = toTerminal && !process.env.NO_COLOR && process.env.TERM !== "dumb";
  return {
    report:
      format === "sarif"
        ? formatSarif(source, problems, manifest.version)
        : formatFindings(source, problems, format, colour),
    status: problems.length > 0 ? 1 : 0,
  };
}
