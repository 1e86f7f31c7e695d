/**
 * When a fix is safe, so that `--fix` applies it.
 *
 * The invariant: each of pawk, gawk, mawk, One True Awk and BusyBox awk that runs a program to its end does the same
 * after the fix. An awk that refuses the program, or stops at the fault, has nothing to lose. One that reads it otherwise
 * than its author meant does: the fix would change its output, and is only offered.
 *
 * Each condition here names the awk that needs it, and property-tests/peers/fixes.test.ts tries them on those awks.
 */
import { parseFormat, SPECIFICATION } from "../../runtime/format/parse.ts";
import type * as Ast from "../../syntax/ast.ts";
import { ESCAPE } from "../../syntax/escapes.ts";
import type { Facts } from "./facts.ts";
import { UNKNOWN } from "./options.ts";
import type { Problem } from "./rule.ts";

/** Whether a sticky pattern matches at an offset. */
function matchesAt(pattern: RegExp, text: string, offset: number): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

/** After `func`. To mawk `func f (a) { ... }` is a rule, whose pattern joins three variables. */
export const nameTouchesParenthesis = (text: string, offset: number): boolean =>
  matchesAt(/[ \t]+[\w:]+\(/y, text, offset);

/** After `?` or `:`. gawk passes over empty lines and comments there, but not once the line is continued. */
export const nextLineHasCode = (text: string, offset: number): boolean => matchesAt(/\n[ \t]*[^\s#\\]/y, text, offset);

/** After `\x41` in a string. One True Awk takes every hexadecimal digit that follows into the escape. */
export const endsHexDigits = (text: string, offset: number): boolean => !matchesAt(/[\da-f]/iy, text, offset);

/** Whether an expression may be put in parentheses. BusyBox refuses a bare `length` before the closing one. */
export function canEnclose(facts: Facts, node: Ast.Expression): boolean {
  return !/\blength$/.test(facts.textOf(node));
}

/**
 * Whether the one lone `%` of a format may be doubled. `args` start with the format.
 *
 * Awks differ on where a conversion ends. gawk takes its flags, width and modifier in any order, as in `%l8d`, and One
 * True Awk and BusyBox take all up to the next letter. So the `%` is plain text to all only if nothing after it could
 * end a conversion or take a value. Even then One True Awk prints a spare value after it, and stops only if there is
 * none.
 */
export function canDoublePercent(facts: Facts, format: Ast.StringConstant, args: readonly Ast.Expression[]): boolean {
  const { value } = format;
  const specifications = Array.from(value.matchAll(SPECIFICATION));
  const last = specifications.at(-1);
  const tail = value.slice(last ? last.index + last[0].length : 0);
  const isOnlyLonePercent = value.replace(SPECIFICATION, "").split("%").length === 2;
  const endsNoConversion = /%[^*$A-Za-z]*$/.test(tail);
  // `%5%` is a percent sign to gawk, and the start of a conversion to BusyBox.
  const hasPaddedPercent = specifications.some(([whole]) => whole.endsWith("%") && whole !== "%%");
  // Awks that keep the backslash of an unknown escape see another format.
  const hasUnknownEscape = Array.from(facts.textOf(format).matchAll(ESCAPE)).some(
    ([, body]) => !/^["\\abfnrtv0-7]/.test(body),
  );
  // What the shell puts in may be a list.
  const mayHaveSpareValue =
    args.length - 1 > parseFormat(value).argumentCount || args.some((arg) => facts.textOf(arg).includes(UNKNOWN));
  return isOnlyLonePercent && endsNoConversion && !hasPaddedPercent && !hasUnknownEscape && !mayHaveSpareValue;
}

/** `pattern` is global. */
export function spansOf(pattern: RegExp, text: string): Ast.Span[] {
  return Array.from(text.matchAll(pattern), ({ 0: found, index }) => ({ start: index, end: index + found.length }));
}

/** mawk reads `length / 2 ** 3 / 4` with a regex constant in it. */
const SLASHES_AFTER_LENGTH = /\blength[ \t]*\/[^/\n]*\/.*/g;
/** gawk reads no escapes in the name. */
const DIRECTIVE = /@(?:include|load|namespace)[ \t]*"[^"\n]*"/g;

/**
 * The places where the spelling itself counts for some awk. That of a typed regular expression is its value as a
 * string.
 */
export function spellingSensitiveSpans(text: string, facts: Facts | undefined): Ast.Span[] {
  const typedRegexes = facts?.all("typedRegex").map(({ span }) => span) ?? [];
  return [...spansOf(SLASHES_AFTER_LENGTH, text), ...spansOf(DIRECTIVE, text), ...typedRegexes];
}

/** A fix that overlaps or touches one of the spans is not safe, whatever its rule says. */
export function unsafeWithin(spans: readonly Ast.Span[], problem: Problem): Problem {
  const { correction } = problem;
  const touches = ({ start, end }: Ast.Span): boolean => spans.some((span) => span.start <= end && start <= span.end);
  return correction?.safe && correction.edits.some(({ span }) => touches(span))
    ? { ...problem, correction: { ...correction, safe: false } }
    : problem;
}
