/** The counts of a run, as lcov and as a listing. Strings hold one byte a character. */
import type { Span } from "../../syntax/ast.ts";
import type { Source } from "../../syntax/source.ts";
import type { Counter } from "./counters.ts";

type Placed = Counter & { readonly line: number };

export interface CountedFile {
  readonly name: string;
  readonly text: string;
  readonly counters: readonly Placed[];
}

export function countedFiles(source: Source, counters: readonly Counter[]): CountedFile[] {
  const within = ({ start, end }: Span): Placed[] =>
    counters
      .filter(({ offset }) => offset >= start && offset < end)
      .sort((a, b) => a.offset - b.offset)
      .map((counter) => ({ ...counter, line: source.locate(counter.offset).line }));
  return source.files.map(({ name, span }) => ({ name, text: source.slice(span), counters: within(span) }));
}

/** A line has the highest count of what starts on it. */
function countsOfLines({ counters }: CountedFile): Map<number, number> {
  const counts = new Map<number, number>();
  for (const { kind, line, count } of counters)
    if (kind !== "arm") counts.set(line, Math.max(count, counts.get(line) ?? 0));
  return counts;
}

function branchRecords(arms: readonly Placed[]): string[] {
  const choices = new Map<number, Placed[]>();
  for (const arm of arms) choices.set(arm.offset, [...(choices.get(arm.offset) ?? []), arm]);
  return [...choices.values()].flatMap((own, block) => {
    const wasReached = own.some(({ count }) => count > 0);
    return own.map(({ line, count }, i) => `BRDA:${line},${block},${i},${wasReached ? count : "-"}`);
  });
}

/** One record of a tracefile, in the format that geninfo(1) gives. */
export function lcovOf(file: CountedFile, path: string): string {
  const [functions, arms] = ["function", "arm"].map((wanted) => file.counters.filter(({ kind }) => kind === wanted));
  const lines = Array.from(countsOfLines(file), ([line, count]) => ({ line, count }));
  const totals = (prefix: string, all: readonly { count: number }[]): string[] => [
    `${prefix}F:${all.length}`,
    `${prefix}H:${all.filter(({ count }) => count > 0).length}`,
  ];
  const records = [
    "TN:",
    `SF:${path}`,
    ...functions.map(({ line, name }) => `FN:${line},${name}`),
    ...functions.map(({ count, name }) => `FNDA:${count},${name}`),
    ...totals("FN", functions),
    ...branchRecords(arms),
    ...totals("BR", arms),
    ...lines.map(({ line, count }) => `DA:${line},${count}`),
    ...totals("L", lines),
    "end_of_record",
  ];
  return `${records.join("\n")}\n`;
}

/** The margin is a multiple of 8 wide, so that tabs keep their look. */
export function listingOf(files: readonly CountedFile[]): string {
  const highest = files.flatMap(({ counters }) => counters).reduce((most, { count }) => Math.max(most, count), 0);
  const width = 8 * Math.ceil((`${highest}`.length + 2) / 8) - 2;
  const listings = files.map((file) => {
    const counts = countsOfLines(file);
    const lines = file.text.slice(0, -1).split("\n");
    const numbered = lines.map((line, i) =>
      line === "" ? "\n" : `${`${counts.get(i + 1) ?? ""}`.padStart(width)}  ${line}\n`,
    );
    return (files.length > 1 ? `==> ${file.name} <==\n` : "") + numbered.join("");
  });
  return listings.join("\n");
}
