/**
 * The operations of awk as pure functions of values, so that they can be done again on shadows. They call the runtime's
 * own rules, and leave no trace in the run.
 */
import { ARITHMETIC } from "../../evaluator/expressions.ts";
import { Match, Regex } from "../../regex/regex.ts";
import { Printf } from "../../runtime/builtins/printf.ts";
import { EVERY } from "../../runtime/builtins/substitute.ts";
import { Cache } from "../../runtime/cache.ts";
import { CharacterSplitter, fieldsOf, type Splitter } from "../../runtime/records/splitter.ts";
import type { Runtime } from "../../runtime/runtime.ts";
import { ByteBuffer } from "../../runtime/text/buffer.ts";
import { Characters } from "../../runtime/text/characters.ts";
import { isTrue, TypedRegex, type Value } from "../../runtime/values/value.ts";

/** "output" is the conversion by OFMT, and "copy" what an assignment, an argument or `return` does to a value. */
export const CONVERSIONS = ["number", "text", "output", "truth", "copy"] as const;
export const COMPARISONS = ["<", "<=", "==", "!=", ">", ">="] as const;
export const MATH_FUNCTIONS = ["atan2", "cos", "sin", "exp", "log", "sqrt"] as const;
/** Their operands are the pattern, the text and any replacement. A regex constant is a TypedRegex. */
export const MATCHES = ["~", "!~", "match", "RLENGTH", "sub", "gsub", "sub count", "gsub count"] as const;
/** Their operands are the separator and the text, and their result is the pieces, each ended by PIECE_END. */
export const SPLITS = ["split", "fields", "paragraph fields"] as const;

export type Operation =
  | (typeof CONVERSIONS | typeof COMPARISONS | typeof MATH_FUNCTIONS | typeof MATCHES | typeof SPLITS)[number]
  | ("+" | "-" | "*" | "/" | "%" | "^" | "negate" | "join" | "int")
  | ("index" | "length" | "sprintf" | "substr" | "tolower" | "toupper");

/** No text holds it, since a string has one byte a character. */
export const PIECE_END = "\u0100";

export const joinPieces = (pieces: readonly string[]): string => pieces.map((piece) => piece + PIECE_END).join("");

export class Operations {
  private readonly characters: Characters;
  private readonly printf: Printf;
  private readonly regexes: readonly Cache<Regex>[];
  private readonly buffer = new ByteBuffer();
  private readonly found = new Match();

  /** The last two arguments give the operations of an awk that has bytes only, or the other unit of widths. */
  constructor(
    private readonly runtime: Runtime,
    private readonly utf8 = runtime.settings.locale.utf8,
    widthsInBytes = runtime.settings.dialect.widthsInBytes,
  ) {
    const { locale, dialect } = runtime.settings;
    this.characters = utf8 === locale.utf8 ? runtime.characters : new Characters(utf8, runtime.longStrings);
    this.printf = new Printf(runtime.values, this.characters, { ...dialect, widthsInBytes }, locale);
    this.regexes = [false, true].map(
      (folds) => new Cache((pattern) => new Regex(pattern, utf8, locale.equivalents, folds, dialect)),
    );
  }

  /** Throws a RuntimeError or a RegexError where a run would stop. */
  apply(operation: Operation, operands: readonly Value[]): Value {
    const { reader } = this.runtime.values;
    const { onLoss } = reader;
    reader.onLoss = undefined;
    this.buffer.length = 0;
    try {
      return this.compute(operation, operands);
    } finally {
      reader.onLoss = onLoss;
    }
  }

  regex(pattern: Value): Regex {
    const { values } = this.runtime;
    return this.regexes[Number(values.fold !== undefined)].get(values.toText(pattern));
  }

  pieces(separator: Value, text: string): string[] {
    return fieldsOf(text, this.splitter(separator));
  }

  private splitter(separator: Value): Splitter {
    const text = this.runtime.values.toText(separator);
    if (text === "") return new CharacterSplitter(this.utf8);
    const isRegex = separator instanceof TypedRegex || text.length > 1;
    return this.runtime.separators.splitterFor(isRegex ? this.regex(text) : text);
  }

  private compute(operation: Operation, operands: readonly Value[]): Value {
    const { characters, buffer, found } = this;
    const { values, builtins } = this.runtime;
    const [first, second] = operands;
    const number = (i: number): number => values.toNumber(operands[i]);
    const text = (i: number): string => values.toText(operands[i]);
    switch (operation) {
      case "number":
        return number(0);
      case "text":
        return text(0);
      case "output":
        values.print(buffer, first);
        return buffer.pop(0);
      case "truth":
        return Number(isTrue(first));
      case "copy":
        return first;
      case "+":
      case "-":
      case "*":
      case "/":
      case "%":
      case "^":
        return ARITHMETIC[operation](number(0), number(1), 0);
      case "negate":
        return -number(0);
      case "atan2":
        return builtins.atan2(number(0), number(1));
      case "cos":
      case "sin":
      case "exp":
      case "log":
      case "sqrt":
      case "int":
        return builtins[operation](number(0));
      case "==":
      case "!=":
        return Number(values.equal(first, second) === (operation === "=="));
      case "<":
        return Number(values.compare(first, second) < 0);
      case "<=":
        return Number(values.compare(first, second) <= 0);
      case ">":
        return Number(values.compare(first, second) > 0);
      case ">=":
        return Number(values.compare(first, second) >= 0);
      case "join":
        return operands.reduce<string>((joined, _, i) => joined + text(i), "");
      case "index":
        return characters.index(values.folded(text(0)), values.folded(text(1)));
      case "length":
        return characters.length(text(0));
      case "substr":
        return characters.substr(text(0), number(1), operands.length > 2 ? number(2) : Infinity);
      case "tolower":
      case "toupper":
        return characters.changeCase(text(0), operation === "toupper");
      case "sprintf":
        this.printf.write(buffer, text(0), operands.slice(1));
        return buffer.pop(0);
      case "~":
      case "!~":
        return Number(this.regex(first).test(text(1)) === (operation === "~"));
      case "match":
        return this.regex(first).search(text(1), 0, found) ? characters.count(text(1), 0, found.start) + 1 : 0;
      case "RLENGTH":
        return this.regex(first).search(text(1), 0, found) ? characters.count(text(1), found.start, found.end) : -1;
      case "sub":
      case "gsub":
      case "sub count":
      case "gsub count": {
        const which = operation.startsWith("gsub") ? EVERY : 1;
        const replaced = builtins.substituter.replace(this.regex(first), text(2), text(1), which);
        return operation.endsWith("count") ? (replaced?.count ?? 0) : (replaced?.text ?? text(1));
      }
      case "split":
      case "fields":
        return joinPieces(this.pieces(first, text(1)));
      case "paragraph fields": {
        const splitsLines = text(0).length === 1 || this.runtime.settings.dialect.newlineAlwaysSplitsParagraph;
        const lines = splitsLines && text(0) !== " " ? text(1).split("\n") : [text(1)];
        return joinPieces(lines.flatMap((line) => this.pieces(first, line)));
      }
    }
  }
}
