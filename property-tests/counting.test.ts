import fc from "fast-check";
import { expect, test } from "vitest";
import { DIALECTS } from "../src/dialects.ts";
import { parseProgram } from "../src/program/check.ts";
import { compileProgram } from "../src/program/compile.ts";
import { Run } from "../src/program/run.ts";
import { Failure } from "../src/program/failure.ts";
import { resolveOptions } from "../src/program/options.ts";
import { toByteString } from "../src/syntax/text.ts";
import { COUNT, Counters } from "../src/tools/coverage/counters.ts";
import { MemoryHost, readChunks, writeChunks } from "../src/host/memory.ts";
import { check, ENGINES } from "./support/check.ts";
import { programs } from "./support/programs.ts";
import { spell, texts, unlessItExplodes } from "./support/runs.ts";

function ending(program: string, input: string, engine: (typeof ENGINES)[number], counters?: Counters) {
  const parsed = parseProgram([{ name: "p", text: program }], DIALECTS.pawk);
  const counting = { ...parsed, ast: counters?.addTo(parsed.ast) ?? parsed.ast };
  const hostFunctions = counters && new Map([[COUNT, counters.count]]);
  const options = resolveOptions({
    engine,
    argv: ["awk"],
    assignments: [],
    dialect: DIALECTS.pawk,
    lookUp: () => "C.UTF-8",
    hostFunctions,
  });
  let output = "";
  const stdout = writeChunks((chunk) => (output += Buffer.from(chunk).toString("latin1")));
  const standard = { stdin: readChunks([Buffer.from(input)]), stdout, stderr: writeChunks(() => {}) };
  try {
    const host = new MemoryHost(new Map(), new Map());
    return { status: new Run(compileProgram(counting, options), options, host, standard).finish(), output };
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    fc.pre(!error.reason.endsWith("the JavaScript stack"));
    return { message: error.message, output };
  }
}

test("counting changes nothing that a program does, and both engines count the same", () => {
  const property = fc.property(
    fc.oneof(programs(false), programs(false, true)),
    texts(fc.nat(200)),
    (written, text) => {
      const [program, input] = [toByteString(written), spell(text)];
      const [compiled, evaluated] = ENGINES.map((engine) => {
        const expected = unlessItExplodes(200_000, () => ending(program, input, engine));
        const counters = new Counters();
        expect(ending(program, input, engine, counters)).toEqual(expected);
        return "status" in expected ? counters.all : undefined;
      });
      expect(compiled).toEqual(evaluated);
    },
  );
  check(300, property);
});
