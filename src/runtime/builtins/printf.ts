/** printf and sprintf: a format and its arguments, written into a buffer. */
import type { Dialect } from "../../dialects.ts";
import { encode, isCodePoint } from "../../regex/utf8.ts";
import type { ByteBuffer } from "../text/buffer.ts";
import { Cache } from "../cache.ts";
import type { Characters } from "../text/characters.ts";
import { formatTooWide, LIMITS, quote, RuntimeError } from "../errors.ts";
import { isString, type Value } from "../values/value.ts";
import type { Values } from "../values/values.ts";
import { grouping } from "../format/grouping.ts";
import { languageOf, type Locale } from "../text/locale.ts";
import { pad } from "../format/numbers.ts";
import { ABSENT, parseFormat, STAR, type Conversion, type Format } from "../format/parse.ts";

export function isTooWide(spec: Conversion): boolean {
  return Math.max(spec.width, spec.letter === "s" ? 0 : spec.precision) > LIMITS.formatWidth;
}

export class Printf {
  private readonly formats = new Cache<Format>((format) => parseFormat(format, this.dialect.extensions));
  private group: ((text: string) => string) | undefined;

  constructor(
    private readonly values: Values,
    private readonly characters: Characters,
    private readonly dialect: Dialect,
    private readonly locale: Locale,
  ) {}

  write(out: ByteBuffer, format: string, given: readonly Value[]): void {
    const { values } = this;
    const { texts, conversions, argumentCount, order } = this.formats.get(format);
    if (order?.includes(-1))
      throw new RuntimeError(`the format ${quote(format)} numbers some of its arguments, so it must number all`);
    if (given.length < argumentCount) {
      throw new RuntimeError(
        `the format ${quote(format)} needs ${argumentCount} argument${argumentCount === 1 ? "" : "s"} but has ${given.length}`,
      );
    }
    const args = order ? order.map((index) => given[index]) : given;
    let next = 0;
    for (let i = 0; i < conversions.length; i++) {
      out.text(texts[i]);
      let spec = conversions[i];
      if (spec.width === STAR) {
        const width = Math.trunc(values.toNumber(args[next++])) || 0;
        spec = { ...spec, left: spec.left || width < 0, width: Math.abs(width) };
      }
      if (spec.precision === STAR)
        spec = { ...spec, precision: Math.max(ABSENT, Math.trunc(values.toNumber(args[next++])) || 0) };
      if (isTooWide(spec)) throw formatTooWide();
      const value = args[next++];
      if (spec.letter === "c") this.character(out, spec, value);
      else if (spec.grouped && "diufFgG".includes(spec.letter)) this.grouped(out, spec, value);
      else if (spec.letter !== "s") values.writeAs(out, spec, value);
      else {
        const start = out.length;
        values.write(out, value);
        this.fit(out, spec, start);
      }
    }
    out.text(texts[conversions.length]);
  }

  private grouped(out: ByteBuffer, spec: Conversion, value: Value): void {
    const { values, characters, locale } = this;
    if (!this.group) {
      const language = languageOf(locale.numeric);
      this.group = language ? grouping(language, locale.radix) : (text) => text;
    }
    const start = out.length;
    values.writeAs(out, { ...spec, width: 0 }, value);
    const text = characters.notice(this.group(out.pop(start)));
    out.text(text);
    const padsWithZeros = /\d/.test(text) && (spec.precision === ABSENT || !"diu".includes(spec.letter));
    pad(out, start, characters.length(text), spec, padsWithZeros ? start + text.search(/\d/) : -1);
  }

  /** Finishes `%s`: cuts and pads the text that was written from `start` on. */
  fit(out: ByteBuffer, spec: Conversion, start: number): void {
    const { characters } = this;
    const bytewise = this.dialect.widthsInBytes || !characters.wide;
    if (spec.precision !== ABSENT && out.length - start > spec.precision) {
      out.length = bytewise ? start + spec.precision : characters.skipIn(out, start, out.length, spec.precision);
    }
    if (spec.width > 0)
      pad(out, start, bytewise ? out.length - start : characters.countIn(out, start, out.length), spec, -1);
  }

  character(out: ByteBuffer, spec: Conversion, value: Value): void {
    const { characters } = this;
    let text: string;
    if (isString(value)) text = characters.substr(this.values.toText(value), 1, 1) || "\0";
    else {
      const code = Math.trunc(this.values.toNumber(value));
      const isCharacter = characters.utf8 && isCodePoint(code);
      text = characters.notice(isCharacter ? encode(code) : String.fromCharCode(code & 0xff));
    }
    out.text(text);
    pad(out, out.length - text.length, this.dialect.widthsInBytes ? text.length : 1, spec, -1);
  }
}
