/** Reads input as an editor shows it, for `--text`, `--csv` and `--encoding`: in UTF-8, with plain newlines. */
import { sequenceWidth } from "../../regex/utf8.ts";
import type { ByteBuffer } from "../text/buffer.ts";
import { QUOTE } from "../csv/quoting.ts";
import type { Scanner } from "../records/scanner.ts";
import type { InputSettings } from "../settings.ts";

const LF = 10;
const CR = 13;
/** How much CSV is searched for a newline before carriage returns are taken to end its lines. */
const SAMPLE_BYTES = 65536;

const MARKS: readonly (readonly [mark: string, encoding: string])[] = [
  ["\xef\xbb\xbf", "utf-8"],
  ["\xff\xfe\0\0", "utf-32le"],
  ["\0\0\xfe\xff", "utf-32be"],
  ["\xff\xfe", "utf-16le"],
  ["\xfe\xff", "utf-16be"],
];

/** The encoding that the start of a text shows, by a byte-order mark or by the NULs of UTF-16. */
export function sniff(head: string): { encoding: string; markLength: number } | undefined {
  const marked = MARKS.find(([mark]) => head.startsWith(mark));
  if (marked) return { encoding: marked[1], markLength: marked[0].length };
  const pairs = head.slice(0, 64).match(/[^]{2}/g) ?? [];
  const mostly = (pattern: RegExp): boolean =>
    pairs.length >= 2 && pairs.filter((pair) => pattern.test(pair)).length > pairs.length * 0.6;
  const encoding = mostly(/^[^\0]\0/) ? "utf-16le" : mostly(/^\0[^\0]/) ? "utf-16be" : undefined;
  return encoding ? { encoding, markLength: 0 } : undefined;
}

/** The standard name of an encoding, or nothing if TextDecoder does not know the label. */
export function encodingNamed(label: string): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

type Decode = (bytes: Uint8Array, last: boolean) => string;

/** TextDecoder has every encoding of the web, which UTF-32 is not. */
function decoderFor(encoding: string): Decode {
  if (!encoding.startsWith("utf-32")) {
    const decoder = new TextDecoder(encoding, { ignoreBOM: true });
    return (bytes, last) => decoder.decode(bytes, { stream: true }) + (last ? decoder.decode() : "");
  }
  const unit = new DataView(new ArrayBuffer(4));
  let filled = 0;
  return (bytes, last) => {
    let text = "";
    for (const byte of bytes) {
      unit.setUint8(filled, byte);
      filled = (filled + 1) % 4;
      if (filled > 0) continue;
      const code = unit.getUint32(0, encoding.endsWith("le"));
      text += String.fromCodePoint(code <= 0x10ffff ? code : 0xfffd);
    }
    return last && filled > 0 ? `${text}\ufffd` : text;
  };
}

export class Decoder {
  /** Present unless the input is UTF-8 already. */
  private decode: Decode | undefined;
  private started = false;
  private ended = false;
  /** A carriage return with no newline after it ends a line. In CSV it is data, unless the file has no other line end. */
  private loneCrEndsLine = true;
  /** The last chunk ended in a carriage return. */
  private afterCr = false;
  private faultSeen = false;

  /** `readMore` appends to a buffer, and returns false at the end of the input. */
  constructor(
    private readonly readMore: (buffer: ByteBuffer) => boolean,
    private readonly scanner: Scanner,
    private readonly settings: InputSettings,
    private readonly warn: (message: string) => void,
  ) {}

  /** Appends the next part of the text, which may be empty. Returns false when that was the last. */
  read(buffer: ByteBuffer): boolean {
    const start = buffer.length;
    if (this.afterCr && !this.loneCrEndsLine) buffer.byte(CR);
    if (this.started) this.readChunk(buffer);
    else this.begin(buffer);
    if (!this.decode && !this.faultSeen) this.checkUtf8(buffer, start);
    this.plainLineEnds(buffer, start);
    return !this.ended;
  }

  private readChunk(buffer: ByteBuffer): void {
    const start = buffer.length;
    this.ended ||= !this.readMore(buffer);
    this.convert(buffer, start);
  }

  private begin(buffer: ByteBuffer): void {
    this.started = true;
    const head = (): string => buffer.string(0, Math.min(buffer.length, 64));
    while (!this.ended && buffer.length < 64 && !(buffer.length > 1 && head().includes("\n")))
      this.ended = !this.readMore(buffer);
    const { encoding, markLength } = sniff(head()) ?? { encoding: this.settings.encoding ?? "utf-8", markLength: 0 };
    buffer.bytes.copyWithin(0, markLength, buffer.length);
    buffer.length -= markLength;
    if (encoding !== "utf-8") this.decode = decoderFor(encoding);
    this.convert(buffer, 0);
    if (this.settings.csv !== undefined) this.loneCrEndsLine = !this.findUnquotedNewline(buffer);
  }

  private findUnquotedNewline(buffer: ByteBuffer): boolean {
    let quoted = false;
    let loneCr = false;
    for (let at = 0; at < SAMPLE_BYTES; at++) {
      while (at === buffer.length && !this.ended) this.readChunk(buffer);
      if (at === buffer.length) break;
      const byte = buffer.bytes[at];
      if (byte === QUOTE) quoted = !quoted;
      else if (!quoted && byte === LF) return true;
      else if (!quoted && byte === CR) loneCr = true;
    }
    return !loneCr;
  }

  private convert(buffer: ByteBuffer, start: number): void {
    if (!this.decode) return;
    const text = this.decode(buffer.bytes.subarray(start, buffer.length), this.ended);
    if (!this.faultSeen && text.includes("\ufffd"))
      this.fault("has bytes that its encoding does not allow; they were read as U+FFFD");
    buffer.length = start;
    buffer.reserve(text.length * 3);
    buffer.length += new TextEncoder().encodeInto(text, buffer.bytes.subarray(start)).written;
  }

  private fault(message: string): void {
    this.faultSeen = true;
    this.warn(message);
  }

  /** A character that the edge of a chunk cuts in two gets the benefit of the doubt. */
  private checkUtf8(buffer: ByteBuffer, start: number): void {
    const { bytes, length } = buffer;
    const continues = (at: number): boolean => (bytes[at] & 0xc0) === 0x80;
    let at = start;
    while (at > 0 && at < Math.min(length, start + 3) && continues(at) && bytes[at - 1] >= 0x80) at++;
    while ((at = this.scanner.findHigh(buffer, at, length)) < length) {
      const width = sequenceWidth(bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]);
      if (width > 1 && at + width <= length) at += width;
      else if (!this.ended && length - at < 4 && bytes[at] >= 0xc2 && (at + 1 === length || continues(length - 1)))
        return;
      else return this.fault("is not UTF-8; name its encoding, as in --encoding=windows-1252");
    }
  }

  private plainLineEnds(buffer: ByteBuffer, start: number): void {
    const { loneCrEndsLine } = this;
    const { bytes, length } = buffer;
    if (start === length) return;
    const alreadyEnded = this.afterCr && loneCrEndsLine && bytes[start] === LF;
    this.afterCr = bytes[length - 1] === CR && !this.ended;
    if (alreadyEnded) bytes.copyWithin(start, start + 1, buffer.length--);
    // Where it matters what follows a carriage return, `read` puts it back before the next chunk.
    if (this.afterCr && !loneCrEndsLine) buffer.length--;
    this.scanner.plainLineEnds(buffer, start, loneCrEndsLine ? LF : CR);
  }
}
