/** A time zone from Intl, for where there is no TZif data. Intl knows offsets, but few abbreviations and no summers. */
import { Cache } from "../cache.ts";
import { DAY, dayStart, seconds, type LocalType, type TimeZone } from "./local-time.ts";

/** Each of these has abbreviations for the zones near it. */
const LOCALES = ["en-US", "en-GB", "en-AU", "en-IN", "en-ZA", "ja-JP"];

/** Returns nothing if Intl does not know the name. */
export function intlZone(timeZone: string): TimeZone | undefined {
  const formats = new Map<string, Intl.DateTimeFormat>();
  const nameAt = (time: number, locale: string, timeZoneName: "short" | "longOffset"): string => {
    const key = locale + timeZoneName;
    if (!formats.has(key)) formats.set(key, new Intl.DateTimeFormat(locale, { timeZone, timeZoneName }));
    return (
      formats
        .get(key)
        ?.formatToParts(time * 1000)
        .find(({ type }) => type === "timeZoneName")?.value ?? ""
    );
  };
  const clockAt = (time: number): string =>
    nameAt(time, "en-US", "longOffset").replace(/^GMT$/, "+00").replace("GMT", "").replace("−", "-");
  const offsetAt = (time: number): number => seconds(clockAt(time));

  const typeAt = (time: number): LocalType => {
    const offset = offsetAt(time);
    const year = new Date(time * 1000).getUTCFullYear();
    const isAbbreviation = (locale: string): boolean => /^[A-Za-z]+$/.test(nameAt(time, locale, "short"));
    const locale = LOCALES.find(isAbbreviation);
    return {
      offset,
      summer: offset > Math.min(offsetAt(dayStart(year, 0, 1)), offsetAt(dayStart(year, 6, 1))),
      // The time zone database writes +03 and +0530 where there is none.
      abbreviation: locale ? nameAt(time, locale, "short") : clockAt(time).replace(/:00$|:/g, ""),
    };
  };

  try {
    offsetAt(0);
  } catch {
    return undefined;
  }
  // Intl is slow, and most days have one type throughout. Null stands for a day that has not.
  const days = new Cache(
    (day) => (offsetAt(+day * DAY) === offsetAt((+day + 1) * DAY) ? typeAt(+day * DAY) : null),
    50_000,
  );
  return (time) => days.get(`${Math.floor(time / DAY)}`) ?? typeAt(time);
}
