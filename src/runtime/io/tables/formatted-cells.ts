/** Under `--csv`, warns once when arithmetic takes only a part of a number that a spreadsheet has formatted. */
import { quote } from "../../errors.ts";
import type { Messages } from "../../messages.ts";
import type { CurrentRecord } from "../../records/record.ts";
import type { Values } from "../../values/values.ts";
import type { Getline } from "../getline.ts";

export interface CellContext {
  readonly values: Values;
  readonly record: CurrentRecord;
  readonly getline: Pick<Getline, "latestPlace">;
  readonly messages: Messages;
}

/** In UTF-8: the signs from ¢ to ¥ and from ₠ to ₿, and the blanks and apostrophes that part thousands. */
const CURRENCY = "[A-Z]{0,3}\\$|\\xc2[\\xa2-\\xa5]|\\xef\\xbf[\\xa0\\xa1\\xa5]|\\xe2\\x82[\\xa0-\\xbf]";
const GAP = "[ ']|\\xc2\\xa0|\\xe2\\x80[\\x89\\x99\\xaf]";
const MINUS_SIGN = "\\xe2\\x88\\x92";

/** The starts of numbers whose digits conversion does not all reach. A unit after the number loses nothing. */
const FORMS = [
  // $12.50, (12.50) and −12
  `(?:\\(?(?:${CURRENCY})(?:${GAP})*|\\((?=[\\d.,]+\\))|${MINUS_SIGN})[-+(]?[.,]?\\d`,
  // 1,300.00, 1,50 and 1.300,00
  "\\d+(?:\\.\\d{3})*,\\d",
  // 1 300 and 1'300
  `\\d{1,3}(?:${GAP})\\d{3}(?!\\d)`,
  // Full-width digits
  "\\xef\\xbc[\\x90-\\x99]",
  // 1.300.000
  "\\d{1,3}(?:\\.\\d{3}){2,}(?![\\d.])",
];

/** Only a conversion that stops short comes here, so clean data costs nothing. `ownTexts` are no cells. */
export function watchFormattedCells(context: CellContext, ownTexts: ReadonlySet<string>): void {
  const { values, record, getline, messages } = context;
  const formatted = new RegExp(`^[ \\t]*[-+]?(?:${FORMS.join("|")})`);
  const isInRecord = (text: string): boolean =>
    Array.from({ length: record.fields.count() }, (_, i) => record.value(i + 1)).includes(text);
  values.reader.onLoss = (text, number) => {
    const place = formatted.test(text) && getline.latestPlace();
    if (!place) return;
    const isCurrent = isInRecord(text);
    if (!isCurrent && ownTexts.has(text)) return;
    values.reader.onLoss = undefined;
    const where = `${isCurrent ? "in" : "in or before"} record ${place.record} of ${place.file}`;
    messages.warn(
      `the cell ${quote(text)} ${where} counts as ${number} in arithmetic; make it a plain number first, as with gsub()`,
    );
  };
}
