/** The options and operands that other awks read otherwise. */
import { DIALECTS } from "../../dialects.ts";
import type { Span } from "../../syntax/ast.ts";
import { parseAssignment, unescape } from "../../syntax/escapes.ts";
import { withBackslashesKept } from "./expressions.ts";
import { show, type Findings } from "./findings.ts";

/** As they were typed, with their escapes. */
export interface Typed {
  /** The values of `-F` and `-v`. */
  readonly separators: readonly string[];
  readonly assignments: readonly string[];
  readonly operands: readonly string[];
}

export function auditCommandLine(typed: Typed, findings: Findings, placeOf: (name: string) => Span): void {
  if (typed.separators.at(-1) === "t") findings.report("separatorT", placeOf("FS"), () => "FS is the letter t");
  const isGiven = (name: string): boolean => typed.assignments.some((argument) => argument.startsWith(`${name}=`));
  if (isGiven("FS") && typed.separators.length > 0)
    findings.report("separatorTwice", placeOf("FS"), () => "both -F and -v set FS");
  if (isGiven("ARGC")) findings.report("countByOption", placeOf("ARGC"), () => "-v sets ARGC");
  const afterFile = typed.operands.slice(
    typed.operands.findIndex((operand) => !parseAssignment(operand, DIALECTS.pawk)) >>> 0,
  );
  if (afterFile.slice(0, -1).some((operand) => operand.startsWith("FS=")))
    findings.report("lateSeparator", placeOf("FS"), () => "an operand sets FS between two files");
  for (const argument of [...typed.separators.map((text) => `FS=${text}`), ...typed.assignments, ...typed.operands]) {
    const name = parseAssignment(argument, DIALECTS.pawk)?.name;
    if (name === undefined) continue;
    const written = argument.slice(argument.indexOf("=") + 1);
    const subject = (): string => `${name} is ${show(unescape(written))}`;
    // As a separator, `\.` and `.` are the same.
    const isSameSeparator = name === "FS" && written.length <= 2;
    if (isSameSeparator) continue;
    if (/(?<!\\)(?:\\\\)*\\$/.test(written)) findings.report("finalBackslash", placeOf(name), subject);
    else if (withBackslashesKept(written) !== unescape(written))
      findings.report("keptBackslash", placeOf(name), subject);
  }
}
