/** Sets of characters: what one position of a regex accepts. */
import { INVALID_BYTE } from "./utf8.ts";

const BLANKS = "\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u205f\\u3000";
const LETTERS = "\\p{Alphabetic}\\p{Nd}";
const UNPRINTABLE = "\\p{Cc}\\p{Cn}\\u2028\\u2029";

/** For each class, its ASCII ranges as pairs of characters, and its members beyond ASCII as glibc has them. */
const CLASSES: ReadonlyMap<string, readonly [ascii: string, beyond?: string]> = new Map([
  ["alnum", ["09AZaz", `[${LETTERS}]`]],
  ["alpha", ["AZaz", `[${LETTERS}]`]],
  ["blank", ["\t\t  ", `[${BLANKS}]`]],
  ["cntrl", ["\0\x1f\x7f\x7f", "[\\p{Cc}\\u2028\\u2029]"]],
  ["digit", ["09"]],
  ["graph", ["!~", `[^${UNPRINTABLE}${BLANKS}]`]],
  ["lower", ["az", "\\p{Lowercase}"]],
  ["print", [" ~", `[^${UNPRINTABLE}]`]],
  ["punct", ["!/:@[`{~", `[^${UNPRINTABLE}${BLANKS}${LETTERS}]`]],
  ["space", ["\t\r  ", `[${BLANKS}\\u2028\\u2029]`]],
  ["upper", ["AZ", "[\\p{Uppercase}\\p{Lt}]"]],
  ["xdigit", ["09AFaf"]],
]);

export class CharSet {
  /** Pairs of first and last code. */
  readonly ranges: number[] = [];
  /** Whether a negated set has the bytes that are not UTF-8. */
  admitsInvalidBytes = true;
  /** The Unicode properties of its classes. They are compiled only if text beyond ASCII turns up. */
  private readonly properties: string[] = [];
  private beyondAscii?: RegExp;
  private foldsBeyondAscii = false;

  constructor(readonly negated = false) {}

  add(first: number, last = first): this {
    this.ranges.push(first, last);
    return this;
  }

  /** Returns false if there is no such class. */
  addClass(name: string, utf8: boolean): boolean {
    const members = CLASSES.get(name);
    if (!members) return false;
    for (const bound of members[0]) this.ranges.push(bound.charCodeAt(0));
    if (utf8 && members[1]) this.properties.push(members[1]);
    return true;
  }

  /** Adds the other case of each letter that is listed. Without `utf8`, only ASCII has letters. */
  foldCase(utf8: boolean): this {
    for (let upper = 65; upper <= 90; upper++)
      if (this.lists(upper) !== this.lists(upper + 32)) this.add(upper).add(upper + 32);
    this.foldsBeyondAscii = utf8 && (this.properties.length > 0 || this.ranges.some((code) => code >= 0x80));
    return this;
  }

  has(code: number): boolean {
    if (this.lists(code)) return !this.negated;
    if (code >= INVALID_BYTE) return this.negated && this.admitsInvalidBytes;
    if (!this.foldsBeyondAscii || code < 0x80) return this.negated;
    const letter = String.fromCodePoint(code);
    const others = [letter.toLowerCase(), letter.toUpperCase()].filter((other) => [...other].length === 1);
    return others.some((other) => this.lists(other.codePointAt(0) as number)) !== this.negated;
  }

  private lists(code: number): boolean {
    const { ranges } = this;
    for (let i = 0; i < ranges.length; i += 2) if (code >= ranges[i] && code <= ranges[i + 1]) return true;
    if (code < 0x80 || code >= INVALID_BYTE || this.properties.length === 0) return false;
    this.beyondAscii ??= new RegExp(this.properties.join("|"), "u");
    return this.beyondAscii.test(String.fromCodePoint(code));
  }

  /** Its only member, or -1. */
  get single(): number {
    const { ranges } = this;
    return !this.negated && !this.foldsBeyondAscii && ranges.length === 2 && ranges[0] === ranges[1] ? ranges[0] : -1;
  }

  get asciiOnly(): boolean {
    return !this.negated && this.properties.length === 0 && this.ranges.every((code) => code < 0x80);
  }
}

export function wordCharacters(utf8: boolean, negated = false): CharSet {
  const set = new CharSet(negated).add(0x5f);
  set.addClass("alnum", utf8);
  return set;
}
