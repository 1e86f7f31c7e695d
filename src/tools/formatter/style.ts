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

/** What leads from the start of a line to a column. */
export function blanksTo(column: number, { usesTabs, tabWidth }: Style): string {
  return usesTabs ? "\t".repeat(Math.floor(column / tabWidth)) + " ".repeat(column % tabWidth) : " ".repeat(column);
}

export const indentationOf = (depth: number, style: Style): string => blanksTo(depth * style.indentSize, style);

/** The column, from 0, that is reached by writing `text` at the column `from`. */
export function columnAfter(text: string, { tabWidth }: Style, from = 0): number {
  let column = from;
  for (const character of fromByteString(text)) {
    if (character === "\n") column = 0;
    else column += character === "\t" ? tabWidth - (column % tabWidth) : 1;
  }
  return column;
}
