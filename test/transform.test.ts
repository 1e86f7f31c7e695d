import { Duplex, Readable, Writable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setImmediate } from "node:timers/promises";
import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { AwkRuntimeError, AwkSyntaxError, run, transform, type AwkTransform } from "../src/index.ts";
import { MemoryHost } from "../src/host/memory.ts";

const decoded = ({ value }: { value?: Uint8Array }) => new TextDecoder().decode(value);

async function through(stream: TransformStream, chunks: Iterable<unknown>, taken: string[] = []) {
  for await (const value of ReadableStream.from(chunks).pipeThrough(stream)) taken.push(decoded({ value }));
  return taken.join("");
}

function* endless(onPull = () => {}, onEnd = () => {}) {
  try {
    for (;;) yield (onPull(), "a b\n".repeat(100));
  } finally {
    onEnd();
  }
}

test.each([
  [{}, "a b\n"],
  [{ csv: true }, "a,b\r\n"],
  [{ csv: true, header: true }, "x,y\na,b\n"],
])("under %o a record is answered before more input comes", async (options, input) => {
  const stream = transform('BEGIN { print "start" } { print $2 } END { print NR }', options);
  const [writer, reader] = [stream.writable.getWriter(), stream.readable.getReader()];
  expect(stream).toBeInstanceOf(TransformStream);
  expect(decoded(await reader.read())).toBe("start\n");
  void writer.write(input);
  expect(decoded(await reader.read())).toBe("b\n");
  void writer.close();
  expect(decoded(await reader.read())).toBe("1\n");
  expect(await reader.read()).toEqual({ done: true });
  expect(await stream.result).toEqual({ status: 0 });
});

test("input is taken only as output is, and cancelling closes what is open", async () => {
  let [pulls, isClosed, log] = [0, false, ""];
  const file = { isTerminal: false, write: () => {}, close: () => ((log += "closed"), 0) };
  const host = Object.assign(new MemoryHost(new Map(), new Map()), { openWrite: () => file });
  const stream = transform('{ print; print > "f" } END { note() }', {
    host,
    functions: { note: () => (log += "END") },
  });
  const reader = ReadableStream.from(
    endless(
      () => pulls++,
      () => (isClosed = true),
    ),
  )
    .pipeThrough(stream)
    .getReader();
  await reader.read();
  for (let i = 0; i < 20; i++) await setImmediate();
  expect(pulls).toBeLessThan(4);
  await reader.cancel("enough");
  await expect(stream.result).rejects.toBe("enough");
  await expect.poll(() => [isClosed, log]).toEqual([true, "closed"]);
});

test("one large chunk is worked through as its output is read", async () => {
  let seen = 0;
  const stream = transform("{ print; see() }", { functions: { see: () => seen++ } });
  await ReadableStream.from(["a\n".repeat(1e6)])
    .pipeThrough(stream)
    .getReader()
    .read();
  expect(seen).toBeLessThan(200_000);
});

test("exit ends an endless input, also in a pipeline of Node", async () => {
  const program = "NR == 2 { print; exit 3 } END { print NR }";
  const stream = transform(program);
  expect(await through(stream, endless())).toBe("a b\n2\n");
  expect(await stream.result).toEqual({ status: 3 });
  let output = "";
  const source = Readable.from(endless());
  await pipeline(
    source,
    transform(program),
    new Writable({ write: (chunk, _, done) => void ((output += chunk), setTimeout(done, 5)) }),
  );
  expect([output, source.destroyed]).toEqual(["a b\n2\n", true]);
});

describe.each([
  ['BEGIN { print "a b" }', 0],
  ["NR == 2 { print; exit 3 }", 3],
])("%s ends cleanly", (program, status) => {
  type Way = (source: Readable, stream: AwkTransform, sink: Writable) => Promise<unknown>;
  const WAYS: Record<string, Way> = {
    pipeline: (source, stream, sink) => pipeline(source, stream, sink),
    "Duplex.fromWeb": (source, stream, sink) => pipeline(source, Duplex.fromWeb(stream), sink),
    pipeTo: (source, { readable, writable }, sink) =>
      Promise.all([ReadableStream.from(source).pipeTo(writable), readable.pipeTo(Writable.toWeb(sink))]),
  };
  test.each(Object.keys(WAYS).flatMap((way) => [1, 3, 2000].map((chunks) => [way, chunks] as const)))(
    "through %s, with %d chunks",
    async (way, chunks) => {
      let output = "";
      const sink = new Writable({ write: (chunk, _, done) => void ((output += chunk), setTimeout(done, 5)) });
      const stream = transform(program);
      await WAYS[way](Readable.from(Array(chunks).fill("a b\na b\n")), stream, sink);
      expect([output, await stream.result]).toEqual(["a b\n", { status }]);
    },
  );
});

