/** The audit of one run: where it relied on something that is not the same in every awk. */
import type { CheckedProgram } from "../../analysis/program.ts";
import type { Engine } from "../../runtime/engine.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import type { Span } from "../../syntax/ast.ts";
import type { SourceFile } from "../../syntax/source.ts";
import type { Checked } from "../lint/check.ts";
import { Reading } from "../lint/reading.ts";
import type { CheckOptions, Choice } from "../lint/options.ts";
import type { Problem, Rule } from "../lint/rule.ts";
import { affectedBy } from "../lint/targets/targets.ts";
import { allClaims, type ClaimId } from "../peers/claims.ts";
import { Auditor } from "./auditor.ts";
import { auditCommandLine, type Typed } from "./command-line.ts";
import { Findings } from "./findings.ts";
import { auditRules } from "./rules.ts";
import { auditText } from "./text.ts";

export interface AuditOptions extends CheckOptions, Pick<Choice, "enable" | "disable" | "switches"> {
  readonly typed?: Typed;
  /** False for a rule that `--severity` leaves out. */
  readonly isSevere?: (rule: Rule) => boolean;
  /** Told of each finding as it is made. */
  readonly onFinding?: (checked: Checked) => void;
}

export class Audit {
  private findings: Findings | undefined = undefined;

  constructor(
    private readonly files: readonly SourceFile[],
    private readonly options: AuditOptions,
  ) {}

  /** The engine for the run. The program must be that of the files. */
  readonly createEngine = (program: CheckedProgram, runtime: Runtime): Engine => {
    const { options } = this;
    const reading = new Reading(this.files, options, auditRules());
    const { source, settings, targets } = reading;
    const isOfTarget = (claim: ClaimId): boolean => targets.length === 0 || affectedBy(claim, targets).length > 0;
    const isWanted = (claim: ClaimId, { rule, span }: Problem): boolean =>
      isOfTarget(claim) && this.isOn(rule, (id) => reading.directives.isOn(id, span.start));
    const onFinding = (problem: Problem): void => options.onFinding?.({ source, problems: [problem] });
    const findings = (this.findings = new Findings(source, isWanted, onFinding));
    const placeOfSetting = (name: string): Span =>
      settings.findLast((setting) => setting.name === name)?.span ?? { start: 0, end: 1 };
    auditText(this.files, reading, findings, runtime.settings.locale.utf8);
    if (options.typed) auditCommandLine(options.typed, findings, placeOfSetting);
    // A comment that names a rule may switch it on for a line.
    const mayBeOn = (rule: Rule): boolean =>
      this.isOn(rule, (id) => (id === rule.id && source.text.includes(id)) || undefined);
    const sought = new Set([...auditRules().values()].filter(mayBeOn).map(({ id }) => id));
    const isSought = (claim: ClaimId): boolean => isOfTarget(claim) && sought.has(allClaims()[claim].rule);
    return new Auditor(program, runtime, { findings, isSought, placeOfSetting });
  };

  /** A rule is off too where the rule of the checker that foresees it has been switched off. */
  private isOn(rule: Rule, commentOn: (id: string) => boolean | undefined): boolean {
    const { enable, disable, switches, isSevere } = this.options;
    const switchOf = (id: string): boolean | undefined =>
      commentOn(id) ?? (disable.includes(id) ? false : enable.includes(id) || switches?.get(id));
    const isForeseen = rule.foreseenBy?.some((id) => switchOf(id) === false) ?? false;
    return (switchOf(rule.id) ?? (!rule.optIn && !isForeseen)) && (isSevere?.(rule) ?? true);
  }

  /** The claims that the findings rest on. */
  claims(): ClaimId[] {
    return [...new Set(this.findings?.claims)];
  }

  /** The findings so far, in the order of the text. Nothing if the run has not started. */
  results(): Checked[] {
    if (!this.findings) return [];
    const { source, problems } = this.findings;
    return [{ source, problems: problems.toSorted((a, b) => a.span.start - b.span.start) }];
  }
}
