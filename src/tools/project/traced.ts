/** Text that was taken out of a file, with the place in that file of each of its characters. */

export interface Traced {
  readonly text: string;
  /** The offset in the file of the character at an offset of the text. */
  origin(offset: number): number;
  /** The quoting around it takes brackets, blanks and backslashes as they are. */
  readonly isVerbatim: boolean;
}

/** So many characters may stand for one, or for none, as in an escape. */
const LONGEST_ESCAPE = 8;

/**
 * For each character of `value`, where it stands in `written`, which has the same with quotes, escapes and indentation.
 */
export function align(value: string, written: string): number[] {
  const places: number[] = [];
  for (let i = 0, at = 0; i < value.length; i++) {
    let found = at;
    for (let skipped = 0; found < written.length && written[found] !== value[i] && skipped < LONGEST_ESCAPE; found++)
      skipped += /\s/.test(value[i]) ? LONGEST_ESCAPE : Number(/\S/.test(written[found]));
    if (written[found] === value[i] && (found === at || /\S/.test(value[i]))) at = found + 1;
    else found = at;
    places.push(Math.min(found, written.length - 1));
  }
  return places;
}

/** `value` as it was decoded from the part of `outer` from `start` to `end`. */
export function decodedFrom(outer: Traced, start: number, end: number, value: string, isVerbatim: boolean): Traced {
  const places = align(value, outer.text.slice(start, end));
  return { text: value, origin: (offset) => outer.origin(start + (places[offset] ?? end - start)), isVerbatim };
}
