/** Reads a time by the conversions of strftime, in the POSIX locale. */
import { COMPOSITES, DAYS, MONTHS } from "../extensions/time.ts";

/** For each conversion that reads a number: the most digits, and the least and the greatest value. */
// prettier-ignore
const NUMBERS: Readonly<Record<string, readonly [digits: number, least: number, most: number]>> = {
  C: [2, 0, 99], d: [2, 1, 31], H: [2, 0, 23], I: [2, 1, 12], j: [3, 1, 366], m: [2, 1, 12], M: [2, 0, 59], S: [2, 0, 61],
  s: [12, 0, Infinity], u: [1, 1, 7], U: [2, 0, 53], w: [1, 0, 6], W: [2, 0, 53], y: [2, 0, 99], Y: [4, 0, 9999],
};

const SYNONYMS: Readonly<Record<string, string>> = { A: "a", B: "b", e: "d", k: "H", l: "I", P: "p" };
const WORDS: Readonly<Record<string, readonly string[]>> = { a: DAYS, b: MONTHS, p: ["AM", "PM"] };
/** As in gawk, the zone is read and has no effect. */
const IGNORED: Readonly<Record<string, RegExp>> = { z: /^\s*(?:Z|[-+]\d\d(?::?\d\d)?)/, Z: /^\s*\S*/, "%": /^%/ };

/** What a conversion takes from the start of a text, and its value. */
function read(letter: string, text: string): readonly [length: number, value: number] | undefined {
  if (letter in NUMBERS) {
    const [digits, least, most] = NUMBERS[letter];
    const found = new RegExp(`^\\s*\\d{1,${digits}}`).exec(text)?.[0];
    return found && Number(found) >= least && Number(found) <= most ? [found.length, Number(found)] : undefined;
  }
  for (const [index, word] of WORDS[letter]?.entries() ?? []) {
    const found = [word, word.slice(0, 3)].find((form) => text.toLowerCase().startsWith(form.toLowerCase()));
    if (found) return [found.length, index + 1];
  }
  const ignored = IGNORED[letter]?.exec(text);
  return ignored ? [ignored[0].length, 0] : undefined;
}

/** Returns seconds since the Epoch, or -1. `mktime` is the function of that name. */
export function strptime(text: string, format: string, mktime: (specification: string) => number): number {
  const plain = format.replace(/%[-_0^#]?[EO]?([^])/g, (_, letter: string) => COMPOSITES[letter] ?? `%${letter}`);
  const found: Partial<Record<string, number>> = {};
  let rest = text;
  for (const [piece, written] of plain.matchAll(/%([^])|[^]/g)) {
    const letter = SYNONYMS[written] ?? written;
    if (letter !== undefined) {
      const [length, value] = read(letter, rest) ?? [];
      if (length === undefined) return -1;
      [found[letter], rest] = [value, rest.slice(length)];
    } else if (/[ \t-\r]/.test(piece)) rest = rest.replace(/^[ \t-\r]+/, "");
    else if (rest.startsWith(piece)) rest = rest.slice(1);
    else return -1;
  }
  const { Y, C, y, m, b, d, j, H = 0, I, p, M = 0, S = 0, s } = found;
  const century = C ?? (y !== undefined && y < 69 ? 20 : 19);
  const day = j !== undefined && d === undefined ? `1 ${j}` : `${m ?? b ?? 1} ${d ?? 0}`;
  const hour = I === undefined ? H : (I % 12) + (p === 2 ? 12 : 0);
  return s ?? mktime(`${Y ?? 100 * century + (y ?? 0)} ${day} ${hour} ${M} ${S}`);
}
