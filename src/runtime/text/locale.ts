/** What the locale variables decide. */
import type { Dialect } from "../../dialects.ts";
import type { Equivalents } from "../../regex/parse.ts";
import { ByteBuffer } from "./buffer.ts";

export interface Locale {
  /** Text is UTF-8. Otherwise each byte is a character. */
  readonly utf8: boolean;
  readonly radix: string;
  /** The value of LC_NUMERIC, for the `'` flag of printf. */
  readonly numeric: string;
  /** The language that the two functions below follow. */
  readonly language?: string;
  /** The order of strings, where it is not that of their bytes. */
  readonly collate?: (left: string, right: string) => number;
  readonly equivalents?: Equivalents;
}

/** The language tag of a locale name such as `de_DE.UTF-8`, or nothing for the POSIX locale and unknown ones. */
export function languageOf(name: string): string | undefined {
  const tag = /^[a-z]{2,3}(?:_[A-Z]{2})?(?=$|[.@])/.exec(name)?.[0].replace("_", "-");
  return tag !== undefined && Intl.Collator.supportedLocalesOf(tag).length > 0 ? tag : undefined;
}

function collation(language: string, utf8: boolean): Locale["collate"] {
  const { compare } = new Intl.Collator(language);
  const decoder = new TextDecoder();
  const buffer = new ByteBuffer();
  const decode = (text: string): string => {
    buffer.assign(text);
    return utf8 ? decoder.decode(buffer.bytes.subarray(0, buffer.length)) : text;
  };
  return (left, right) => compare(decode(left), decode(right));
}

/** The alphabets that have accents and cases lie below this. */
const ALPHABETS_END = 0x2000;

function equivalence(language: string, utf8: boolean): Equivalents {
  const { compare } = new Intl.Collator(language, { sensitivity: "base" });
  const codes = [...Array(utf8 ? ALPHABETS_END : 256).keys()];
  return (code) =>
    codes.filter(
      (other) => code < codes.length && compare(String.fromCharCode(code), String.fromCharCode(other)) === 0,
    );
}

/** LC_COLLATE and LC_NUMERIC count only in some dialects: scripts in use expect byte order and a period. */
export function localeFrom(lookUp: (variable: string) => string | undefined, dialect: Dialect, bytes = false): Locale {
  const nameFor = (category: string): string => lookUp("LC_ALL") || lookUp(category) || lookUp("LANG") || "C";
  const utf8 = !bytes && /(?:^|\.)utf-?8(?:$|@)/i.test(nameFor("LC_CTYPE"));
  const numeric = dialect.radixOfLocale ? languageOf(nameFor("LC_NUMERIC")) : undefined;
  const collating = dialect.collatesByLocale ? languageOf(nameFor("LC_COLLATE")) : undefined;
  const radix =
    numeric && new Intl.NumberFormat(numeric, { numberingSystem: "latn" }).format(0.5).includes(",") ? "," : ".";
  if (!collating) return { utf8, radix, numeric: nameFor("LC_NUMERIC") };
  return {
    language: collating,
    utf8,
    radix,
    numeric: nameFor("LC_NUMERIC"),
    collate: collation(collating, utf8),
    equivalents: equivalence(collating, utf8),
  };
}
