/** Between the chunks of the library's callers and bytes. */
import type { Data } from "./options.ts";

/** Unlike `instanceof`, this knows an object from another realm, such as a frame or a test's sandbox. */
const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice("[object ".length, -1);

/** The text or bytes of a chunk, and nothing for what is no chunk. A view of anything but bytes is a TypeError. */
export function contentsOf(chunk: unknown, name: string): string | Uint8Array | undefined {
  if (typeof chunk === "string") return chunk;
  const kind = classOf(chunk);
  if (kind === "ArrayBuffer" || kind === "SharedArrayBuffer") return new Uint8Array(chunk as ArrayBuffer);
  if (!ArrayBuffer.isView(chunk)) return undefined;
  if (/^(?:Ui|I)nt8/.test(kind)) return new Uint8Array(chunk.buffer, chunk.byteOffset, chunk.byteLength);
  throw new TypeError(
    `${name} must be bytes, and not a ${kind}; pass new Uint8Array(view.buffer, view.byteOffset, view.byteLength)`,
  );
}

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
  const chunks = contentsOf(data, name) === undefined ? (data as Iterable<unknown>) : [data];
  const wrong = `${name} must be a string, a Uint8Array, an ArrayBuffer or a synchronous iterable of those`;
  if (typeof chunks?.[Symbol.iterator] !== "function") throw new TypeError(wrong);
  for (const chunk of chunks) {
    const contents = contentsOf(chunk, name);
    if (contents === undefined) throw new TypeError(wrong);
    yield* encoder.encode(contents);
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
