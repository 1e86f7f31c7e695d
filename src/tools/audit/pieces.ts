/** The pieces into which other awks would split a text. */
import type { Value } from "../../runtime/values/value.ts";
import type { Values } from "../../runtime/values/values.ts";
import { PIECE_END } from "./operations.ts";
import { UNKNOWN, type Shadow } from "./shadows.ts";

export class Pieces {
  private readonly lists: readonly (readonly string[] | undefined)[];

  /** The shadows are those of one of the SPLITS, and may equal what this run has. */
  constructor(
    private readonly shadows: readonly Shadow[],
    private readonly values: Values,
  ) {
    this.lists = shadows.map(({ value }) => (value === UNKNOWN ? undefined : `${value}`.split(PIECE_END).slice(0, -1)));
  }

  shadowsOfCount(count: number): Shadow[] {
    return this.shadows.flatMap((shadow, i) => {
      const other = this.lists[i]?.length ?? UNKNOWN;
      return other === count ? [] : { ...shadow, value: other };
    });
  }

  /** `index` counts from 1. */
  shadowsOfPiece(index: number, value: Value): Shadow[] {
    const { values } = this;
    return this.shadows.flatMap((shadow, i): Shadow | [] => {
      const list = this.lists[i];
      if (!list) return shadow;
      const other = list[index - 1] ?? "";
      return other === values.toText(value) ? [] : { ...shadow, value: values.reader.valueOfText(other) };
    });
  }
}
