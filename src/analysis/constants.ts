/** Checks of a program's constants before it runs: that regexes are valid, and which constants call for an extension. */
import type { Dialect } from "../dialects.ts";
import type { CheckedProgram } from "./program.ts";
import { checkSize } from "../regex/nfa.ts";
import { describeExtension, isExtension, parseRegex, RegexError } from "../regex/parse.ts";
import { PROCESS_FILE } from "../host/names.ts";
import { isOneCharacter } from "../regex/utf8.ts";
import type * as Ast from "../syntax/ast.ts";
import { extension, type Diagnostic } from "../syntax/diagnostics.ts";
import { walk } from "../syntax/walk.ts";

/** A string is an error only if it is reached, so it is checked for extensions alone. */
function checkRegex(
  node: Ast.RegexConstant | Ast.TypedRegex | Ast.StringConstant,
  utf8: boolean,
  dialect: Dialect,
): Diagnostic[] {
  const pattern = node.kind === "string" ? node.value : node.pattern;
  const first = node.span.end - 1 - pattern.length;
  const within = (start: number, end: number): Ast.Span =>
    node.kind !== "string" && !node.parenthesized ? { start: first + start, end: first + end } : node.span;
  try {
    const { root, notes } = parseRegex(pattern, utf8, undefined, false, dialect);
    checkSize(root);
    return notes
      .filter(isExtension)
      .map((note) => extension("extension-regex", within(note.start, note.end), describeExtension(pattern, note)));
  } catch (error) {
    if (!(error instanceof RegexError)) throw error;
    const rule = error.isLimit ? "limit" : "invalid-regex";
    const span = within(error.offset, error.offset + 1);
    return node.kind !== "string"
      ? [{ rule, severity: "error", message: `invalid regular expression: ${error.message}`, span }]
      : [];
  }
}

export function checkConstants(program: CheckedProgram, utf8: boolean): Diagnostic[] {
  const found: Diagnostic[] = [];
  const checkString = (node: Ast.StringConstant, role: string | undefined): void => {
    const isSeveral = node.value !== "" && !isOneCharacter(node.value, utf8);
    const isSeparator = role === "FS" || role === "separator";
    if (role === "regex" || (isSeparator && isSeveral)) found.push(...checkRegex(node, utf8, program.dialect));
    else if (isSeparator && node.value === "" && !program.dialect.allowsEmptySeparator)
      found.push(extension("empty-fs", node.span, "an empty field separator"));
    else if (role === "RS" && isSeveral)
      found.push(extension("multi-character-rs", node.span, "an RS of several characters"));
    else if (role === "file" && PROCESS_FILE.test(node.value)) {
      found.push(extension("extension-syntax", node.span, `the file ${node.value}`));
    }
  };
  walk(program.ast, (node, parent) => {
    if (node.kind === "regex" || node.kind === "typedRegex") found.push(...checkRegex(node, utf8, program.dialect));
    if (node.kind !== "string" || !parent) return;
    if (parent.kind === "getline") checkString(node, parent.source?.from);
    else if (parent.kind === "assignment" && parent.target.kind === "variable" && /^[FR]S$/.test(parent.target.name))
      checkString(node, parent.target.name);
    else checkString(node, program.regexRole(node, parent));
  });
  return found;
}
