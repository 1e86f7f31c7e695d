/** Other ways to read, write and compare numbers, and to calculate with them. */
import { DIALECTS } from "../../../dialects.ts";
import { localeFrom } from "../../../runtime/text/locale.ts";
import { isTextual, NumericString, type Value } from "../../../runtime/values/value.ts";
import type * as Ast from "../../../syntax/ast.ts";
import { isLvalue } from "../../../syntax/walk.ts";
import type { ClaimId } from "../../peers/claims.ts";
import { COMPARISONS, MATH_FUNCTIONS } from "../operations.ts";
import { UNKNOWN } from "../shadows.ts";
import { STOPS, USUAL, type Outcome, type Variation, type VariationContext } from "../variation.ts";

const HEXADECIMAL = /^[ \t-\r]*[-+]?0x[\da-f]/i;
const NAMED = /^[ \t-\r]*[-+]?(?:inf|nan)/i;
const SIGNED_NAMED = /^[ \t]*[-+](?:inf|nan)[ \t]*$/i;
const WHOLLY_NON_DECIMAL = /^(?:0x[\da-f]+|[-+]?(?:inf|infinity|nan))$/i;
const OCTAL = /^0[0-7]+(?![\d.])/;
const NUMBER_BEFORE_SPACE = /^[ \t]*[-+]?[\d.]+[ \t]*[\n-\r][ \t-\r]*$/;

/** No longer text is worth a test on each comparison. */
const LONGEST_NUMERAL = 40;

const namedValue = (text: string): number => (/nan/i.test(text) ? NaN : text.includes("-") ? -Infinity : Infinity);
const isPast = (value: Value, bits: number): boolean => typeof value === "number" && Math.abs(value) >= 2 ** bits;
const isFraction = (value: Value): boolean => typeof value === "number" && !Number.isInteger(value);
const textOf = (value: Value): string =>
  typeof value === "string" ? value : value instanceof NumericString ? value.text : "";

function readings({ runtime, usual }: VariationContext): Variation[] {
  const asNumber = (claim: ClaimId, form: RegExp, read: (text: string) => number): Variation => ({
    claim,
    on: ["number"],
    give: ([value]) => (typeof value === "string" && form.test(value) ? read(value) : USUAL),
  });
  /** Another type for input. A string is taken for input if it is the value of a variable, an element or a field. */
  const asInput = (claim: ClaimId, retype: (value: Value, text: string) => Value | false): Variation => ({
    claim,
    on: [...COMPARISONS, "truth"],
    give(operands, operation, node) {
      for (let i = 0; i < operands.length; i++) {
        const text = textOf(operands[i]);
        if (text === "" || text.length > LONGEST_NUMERAL) continue;
        const retyped = retype(operands[i], text);
        const source = node.kind === "comparison" && operation !== "truth" ? [node.left, node.right][i] : node;
        if (retyped === false || !isLvalue(source as Ast.Expression)) continue;
        const other = (value: Value): Value => (textOf(value) && retype(value, textOf(value))) || value;
        return usual.apply(operation, operands.map(other));
      }
      return USUAL;
    },
  });
  const nonDecimal = (text: string): number => (HEXADECIMAL.test(text) ? parseInt(text, 16) : namedValue(text));
  return [
    asNumber("hexText", HEXADECIMAL, (text) => parseInt(text, 16)),
    asNumber("signedNamedNumber", SIGNED_NAMED, namedValue),
    asNumber("namedNumber", NAMED, namedValue),
    {
      claim: "octalText",
      on: ["number"],
      give: ([value]) => (OCTAL.test(textOf(value)) ? parseInt(textOf(value), 8) : USUAL),
    },
    asInput(
      "octalText",
      (value, text) => value instanceof NumericString && OCTAL.test(text) && new NumericString(text, parseInt(text, 8)),
    ),
    asInput(
      "nonDecimalField",
      (value, text) => value === text && WHOLLY_NON_DECIMAL.test(text) && new NumericString(text, nonDecimal(text)),
    ),
    asInput("blankField", (_, text) => /^[ \t-\r]+$/.test(text) && new NumericString(text, 0)),
    asInput("spaceAfterNumber", (value, text) => value !== text && NUMBER_BEFORE_SPACE.test(text) && text),
    asInput(
      "spaceAfterNumberPosix",
      (_, text) => NUMBER_BEFORE_SPACE.test(text) && new NumericString(text, parseFloat(text) || 0),
    ),
    {
      claim: "unsetCopy",
      world: "missingField",
      on: ["copy"],
      give: ([value]) => (value === undefined ? "" : USUAL),
    },
    {
      claim: "unsetAgainstInput",
      on: COMPARISONS,
      give: (operands, operation) =>
        operands.includes(undefined) && operands.some((value) => value instanceof NumericString)
          ? usual.apply(operation, operands.map(textOf))
          : USUAL,
    },
    {
      claim: "byteOrder",
      on: ["<", "<=", ">", ">="],
      when: runtime.settings.locale.collate !== undefined,
      give(operands, operation) {
        if (!operands.some(isTextual)) return USUAL;
        const [left, right] = operands.map((value) => runtime.values.toText(value));
        return usual.apply(operation, [Number(left > right), Number(left < right)]);
      },
    },
  ];
}

