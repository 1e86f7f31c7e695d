/** What pawk-unix.sh saw of the process before Node changed it. It tells that through the environment. */
import { rawEnvironment } from "../../src/host/node/system.ts";

const OWN = "PAWK_WRAPPER_";
const HIDDEN = `${OWN}HIDES_`;

/** The path that the wrapper was called by, if it was. */
export function wrapperPath(): string | undefined {
  return process.env.PAWK_WRAPPER_PATH;
}

/** The signals that the caller ignores, such as HUP. */
export function ignoredSignals(): string[] {
  return process.env.PAWK_WRAPPER_IGNORED?.match(/[A-Z][A-Z\d]*/g) ?? [];
}

/** Commands of sh that give back what Node has changed. */
export function restoration(): string[] {
  const signals = ignoredSignals();
  const files = process.env.PAWK_WRAPPER_FILES ?? "";
  return [
    ...(signals.length > 0 ? [`trap '' ${signals.join(" ")}`] : []),
    ...(/^\d+$/.test(files) ? [`ulimit -S -n ${files}`] : []),
  ];
}

/** The environment as the caller had it. */
export function callersEnvironment(): ReadonlyMap<string, string> {
  const shown = (name: string): string => (name.startsWith(HIDDEN) ? name.slice(HIDDEN.length) : name);
  return new Map(
    Array.from(rawEnvironment(), ([name, value]) => [shown(name), value] as const).filter(
      ([name]) => !name.startsWith(OWN),
    ),
  );
}
