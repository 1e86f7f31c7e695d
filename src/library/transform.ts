/** `transform`: a program as a stream. */
import { LibraryProgram } from "./bridge.ts";
import type { AwkTransform, TransformOptions, TransformResult } from "./options.ts";
import { streamClasses } from "./stream-classes.ts";
import { StreamDriver } from "./stream-driver.ts";
import { StreamInput } from "./stream-input.ts";

/** A stream from a program's standard input to its standard output. Throws an AwkSyntaxError. */
export function transform(program: string, options: TransformOptions = {}): AwkTransform {
  for (const name of ["input", "onOutput"])
    if (Reflect.get(options, name) !== undefined)
      throw new TypeError(`transform has no option ${name}: it is a stream`);
  const { ReadableStream, TransformStream } = streamClasses();
  let resolve: (result: TransformResult) => void;
  let reject: (reason: unknown) => void;
  const result = new Promise<TransformResult>((...settlers) => ([resolve, reject] = settlers));
  // Whoever reads the stream hears of a failure there.
  result.catch(() => {});

  const input = new StreamInput((reason) => fail(reason));
  const driver = new StreamDriver(new LibraryProgram(program, options), options, input);
  const fail = (reason: unknown): void => {
    driver.stop(reason);
    input.fail(reason);
    reject(reason);
  };
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    const next = await driver.next();
    if (ArrayBuffer.isView(next)) return controller.enqueue(next);
    resolve(next);
    await input.finish();
    controller.close();
  };
  const source: UnderlyingDefaultSource<Uint8Array> = {
    pull: (controller) => pull(controller).catch((error: unknown) => (fail(error), controller.error(error))),
    cancel: (reason: unknown = new Error("the stream was cancelled")) => fail(reason),
  };
  // A TransformStream drops the output that is queued when it fails, and fails its writer when it ends early. So both
  // of its sides give way.
  const stream = Object.defineProperties(new TransformStream(), {
    readable: { value: new ReadableStream(source, { highWaterMark: 0 }) },
    writable: { value: input.writable },
  });
  return Object.assign(stream, { result });
}
