/**
 * The quoting of RFC 4180, as spreadsheets read it. This is the one definition: whatever reads CSV follows `step`,
 * and `readRow` in kernel/csv.wat is its fast path for rows whose quoting is in order.
 */

export const QUOTE = 34;

/** Where in a row a reader stands. */
export type Quoting = typeof FIELD_START | typeof UNQUOTED | typeof QUOTED | typeof AFTER_QUOTE;
export const FIELD_START = 0;
export const UNQUOTED = 1;
/** Only here is a line end data. */
export const QUOTED = 2;
/** That quote has closed the field, unless a second one follows. */
export const AFTER_QUOTE = 3;

/** A quote opens a field only at its start. Elsewhere it is data, as is text after the closing one. */
export function step(state: Quoting, byte: number, separator: number): Quoting {
  if (state === QUOTED) return byte === QUOTE ? AFTER_QUOTE : QUOTED;
  if (byte === separator) return FIELD_START;
  return byte === QUOTE && state !== UNQUOTED ? QUOTED : UNQUOTED;
}

/** Whether the byte of a step belongs to the text of its field. Of a doubled quote, the second half does. */
export function isData(before: Quoting, after: Quoting): boolean {
  return after === UNQUOTED || (after === QUOTED && before !== FIELD_START);
}

/** What RFC 4180 would not allow in a step. */
export function faultIn(before: Quoting, byte: number, after: Quoting): string | undefined {
  if (after !== UNQUOTED) return undefined;
  if (before === AFTER_QUOTE) return "text follows the closing quote of a field";
  return byte === QUOTE ? "a quote stands inside a field that is not quoted" : undefined;
}

/** The separator that a spreadsheet's `sep=;` line names. */
export function announcedSeparator(line: string): string | undefined {
  return /^"?sep=([^])"?$/i.exec(line)?.[1];
}

/** The separators that files are commonly saved with, and how each is written after -F. */
export const USUAL_SEPARATORS: ReadonlyMap<string, string> = new Map([
  [",", ","],
  [";", ";"],
  ["\t", "\\t"],
  ["|", "|"],
]);
