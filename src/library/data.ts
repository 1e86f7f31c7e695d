/** Between the chunks of the library's callers and bytes. */
import type { Data } from "./options.ts";

export const isChunk = (value: unknown): value is string | Uint8Array =>
  typeof value === "string" || ArrayBuffer.isView(value);

/** Encodes chunks, the end of which may fall between the halves of a surrogate pair. */
export class ChunkEncoder {
  private readonly encoder = new TextEncoder();
  private held = "";

  /** Bytes stay as they are. No chunk stands for the end. */
  encode(chunk?: string | Uint8Array): Uint8Array[] {
    const isText = typeof chunk === "string";
    const text = isText ? this.held + chunk : this.held;
    this.held = isText && /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
    return [this.encoder.encode(this.held ? text.slice(0, -1) : text), ...(chunk && !isText ? [chunk] : [])];
  }
}

export function* chunksOf(data: Data, name: string): Generator<Uint8Array> {
  const encoder = new ChunkEncoder();
  const chunks = isChunk(data) ? [data] : data;
  const wrong = `${name} must be a string, a Uint8Array or a synchronous iterable of those`;
  if (typeof chunks?.[Symbol.iterator] !== "function") throw new TypeError(wrong);
  for (const chunk of chunks) {
    if (!isChunk(chunk)) throw new TypeError(wrong);
    yield* encoder.encode(chunk);
  }
  yield* encoder.encode();
}

/** Decodes chunks of output, and keeps them unless there is someone to `take` them. */
export class Collector {
  private text = "";
  private readonly decoder = new TextDecoder("utf-8", { ignoreBOM: true });

  constructor(private readonly take?: (chunk: string) => void) {}

  add(bytes?: Uint8Array): this {
    const chunk = this.decoder.decode(bytes, { stream: bytes !== undefined });
    if (!this.take) this.text += chunk;
    else if (chunk !== "") this.take(chunk);
    return this;
  }

  finish(): string {
    this.add();
    return this.text;
  }
}
