/** Sets of characters: what one position of an ERE accepts. */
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
  /** The Unicode properties of its classes. They are compiled only if text beyond ASCII turns up. */
  private readonly properties: string[] = [];
  private beyondAscii?: RegExp;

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

  has(code: number): boolean {
    const { ranges } = this;
    for (let i = 0; i < ranges.length; i += 2) if (code >= ranges[i] && code <= ranges[i + 1]) return !this.negated;
    if (code < 0x80 || code >= INVALID_BYTE || this.properties.length === 0) return this.negated;
    this.beyondAscii ??= new RegExp(this.properties.join("|"), "u");
    return this.beyondAscii.test(String.fromCodePoint(code)) !== this.negated;
  }

  /** Its only member, or -1. */
  get single(): number {
    const { ranges } = this;
    return !this.negated && ranges.length === 2 && ranges[0] === ranges[1] ? ranges[0] : -1;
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
