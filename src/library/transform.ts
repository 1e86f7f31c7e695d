/** `transform`: a program as a stream. */
import { LibraryProgram } from "./bridge.ts";
import type { AwkTransform, TransformOptions, TransformResult } from "./options.ts";
import { StreamDriver } from "./stream-driver.ts";

/** A stream from a program's standard input to its standard output. Throws an AwkSyntaxError. */
export function transform(program: string, options: TransformOptions = {}): AwkTransform {
  for (const name of ["input", "onOutput"])
    if (Reflect.get(options, name) !== undefined)
      throw new TypeError(`transform has no option ${name}: it is a stream`);
  const stream = new TransformStream();
  const input = stream.readable.getReader();
  const driver = new StreamDriver(new LibraryProgram(program, options), options, input);
  // A TransformStream drops the output that is queued when it fails. So this one only takes the input, and its readable
  // side gives way to one that is filled on demand.
  const result = new Promise<TransformResult>((resolve, reject) => {
    const endInput = (reason?: unknown): void => void input.cancel(reason).catch(() => {});
    const fail = (reason: unknown): void => (driver.stop(reason), endInput(reason), reject(reason));
    const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
      const next = await driver.next();
      if (ArrayBuffer.isView(next)) return controller.enqueue(next);
      controller.close();
      resolve(next);
      endInput();
    };
    const source: UnderlyingDefaultSource<Uint8Array> = {
      pull: (controller) => pull(controller).catch((error: unknown) => (fail(error), controller.error(error))),
      cancel: (reason: unknown = new Error("the stream was cancelled")) => fail(reason),
    };
    Object.defineProperty(stream, "readable", { value: new ReadableStream(source, { highWaterMark: 0 }) });
  });
  // Whoever reads the stream hears of a failure there.
  result.catch(() => {});
  return Object.assign(stream, { result });
}
