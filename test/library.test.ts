import { closeSync, existsSync, openSync, readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import * as pawk from "../src/index.ts";
import { AwkLimitError, AwkRuntimeError, AwkSyntaxError, compile, parse, run } from "../src/index.ts";
import { nodeHost } from "../src/node.ts";
import { temporaryDirectory } from "./support/shell.ts";

function thrownBy(work: () => unknown): unknown {
  try {
    return work();
  } catch (error) {
    return error;
  }
}

test("the exports are these and no more", () => {
  expect(Object.keys(pawk).sort()).toEqual([
    "AwkError",
    "AwkLimitError",
    "AwkRuntimeError",
    "AwkSyntaxError",
    "compile",
    "lint",
    "parse",
    "run",
    "transform",
  ]);
});

describe.each(["compiler", "evaluator"] as const)("on the %s", (engine) => {
  test("run returns the output and the status", () => {
    expect(run("{ print $2 }", { engine, input: "a b\n" })).toStrictEqual({ output: "b\n", status: 0 });
    expect(run('BEGIN { print "é" > "/dev/stderr"; exit 259 }', { engine })).toEqual({
      output: "",
      errorOutput: "é\n",
      status: 3,
    });
  });

  test("runs of one program share nothing", () => {
    const program = compile(
      '/a/, /z/ { print ++n, ++seen[1], x, (rand() == first), FS; FS = ":" } BEGIN { first = rand() }',
      { engine },
    );
    expect(program.run({ input: "a\n", variables: { x: "one" } }).output).toBe("1 1 one 0  \n");
    expect(program.run({ input: "b\na\n" }).output).toBe("1 1  0  \n");
  });

  test("variables take no escapes, and operands do", () => {
    const options = { engine, variables: { a: "\\t", n: 0.1, s: "010" }, args: ["b=\\101"] };
    expect(run("END { print a, b, n * 10, s, s == 10 }", options).output).toBe("\\t A 1 010 1\n");
  });

  test("files are read and written in memory", () => {
    const program =
      '{ print FILENAME, $0 >> "log"; print > "new" } END { close("new"); getline again < "new"; print again }';
    const result = run(program, { engine, args: ["in"], files: { in: "é\n", log: "old\n" } });
    expect(result).toEqual({ output: "é\n", status: 0, files: { log: "old\nin é\n", new: "é\n" } });
  });

  test("JavaScript functions are called with numbers and strings", () => {
    const seen: unknown[] = [];
    const functions = {
      note: (...args: unknown[]) => void seen.push(...args),
      shout: (text: string) => `${text}ü`,
      yes: () => true,
    };
    const { output } = run('{ print "[" note($1, $2, $3, 1 / 2, unset) "]", length(shout("a")), yes() }', {
      engine,
      functions,
      input: "1.5 007 é\n",
    });
    expect([output, seen]).toEqual(["[] 2 1\n", [1.5, "007", "é", 0.5, ""]]);
  });

  test("such a function may run awk itself, and what it throws comes through", () => {
    const inner = compile("{ print toupper($2) }", { engine });
    expect(
      run('{ printf "%s%s", up($0), $1 }', {
        engine,
        input: "a b\n",
        functions: { up: (input) => inner.run({ input: `${input}` }).output },
      }).output,
    ).toBe("B\na");
    const failure = new Error("mine");
    const fail = () => {
      throw failure;
    };
    expect(thrownBy(() => run("BEGIN { fail() }", { engine, functions: { fail } }))).toBe(failure);
  });

  test("input is taken and output given a chunk at a time", () => {
    const events: string[] = [];
    function* input() {
      try {
        for (let i = 1; ; i++) yield (events.push(`in ${i}`), `${i}\n`);
      } finally {
        events.push("closed");
      }
    }
    const result = run("{ print } NR == 2 { exit }", {
      engine,
      input: input(),
      onOutput: (chunk) => events.push(`out ${chunk.trim()}`),
    });
    expect([result.output, events]).toEqual(["", ["in 1", "out 1", "in 2", "out 2", "closed"]]);
  });

  test("a chunk may end inside a character", () => {
    expect(
      run("{ print length(), $0 }", { engine, input: ["\ud83d", "\ude00", Uint8Array.of(0xc3), Uint8Array.of(0xa9)] })
        .output,
    ).toBe("2 😀é\n");
  });

  test("a run-time error carries its place, its input and the output so far", () => {
    const error = thrownBy(() => run("{ print $1\n  print 1 / $1 }", { engine, input: "1\n0\n" }));
    expect(error).toBeInstanceOf(AwkRuntimeError);
    expect(error).toMatchObject({
      reason: "division by zero",
      line: 2,
      column: 13,
      inputFile: "standard input",
      record: 2,
      output: "1\n1\n0\n",
    });
  });

  test.each([
    "BEGIN { while (1); }",
    "BEGIN { do; while (1) }",
    "function f(n) { if (n) { f(n - 1); f(n - 1) } } BEGIN { f(99) }",
  ])("steps stop %s", (program) => {
    expect(() => run(program, { engine, limits: { steps: 1000 } })).toThrow(AwkLimitError);
  });

  test("the limit on output counts files too, and keeps what fitted", () => {
    const limits = { outputBytes: 5 };
    expect(thrownBy(() => run('BEGIN { while (1) print "ab" }', { engine, limits }))).toMatchObject({
      name: "AwkLimitError",
      output: "ab\nab",
    });
    expect(() => run('BEGIN { while (1) print "ab" > "f" }', { engine, limits })).toThrow(AwkLimitError);
    expect(run('BEGIN { print "abcd" }', { engine, limits }).output).toBe("abcd\n");
  });

  test("endless recursion is a limit", () => {
    expect(() => run("function f(n) { return f(n + 1) } BEGIN { f(0) }", { engine })).toThrow(AwkLimitError);
  });

  test("nothing real is reached unless a host grants it", () => {
    const path = `${temporaryDirectory()}/made`;
    const program = 'BEGIN { print length(ENVIRON) != 0, (getline line < self); print "x" > path }';
    const variables = { path, self: import.meta.filename };
    expect(run(program, { engine, variables }).output).toBe("0 -1\n");
    for (const command of ['system("true")', '"true" | getline', 'print | "true"']) {
      expect(() => run(`BEGIN { ${command} }`, { engine })).toThrow(/commands need a host/);
      expect(() => run(`BEGIN { ${command} }`, { engine, host: nodeHost({ commands: false }) })).toThrow(
        /does not grant commands/,
      );
    }
    expect(() => run(program, { engine, variables, host: nodeHost({ files: false }) })).toThrow(/does not grant files/);
    expect(existsSync(path)).toBe(false);
    expect(run(program, { engine, variables, host: nodeHost() }).output).toBe("1 1\n");
    expect(readFileSync(path, "utf8")).toBe("x\n");
    expect(run('BEGIN { "echo hi" | getline; print $0, system("exit 3") }', { engine, host: nodeHost() }).output).toBe(
      "hi 3\n",
    );
  });
});

test("the compiler recurses deeply on any stack", () => {
  expect(
    run("function f(n) { return n ? 1 + g(n - 1) : 0 } function g(n) { return f(n) } BEGIN { print f(100000) }").output,
  ).toBe("100000\n");
});

test("the evaluator takes over where code generation is forbidden", () => {
  const forbidden = vi.fn(function () {
    throw new EvalError("code generation is disallowed");
  });
  vi.stubGlobal("Function", forbidden);
  const result = thrownBy(() => run("BEGIN { print 6 * 7 }"));
  vi.unstubAllGlobals();
  expect([result, forbidden.mock.calls.length]).toEqual([{ output: "42\n", status: 0 }, 1]);
});

test("a syntax error carries its place, in characters", () => {
  for (const work of [compile, parse, run]) {
    const error = thrownBy(() => work('BEGIN {\n  x = "é" +\n}'));
    expect(error).toBeInstanceOf(AwkSyntaxError);
    expect(error).toMatchObject({ line: 2, column: 12 });
  }
  expect(() => compile("BEGIN { print 2 ** 3 }", { posix: true })).toThrow(/not in POSIX/);
});

test("parse gives text and spans", () => {
  const span = { start: 0, end: 4 };
  expect(parse('"é"').items).toEqual([{ kind: "rule", span, pattern: { kind: "string", span, value: "é" } }]);
});

test.each([
  { input: 5 },
  { csv: ";;" },
  { encoding: "nonesuch" },
  { engine: "fast" },
  { limits: { step: 1 } },
  { limits: { steps: NaN } },
])("the options %j are a TypeError", (options) => {
  expect(() => run("1", options as object)).toThrow(TypeError);
});

test.each(
  [{ command: false }, { commands: "false" }, { files: 0 }, { environment: null }, null, false, []].map((grants) => [
    grants,
  ]),
)("the grants %j are a TypeError", (grants) => {
  expect(() => nodeHost(grants as object)).toThrow(TypeError);
});

test("commands get none of the application's descriptors, and outlive them", () => {
  const descriptor = openSync(import.meta.filename, "r");
  const list = 'BEGIN { c = "test -e /dev/fd/" n "; echo $?"; c | getline; print; print system("test -e /dev/fd/" n) }';
  const options = { host: nodeHost(), variables: { n: descriptor } };
  expect(run(list, options).output).toBe("1\n1\n");
  expect(run('BEGIN { getline < ("/dev/fd/" n); print $1 }', options).output).toBe("import\n");
  closeSync(descriptor);
  expect(run(list, options).output).toBe("1\n1\n");
});

test.each([
  ["Europe/Berlin", "02:00 CEST +0200", "01:00 CET"],
  [":America/New_York", "20:00 EDT -0400", "19:00 EST"],
  ["Asia/Kathmandu", "05:45 +0545 +0545", "05:30 +0530"],
  ["No/Such", "00:00 UTC +0000", "00:00 UTC"],
])("the zone %s needs no data", (TZ, summer, epoch) => {
  const program = 'BEGIN { print strftime("%R %Z %z", 1720396800); print strftime("%R %Z", 0) }';
  expect(run(program, { env: { TZ } }).output).toBe(`${summer}\n${epoch}\n`);
});

test("included files come from `files`, and from the system only by a grant", () => {
  const files = { "lib/math.awk": "function sq(n) { return n * n }" };
  expect(run('@include "math"\nBEGIN { print sq(3) }', { files, env: { AWKPATH: "lib" } }).output).toBe("9\n");
  const real = '@include "examples/totals.awk"';
  expect(() => run(real)).toThrow('cannot include "examples/totals.awk": No such file or directory');
  expect(() => run(real, { host: nodeHost({ files: false }) })).toThrow("does not grant files");
  expect(run(real, { host: nodeHost(), args: ["examples/sales.txt"] }).output).toMatch(/^north +13.50/);
});

test("editing in place and coprocesses reach nothing real without a grant", () => {
  const edit = '@include "inplace"\n{ print toupper($0) }';
  const result = run(edit, { args: ["f"], files: { f: "a\n" }, variables: { "inplace::suffix": "~" } });
  expect(result).toEqual({ output: "", status: 0, files: { f: "A\n", "f~": "a\n" } });
  expect(() => run(edit, { args: ["README.md"] })).toThrow("cannot open");
  const talk = 'BEGIN { print "a" |& "cat"; "cat" |& getline; print }';
  expect(() => run(talk)).toThrow("commands need a host that grants them");
  expect(() => run(talk, { host: nodeHost({ commands: false }) })).toThrow("does not grant commands");
  expect(run(talk, { host: nodeHost() }).output).toBe("a\n");
});

test("a function of the application can be called indirectly, and gets a typed ERE as text", () => {
  const functions = { show: (text: string) => `<${text}>` };
  expect(run('BEGIN { f = "show"; print @f(@/a+/) }', { functions }).output).toBe("<a+>\n");
});
