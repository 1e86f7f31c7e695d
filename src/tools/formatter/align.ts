/**
 * Keeps in one column what its author put in one column. Where the code before such a column keeps its width, the
 * blanks stay as they are, so a second pass changes nothing.
 */
import type { Gap } from "./original.ts";
import { isSwitch } from "./regions.ts";
import { columnAfter, type Style } from "./style.ts";

/** A part of a line. Only cells of the same kind are aligned with one another. */
export interface Cell {
  readonly kind: "statement" | "expression" | "action" | "backslash" | "comment";
  /** What the author had before it, if it stood on this line then. */
  readonly written?: Gap;
  blanks: string;
  text: string;
}

interface Member {
  readonly cell: Cell;
  readonly written: Gap;
  readonly row: number;
}

/** How many lines apart two cells of a column may be. The actions of rules may have any number between them. */
const REACH = { statement: 3, expression: 3, backslash: 3, comment: 3, action: Infinity };
const GAP_BEFORE_COMMENT = 2;
/** Comments that were not aligned are not brought in line across code that differs by more than this in width. */
const MOST_PADDING = 24;

const isWide = ({ blanks }: Gap): boolean => blanks.length > 1 || blanks === "\t";
const maximum = (numbers: readonly number[]): number => numbers.reduce((a, b) => Math.max(a, b));

export const textOf = (cells: readonly Cell[]): string => cells.map(({ blanks, text }) => blanks + text).join("");

/** The columns of the original, from left to right. */
function columnsOf(rows: readonly (readonly Cell[])[]): Member[][] {
  const columns: Member[][] = [];
  const open = new Map<string, Member[]>();
  rows.forEach((cells, row) => {
    for (const cell of cells) {
      const { kind, written } = cell;
      if (!written?.blanks) continue;
      const key = `${kind} ${written.to}`;
      let column = open.get(key);
      if (!column || row - column[column.length - 1].row > REACH[kind]) {
        open.set(key, (column = []));
        columns.push(column);
      }
      column.push({ cell, written, row });
    }
  });
  return columns.sort(([a], [b]) => a.written.to - b.written.to);
}

/** Whether the author meant these cells to stand where they do. */
function isDeliberate(column: readonly Member[], widthBefore: (cell: Cell, row: number) => number): boolean {
  const [{ cell, written, row }] = column;
  if (column.length > 1) return cell.kind === "comment" || column.some((member) => isWide(member.written));
  if (cell.kind !== "comment" && cell.kind !== "backslash") return false;
  const isSetApart = written.to - written.from > GAP_BEFORE_COMMENT;
  return isSetApart || widthBefore(cell, row) === written.from;
}

/** Sets the blanks of the cells. */
export function align(rows: readonly (readonly Cell[])[], style: Style): void {
  const widthBefore = (cell: Cell, row: number): number =>
    columnAfter(textOf(rows[row].slice(0, rows[row].indexOf(cell))), style);
  const settled = new Set<Cell>();
  for (const column of columnsOf(rows)) {
    if (!isDeliberate(column, widthBefore)) continue;
    const widths = column.map((member) => widthBefore(member.cell, member.row));
    pad(column, widths, style);
    for (const member of column) settled.add(member.cell);
  }
  const loose = rows.flatMap((cells, row) =>
    cells
      .filter((cell, i) => i > 0 && cell.kind === "comment" && !settled.has(cell))
      .map((cell) => ({ cell, row, width: widthBefore(cell, row) })),
  );
  alignComments(loose);
}

/** A column stays where it is if all fit and one of its lines keeps its width. Otherwise it moves with the widest. */
function pad(column: readonly Member[], widths: readonly number[], { usesTabs, tabWidth }: Style): void {
  const [{ to }, widest] = [column[0].written, maximum(widths)];
  const stays = widest < to && column.some(({ written }, i) => written.from === widths[i]);
  const hasTabs = usesTabs && column.every(({ written }) => /^\t+$/.test(written.blanks));
  const stopOf = (at: number): number => Math.floor(at / tabWidth);
  const widestBefore = maximum(column.map(({ written }) => written.from));
  const target = stays
    ? to
    : to + (hasTabs ? (stopOf(widest) - stopOf(widestBefore)) * tabWidth : widest - widestBefore);
  column.forEach(({ cell, written }, i) => {
    if (target === to && written.from === widths[i]) cell.blanks = written.blanks;
    else cell.blanks = hasTabs ? "\t".repeat(stopOf(target) - stopOf(widths[i])) : " ".repeat(target - widths[i]);
  });
}

/** Comments that have no column to keep get one, which those of neighbouring lines share. */
function alignComments(comments: readonly { cell: Cell; row: number; width: number }[]): void {
  for (let start = 0, end = 1; start < comments.length; start = end++) {
    let [least, most] = [comments[start].width, comments[start].width];
    for (; comments[end]?.row === comments[end - 1].row + 1; end++) {
      const { cell, width } = comments[end];
      // What lies between two switches will be put back as it was.
      if (isSwitch(cell.text) || isSwitch(comments[end - 1].cell.text)) break;
      if (Math.max(most, width) - Math.min(least, width) > MOST_PADDING) break;
      [least, most] = [Math.min(least, width), Math.max(most, width)];
    }
    for (const { cell, width } of comments.slice(start, end))
      cell.blanks = " ".repeat(most + GAP_BEFORE_COMMENT - width);
  }
}
