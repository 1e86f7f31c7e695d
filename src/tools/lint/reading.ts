/** A program as the rules see it. It is given its rules, so that the audit brings only those that it needs into a bundle. */
import { dialectFor } from "../../dialects.ts";
import { analyze } from "../../analysis/analyze.ts";
import { EXTENSION_FUNCTIONS, libraryNamed } from "../../analysis/builtins.ts";
import type { Diagnostic } from "../../syntax/diagnostics.ts";
import { parse } from "../../syntax/parse.ts";
import { Source, type SourceFile } from "../../syntax/source.ts";
import { portableSpelling, SPELLING_RULES } from "./fixes.ts";
import { Directives } from "./directives.ts";
import { Facts, type Setting } from "./facts.ts";
import { Neighbours } from "./neighbours.ts";
import type { CheckOptions, Target } from "./options.ts";
import { allSyntaxErrors } from "./recovery.ts";
import type { Problem, Rule, Rules } from "./rule.ts";
import { spellingSensitiveSpans, unsafeWithin } from "./safety.ts";
import { aimedAt } from "./targets/aim.ts";
import { claimOf } from "./targets/claimed.ts";
import { foreseenProblems } from "./targets/foreseen.ts";
import { targetsOf } from "./targets/targets.ts";

export function problemOf({ rule, severity, span, message }: Diagnostic, rules: Rules): Problem {
  return {
    rule: rules.get(rule) as Rule,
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

/** A program that has been parsed and analysed. */
export class Reading {
  /** The program, then the files that it includes, and then the assignments, as a file that a problem can point into. */
  readonly source: Source;
  /** Where the included files start. */
  readonly programEnd: number;
  readonly directives: Directives;
  /** Absent after a syntax error. */
  readonly facts: Facts | undefined;
  readonly settings: readonly Setting[];
  private readonly diagnostics: readonly Diagnostic[];
  readonly targets: readonly Target[];

  /** `neighbours` need know all files only by the time that the problems are asked for. */
  constructor(
    private readonly files: readonly SourceFile[],
    private readonly options: CheckOptions,
    readonly rules: Rules,
    neighbours = new Neighbours(),
  ) {
    const source = (this.source = new Source(files));
    this.programEnd = source.text.length;
    const dialect = dialectFor(options);
    const { program, diagnostics, tokens, comments } = parse(source, {
      ...options,
      dialect,
      unreservedFunctions: EXTENSION_FUNCTIONS,
    });
    const [first, ...rest] = diagnostics;
    if (program) this.diagnostics = diagnostics;
    else if (first.rule === "limit") this.diagnostics = [{ ...first, rule: "syntax" }];
    else this.diagnostics = [...allSyntaxErrors(source, tokens, first), ...rest];
    const directives = (this.directives = new Directives(source, comments, [...rules.keys()]));
    const targets = (this.targets = targetsOf({ ...options, targets: directives.targets ?? options.targets }));
    const { file, settings } = layOut(options.assignments, source.text.length);
    this.settings = settings;
    if (settings.length > 0) source.add(file);
    if (!program) return;
    const assigned = new Set([
      ...settings.map(({ name }) => name),
      ...directives.externals,
      ...(options.externals ?? []),
    ]);
    const checked = analyze(program, { ...options, dialect, assigned: [...assigned] });
    const lacksFile =
      diagnostics.some(({ rule }) => rule === "missing-include") ||
      checked.libraries.some((name) => !libraryNamed(name));
    const around = {
      source,
      directives,
      assigned,
      settings,
      options,
      targets,
      neighbours,
      programEnd: this.programEnd,
    };
    this.facts = new Facts(checked, { ...around, isWhole: !lacksFile && !options.partial });
  }

  /** What any of its rules finds, wanted or not. */
  problems(): Problem[] {
    return this.targets.length > 0 ? this.forTargets(this.claimedProblems()) : this.claimedProblems();
  }

  /** Each with its claim about other awks, and no word yet of the targets. */
  claimedProblems(): Problem[] {
    const { facts, source, options, rules } = this;
    // AWKPATH belongs to the command line, and so does the choice of an awk that has other libraries. A script also has
    // a directory of its own, and may write the file first.
    const isOfUnknownCall = ({ rule, severity }: Diagnostic): boolean | undefined =>
      rule === "missing-include"
        ? options.openEnded || options.shell !== undefined
        : options.openEnded && rule === "extension-syntax" && severity === "error" && !options.posix;
    const diagnostics = [...this.diagnostics, ...(facts?.program.diagnostics ?? [])].filter(({ rule }) =>
      rules.has(rule),
    );
    const problems = diagnostics.map((diagnostic): Problem => ({
      ...problemOf(diagnostic, rules),
      correction: SPELLING_RULES.includes(diagnostic.rule) ? portableSpelling(source, diagnostic.span) : undefined,
      doubtful: isOfUnknownCall(diagnostic),
    }));
    if (facts) {
      for (const rule of rules.values())
        rule.check?.(facts, (span, message, details) => problems.push({ rule, span, message, ...details }));
    }
    const sensitive = [...spellingSensitiveSpans(source.text, facts), ...(options.sensitive ?? [])];
    return problems.map((problem) => ({
      ...unsafeWithin(sensitive, problem),
      claim: claimOf(problem, source),
    }));
  }

  private forTargets(problems: readonly Problem[]): Problem[] {
    const { facts, files, rules, targets } = this;
    const foreseen = facts ? foreseenProblems(files, facts, rules) : [];
    // That pawk lacks a feature of gawk's is then no fault.
    const isOnlyForGawk = targets.every((target) => target === "gawk");
    const ofPortability = (problem: Problem): Problem =>
      isOnlyForGawk && problem.rule.category === "extension" ? { ...problem, portability: true } : problem;
    return [
      ...problems.map((problem) => aimedAt(targets, ofPortability(problem))),
      ...foreseen.map((problem) => aimedAt(targets, problem)).filter(({ isTargeted }) => isTargeted),
    ];
  }
}
