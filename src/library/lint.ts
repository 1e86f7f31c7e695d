/** `lint`: the script checker, for JavaScript. */
import { dialectFor } from "../dialects.ts";
import { faultInRuleIds } from "../tools/lint/catalogue.ts";
import type { Finding } from "../tools/lint/finding.ts";
import { findingOf } from "../tools/lint/output/findings.ts";
import type { Target } from "../tools/lint/options.ts";
import { isTarget, unknownTarget } from "../tools/lint/targets/targets.ts";
import { checkOneProgram } from "../tools/project/program.ts";
import { includerOf } from "../program/files.ts";
import { withinStack } from "../program/failure.ts";
import { parseAssignment } from "../syntax/escapes.ts";
import { toByteString } from "../syntax/text.ts";
import { guarded, hostOf, inlineProgram } from "./bridge.ts";
import type { CompileOptions } from "./options.ts";

export type { Finding };

/** The options of `run` that bear on a program's meaning are read as `run` reads them. */
export interface LintOptions extends Pick<
  CompileOptions,
  "posix" | "variables" | "args" | "functions" | "header" | "files" | "env" | "host"
> {
  /** Ids of rules, as for `--enable` and `--disable`. */
  readonly enable?: readonly string[];
  readonly disable?: readonly string[];
  /** The awks that must run the program, as for `--target`. */
  readonly target?: readonly ("gawk" | "mawk" | "busybox" | "macos")[];
}

function ruleIds(option: string, ids: readonly string[] = []): readonly string[] {
  if (!Array.isArray(ids)) throw new TypeError(`${option} must be an array of rule ids`);
  const fault = faultInRuleIds(ids);
  if (fault !== undefined) throw new TypeError(fault);
  return ids;
}

function targetsIn(names: readonly string[] = []): Target[] {
  if (!Array.isArray(names)) throw new TypeError("target must be an array of names of awks");
  return names.map((name: string) => {
    if (!isTarget(name)) throw new TypeError(unknownTarget(name));
    return name;
  });
}

/** Checks a program without running it. A syntax error is a finding like any other. */
export function lint(program: string, options: LintOptions = {}): Finding[] {
  const { posix = false, header = false } = options;
  const choice = { posix, enable: ruleIds("enable", options.enable), disable: ruleIds("disable", options.disable) };
  const assignments = [
    ...Object.entries(options.variables ?? {}).map(([name, value]) => ({ name, value: toByteString(`${value}`) })),
    ...(options.args ?? []).flatMap((operand) => parseAssignment(toByteString(operand), dialectFor({ posix })) ?? []),
  ];
  const targets = targetsIn(options.target);
  const hostFunctions = Object.keys(options.functions ?? {});
  const include = includerOf(hostOf(options), false, new Map());
  return guarded(() =>
    withinStack(() => {
      const all = { ...choice, header, assignments, hostFunctions, include, targets };
      const { source, problems, programEnd } = checkOneProgram(inlineProgram(program), all);
      return problems.filter(({ span }) => span.start < programEnd).map((problem) => findingOf(source, problem));
    }),
  );
}
