/** What the evaluator gives for a random program under `--posix`, and what the audit says of that run. */
import { DIALECTS } from "../../dialects.ts";
import { MemoryHost, readChunks, writeChunks } from "../../host/memory.ts";
import { parseProgram } from "../../program/check.ts";
import { compileProgram } from "../../program/compile.ts";
import { Failure } from "../../program/failure.ts";
import { resolveOptions } from "../../program/options.ts";
import { Run } from "../../program/run.ts";
import { INLINE_NAME } from "../../syntax/source.ts";
import { toBytes } from "../../syntax/text.ts";
import { Audit } from "../audit/audit.ts";
import type { Rule } from "../lint/rule.ts";
import { allClaims, type ClaimId } from "../peers/claims.ts";
import { describeClaim } from "../peers/peers.ts";
import type { Sample } from "./programs.ts";

export interface Result {
  readonly output: string;
  readonly status: number;
}

/** LINE_MAX may be as small as this, so no more is printed in all. */
const MOST_OUTPUT_BYTES = 2048;

/** The result is absent if the run fails. */
function runAudited(
  { program, lines }: Sample,
  isSevere: (rule: Rule) => boolean,
): { result?: Result; claims: ClaimId[] } {
  const files = [{ name: INLINE_NAME, text: program }];
  const audit = new Audit(files, {
    posix: true,
    header: false,
    assignments: [],
    include: () => ({ failure: "a random program includes nothing" }),
    enable: ["agreed-behaviour"],
    disable: [],
    isSevere,
  });
  const options = resolveOptions({
    dialect: DIALECTS.posix,
    engine: "evaluator",
    createEvaluator: audit.createEngine,
    argv: ["awk"],
    assignments: [],
    lookUp: () => "C",
    maxOutputBytes: MOST_OUTPUT_BYTES,
  });
  let output = "";
  const stdin = readChunks([toBytes(lines.map((line) => `${line}\n`).join(""))].values());
  const stdout = writeChunks((bytes) => (output += String.fromCharCode(...bytes)));
  try {
    const compiled = compileProgram(parseProgram(files, DIALECTS.posix), options);
    const status = new Run(compiled, options, new MemoryHost(new Map(), new Map()), {
      stdin,
      stdout,
      stderr: stdout,
    }).finish();
    return { result: { output, status }, claims: audit.claims() };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { claims: audit.claims() };
  }
}

/** What every conforming awk gives. Nothing if the run relies on anything that POSIX leaves open. */
export function requiredOutput(sample: Sample): Result | undefined {
  const { result, claims } = runAudited(sample, ({ category }) => category !== "differs");
  return claims.length === 0 ? result : undefined;
}

/** The ways in which some peer is known to fail it, each in words. */
export function knownDifferences(sample: Sample): Map<ClaimId, string> {
  const { claims } = runAudited(sample, ({ category }) => category === "differs");
  return new Map(claims.map((claim) => [claim, `Known: ${describeClaim(allClaims()[claim], true)}.`]));
}
