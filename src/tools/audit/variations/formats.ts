/** Formats that other awks refuse, and values that they format otherwise. */
import { Cache } from "../../../runtime/cache.ts";
import { ABSENT, parseFormat, STAR, type Conversion } from "../../../runtime/format/parse.ts";
import type { Value } from "../../../runtime/values/value.ts";
import { claimOfFormat } from "../../lint/targets/claimed.ts";
import type { ClaimId } from "../../peers/claims.ts";
import { UNKNOWN } from "../shadows.ts";
import { STOPS, USUAL, type Variation, type VariationContext } from "../variation.ts";

/** The size of mawk's buffer for sprintf(). */
const SPRINTF_BYTES = 8192;

/** What a format does with each argument: its conversion, or nothing for a width or a precision. */
export const usesOfArguments = new Cache((format): readonly (Conversion | undefined)[] => {
  const { conversions, order } = parseFormat(format);
  const stars = (spec: Conversion): undefined[] =>
    [spec.width, spec.precision].filter((amount) => amount === STAR).map(() => undefined);
  return order ? [] : conversions.flatMap((spec) => [...stars(spec), spec]);
});

const refusalOf = new Cache(claimOfFormat);

export function formatVariations({ usual }: VariationContext): Variation[] {
  const refusals = ["unknownConversion", "gawkSyntax", "lengthModifier", "starInFormat", "rareConversion"] as const;
  const onArgument = (
    claim: ClaimId,
    letters: string,
    differs: (value: Value, spec: Conversion) => boolean,
  ): Variation => ({
    claim,
    on: ["sprintf"],
    give: (operands) =>
      usesOfArguments
        .get(operands[0] as string)
        .some((spec, i) => spec !== undefined && letters.includes(spec.letter) && differs(operands[i + 1], spec))
        ? UNKNOWN
        : USUAL,
  });
  const onNumber = (
    claim: ClaimId,
    letters: string,
    differs: (value: number, spec: Conversion) => boolean,
  ): Variation => onArgument(claim, letters, (value, spec) => differs(Math.trunc(value as number), spec));
  return [
    ...refusals.map((claim): Variation => ({
      claim,
      on: ["sprintf"],
      give: ([format]) => (refusalOf.get(format as string) === claim ? STOPS : USUAL),
    })),
    onNumber("formatPast64Bits", "diouxX", (value) => Math.abs(value) >= 2 ** 63),
    onNumber("formatPast32Bits", "diouxX", (value, { letter }) =>
      "di".includes(letter) ? Math.abs(value) >= 2 ** 31 : value >= 2 ** 32,
    ),
    onNumber("unsignedPast31Bits", "ouxX", (value) => value > 2 ** 31),
    onNumber("negativeUnsigned", "ouxX", (value) => value < 0),
    onArgument("flagsOnInteger", "diouxX", (value, { letter, sign, alternative, precision }) => {
      const becomesZero = Math.abs(value as number) < 1 && !Object.is(value, 0);
      if (letter === "o" && alternative && precision !== ABSENT) return true;
      return becomesZero ? alternative || precision === 0 : value === 0 && precision === 0 && sign !== "";
    }),
    onArgument("negatedZero", "eEfgG", (value) => Object.is(value, -0)),
    onArgument("emptyCharacter", "c", (value) => !value),
    onArgument("nulByte", "s", (value) => (value as string).includes("\0")),
    onArgument(
      "flagOnText",
      "cs",
      (_, { letter, alternative, zeros, precision }) =>
        alternative || zeros || (letter === "c" && precision !== ABSENT),
    ),
    {
      claim: "longSprintf",
      on: ["sprintf"],
      give(operands, operation, node) {
        const mayBeLong = (value: Value): boolean =>
          typeof value === "string" && (value.length > SPRINTF_BYTES / operands.length || /%-?\d{4}/.test(value));
        if (node.kind !== "call" || !operands.some(mayBeLong)) return USUAL;
        return (usual.apply(operation, operands) as string).length >= SPRINTF_BYTES ? STOPS : USUAL;
      },
    },
  ];
}