test("an endless source behind pipeThrough is cancelled after exit", async () => {
  let isClosed = false;
  expect(
    await through(
      transform("{ print; exit }"),
      endless(undefined, () => (isClosed = true)),
    ),
  ).toBe("a b\n");
  await expect.poll(() => isClosed, { timeout: 30_000 }).toBe(true);
});

test("the output ends for a writer that watches closed and falls silent", async () => {
  const stream = transform("{ print; exit }");
  const writer = stream.writable.getWriter();
  const { closed } = writer;
  void writer.write("a\n");
  expect(await new Response(stream.readable).text()).toBe("a\n");
  await writer.close();
  await expect(closed).resolves.toBeUndefined();
});

test.each([0, 1, 3])("result settles after an abort, with %d writes waiting and no reader", async (writes) => {
  const stream = transform("1");
  const writer = stream.writable.getWriter();
  const written = Promise.allSettled(Array.from({ length: writes }, () => writer.write("a\n")));
  await setImmediate();
  await writer.abort("why");
  await expect(stream.result).rejects.toBe("why");
  await expect(stream.readable.getReader().read()).rejects.toBe("why");
  expect(await written).toEqual(Array(writes).fill({ status: "rejected", reason: "why" }));
});

test("what was printed before an error is delivered", async () => {
  const taken: string[] = [];
  const stream = transform("END { for (i = 0; i < 50000; i++) print i; print 1 / x }");
  await expect(through(stream, [], taken)).rejects.toThrow(AwkRuntimeError);
  expect(taken.join("")).toMatch(/^0\n[^]*\n49999\n$/);
  await expect(stream.result).rejects.toMatchObject({ reason: "division by zero", line: 1 });
});

test.each(["{ getline; print }", '{ getline < "-"; print }', 'BEGIN { f = "/dev/stdin" } { getline < f; print }'])(
  "%s waits for all of its input",
  async (program) => expect(await through(transform(program), "1\n2\n3\n4\n")).toBe("2\n4\n"),
);

test("wrong use is refused", async () => {
  expect(() => transform("{ print (")).toThrow(AwkSyntaxError);
  expect(() => transform("1", { input: "a" } as object)).toThrow("transform has no option input");
  await expect(through(transform("1"), [5])).rejects.toThrow(TypeError);
  await expect(through(transform('{ getline < sprintf("%c", 45) }'), "1\n2\n")).rejects.toThrow("in a stream, getline");
});

test("streams take turns without disturbing one another", async () => {
  const programs = [
    "/7/ { n += $2 } END { print n }",
    "{ gsub(/1/, $2); c[$1]++ } END { print length(c) }",
    "NR % 999 == 0",
  ];
  const chunks = Array.from({ length: 40 }, (_, i) =>
    Array.from({ length: 900 }, (_, j) => `${i * j} ${j}\n`).join(""),
  );
  expect(await Promise.all(programs.map((program) => through(transform(program), chunks)))).toEqual(
    programs.map((program) => run(program, { input: chunks }).output),
  );
});

test.each(["compiler", "evaluator"] as const)("the %s returns the globals that are asked for", (engine) => {
  const program = '{ sum += $2; by[$1]["n"]++; last = $2; by["__proto__"]["x"] } NR == 9 { never = 1 } END { exit }';
  const globals = ["sum", "by", "last", "NR", "ARGV", "never", "absent"];
  expect(JSON.stringify(run(program, { input: "é 1\né 2.50\n", globals, engine }).globals)).toBe(
    '{"sum":3.5,"by":{"é":{"n":2},"__proto__":{"x":""}},"last":"2.50","NR":2,"ARGV":{"0":"pawk"}}',
  );
  expect(() => run("1", { globals: "sum" as never })).toThrow("globals must be an array of names");
});

test("an ArrayBuffer is a chunk, and a view of anything but bytes is refused", async () => {
  const bytes = new TextEncoder().encode("ab\ncd\n");
  const through = (chunk: unknown) =>
    new Response(new Blob(["x"]).stream().pipeThrough(sending(chunk)).pipeThrough(transform("{ print }"))).text();
  const sending = (chunk: unknown) => new TransformStream({ transform: (_, controller) => controller.enqueue(chunk) });
  for (const chunk of [
    bytes.buffer,
    new Int8Array(bytes.buffer),
    runInNewContext("Uint8Array.from(bytes).buffer", { bytes }),
  ]) {
    expect(await through(chunk)).toBe("ab\ncd\n");
    expect(run("{ print }", { input: chunk, files: { f: [chunk] }, args: ["-", "f"] }).output).toBe("ab\ncd\nab\ncd\n");
  }
  for (const view of [new Uint16Array(bytes.buffer), new DataView(bytes.buffer)]) {
    await expect(through(view)).rejects.toThrow(`a chunk must be bytes, and not a ${view.constructor.name}`);
    for (const input of [view, [view]]) expect(() => run("{ print }", { input: input as never })).toThrow(TypeError);
  }
});
