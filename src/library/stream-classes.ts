/** The classes of web streams. Jest's jsdom environment hides the globals, and there Node's module has them. */
type StreamClasses = Pick<typeof globalThis, "ReadableStream" | "TransformStream" | "WritableStream">;

export function streamClasses(): StreamClasses {
  return "TransformStream" in globalThis
    ? globalThis
    : (process.getBuiltinModule("node:stream/web") as unknown as StreamClasses);
}
