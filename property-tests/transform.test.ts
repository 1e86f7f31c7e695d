import fc from "fast-check";
import { expect, test } from "vitest";
import { AwkRuntimeError, parse, run, transform, type CompileOptions } from "../src/index.ts";
import { walk } from "../src/syntax/walk.ts";
import { PLAIN, tuned } from "../test/support/tunings.ts";
import { check, checkAsync, pick } from "./support/check.ts";
import { programs } from "./support/programs.ts";
import {
  chunkSizes,
  cut,
  options,
  outcome,
  settingFor,
  spell,
  texts,
  unlessItExplodes,
  withoutNoise,
} from "./support/runs.ts";

const anyProgram = fc.oneof(programs(false), programs(false, true));

/** With one, a program waits for all of its input. */
function withoutPlainGetline(program: string): string {
  const bytes = Buffer.from(program);
  walk(parse(program), ({ kind, span: { start, end }, source }) => {
    if (kind === "getline" && !source) bytes.fill("1", start, end);
  });
  return bytes.toString();
}

async function streamed(program: string, given: CompileOptions, chunks: Uint8Array[], data: Uint8Array) {
  const log: Record<string, string> = {};
  const stream = transform(program, { ...given, ...settingFor(data, log) });
  const taken: Uint8Array[] = [];
  const output = () => new TextDecoder("utf-8", { ignoreBOM: true }).decode(Buffer.concat(taken));
  try {
    for await (const chunk of ReadableStream.from(chunks).pipeThrough(stream)) taken.push(chunk);
    return withoutNoise({ ...(await stream.result), output: output() }, log);
  } catch (error) {
    if (!(error instanceof AwkRuntimeError)) throw error;
    return withoutNoise(Object.assign(error, { output: output() }), log);
  }
}

test("a stream gives what a run gives, however its input is cut", async () => {
  const property = fc.asyncProperty(
    anyProgram,
    pick(true, true, true, false),
    options,
    texts(fc.oneof(fc.nat(100), fc.nat(1000), pick(9000))),
    chunkSizes,
    pick("compiler", "compiler", "evaluator"),
    async (written, pauses, given, text, sizes, engine) => {
      const program = pauses ? withoutPlainGetline(written) : written;
      const input = Buffer.from(spell(text), given.encoding === "utf-16le" ? "utf16le" : "utf8");
      const [data, settled] = [Buffer.from("a b\n1 2\n"), { ...given, posix: false, engine, globals: ["x", "a"] }];
      const expected = unlessItExplodes(200_000, () => outcome(program, { ...settled, input }, data));
      fc.pre(!("reason" in expected && expected.reason.endsWith("the JavaScript stack")));
      expect(await streamed(program, settled, cut(input, sizes), data)).toEqual(expected);
    },
  );
  await checkAsync(600, property);
});

test("globals that the program itself never reads are whole, as on the plain evaluator", () => {
  const names = fc.subarray("x y n1 n2 s1 a b k i line NR NF FS RSTART none f".split(" "), { minLength: 1 });
  const property = fc.property(anyProgram, names, texts(fc.nat(300)), (written, globals, text) => {
    const program = written.slice(0, written.lastIndexOf("END"));
    const input = Buffer.from(spell(text));
    const expected = unlessItExplodes(200_000, () =>
      tuned(PLAIN, () => outcome(program, { globals, input, engine: "evaluator" }, input)),
    );
    fc.pre("globals" in expected);
    expect(outcome(program, { globals, input }, input)).toEqual(expected);
  });
  check(500, property);
  expect(run("{ split($0, a); for (k in a) n++ }", { input: "x y\n", globals: ["a", "k"] }).globals).toEqual({
    a: { 1: "x", 2: "y" },
    k: "2",
  });
});
