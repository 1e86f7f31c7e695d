/** gawk's ways of saying what a field is, and not what separates two: FPAT and FIELDWIDTHS. */
import { Match, type Regex } from "../../regex/regex.ts";
import { quote, RuntimeError } from "../errors.ts";
import type { ByteBuffer } from "../text/buffer.ts";
import type { Characters } from "../text/characters.ts";
import type { Offsets } from "../text/offsets.ts";
import type { Splitter } from "./splitter.ts";

/** Each match is a field. As in gsub(), an empty one does not count where the last ended. */
export class PatternSplitter implements Splitter {
  private readonly match = new Match();

  constructor(private readonly regex: Regex) {}

  split(buffer: ByteBuffer, start: number, end: number, offsets: Offsets, wanted: number): number {
    const { regex, match } = this;
    let count = 0;
    for (let from = start, lastEnd = -1; start < end && from <= end && count < wanted; lastEnd = match.end) {
      if (!regex.searchIn(buffer, start, end, from, match)) break;
      if (match.end !== lastEnd) offsets.set(++count, match.start, match.end);
      from = match.end > match.start ? match.end : regex.afterIn(buffer, match.end, end);
    }
    return count;
  }
}

/** Columns such as "4 1:2 *": widths in characters, a number to skip before a colon, and a star for the rest. */
export class WidthSplitter implements Splitter {
  private readonly columns: readonly { readonly skip: number; readonly width: number }[];

  constructor(
    widths: string,
    private readonly characters: Characters,
  ) {
    const words = widths.match(/\S+/g) ?? [];
    this.columns = words.map((word, i) => {
      const [, skip = "0", width = "0"] = /^(?:(\d+):)?(\d+|\*)$/.exec(word) ?? [];
      if (width === "*" ? i < words.length - 1 : Number(width) === 0)
        throw new RuntimeError(`FIELDWIDTHS has ${quote(word)} where a width above 0 must stand, or a last *`);
      return { skip: Number(skip), width: width === "*" ? Infinity : Number(width) };
    });
  }

  split(buffer: ByteBuffer, start: number, end: number, offsets: Offsets, wanted: number): number {
    const { columns, characters } = this;
    let count = 0;
    for (let at = start; at < end && count < columns.length && count < wanted;) {
      const { skip, width } = columns[count];
      const from = characters.skipIn(buffer, at, end, skip);
      offsets.set(++count, from, (at = characters.skipIn(buffer, from, end, width)));
    }
    return count;
  }
}
