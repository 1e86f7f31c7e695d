/** Warnings before a run, where a program shows that it counts on something of gawk's that pawk does otherwise. */
import type { Diagnostic } from "../syntax/diagnostics.ts";
import { foreignMessage } from "../syntax/foreign.ts";
import type { Source } from "../syntax/source.ts";
import { walk } from "../syntax/walk.ts";
import type { CheckedProgram } from "./program.ts";

/** `hasGawkSyntax` tells that the parser has found some. */
export function findDifferences(program: CheckedProgram, source: Source, hasGawkSyntax: boolean): Diagnostic[] {
  const found: Diagnostic[] = [];
  const warn = (span: Diagnostic["span"], message: string): void =>
    void found.push({ rule: "extension-variable", severity: "warning", message, span });
  const octals: Diagnostic["span"][] = [];
  walk(program.ast, (node) => {
    const target = program.targetOf(node);
    const steers = target?.kind === "element" && target.array.name === "PROCINFO" && program.isSpecial("PROCINFO");
    const key = steers ? target.subscripts.at(-1) : undefined;
    if (key?.kind === "string" && key.value === "pty")
      warn(key.span, '"pty" in PROCINFO steers gawk, and has no effect in pawk');
    if (node.kind === "number" && node.value > 7 && /^\(*0[0-7]+\)*$/.test(source.slice(node.span)))
      octals.push(node.span);
    if (program.dialect.warnsBeforeRun && node.kind === "string" && /^\/inet[46]?\/(?:tcp|udp)\//.test(node.value))
      warn(node.span, foreignMessage("a network file"));
  });
  if (octals.length > 0 && !program.dialect.octalConstants && (hasGawkSyntax || program.usesDialect))
    warn(octals[0], `${source.slice(octals[0])} is decimal in pawk, and octal in gawk and with --gawk`);
  return found;
}
