/** What a project may choose, and the arithmetic of columns that follows from it. */
import { fromByteString } from "../../syntax/text.ts";

export interface Style {
  /** The columns of one level. */
  readonly indentSize: number;
  /** Tabs fill as much of the indentation as they can. */
  readonly usesTabs: boolean;
  readonly tabWidth: number;
  /** Blanks at the end of a comment are dropped. */
  readonly trimsComments: boolean;
}

export const DEFAULT_STYLE: Style = { indentSize: 4, usesTabs: false, tabWidth: 8, trimsComments: false };

export function indentationOf(depth: number, { indentSize, usesTabs, tabWidth }: Style): string {
  const width = depth * indentSize;
  return usesTabs ? "\t".repeat(Math.floor(width / tabWidth)) + " ".repeat(width % tabWidth) : " ".repeat(width);
}

/** The column, from 0, that is reached by writing `text` at the column `from`. */
export function columnAfter(text: string, { tabWidth }: Style, from = 0): number {
  let column = from;
  for (const character of fromByteString(text)) {
    if (character === "\n") column = 0;
    else column += character === "\t" ? tabWidth - (column % tabWidth) : 1;
  }
  return column;
}