function writings({ runtime, usual }: VariationContext): Variation[] {
  const { values, settings, variables } = runtime;
  const formatOf = (operation: string): Value => variables.get(operation === "output" ? "OFMT" : "CONVFMT");
  const asFraction = (claim: ClaimId, bits: number): Variation => ({
    claim,
    on: ["text", "output"],
    give: ([value], operation) =>
      isPast(value, bits) && Number.isInteger(value) ? usual.apply("sprintf", [formatOf(operation), value]) : USUAL,
  });
  const hasDecimalComma = localeFrom(() => settings.locale.numeric, DIALECTS.posix).radix === ",";
  const byRadix = (claim: ClaimId, when: boolean): Variation => ({
    claim,
    on: ["number", "text", "output", "sprintf"],
    when,
    give(operands, operation): Outcome {
      if (operation === "sprintf") return /%[^a-z]*[efg]/i.test(textOf(operands[0])) ? UNKNOWN : USUAL;
      const hasRadix =
        operation === "number" ? /^\s*[-+]?\d*[.,]\d/.test(textOf(operands[0])) : isFraction(operands[0]);
      return hasRadix ? UNKNOWN : USUAL;
    },
  });
  return [
    asFraction("integerPast64Bits", 63),
    asFraction("integerPast32Bits", 31),
    {
      claim: "notFinite",
      on: ["text", "output", "sprintf"],
      give: (operands) => (operands.some((value) => typeof value === "number" && !isFinite(value)) ? UNKNOWN : USUAL),
    },
    {
      claim: "nonFloatFormat",
      on: ["text", "output"],
      give([value], operation) {
        const conversions = (operation === "output" ? values.ofmt : values.convfmt)?.conversions;
        const isFloating = !conversions || (conversions.length === 1 && /[efga]/i.test(conversions[0].letter));
        return isFloating || !isFraction(value) ? USUAL : UNKNOWN;
      },
    },
    byRadix("decimalComma", hasDecimalComma && !settings.dialect.radixOfLocale),
    byRadix("decimalPoint", hasDecimalComma),
  ];
}

function calculations(): Variation[] {
  return [
    {
      claim: "notFinite",
      on: [...COMPARISONS, "truth"],
      give: ([left, right]) => (Number.isNaN(left) || Number.isNaN(right) ? UNKNOWN : USUAL),
    },
    { claim: "noMath", on: ["^", ...MATH_FUNCTIONS], give: () => STOPS },
    { claim: "operandPast53Bits", on: ["%"], give: ([left]) => (isPast(left, 53) ? UNKNOWN : USUAL) },
    { claim: "intPast63Bits", on: ["int"], give: ([value]) => (isPast(value, 63) ? UNKNOWN : USUAL) },
    {
      claim: "negativeInt",
      on: ["int"],
      give: ([value]) => (isFraction(value) && (value as number) < 0 ? UNKNOWN : USUAL),
    },
  ];
}

export function numberVariations(context: VariationContext): Variation[] {
  return [...readings(context), ...writings(context), ...calculations()];
}
