/** strftime and mktime, in the POSIX locale. */
import { DAY, dayStart, type LocalType, type TimeZone } from "./local-time.ts";

export const DAYS = "Sunday Monday Tuesday Wednesday Thursday Friday Saturday".split(" ");
export const MONTHS = "January February March April May June July August September October November December".split(
  " ",
);

export const COMPOSITES: Readonly<Record<string, string>> = {
  c: "%a %b %e %H:%M:%S %Y",
  D: "%m/%d/%y",
  F: "%Y-%m-%d",
  h: "%b",
  n: "\n",
  r: "%I:%M:%S %p",
  R: "%H:%M",
  t: "\t",
  T: "%H:%M:%S",
  x: "%m/%d/%y",
  X: "%H:%M:%S",
};

/** A text, or a number with its usual width and padding. */
type Piece = string | readonly [value: number, width: number, padding?: string];

/** `date` shows local time in its UTC fields. */
function piece(letter: string, date: Date, time: number, type: LocalType): Piece | undefined {
  const year = date.getUTCFullYear();
  const weekday = date.getUTCDay();
  const hour = date.getUTCHours();
  const dayOfYear = (day: Date): number =>
    Math.floor((day.getTime() / 1000 - dayStart(day.getUTCFullYear(), 0, 1)) / DAY);
  // An ISO week belongs to the year of its Thursday.
  const thursday = (): Date => new Date(date.getTime() + (3 - ((weekday + 6) % 7)) * DAY * 1000);
  const minutesEast = Math.trunc(Math.abs(type.offset) / 60);
  // prettier-ignore
  switch (letter) {
    case "a": return DAYS[weekday].slice(0, 3);
    case "A": return DAYS[weekday];
    case "b": return MONTHS[date.getUTCMonth()].slice(0, 3);
    case "B": return MONTHS[date.getUTCMonth()];
    case "C": return [Math.floor(year / 100), 2];
    case "d": return [date.getUTCDate(), 2];
    case "e": return [date.getUTCDate(), 2, " "];
    case "g": return [thursday().getUTCFullYear() % 100, 2];
    case "G": return [thursday().getUTCFullYear(), 1];
    case "H": return [hour, 2];
    case "I": return [hour % 12 || 12, 2];
    case "j": return [dayOfYear(date) + 1, 3];
    case "k": return [hour, 2, " "];
    case "l": return [hour % 12 || 12, 2, " "];
    case "m": return [date.getUTCMonth() + 1, 2];
    case "M": return [date.getUTCMinutes(), 2];
    case "p": return hour < 12 ? "AM" : "PM";
    case "P": return hour < 12 ? "am" : "pm";
    case "s": return [time, 1];
    case "S": return [date.getUTCSeconds(), 2];
    case "u": return [weekday || 7, 1];
    case "U": return [Math.floor((dayOfYear(date) + 7 - weekday) / 7), 2];
    case "V": return [Math.floor(dayOfYear(thursday()) / 7) + 1, 2];
    case "w": return [weekday, 1];
    case "W": return [Math.floor((dayOfYear(date) + 7 - ((weekday + 6) % 7)) / 7), 2];
    case "y": return [((year % 100) + 100) % 100, 2];
    case "Y": return [year, 1];
    case "z": return (type.offset < 0 ? "-" : "+") + String(Math.floor(minutesEast / 60) * 100 + (minutesEast % 60)).padStart(4, "0");
    case "Z": return type.abbreviation;
    case "%": return "%";
    default: return undefined;
  }
}

/** Takes the flags and widths of glibc. A time that no date can show gives the empty string. */
export function strftime(format: string, seconds: number, zone: TimeZone): string {
  const time = Math.trunc(seconds);
  if (!(Math.abs(time) < 8e12)) return "";
  const type = zone(time);
  const date = new Date((time + type.offset) * 1000);
  const expand = (text: string): string =>
    text.replace(/%([-_0^+]*)(\d{0,4})[EO]?([^])/g, (whole, flags: string, width: string, letter: string) => {
      const found = letter in COMPOSITES ? expand(COMPOSITES[letter]) : piece(letter, date, time, type);
      if (found === undefined) return whole;
      const [value, usualWidth, usualPadding = "0"] = typeof found === "string" ? [found, 0, " "] : found;
      const padding = flags.includes("_") ? " " : flags.includes("0") ? "0" : usualPadding;
      const padded = String(value).padStart(Math.max(Number(width), flags.includes("-") ? 0 : usualWidth), padding);
      return flags.includes("^") ? padded.toUpperCase() : padded;
    });
  return expand(format);
}

/** Reads "YYYY MM DD HH MM SS [DST]", whose numbers may be out of their ranges. Returns -1 for anything else. */
export function mktime(specification: string, zone: TimeZone): number {
  const numbers = /^\s*[-+]?\d+(?:(?:\s+[-+]?|[-+])\d+){5,6}/
    .exec(specification)?.[0]
    .match(/[-+]?\d+/g)
    ?.map(Number);
  if (!numbers) return -1;
  const [year, month, day, hour, minute, second, summer = -1] = numbers;
  const local = dayStart(year, month - 1, day) + hour * 3600 + minute * 60 + second;
  if (!(Math.abs(local) < 8e12)) return -1;
  // The offset from before a change settles a time that the change skips or repeats.
  const near = [zone(local - DAY), zone(local + DAY)];
  const candidates = [...near.filter((type) => zone(local - type.offset).offset === type.offset), ...near];
  for (let days = 30; summer >= 0 && days < 365; days += 30)
    candidates.push(zone(local - days * DAY), zone(local + days * DAY));
  const type = candidates.find((candidate) => summer < 0 || candidate.summer === summer > 0);
  return local - (type ? type.offset : candidates[0].offset + (summer > 0 ? 3600 : -3600));
}
