/** What every source of time zones gives, and the calendar that they share. */

export interface LocalType {
  /** Seconds east of Greenwich. */
  readonly offset: number;
  readonly summer: boolean;
  readonly abbreviation: string;
}

/** The local type in force at a number of seconds since the Epoch. */
export type TimeZone = (time: number) => LocalType;

export const DAY = 86400;

/** Unlike Date.UTC, it takes the years 0 to 99 as they are. Months count from 0. */
export function dayStart(year: number, month: number, day: number): number {
  return new Date(0).setUTCFullYear(year, month, day) / 1000;
}

/** Reads `[+-]hh[:mm[:ss]]`. */
export function seconds(clock: string): number {
  const [hours, minutes = 0, rest = 0] = clock.replace(/^[-+]/, "").split(":").map(Number);
  return (clock[0] === "-" ? -1 : 1) * (hours * 3600 + minutes * 60 + rest);
}
