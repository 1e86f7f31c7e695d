// Random options and inputs for the programs of programs.ts, and what a run with them comes to.
import fc from "fast-check";
import { readChunks, writeChunks, MemoryHost } from "../../src/host/memory.ts";
import { AwkRuntimeError, run, type CompileOptions, type Host, type RunResult } from "../../src/index.ts";
import { ByteBuffer } from "../../src/runtime/text/buffer.ts";
import { SMALL, type Tuning } from "../../test/support/tunings.ts";
import { pick, textOf } from "./check.ts";

/** A generator of whole numbers below a bound. What it makes is too large to be an arbitrary's own value. */
function randomFrom(seed: number): (bound: number) => number {
  let state = seed;
  return (bound) => ((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) >>> 8) % bound;
}

/** `sizes` are taken in turn. */
export function cut(bytes: Uint8Array, sizes: number[]): Uint8Array[] {
  const chunks = [];
  for (let at = 0, i = 0; at < bytes.length; at += sizes[i++ % sizes.length])
    chunks.push(bytes.subarray(at, at + sizes[i % sizes.length]));
  return chunks;
}

const WORDS = [
  "a",
  "b",
  "ab",
  "abc",
  "1",
  "2",
  "10",
  "0",
  "2.50",
  "-3",
  "1e1",
  "010",
  "B",
  "é",
  "+inf",
  "longer-than-a-slice",
];
const CELLS = [',"a,b",', ',"1,300.00",', ',"a ""b""",', ',"a\nb",', ',"",', 'a"b', ',"a"b'];
const line = textOf([...WORDS, ...WORDS, ...Array<string>(14).fill(" "), ...",,,,,,;;\t", ...CELLS], 9);

/** A text of about `size` bytes, made of a few lines in random order. One in a hundred is `stretch` times as long. */
export const texts = (size: fc.Arbitrary<number>) =>
  fc.record({
    head: pick("a,b,c\n", "a,b,c\n", "A, b\n", "sep=;\na;b\n", "a b\n", "title\n\na,b\n", ""),
    lines: fc.array(fc.oneof({ weight: 5, arbitrary: line }, pick("", ",,")), { minLength: 1, maxLength: 8 }),
    lineEnd: pick("\n", "\n", "\n", "\r\n", "\r"),
    stretch: pick(1, 1, 20, 20, 400, 9000),
    ended: pick(true, true, false),
    size,
    seed: fc.nat(),
  });

type Text = ReturnType<typeof texts> extends fc.Arbitrary<infer Value> ? Value : never;

export function spell({ head, lines, lineEnd, stretch, ended, size, seed }: Text): string {
  const random = randomFrom(seed);
  let text = head;
  while (text.length < size) {
    const next = lines[random(lines.length)];
    const times =
      random(100) === 0 ? Math.min(stretch, Math.ceil(size / (next.length + 1))) : 1 + Math.floor(size / 30_000);
    text += `${Array<string>(times).fill(next).join(" ")}\n`;
  }
  return (ended ? text : text.slice(0, -1)).replaceAll("\n", lineEnd);
}

export const chunkSizes = fc.array(pick(1, 2, 7, 50, 63, 700, 4096, 5000, 65536, 200_000), {
  minLength: 1,
  maxLength: 5,
});

const rarely = <T>(...values: T[]) => fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, pick(...values));

export const options = fc.record({
  posix: rarely(true),
  gawk: pick(false, false, true),
  env: pick({}, {}, { LC_ALL: "C" }, { LC_ALL: "de_DE.UTF-8" }),
  variables: fc.record(
    {
      x: pick("10", "a"),
      RS: pick("\n", "\n", "", "\r?\n", "\n\n+|;"),
      FS: pick(" ", ",", "[ ,]+", ", *", "", "\t"),
    },
    { requiredKeys: [] },
  ),
  args: pick<string[]>([], [], ["data", "s1=5", "-"]),
  csv: pick(false, false, false, true, true, ";"),
  header: rarely(true),
  csvOutput: rarely(true),
  text: rarely(true),
  encoding: pick(undefined, undefined, undefined, undefined, "utf-16le", "latin1"),
  limits: fc.record({ steps: rarely(60) }),
});

/** Each threshold is small or as usual, by itself. */
export const mixedTunings: fc.Arbitrary<Tuning> = fc.subarray(Object.entries(SMALL)).map(Object.fromEntries);

/** Its commands print `text` or keep what they are given, and `log` tells what became of them. */
function commandHost(text: Uint8Array, log: Record<string, string>): Host {
  const note = (name: string, event: string) => (log[name] = (log[name] ?? "") + event).length % 3;
  return Object.assign(new MemoryHost(new Map(), new Map()), {
    readCommand: (command: string) => (note(command, "<"), readChunks([text], true)),
    writeCommand: (command: string) => writeChunks((chunk) => note(command, Buffer.from(chunk).toString("latin1"))),
    twoWayCommand: (command: string) => ({
      input: writeChunks((chunk) => note(command, Buffer.from(chunk).toString("latin1"))),
      output: readChunks([text], true),
    }),
    system: (command: string) => note("system", `${command};`),
    openWrite: (path: string) => writeChunks((chunk) => note(`>${path}`, Buffer.from(chunk).toString("latin1"))),
  });
}

/** What surrounds a run of a random program. */
export const settingFor = (data: Uint8Array, log: Record<string, string>): CompileOptions => ({
  files: { data },
  functions: { hosted: (first, second) => first || second },
  host: commandHost(data, log),
});

/** All that a run does, less what may depend on how far input has been read ahead, or on the order of two operands. */
export function withoutNoise(ending: RunResult | AwkRuntimeError, log: Record<string, string>) {
  if (ending instanceof AwkRuntimeError)
    return { reason: ending.reason.replace(/(the columns are).*/, "$1"), output: ending.output, log };
  const { errorOutput = "", ...result } = ending;
  const warnings = errorOutput.split("\n").filter((warning) => !/UTF-|U\+FFFD/.test(warning));
  return { ...result, log, warnings: warnings.map((warning) => warning.replace(/(the cell) .*/, "$1")) };
}

export function outcome(program: string, given: CompileOptions, data: Uint8Array) {
  const log: Record<string, string> = {};
  try {
    return withoutNoise(run(program, { ...given, ...settingFor(data, log) }), log);
  } catch (error) {
    if (!(error instanceof AwkRuntimeError)) throw error;
    return withoutNoise(error, log);
  }
}

/** Now and then a random program doubles a string at each step. Such a case is dropped once a buffer is that large. */
export function unlessItExplodes<T>(bytes: number, work: () => T): T {
  const { reserve } = ByteBuffer.prototype;
  ByteBuffer.prototype.reserve = function (count) {
    fc.pre(this.length + count < bytes);
    reserve.call(this, count);
  };
  try {
    return work();
  } finally {
    ByteBuffer.prototype.reserve = reserve;
  }
}
