/** What the audit finds in a run, where the text alone shows it. The checker reports these for a target, and only then. */
import { parseFormat } from "../../../runtime/format/parse.ts";
import type * as Ast from "../../../syntax/ast.ts";
import type { SourceFile } from "../../../syntax/source.ts";
import { allClaims, type ClaimId } from "../../peers/claims.ts";
import type { Facts } from "../facts.ts";
import { hasInnerAnchor, listsOf, patternsOf, type Pattern } from "../patterns.ts";
import type { Problem, Rule, Rules } from "../rule.ts";
import { formatCalls } from "../rules/formats.ts";
import { claimOfFormat } from "./claimed.ts";
import { faultsOfSaving, REFUSALS, type Construct } from "./refusals.ts";

type Finder = Construct[2];

const patterns =
  (test: (pattern: Pattern) => boolean): Finder =>
  (facts) =>
    patternsOf(facts)
      .filter(test)
      .map(({ text, spanOf }) => ({ span: spanOf(0, text.length) }));

const lists = (form: RegExp): Finder =>
  patterns((pattern) => listsOf(pattern).some(({ written }) => form.test(written.replaceAll("\\\\", "x"))));

const formats = (claim: ClaimId, what: string): Construct => [
  claim,
  what,
  (facts) =>
    formatCalls(facts)
      .flatMap(([format]) => facts.stringsOf(format))
      .filter(({ value }) => claimOfFormat(value) === claim),
];

function lengthsOfPassedArrays(facts: Facts): Ast.Node[] {
  return facts
    .callsOf("length")
    .filter(({ args: [name] }) => name?.kind === "variable" && facts.isPassedArray(facts.program.bindingOf(name)));
}

/** `$2 * 1024`, as for a size in bytes, which passes 2 GB sooner or later. */
function isScaledUp(facts: Facts, node: Ast.Expression): boolean {
  if (node.kind !== "arithmetic" || node.operator !== "*") return false;
  const factors = [node.left, node.right];
  const constants = factors.flatMap((factor) => facts.constantOf(factor) ?? []);
  return (
    constants.length === 1 &&
    (Number(constants[0].value) >= 1000 || factors.some((factor) => isScaledUp(facts, factor)))
  );
}

function scaledForIntegerFormats(facts: Facts): Ast.Node[] {
  return formatCalls(facts).flatMap(([format, ...values]) => {
    const { conversions, argumentCount, order } = parseFormat(facts.stringsOf(format)[0]?.value ?? "");
    const isInOrder = !order && argumentCount === conversions.length;
    return values.filter((value, i) => isInOrder && /^[di]$/.test(conversions[i]?.letter) && isScaledUp(facts, value));
  });
}

const isNul = ({ value }: { readonly value: string }): boolean => value.includes("\0");

const constructs = (): Construct[] => [
  ...REFUSALS,
  ["innerAnchor", "has a ^ in its middle", patterns(hasInnerAnchor)],
  [
    "shortestRepetition",
    "asks for the shortest match",
    patterns(({ notes, isTest }) => !isTest && notes.some(({ kind }) => kind === "shortestRepetition")),
  ],
  // Any other escape only adds the backslash to the list.
  ["backslashInList", "escapes a ] or a - in a list", lists(/\\\]|\\-(?!\]$)/)],
  ["collatingSymbol", "has a collating symbol or an equivalence class", lists(/.\[([.=]).+\1\]/)],
  [
    "escapeInString",
    "leaves an escape to the regular expression",
    patterns(({ text, isLiteral }) => !isLiteral && /\\[afnrtv]/.test(text.replaceAll("\\\\", ""))),
  ],
  formats("lengthModifier", "has a length modifier of C"),
  formats("starInFormat", "takes a width from its values"),
  formats("rareConversion", "has %F, %a or %A"),
  ["formatPast32Bits", "may pass 2 ^ 31", scaledForIntegerFormats],
  [
    "integerPast32Bits",
    "may pass 2 ^ 31",
    (facts) => facts.all("print").flatMap(({ args }) => args.filter((value) => isScaledUp(facts, value))),
  ],
  ["nulSeparator", "is a NUL", (facts) => facts.settingsOf("RS").filter(isNul)],
  [
    "nulByte",
    "holds a NUL",
    (facts) => {
      const separators = new Set(facts.settingsOf("RS"));
      return facts.all("string").filter((node) => isNul(node) && !separators.has(node));
    },
  ],
  ["arrayParameterLength", "counts an array that was passed in", lengthsOfPassedArrays],
  [
    "dashAsInput",
    "stands for standard input",
    (facts) =>
      facts
        .all("getline")
        .flatMap(({ source }) => (source?.from === "file" ? facts.stringsOf(source.name) : []))
        .filter(({ value }) => value === "-"),
  ],
  [
    "noMath",
    "needs the library of mathematics",
    (facts) => [
      ...facts.all("arithmetic", "assignment").filter(({ operator }) => operator === "^"),
      ...facts.callsOf("atan2", "cos", "exp", "log", "sin", "sqrt"),
    ],
  ],
];

/** Most builds of BusyBox, such as Alpine's, have the mathematics. The others depend on the data. */
const OFTEN_HARMLESS: readonly ClaimId[] = ["noMath", "shortestRepetition", "formatPast32Bits", "integerPast32Bits"];

const LONGEST_EXCERPT = 40;

export function foreseenProblems(files: readonly SourceFile[], facts: Facts, rules: Rules): Problem[] {
  const excerptOf = (span: Ast.Span): string => {
    const text = facts.textOf({ span });
    return text.length > LONGEST_EXCERPT || text.includes("\n") ? "this" : text;
  };
  const inText = constructs().flatMap(([claim, what, find]) =>
    find(facts).map(({ span }) => ({ claim, span, message: `${excerptOf(span)} ${what}` })),
  );
  return [...faultsOfSaving(files, facts.around.source), ...inText].flatMap((found) => {
    const { rule: id, fix } = allClaims()[found.claim];
    const rule = rules.get(id);
    return rule ? { ...found, rule, fix, severity: OFTEN_HARMLESS.includes(found.claim) ? "note" : undefined } : [];
  });
}

/** Whether `--target` can report a rule of the audit. */
export function isForeseen({ id }: Rule): boolean {
  return constructs().some(([claim]) => allClaims()[claim].rule === id);
}
