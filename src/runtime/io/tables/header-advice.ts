/** Works out why a header lacks a column: the file has another separator, or a title stands above the real header. */
import { USUAL_SEPARATORS } from "../../csv/quoting.ts";

/** The start of a file, as `--header` read it. */
export interface Opening {
  /** The record that was taken for the header, its fields, and the line on which it ends. */
  readonly row: string;
  readonly names: readonly string[];
  readonly lastLine: number;
  /** As much of the text after it as was at hand. */
  readonly below: string;
  readonly separator: string;
  readonly csv: boolean;
}

/** A separator as it is written in a shell. */
export function spelled(separator: string): string {
  return `'${USUAL_SEPARATORS.get(separator) ?? separator}'`;
}

/** The options that read a file with this separator, beside those that are on. */
export function optionsFor(separator: string, csv: boolean): string {
  const option = `-F${spelled(separator)}`;
  return csv ? option : separator === "," ? "--csv" : `--csv ${option}`;
}

export function separatorAdvice(separator: string, csv: boolean): string {
  return `the separator seems to be ${spelled(separator)}, so try ${optionsFor(separator, csv)}`;
}

/** `isWanted` tells whether a cell has the name that was asked for. */
export function likelyCause(opening: Opening, isWanted: (cell: string) => boolean): string | undefined {
  const { row, names, lastLine, below, separator, csv } = opening;
  const others = [...USUAL_SEPARATORS.keys(), ":"].filter((other) => other !== separator);
  const hasName = (line: string, by: string): boolean =>
    line.split(by).some((cell) => isWanted(cell.replace(/^"|"?\r?$/g, "")));
  const lines = [row, ...below.split("\n")];
  for (const [i, line] of lines.entries()) {
    const by = [separator, ...others].find((candidate) => hasName(line, candidate));
    if (by === undefined) continue;
    const number = lastLine + i;
    const causes = [
      ...(i > 0
        ? [`the header seems to be line ${number}, below a title, so pipe the file through tail -n +${number}`]
        : []),
      ...(by === separator ? [] : [separatorAdvice(by, csv)]),
    ];
    return causes.join("; ") || undefined;
  }
  if (names.filter((name) => name.trim() !== "").length > 1) return undefined;
  const other = others.find((candidate) => candidate !== ":" && row.includes(candidate));
  if (other !== undefined) return separatorAdvice(other, csv);
  return names.length > 1 || below.includes(separator)
    ? `that seems to be a title above the header, so pipe the file through tail -n +${lastLine + 1}`
    : undefined;
}
