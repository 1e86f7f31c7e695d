// The inputs of the benchmark: the same bytes every time.
import { closeSync, existsSync, mkdirSync, openSync, renameSync, writeSync } from "node:fs";
import { Random } from "../src/runtime/builtins/random.ts";

const random = new Random();
const below = (limit: number): number => Math.floor(random.next() * limit);
const oneOf = <T>(choices: ArrayLike<T>): T => choices[below(choices.length)];
const twoDigits = (limit: number, first = 0): string => `${first + below(limit)}`.padStart(2, "0");
const times = <T>(count: number, make: (i: number) => T): T[] => Array.from({ length: count }, (_, i) => make(i));

/** Draws words with the long-tailed frequencies of natural text. */
function vocabulary(letters: string): (count: number) => string[] {
  const words = times(40_000, (i) =>
    times(2 + below(9), () => oneOf(letters))
      .join("")
      .replace(/^./, (first) => (i % 7 === 3 ? first.toUpperCase() : first)),
  );
  return (count) => times(count, () => words[Math.floor(words.length ** random.next()) - 1]);
}

const plain = vocabulary("eeeeetttaaaooiinnsshhrrdlcumwfgypbvk");
const accented = vocabulary("eeeetttaaooiinnsrdlcuméèüñøжд語");
const hosts = times(50_000, () => times(4, () => 1 + below(254)).join("."));

function logLine(): string {
  const path = plain(1 + below(3)).join("/") + oneOf([".html", ".png", ".js", "", `?id=${below(99999)}`]);
  const time = `${twoDigits(28, 1)}/Mar/2026:${twoDigits(24)}:${twoDigits(60)}:${twoDigits(60)} +0000`;
  const method = below(5) > 0 ? "GET" : oneOf(["POST", "PUT"]);
  const status = below(5) > 0 ? 200 : oneOf([301, 304, 404, 500]);
  return `${oneOf(hosts)} - - [${time}] "${method} /${path} HTTP/1.1" ${status} ${below(90000)} "-" "agent/${below(9)}.${below(9)} (${plain(1)})"`;
}

function cells(): (string | number)[] {
  const date = `2026-${twoDigits(12, 1)}-${twoDigits(28, 1)}`;
  return [
    below(1e7),
    ...plain(2),
    1 + below(499),
    (below(1e5) / 100).toFixed(2),
    date,
    (200 * (random.next() - 0.5)).toFixed(4),
    `R${below(40)}`,
  ];
}

const LINES: Record<string, () => string> = {
  "access.log": logLine,
  "table.csv": () => cells().join(),
  "quoted.csv": () => `${cells().map((cell, i) => (i === 1 || i === 2 ? `"${cell}"` : cell))}\r`,
  "prose.txt": () => plain(3 + below(14)).join(" ") + oneOf(".,;"),
  "accents.txt": () => `${accented(3 + below(14)).join(" ")}.`,
};

export function makeData(directory: string, megabytes: number): void {
  mkdirSync(directory, { recursive: true });
  for (const [name, line] of Object.entries(LINES)) {
    if (existsSync(`${directory}/${name}`)) continue;
    random.reseed(name.length);
    const file = openSync(`${directory}/partial`, "w");
    for (let size = 0; size < megabytes * 2 ** 20;) size += writeSync(file, times(1000, () => `${line()}\n`).join(""));
    closeSync(file);
    renameSync(`${directory}/partial`, `${directory}/${name}`);
  }
}
