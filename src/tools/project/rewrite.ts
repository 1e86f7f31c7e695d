/** Applies edits to a file as it was saved, so that its encoding, its mark and its line ends stay. */
import type { Edit, Problem } from "../lint/rule.ts";
import { narrowed, wideEncodingOf } from "../../syntax/source.ts";
import { fromByteString } from "../../syntax/text.ts";

/** The edits of the safe corrections, in order. A correction that touches an earlier one waits for another pass. */
export function safeEdits(problems: readonly Problem[]): Edit[] {
  const taken: Edit[] = [];
  let end = -1;
  for (const { correction } of problems) {
    if (!correction?.safe || correction.edits[0].span.start <= end) continue;
    taken.push(...correction.edits);
    end = taken[taken.length - 1].span.end;
  }
  return taken;
}

function widened(text: string, encoding: "utf-16le" | "utf-16be"): string {
  return fromByteString(text).replace(/[^]/g, (unit) => {
    const [high, low] = [unit.charCodeAt(0) >> 8, unit.charCodeAt(0) & 0xff];
    return encoding === "utf-16le" ? String.fromCharCode(low, high) : String.fromCharCode(high, low);
  });
}

/**
 * The spans are those of the file's Source. The lines of the edits end in `wantedLineEnd`, or else as the file's do.
 * UTF-16 that is not well formed is left as it is.
 */
export function rewritten(saved: string, edits: readonly Edit[], wantedLineEnd?: string): string {
  const [encoding, text] = [wideEncodingOf(saved), narrowed(saved)];
  if (encoding && widened(text, encoding) !== saved) return saved;
  const lineEnd = wantedLineEnd ?? /\r?\n/.exec(text)?.[0] ?? (text.includes("\r") ? "\r" : "\n");
  let [offset, at] = [0, text.startsWith("\xef\xbb\xbf") ? 3 : 0];
  const advance = (to: number): number => {
    for (; offset < to; offset++) at += text.startsWith("\r\n", at) ? 2 : 1;
    return at;
  };
  let [result, copied] = ["", 0];
  for (const edit of edits) {
    result += text.slice(copied, advance(edit.span.start)) + edit.text.replaceAll("\n", lineEnd);
    copied = advance(edit.span.end);
  }
  result += text.slice(copied);
  return encoding ? widened(result, encoding) : result;
}
