/** The script checker: from the text of a program to the problems in it. */
import { analyze } from "../analysis/analyze.ts";
import { EXTENSION_FUNCTIONS } from "../analysis/builtins.ts";
import type { Diagnostic } from "../syntax/diagnostics.ts";
import { foreignFunctions } from "../syntax/foreign.ts";
import { parse } from "../syntax/parse.ts";
import { Source, type SourceFile } from "../syntax/source.ts";
import { allRules } from "./catalogue.ts";
import { Directives } from "./directives.ts";
import { Facts, type Setting } from "./facts.ts";
import type { CheckOptions } from "./options.ts";
import { allSyntaxErrors } from "./recovery.ts";
import { isAboutPortability, type Problem, type Rule } from "./rule.ts";

export interface Checked {
  /** The program, then the files that it includes, and then the assignments of the command line, as a file that a problem can point into. */
  readonly source: Source;
  readonly programEnd: number;
  /** In the order of the text. */
  readonly problems: readonly Problem[];
}

function problemOf({ rule, severity, span, message }: Diagnostic): Problem {
  return {
    rule: allRules().get(rule) as Rule,
    span,
    message: message.replace(/^syntax error: /, ""),
    portability: severity === "extension",
  };
}

/** Writes the assignments one a line, as they would lie in a file at the offset `start`. */
function layOut(assignments: CheckOptions["assignments"], start: number): { file: SourceFile; settings: Setting[] } {
  let text = "";
  const settings = assignments.map(({ name, value }) => {
    const line = `${name}=${JSON.stringify(value).slice(1, -1)}`;
    const span = { start: start + text.length, end: start + text.length + line.length };
    text += `${line}\n`;
    return { name, value, span };
  });
  return { file: { name: "command-line", text }, settings };
}

export function check(files: readonly SourceFile[], options: CheckOptions): Checked {
  const source = new Source(files);
  const unreservedFunctions = [...EXTENSION_FUNCTIONS, ...foreignFunctions().keys()];
  const { program, diagnostics, tokens, comments } = parse(source, { ...options, unreservedFunctions });
  const isSyntaxLimit = !program && diagnostics[0].rule === "limit";
  const syntaxErrors = program || isSyntaxLimit ? [] : allSyntaxErrors(source, tokens, diagnostics[0]);
  const included = source.files.slice(files.length);
  const programEnd = source.files[files.length - 1].span.end;
  const { file, settings } = layOut(options.assignments, source.text.length);
  if (settings.length > 0) source.add(file);
  const directives = new Directives(source, comments, [...allRules().keys()]);
  for (const { span } of included) directives.markLibrary(span);
  const problems = directives.diagnostics.map(problemOf);
  const add = (found: readonly Diagnostic[]): void => found.forEach((each) => problems.push(problemOf(each)));
  if (program) {
    const assigned = new Set([...settings.map(({ name }) => name), ...directives.externals]);
    const checked = analyze(program, { ...options, assigned: [...assigned] });
    add([...diagnostics, ...checked.diagnostics]);
    const isWhole =
      !diagnostics.some(({ rule }) => rule === "missing-include") && !program.items.some(({ kind }) => kind === "load");
    const facts = new Facts(checked, { source, directives, assigned, settings, options, isWhole });
    for (const rule of allRules().values())
      rule.check?.(facts, (span, message, details) => problems.push({ rule, span, message, ...details }));
  } else if (isSyntaxLimit) add([{ ...diagnostics[0], rule: "syntax" }]);
  else add([...syntaxErrors, ...diagnostics.slice(1)]);
  const isOn = ({ rule, span, portability = isAboutPortability(rule) }: Problem): boolean => {
    const byDefault = !rule.optIn && (options.posix || !portability);
    const byOption = !options.disable.includes(rule.id) && (byDefault || options.enable.includes(rule.id));
    return directives.isOn(rule.id, span.start) ?? byOption;
  };
  // A constant that is used twice is at fault once.
  const distinct = new Map(problems.filter(isOn).map((each) => [`${each.rule.id} ${each.span.start}`, each]));
  const ordered = [...distinct.values()].sort((a, b) => a.span.start - b.span.start);
  return { source, programEnd, problems: ordered };
}
