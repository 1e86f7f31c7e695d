/** The option `audit`. */
import { parseAssignment } from "../syntax/escapes.ts";
import type { Includer } from "../syntax/includes.ts";
import type { Options } from "../program/options.ts";
import { INLINE_NAME, type SourceFile } from "../syntax/source.ts";
import { fromByteString } from "../syntax/text.ts";
import { Audit } from "../tools/audit/audit.ts";
import type { Finding } from "../tools/lint/finding.ts";
import { fileOf, findingOf } from "../tools/lint/output/findings.ts";
import type { ParsedProgram } from "../program/check.ts";

export function auditOf(program: readonly SourceFile[], { included }: ParsedProgram, options: Options): Audit {
  const { dialect, header, assignments, argv, hostFunctions } = options;
  const files = new Map<string, SourceFile>(included);
  const include: Includer = (name) => files.get(name) ?? { failure: "it was not found when the program was compiled" };
  return new Audit(program, {
    posix: !dialect.extensions,
    header,
    include,
    enable: [],
    disable: [],
    assignments: [
      ...assignments.map(({ name, value }) => ({ name, value: `${value}` })),
      ...argv.slice(1).flatMap((operand) => parseAssignment(operand, dialect) ?? []),
    ],
    hostFunctions: [...(hostFunctions?.keys() ?? [])],
    typed: { separators: [], assignments: [], operands: argv.slice(1) },
  });
}

export function findingsOf(audit: Audit): Finding[] {
  return audit.results().flatMap(({ source, problems }) =>
    problems.map((problem) => {
      const file = fileOf(source, problem);
      return { ...(file !== INLINE_NAME && { file: fromByteString(file) }), ...findingOf(source, problem) };
    }),
  );
}
