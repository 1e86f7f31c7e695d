// A worker runs here on the same thread, at points that the case chooses, so that every order of events can be replayed.
import fc from "fast-check";
import { expect, test } from "vitest";
import { DIALECTS } from "../src/dialects.ts";
import { proveIndependence } from "../src/analysis/independence.ts";
import { checkProgram, parseProgram } from "../src/program/check.ts";
import { compileProgram } from "../src/program/compile.ts";
import { Run } from "../src/program/run.ts";
import { Failure } from "../src/program/failure.ts";
import { resolveOptions } from "../src/program/options.ts";
import { runWorker } from "../src/program/parallel.ts";
import type { WorkerPool } from "../src/runtime/parallel/coordinator.ts";
import { ResultQueue } from "../src/runtime/parallel/result-queue.ts";
import type { Readable } from "../src/host/host.ts";
import { MemoryHost, writeChunks } from "../src/host/memory.ts";
import { PLAIN, SMALL, tuned } from "../test/support/tunings.ts";
import { check, pick, SCALE } from "./support/check.ts";
import { filePrograms, operandLists, spelled } from "./support/file-jobs.ts";
import { programs, t } from "./support/programs.ts";
import { spell, texts } from "./support/runs.ts";

interface Case {
  program: string;
  files: Buffer[];
  operands: string[];
  RS: string;
}

/** `turns` says, read by read, whether a worker gets to work through all that is free. Without it there is no pool. */
function outcome({ program, files, operands, RS }: Case, turns?: boolean[]) {
  const parsed = parseProgram([{ name: "p", text: program }], DIALECTS.pawk);
  const options = resolveOptions({
    argv: ["awk", ...operands],
    assignments: [{ name: "RS", value: RS }],
    dialect: DIALECTS.pawk,
    lookUp: () => "C.UTF-8",
  });
  let [log, skipped, reads] = ["", 0, 0];
  let memory: SharedArrayBuffer | undefined;
  const readAt = (file: number, bytes: Uint8Array, at: number, length: number, position: number) =>
    position < files[file].length ? files[file].copy(bytes, at, position, position + length) : 0;
  const idle = () => {
    throw new Error("The worker's turn is over");
  };
  const host = () =>
    Object.assign(new MemoryHost(new Map(), new Map()), { openRead: (name: string) => open(Number(name === "g")) });
  const open = (descriptor: number): Readable => {
    let position = 0;
    const skip = (count: number) => void ((position += count), (skipped += count));
    return {
      waits: false,
      close: () => 0,
      regularFile: () => ({ descriptor, offset: 0, size: files[descriptor].length, skip }),
      read(bytes, at, length) {
        try {
          if (memory && turns?.[reads++ % turns.length]) runWorker(parsed, options, host(), { memory, readAt, idle });
        } catch {
          // As a thread would, it ends without a word.
        }
        const count = readAt(descriptor, bytes, at, length, position);
        return ((position += count), count);
      },
    };
  };
  const pool: WorkerPool = {
    isEager: true,
    now: () => 0,
    writesToInput: () => false,
    prove: () => proveIndependence(checkProgram(parsed, options)),
    start: () => (memory = ResultQueue.memoryFor(2)),
  };
  const stream = writeChunks((chunk) => (log += Buffer.from(chunk).toString("latin1")));
  const standard = { stdin: open(0), stdout: stream, stderr: stream };
  try {
    const status = new Run(compileProgram(parsed, options), options, host(), standard, {
      pool: turns && pool,
    }).finish();
    return { seen: { status, log }, skipped };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    return { seen: { report: error.report, log }, skipped };
  }
}

const value = pick(
  "$1",
  "$2",
  "NF",
  "length($0)",
  "0.1",
  "$1 / 3",
  "t",
  "n",
  "x",
  "k",
  "a[1]",
  "map[$1]",
  "RSTART",
  "NR",
  "f($2)",
);
const condition = fc.oneof(
  pick(
    "/a/",
    "NF > 2",
    "NR > 3",
    "FNR == 2",
    "FNR < 9",
    "NR % 2",
    "$1 in map",
    "$2 == 10",
    "match($0, /b+/)",
    "length(a)",
  ),
  t`${value} < ${value}`,
);
const statement: fc.Arbitrary<string> = fc.oneof(
  { weight: 3, arbitrary: t`print ${pick("", "$2, $1", "FILENAME, x", "ARGIND, RT", "toupper($1) NF")}` },
  { weight: 3, arbitrary: t`${pick("n", "m")} ${pick("+=", "-=")} ${value}` },
  t`print ${value}`,
  t`${pick("t", "x", "$2", "NF", "a[$1]", "OFS", "n")} = ${pick("$1", "2", "t")}`,
  pick(
    "n++",
    "--m",
    "print n++",
    "t = $1; print t t",
    "split($0, a); print a[2]",
    "delete a; a[$1]; for (k in a) print k",
  ),
  pick("gsub(/a/, x)", "if (match($0, /b/)) print RSTART", "next", "count()", "g(a)", "print 1 / $2", "print map[$1]"),
  pick(
    "if ($3 == 10) exit 3",
    "if ($3 == 10) nextfile",
    'if ($3 == 10) print gensub(/a/, "b", "x")',
    "print rand()",
    "if ($1 == 2) t = $2",
    "if ($1 == 10) split($0, a)",
  ),
);
const rule = fc.oneof(t`{ ${statement} }`, t`${condition} { ${statement}; ${statement} }`, condition);
const simple = t`function f(s,   parts) { return split(s, parts, "") } function count() { m++ } function g(list) { list[NF]++ }
BEGIN { ${pick("", 'print "head"; n = "7x"', 'map["a"] = 1; t = 5; count()', "NR = 0.5", 'NR = "10"', 'FS = ","; n = 2 ^ 53')} }
${pick("", "", "", "NR == 2 { nextfile } { m += x }")}
${fc.oneof({ weight: 3, arbitrary: rule }, pick("{ print x, $1; n += $2 }"))}
${fc.oneof(pick(""), rule)}
END { print n, m, NR, FNR, $0; ${pick("", "", "print t", "print t, a[2]", "print length(map), length(a)", "print RSTART, k", "getline; print", 'print RT > "/dev/stderr"')} }`;

test("a run with workers equals a plain one, in output, messages and status", () => {
  let shared = 0;
  const anyProgram = programs(true).filter((text) => !text.includes("exit"));
  check(
    700,
    fc.property(
      fc.oneof(
        { weight: 9, arbitrary: simple },
        anyProgram,
        filePrograms.map((text) => spelled(text, {})),
      ),
      fc.tuple(texts(fc.nat(900)), texts(fc.nat(400))),
      fc.oneof(operandLists("n=2", "RS=b", "NR=10.0"), pick(["-", "x=1", "-"])),
      pick("\n", "\n", ",", ""),
      fc.array(pick(true, false, false), { minLength: 1, maxLength: 7 }),
      pick(1, 7, 16, 50),
      (program, given, operands, RS, turns, chunkBytes) => {
        const each = { program, files: given.map((text) => Buffer.from(spell(text))), operands, RS };
        const { seen, skipped } = tuned({ ...SMALL, chunkBytes }, () => outcome(each, [...turns, true]));
        expect(seen).toEqual(tuned({ ...PLAIN, outputBytes: SMALL.outputBytes }, () => outcome(each)).seen);
        shared += Number(skipped > 0);
      },
    ),
  );
  expect(shared).toBeGreaterThan(80 * SCALE);
});
