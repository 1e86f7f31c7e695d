/** The parts of a program between `# pawk-tidy off` and `# pawk-tidy on`, which stay as they are. */
import type { IToken } from "chevrotain";
import type { Span } from "../../syntax/ast.ts";

/** As in the checker's directives, a second `#` starts a remark. */
const SWITCH = /^#+\s*pawk-tidy:?\s+(off|on)\s*(?:#|$)/;

export const isSwitch = (comment: string): boolean => SWITCH.test(comment);

/** Each starts where its first comment ends. It ends with the second, or above it if that has a line of its own. */
export function regionsOf(text: string, comments: readonly IToken[]): Span[] {
  const regions: Span[] = [];
  let start: number | undefined;
  for (const { image, startOffset } of comments) {
    const word = SWITCH.exec(image)?.[1];
    if (word === "off") start ??= startOffset + image.length;
    if (word !== "on" || start === undefined) continue;
    const newline = text.lastIndexOf("\n", startOffset);
    const hasOwnLine = /^[ \t]*$/.test(text.slice(newline + 1, startOffset));
    regions.push({ start, end: hasOwnLine ? newline : startOffset + image.length });
    start = undefined;
  }
  return start === undefined ? regions : [...regions, { start, end: text.length }];
}

/** `text` with each of its regions replaced by the content of the same number. */
export function restored(text: string, regions: readonly Span[], contents: readonly string[]): string {
  const pieces = regions.map(({ start }, i) => text.slice(regions[i - 1]?.end ?? 0, start) + contents[i]);
  return pieces.join("") + text.slice(regions.at(-1)?.end ?? 0);
}
