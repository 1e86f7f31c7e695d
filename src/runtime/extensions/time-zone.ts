/** Local time, from TZif data (RFC 9636), a TZ rule (XBD 8.3), or else Intl. */
import { intlZone } from "./intl-zone.ts";
import { DAY, dayStart, seconds, type LocalType, type TimeZone } from "./local-time.ts";

/** The local time of a change, for a date written `Mm.w.d`, `Jn` or `n`. */
function changeAt(year: number, date: string, clock = "2"): number {
  if (date[0] !== "M") {
    const day = Number(date.replace("J", ""));
    const start =
      date[0] !== "J" ? dayStart(year, 0, day + 1) : day < 60 ? dayStart(year, 0, day) : dayStart(year, 2, day - 59);
    return start + seconds(clock);
  }
  const [month, week, weekday] = date.slice(1).split(".").map(Number);
  const first = dayStart(year, month - 1, 1);
  const start = first + (((weekday - new Date(first * 1000).getUTCDay() + 7) % 7) + 7 * (week - 1)) * DAY;
  return (start >= dayStart(year, month, 1) ? start - 7 * DAY : start) + seconds(clock);
}

function fromRule(rule: string): TimeZone | undefined {
  const name = "([A-Za-z]{3,}|<[^>]+>)";
  const clock = "([-+]?\\d+(?::\\d+){0,2})";
  const change = `,(M\\d+\\.\\d\\.\\d|J?\\d+)(?:/${clock})?`;
  const match = new RegExp(`^${name}${clock}(?:${name}${clock}?(?:${change}${change})?)?$`).exec(rule);
  if (!match) return undefined;
  const [, winterName, winterClock, summerName, summerClock, from = "M3.2.0", fromClock, to = "M11.1.0", toClock] =
    match;
  const winter = { offset: -seconds(winterClock), summer: false, abbreviation: winterName.replace(/[<>]/g, "") };
  if (!summerName) return () => winter;
  const offset = summerClock ? -seconds(summerClock) : winter.offset + 3600;
  const summer = { offset, summer: true, abbreviation: summerName.replace(/[<>]/g, "") };
  return (time) => {
    const year = new Date((time + winter.offset) * 1000).getUTCFullYear();
    const start = changeAt(year, from, fromClock) - winter.offset;
    const end = changeAt(year, to, toClock) - summer.offset;
    return (start < end ? time >= start && time < end : time >= start || time < end) ? summer : winter;
  };
}

function fromTzif(data: Uint8Array): TimeZone | undefined {
  const text = (start: number, end: number): string => String.fromCharCode(...data.subarray(start, end));
  if (data.length < 44 || text(0, 4) !== "TZif" || data[4] === 0) return undefined;
  const view = new DataView(data.buffer, data.byteOffset, data.length);
  const section = (
    header: number,
    timeBytes: number,
  ): { count: number; typesAt: number; namesAt: number; end: number } => {
    const [utCount, standardCount, leapCount, count, typeCount, nameBytes] = [0, 1, 2, 3, 4, 5].map((i) =>
      view.getUint32(header + 20 + 4 * i),
    );
    const typesAt = header + 44 + count * (timeBytes + 1);
    const namesAt = typesAt + typeCount * 6;
    return {
      count,
      typesAt,
      namesAt,
      end: namesAt + nameBytes + leapCount * (timeBytes + 4) + standardCount + utCount,
    };
  };
  const header = section(0, 4).end;
  if (header + 44 > data.length) return undefined;
  const { count, typesAt, namesAt, end } = section(header, 8);
  if (end > data.length) return undefined;
  const type = (index: number): LocalType => {
    const at = typesAt + 6 * index;
    const nameAt = namesAt + data[at + 5];
    return {
      offset: view.getInt32(at),
      summer: data[at + 4] !== 0,
      abbreviation: text(nameAt, data.indexOf(0, nameAt)),
    };
  };
  const times = Array.from({ length: count }, (_, i) => Number(view.getBigInt64(header + 44 + 8 * i)));
  const types = [type(0), ...times.map((_, i) => type(data[typesAt - count + i]))];
  const later = fromRule(text(end, Math.min(data.length, end + 200)).trim());
  return (time) => {
    const passed = times.findLastIndex((change) => change <= time) + 1;
    return later && passed === count ? later(time) : types[passed];
  };
}

export function fixedZone(abbreviation: string): TimeZone {
  return () => ({ offset: 0, summer: false, abbreviation });
}

export function timeZone({ name, data }: { name?: string; data?: Uint8Array }): TimeZone {
  return (
    (data && fromTzif(data)) || fromRule(name ?? "") || (name && intlZone(name.replace(/^:/, ""))) || fixedZone("UTC")
  );
}
