/** Other ways to count, cut, replace and split text. */
import { Match } from "../../../regex/regex.ts";
import { NOT_ASCII, widthAt } from "../../../regex/utf8.ts";
import { DEFAULT_SUBSEP } from "../../../runtime/variables.ts";
import { TypedRegex, type Value } from "../../../runtime/values/value.ts";
import { joinPieces, MATCHES, Operations, SPLITS, type Operation } from "../operations.ts";
import { UNKNOWN } from "../shadows.ts";
import { STOPS, USUAL, type Outcome, type Variation, type VariationContext } from "../variation.ts";

const hasText = (value: Value, part: string): boolean => typeof value === "string" && value.includes(part);

/** A separator that stands for itself. */
const isOneByte = (separator: Value): boolean =>
  typeof separator === "string" && separator.length === 1 && separator !== " ";

/** The parts of a text between the bytes that are no part of any character. */
function validParts(text: string): string[] {
  const parts = [""];
  for (let at = 0, width = 1; at < text.length; at += width) {
    width = widthAt(text, at);
    if (width === 1 && text.charCodeAt(at) > 0x7f) parts.push("");
    else parts[parts.length - 1] += text.slice(at, at + width);
  }
  return parts;
}

function characterVariations({ runtime, usual }: VariationContext): Variation[] {
  const { characters } = runtime;
  const found = new Match();
  const needsInvalidByte = (pattern: Value, text: string, isTest: boolean): boolean => {
    const regex = usual.regex(pattern);
    if (!/\.|\[\^/.test(regex.pattern) || !regex.search(text, 0, found)) return false;
    const matched = text.slice(found.start, found.end);
    const parts = NOT_ASCII.test(matched) ? validParts(matched) : [];
    const mayMatchPart = isTest && !/^\^.*\$$/.test(regex.pattern);
    return parts.length > 1 && !(mayMatchPart && parts.some((part) => regex.test(part)));
  };
  const by =
    (operations: Operations) =>
    (operands: readonly Value[], operation: Operation): Outcome =>
      characters.wide ? operations.apply(operation, operands) : USUAL;
  const inBytes = by(new Operations(runtime, false));
  return [
    { claim: "bytes", on: ["index", "length", "substr", "sprintf", ...MATCHES], give: inBytes },
    {
      claim: "bytes",
      on: SPLITS,
      give: (operands, operation) =>
        isOneByte(operands[0]) || operands[0] === " " ? USUAL : inBytes(operands, operation),
    },
    {
      claim: "invalidByte",
      on: MATCHES,
      give: ([pattern, text], operation) =>
        characters.wide && needsInvalidByte(pattern, text as string, operation.endsWith("~")) ? UNKNOWN : USUAL,
    },
    { claim: "asciiCase", on: ["tolower", "toupper"], give: inBytes },
    { claim: "widthInCharacters", on: ["sprintf"], give: by(new Operations(runtime, characters.utf8, false)) },
    { claim: "nulByte", on: ["output"], give: ([text]) => (hasText(text, "\0") ? UNKNOWN : USUAL) },
    {
      claim: "subscriptSeparator",
      on: ["output"],
      give: ([text]) => (hasText(text, DEFAULT_SUBSEP) ? UNKNOWN : USUAL),
    },
  ];
}

function positionVariations({ usual }: VariationContext): Variation[] {
  const onSubstr = (
    claim: Variation["claim"],
    give: (text: Value, from: number, count: number) => Outcome,
  ): Variation => ({
    claim,
    on: ["substr"],
    give: ([text, from, count = Infinity]) => give(text, from as number, count as number),
  });
  const first = (text: Value, count: number): Value => usual.apply("substr", [text, 1, count]);
  return [
    onSubstr("startBelowZero", (text, from, count) => (from <= -1 ? first(text, count - Math.trunc(from)) : USUAL)),
    onSubstr("startBelowOne", (text, from, count) => (from < 1 ? first(text, count + Math.trunc(from) - 1) : USUAL)),
    onSubstr("hugeLength", (_, __, count) => (count >= 2 ** 31 && count < Infinity ? "" : USUAL)),
    onSubstr("fractionAsIndex", (_, from, count) => (from % 1 || count % 1 ? UNKNOWN : USUAL)),
    { claim: "emptySought", on: ["index"], give: ([, sought]) => (sought === "" ? 0 : USUAL) },
  ];
}

function replacementVariations({ runtime, usual }: VariationContext): Variation[] {
  const found = new Match();
  const hasEmptyAfterMatch = (pattern: Value, text: string): boolean => {
    const regex = usual.regex(pattern);
    if (!regex.test("")) return false;
    for (let at = 0, previous = -1; at <= text.length && regex.search(text, at, found);) {
      if (found.end === previous) return true;
      previous = found.end > found.start ? found.end : -1;
      at = previous < 0 ? regex.after(text, found.end) : previous;
    }
    return false;
  };
  return [
    {
      claim: "twoBackslashes",
      on: ["sub", "gsub"],
      give([pattern, text, replacement], operation) {
        if (!hasText(replacement, "\\\\")) return USUAL;
        const kept = (replacement as string).replace(/\\+&?/g, (run) => (run.endsWith("&") ? run : run + run));
        return usual.apply(operation, [pattern, text, kept]);
      },
    },
    {
      claim: "doubledBackslash",
      on: ["sub", "gsub"],
      when: runtime.settings.dialect.backslashPairs === "halved unless doubling",
      give: ([pattern, text, replacement], operation) =>
        replacement === "\\\\" ? usual.apply(operation, [pattern, text, "\\"]) : USUAL,
    },
    {
      claim: "emptyAfterMatch",
      on: ["gsub", "gsub count"],
      give([pattern, text, replacement], operation) {
        const insertsNothing = operation === "gsub" && /^&*$/.test(replacement as string);
        return !insertsNothing && hasEmptyAfterMatch(pattern, text as string) ? UNKNOWN : USUAL;
      },
    },
  ];
}

function splitVariations({ usual }: VariationContext): Variation[] {
  const patternOf = (separator: Value): string =>
    separator instanceof TypedRegex ? separator.text : isOneByte(separator) ? "" : `${separator}`;
  const withoutLines = ([separator, text]: readonly Value[]): Outcome =>
    hasText(text, "\n") ? usual.apply("fields", [separator, text]) : USUAL;
  return [
    { claim: "emptySeparator", on: SPLITS, give: ([separator]) => (separator === "" ? STOPS : USUAL) },
    {
      claim: "returnIsBlank",
      on: SPLITS,
      give: ([separator, text]) =>
        separator === " " && /[\v-\r]/.test(text as string)
          ? joinPieces((text as string).match(/[^ \t-\r]+/g) ?? [])
          : USUAL,
    },
    {
      claim: "newlineInSplit",
      on: ["split"],
      give: ([separator, text]) =>
        isOneByte(separator) && hasText(text, "\n")
          ? usual.apply("split", [separator, (text as string).replaceAll("\n", () => separator as string)])
          : USUAL,
    },
    {
      claim: "newlineInParagraph",
      on: ["paragraph fields"],
      give: (operands) => (isOneByte(operands[0]) ? withoutLines(operands) : USUAL),
    },
    {
      claim: "newlineBesideRegex",
      on: ["paragraph fields"],
      give: (operands) => (isOneByte(operands[0]) ? USUAL : withoutLines(operands)),
    },
    {
      claim: "anchoredSeparator",
      on: SPLITS,
      give([separator, text]) {
        if (!/(?:^|[(|])\^/.test(patternOf(separator))) return USUAL;
        const laterPieces = usual.pieces(separator, text as string).slice(1);
        return laterPieces.some((piece) => usual.regex(separator).test(piece)) ? UNKNOWN : USUAL;
      },
    },
  ];
}

export function stringVariations(context: VariationContext): Variation[] {
  return [characterVariations, positionVariations, replacementVariations, splitVariations].flatMap((list) =>
    list(context),
  );
}
