import fc from "fast-check";
import { existsSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { MemoryHost } from "../src/host/memory.ts";
import { compile } from "../src/index.ts";
import { check, pick } from "./support/check.ts";

const DAY = 86400;
/** From 2008 on, when these rules were in force. */
const times = fc.integer({ min: 1_210_000_000, max: 4_000_000_000 });

/** Each zone with its rule for TZ. */
const zones = pick(
  ["America/New_York", "EST5EDT"],
  ["Europe/Berlin", "CET-1CEST,M3.5.0,M10.5.0/3"],
  ["Australia/Sydney", "AEST-10AEDT,M10.1.0,M4.1.0/3"],
  ["Asia/Kolkata", "<+0530>-5:30"],
  ["UTC", "UTC0"],
);

function shownByIntl(time: number, timeZone: string): string {
  const two = "2-digit";
  const numbers = { year: "numeric", day: two, hour: two, minute: two, second: two, hourCycle: "h23" } as const;
  const names = { weekday: "long", month: "long", timeZoneName: "longOffset" } as const;
  const parts = new Intl.DateTimeFormat("en-US", { timeZone, ...numbers, ...names }).formatToParts(time * 1000);
  const part = Object.fromEntries(parts.map(({ type, value }) => [type, value]));
  const offset = part.timeZoneName.replace(/GMT|:/g, "") || "+0000";
  return `${part.weekday} ${part.day} ${part.month} ${part.year} ${part.hour}:${part.minute}:${part.second} ${offset}`;
}

test("strftime agrees with Intl, by a rule, the system's data or a name alone, and mktime undoes it", () => {
  const program = compile(`BEGIN { print strftime("%A %d %B %Y %T %z", t)
    shown = strftime("%Y %m %d %H %M %S", t); print strftime("%Y %m %d %H %M %S", mktime(shown)) == shown
    print mktime(shown " " (strftime("%Z", t) ~ /DT|CEST/)) }`);
  check(
    300,
    fc.property(times, zones, pick("rule", "data", "name"), (t, [zone, TZ], source) => {
      const path = `/usr/share/zoneinfo/${zone}`;
      const data = source === "data" && existsSync(path) ? readFileSync(path) : undefined;
      const timeZone = () => ({ name: source === "rule" ? TZ : zone, data });
      const host = Object.assign(new MemoryHost(new Map(), new Map()), { timeZone });
      expect(program.run({ variables: { t }, host }).output).toBe(`${shownByIntl(t, zone)}\n1\n${t}\n`);
    }),
  );
});

test("the other conversions follow from counting days", () => {
  const program = compile(
    'BEGIN { print strftime("%a %b %C%y %e %j %u %w %U %W %G-%V %g %I%p %l%P %k %s %-m %^h %% %q", t, 1) }',
  );
  check(
    300,
    fc.property(times, (t) => {
      const date = new Date(t * 1000);
      const [weekday, , month, year] = date.toUTCString().split(/,? /);
      const daysOfYearTo = (time: number) => {
        const days = [];
        for (let at = time; new Date(at * 1000).getUTCFullYear() === new Date(time * 1000).getUTCFullYear(); at -= DAY)
          days.push(new Date(at * 1000).getUTCDay());
        return days;
      };
      const pad = (value: number, width = 2, padding = "0") => `${value}`.padStart(width, padding);
      const weeks = (time: number, first: number) => pad(daysOfYearTo(time).filter((day) => day === first).length);
      const [day, hour] = [date.getUTCDay(), date.getUTCHours()];
      const thursday = t + (4 - (day || 7)) * DAY;
      const isoYear = new Date(thursday * 1000).getUTCFullYear();
      const half = hour < 12 ? "AM" : "PM";
      const expected = [
        [weekday, month, year, pad(date.getUTCDate(), 2, " "), pad(daysOfYearTo(t).length, 3), day || 7, day],
        [weeks(t, 0), weeks(t, 1), `${isoYear}-${weeks(thursday, 4)}`, pad(isoYear % 100)],
        [pad(hour % 12 || 12) + half, pad(hour % 12 || 12, 2, " ") + half.toLowerCase(), pad(hour, 2, " ")],
        [t, date.getUTCMonth() + 1, month.toUpperCase(), "%", "%q"],
      ];
      expect(program.run({ variables: { t } }).output).toBe(`${expected.flat().join(" ")}\n`);
    }),
  );
});
