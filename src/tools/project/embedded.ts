/** Checks the program in a call of awk, and moves what it finds to its place in the file around it. */
import { tokenize } from "../../../grammar/lexer.ts";
import { allRules } from "../lint/catalogue.ts";
import { Reading } from "../lint/reading.ts";
import { UNKNOWN, type CheckOptions, type Splice } from "../lint/options.ts";
import type { Correction, Problem } from "../lint/rule.ts";
import type { Span } from "../../syntax/ast.ts";
import { INLINE_NAME, type Source } from "../../syntax/source.ts";
import { escapesUnreadWith } from "./sensitive.ts";
import { differencesOfCall } from "./call-differences.ts";
import { cutByApostrophe, faultsOfCall } from "./call-faults.ts";
import type { AwkCall } from "./calls.ts";

/** The pieces of a program, joined. */
function programOf({ pieces }: AwkCall): { text: string; origins: number[]; verbatim: boolean[]; splices: Splice[] } {
  const program = { text: "", origins: [] as number[], verbatim: [] as boolean[], splices: [] as Splice[] };
  for (const { word, offset } of pieces) {
    const shift = program.text.length - offset;
    for (const splice of word.splices)
      program.splices.push({ ...splice, span: { start: splice.span.start + shift, end: splice.span.end + shift } });
    program.text += `${word.text.slice(offset)}\n`;
    program.origins = [...program.origins, ...word.origins.slice(offset), word.origins.at(-1) ?? 0];
    program.verbatim = [...program.verbatim, ...word.verbatim.slice(offset), false];
  }
  return program;
}

const overlap = (a: Span, b: Span): boolean => a.start < b.end && b.start < a.end;

/** The splices that stand in the code, and the strings and regexes that hold the others. */
function placesOfSplices(text: string): { inCode: Span[]; constants: Span[]; mayHoldStatements: boolean } {
  const { tokens } = tokenize(text);
  const places = { inCode: [] as Span[], constants: [] as Span[], mayHoldStatements: false };
  tokens.forEach(({ image, startOffset: start, tokenType }, i) => {
    if (!image.includes(UNKNOWN)) return;
    const isConstant = tokenType.name === "StringLiteral" || tokenType.name === "Ere";
    places[isConstant ? "constants" : "inCode"].push({ start, end: start + image.length });
    const startsStatement = /^[\n;{}]$/.test(tokens[i - 1]?.image ?? "\n");
    // As a part of a name, it may make any variable.
    places.mayHoldStatements ||= !isConstant && (startsStatement || (image !== UNKNOWN && /^[A-Za-z]/.test(image)));
  });
  return places;
}

/** With more, a quote is as a rule missing, and the rest of the program is the script that follows. */
const MOST_SYNTAX_ERRORS = 3;

export function problemsOfCall(
  call: AwkCall,
  file: Source,
  variables: ReadonlySet<string>,
  options: CheckOptions,
): Problem[] {
  // What is left of the program would only draw findings that mislead.
  const cut = cutByApostrophe(call, file);
  if (cut) return [cut];
  const { text, origins, verbatim, splices } = programOf(call);
  const { inCode, constants, mayHoldStatements } = placesOfSplices(splices.length > 0 ? text : "");
  const known = call.assignments.flatMap(({ word, name, value }) =>
    value === undefined ? [] : [{ word, name, value }],
  );
  const passed = call.assignments.map(({ name }) => name);
  const originOf = (offset: number): number => origins[Math.min(offset, origins.length - 1)];
  const placeOf = (offset: number): string => `${file.files[0].name}:${file.locate(originOf(offset)).line}`;
  const { operands, getsFileList } = call;
  const hasSeveralFiles = getsFileList || operands.length > 1 || operands.some(({ hasGlob }) => hasGlob);
  const failsOnEarlyExit = call.failsOnEarlyExit && operands.length === 0 && !getsFileList;
  const reading = new Reading(
    [{ name: INLINE_NAME, text }],
    {
      ...options,
      namedAwk: call.awk,
      targets: call.isPawk ? [] : options.targets,
      header: call.flags.includes("--header"),
      assignments: known,
      externals: [...(options.externals ?? []), ...passed.filter((name) => !known.some((each) => each.name === name))],
      openEnded: call.openEnded,
      partial: call.pieces.length === 0 || mayHoldStatements || call.files.some((name) => name !== "-iinplace"),
      shell: {
        splices,
        variables,
        passed,
        knowsOptions: !call.hasOpenOptions,
        placeOf,
        hasSeveralFiles,
        failsOnEarlyExit,
      },
      // What the shell puts in may go on with the token before it, as a digit does after `\x4`.
      sensitive: [...splices.map(({ span }) => span), ...escapesUnreadWith(call.flags, text)],
    },
    allRules(),
  );

  const outerSpan = ({ start, end }: Span): Span => ({
    start: originOf(start),
    end: end > start ? Math.max(originOf(start), originOf(end - 1)) + 1 : originOf(start),
  });
  /** An edit carries over only within one pair of single quotes. */
  const outerCorrection = ({ safe, edits }: Correction): Correction | undefined => {
    const moved = edits.map(({ span, text: written }) => {
      const isAfter = span.start === span.end && !verbatim[span.start];
      const outer = isAfter
        ? { start: originOf(span.start - 1) + 1, end: originOf(span.start - 1) + 1 }
        : outerSpan(span);
      const fits = verbatim[span.start - Number(isAfter)] && file.slice(outer) === text.slice(span.start, span.end);
      return fits && !/['\n]/.test(written) ? { span: outer, text: written } : undefined;
    });
    return moved.every((edit) => edit !== undefined)
      ? { safe: safe && !call.isProgramShared, edits: moved }
      : undefined;
  };
  const isOfShellsMaking = ({ rule, span }: Problem): boolean => {
    if (rule.id === "field-expanded-by-shell") return false;
    const line = reading.source.lineAt(span.start);
    // What the parser makes of the text after an unknown piece of code cannot be trusted, nor which brackets are open.
    const isUnclosed = /^[{([]$/.test(text.slice(span.start, span.end));
    if (!reading.facts) return call.mayBeMisread || inCode.some(({ start }) => start < line.end || isUnclosed);
    // An unknown piece may be a list.
    if (/-arguments?$/.test(rule.id) && inCode.some(({ start }) => start > span.start && start < line.end)) return true;
    return (
      inCode.some((place) => overlap(place, span)) ||
      constants.some(
        (place) =>
          place.start <= span.start && span.end <= place.end && splices.some((each) => overlap(each.span, span)),
      )
    );
  };
  const problems = reading.problems().flatMap((problem): Problem | Problem[] => {
    const setting = reading.settings.findIndex(({ span }) => overlap(span, problem.span));
    if (setting >= 0) {
      const { origins: places } = known[setting].word;
      return places.length === 0
        ? []
        : { ...problem, correction: undefined, span: { start: places[0], end: places[places.length - 1] + 1 } };
    }
    if (problem.span.start >= reading.programEnd || isOfShellsMaking(problem)) return [];
    return {
      ...problem,
      span: outerSpan(problem.span),
      explains: problem.explains?.map(outerSpan),
      correction: problem.correction && outerCorrection(problem.correction),
    };
  });
  const isRunaway = !reading.facts && problems.length > MOST_SYNTAX_ERRORS;
  return [
    ...(isRunaway ? problems.slice(0, 1) : problems),
    ...faultsOfCall(call, file, reading.facts),
    ...differencesOfCall(call, reading.facts, reading.targets),
  ];
}
