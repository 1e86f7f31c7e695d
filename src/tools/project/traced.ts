/** Text that was taken out of a file, with the place in that file of each of its characters. */

export interface Traced {
  readonly text: string;
  /** The offset in the file of the character at an offset of the text. */
  origin(offset: number): number;
  /** The quoting around it takes brackets, blanks and backslashes as they are. */
  readonly isVerbatim: boolean;
}

/** A shell script, or a command that a file of another kind hands to the shell. */
export interface Script extends Traced {
  /** It is known to be sh or bash, and all of it is in sight. So what the parser refuses, the shell does too. */
  readonly isCertain: boolean;
  /** What the shell is started with, such as `-e -o pipefail`. */
  readonly shellOptions?: string;
}

/** Stands for each character of what is replaced before the shell starts, whatever quotes are around it. */
export const HOLE = "\x01";
/** The same for a reference such as `$1`, which make replaces with nothing. */
export const EATEN = "\x02";
/** Stands for the dollar of `$1` or `$NF`, where an outer shell has replaced that in the string of a command. */
export const OUTER_DOLLAR = "\x03";

/** Makes holes of what a global pattern matches. */
export function withHoles<Text extends Traced>(traced: Text, pattern: RegExp): Text {
  return { ...traced, text: traced.text.replace(pattern, (hole) => HOLE.repeat(hole.length)) };
}

export function sliceOf(outer: Traced, start: number, end = outer.text.length): Traced {
  return { ...outer, text: outer.text.slice(start, end), origin: (offset) => outer.origin(start + offset) };
}

/** Puts a text together from parts of another. */
export class TracedBuilder {
  private text = "";
  private readonly places: number[] = [];

  constructor(private readonly outer: Traced) {}

  copy(start: number, end: number): void {
    this.put(this.outer.text.slice(start, end), start, end);
  }

  /** Adds text that stands for the part from `start` to `end`. */
  put(text: string, start: number, end = start + 1): void {
    this.text += text;
    for (let i = 0; i < text.length; i++) this.places.push(Math.min(start + i, end - 1));
  }

  build(isVerbatim: boolean): Traced {
    const { outer, places, text } = this;
    return { text, origin: (offset) => outer.origin(places[offset] ?? (places.at(-1) ?? -1) + 1), isVerbatim };
  }
}

/** With what a global pattern matches replaced. */
export function replacedIn(outer: Traced, pattern: RegExp, replacement: string): Traced {
  const builder = new TracedBuilder(outer);
  let copied = 0;
  for (const { 0: match, index } of outer.text.matchAll(pattern)) {
    builder.copy(copied, index);
    builder.put(replacement, index);
    copied = index + match.length;
  }
  builder.copy(copied, outer.text.length);
  return builder.build(outer.isVerbatim);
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
