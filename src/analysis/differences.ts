/** Warnings before a run, where a program shows that it counts on something of gawk's that pawk does otherwise. */
import type { Diagnostic } from "../syntax/diagnostics.ts";
import { foreignFunctions, foreignMessage } from "../syntax/foreign.ts";
import type { Source } from "../syntax/source.ts";
import { walk } from "../syntax/walk.ts";
import type { CheckedProgram } from "./program.ts";

/** One that the program also reads is its own. */
const SWITCHES = ["BINMODE", "LINT", "PREC", "ROUNDMODE", "TEXTDOMAIN"];
const STEERING_KEYS = ["BUFFERPIPE", "NONFATAL", "READ_TIMEOUT", "RETRY", "pty", "strftime"];

/** `hasGawkSyntax` tells that the parser has found some. */
export function findDifferences(program: CheckedProgram, source: Source, hasGawkSyntax: boolean): Diagnostic[] {
  const found: Diagnostic[] = [];
  const warn = (span: Diagnostic["span"], message: string): void =>
    void found.push({ rule: "extension-variable", severity: "warning", message, span });
  const writes = new Map<string, number>();
  const octals: Diagnostic["span"][] = [];
  const lacking = foreignFunctions();
  walk(program.ast, (node) => {
    const target = program.targetOf(node);
    const name = target?.kind === "element" ? target.array.name : target?.kind === "variable" ? target.name : "";
    writes.set(name, (writes.get(name) ?? 0) + 1);
    const key = target?.kind === "element" ? target.subscripts.at(-1) : undefined;
    if (name === "PROCINFO" && program.isSpecial(name) && key?.kind === "string" && STEERING_KEYS.includes(key.value))
      warn(key.span, `"${key.value}" in PROCINFO steers gawk, and has no effect in pawk`);
    if (node.kind === "number" && node.value > 7 && /^\(*0[0-7]+\)*$/.test(source.slice(node.span)))
      octals.push(node.span);
    if (node.kind === "call" && program.calleeOf(node).kind === "undefined" && lacking.delete(node.name))
      warn(node.span, foreignMessage(`the function ${node.name}()`));
    if (node.kind === "string" && /^\/inet[46]?\/(?:tcp|udp)\//.test(node.value))
      warn(node.span, foreignMessage("a network file"));
  });
  for (const { name, uses } of program.globals.values()) {
    if (SWITCHES.includes(name) && writes.get(name) === uses.length)
      warn(uses[0].span, `${name} steers gawk, and has no effect in pawk`);
  }
  if (octals.length > 0 && (hasGawkSyntax || program.usesDialect))
    warn(octals[0], `${source.slice(octals[0])} is decimal in pawk, and octal in gawk`);
  return found;
}
