/** The lines of a formatted program, as they are gathered. */
import { align, textOf, type Cell } from "./align.ts";
import type { Gap } from "./original.ts";
import { blanksTo, columnAfter, type Style } from "./style.ts";

export interface Line {
  /** The blanks of the first are the indentation. */
  readonly cells: Cell[];
  /** The lines that go on with the comment at its end, straight below it, and their indentation as written. */
  readonly sequel: { readonly blanks: string; readonly text: string }[];
}

export class Lines {
  private readonly lines: Line[] = [];

  constructor(private readonly style: Style) {}

  get last(): Line {
    return this.lines[this.lines.length - 1];
  }

  /** If so, nothing can be appended. */
  get endsInComment(): boolean {
    return this.last.cells.at(-1)?.kind === "comment";
  }

  start(indentation: string, text: string, kind: Cell["kind"] = "statement"): void {
    this.lines.push({ cells: [{ kind, blanks: indentation, text }], sequel: [] });
  }

  append(code: string): void {
    const { cells } = this.last;
    cells[cells.length - 1].text += code;
  }

  /** Appends one blank and a text, which may be aligned with other lines. */
  appendCell(kind: Cell["kind"], text: string, written: Gap | undefined, line = this.last): void {
    line.cells.push({ kind, blanks: " ", text, written });
  }

  private textsOf({ cells, sequel }: Line): string[] {
    if (sequel.length === 0) return [textOf(cells)];
    const { style } = this;
    const column = columnAfter(textOf(cells.slice(0, -1)) + cells[cells.length - 1].blanks, style);
    const indentation = blanksTo(column, style);
    const below = sequel.map(
      ({ blanks, text }) => (columnAfter(blanks, style) === column ? blanks : indentation) + text,
    );
    return [textOf(cells), ...below];
  }

  toString(): string {
    // A sequel counts as the lines that it takes.
    const rows = this.lines.flatMap(({ cells, sequel }) => [cells, ...sequel.map(() => [])]);
    align(rows, this.style);
    return this.lines.flatMap((line) => this.textsOf(line).map((text) => `${text}\n`)).join("");
  }
}
