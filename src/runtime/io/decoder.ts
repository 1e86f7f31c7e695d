/** Reads input as an editor shows it, for `--text`, `--csv` and `--encoding`: in UTF-8, with plain newlines. */
import { sequenceWidth } from "../../regex/utf8.ts";
import { announcedSeparator, FIELD_START, QUOTED, step, type Quoting } from "../csv/quoting.ts";
import type { InputSettings } from "../settings.ts";
import { ByteBuffer } from "../text/buffer.ts";
import { CR, findHigh, LF, plainLineEnds } from "../text/scans.ts";
import { decoderNamed, decoderOfSign, sniff, type Decode } from "./encodings.ts";

/** How much CSV is searched for a newline before carriage returns are taken to end its lines. */
const SAMPLE_BYTES = 65536;

export class Decoder {
  /** Present unless the input is UTF-8 already. */
  private decode: Decode | undefined;
  private started = false;
  private ended = false;
  /** A carriage return with no newline after it ends a line. In CSV it is data, unless the file has no other line end. */
  private loneCrEndsLine = true;
  /** The last chunk ended in a carriage return. */
  private afterCr = false;
  /** Bytes that are no character yet, as at the edge of a chunk. */
  private readonly unfinished: number[] = [];
  private faultSeen = false;
  /** The end of the UTF-8 that has been read, with its line ends as they were. Kept only if asked for. */
  private original: ByteBuffer | undefined;

  /** `readMore` appends to a buffer, and returns false at the end of the input. */
  constructor(
    private readonly readMore: (buffer: ByteBuffer) => boolean,
    private readonly settings: InputSettings,
    private readonly warn: (message: string) => void,
  ) {}

  /** Appends the next part of the text, which may be empty. Returns false when that was the last. */
  read(buffer: ByteBuffer): boolean {
    const start = buffer.length;
    const putsBackCr = this.afterCr && !this.loneCrEndsLine;
    if (putsBackCr) buffer.byte(CR);
    if (this.started) this.readChunk(buffer);
    else this.begin(buffer);
    if (!this.decode && !this.faultSeen) this.checkUtf8(buffer, start);
    if (!this.decode) this.noteOriginal(buffer, start + Number(putsBackCr));
    this.plainLineEnds(buffer, start);
    return !this.ended;
  }

  keepOriginal(): void {
    this.original = new ByteBuffer();
  }

  /** How many bytes of input gave the last `count` of the text. In another encoding that is not known, and is 0. */
  originalLength(count: number): number {
    const { bytes, length } = this.original as ByteBuffer;
    let at = length - Number(this.afterCr && !this.loneCrEndsLine && length > 0);
    for (let left = count; left > 0 && at > 0; left--) at -= bytes[at - 1] === LF && bytes[at - 2] === CR ? 2 : 1;
    return length - at;
  }

  /** No byte of the text stands for more than two. */
  private noteOriginal(buffer: ByteBuffer, start: number): void {
    const { original } = this;
    if (!original) return;
    const kept = Math.min(original.length, 2 * start + 2);
    original.bytes.copyWithin(0, original.length - kept, original.length);
    original.reset(kept);
    original.copy(buffer, start, buffer.length);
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
    const { encoding, csv } = this.settings;
    const sign = sniff(head());
    // Only a mark overrides a name.
    if (encoding !== undefined && !sign?.markLength) this.decode = decoderNamed(encoding);
    else if (sign) {
      buffer.bytes.copyWithin(0, sign.markLength, buffer.length);
      buffer.length -= sign.markLength;
      this.decode = decoderOfSign(sign);
    }
    this.convert(buffer, 0);
    if (csv !== undefined) this.loneCrEndsLine = this.rowsEndInCr(buffer, csv);
  }

  /** Reads the start of the text as if they did. A newline outside quotes then shows that they do not. */
  private rowsEndInCr(buffer: ByteBuffer, usualSeparator: string): boolean {
    let separator = usualSeparator;
    let state: Quoting = FIELD_START;
    let rows = 0;
    for (let at = 0; at < SAMPLE_BYTES; at++) {
      while (at === buffer.length && !this.ended) this.readChunk(buffer);
      if (at === buffer.length) break;
      const byte = buffer.bytes[at];
      if (state === QUOTED || (byte !== CR && byte !== LF)) state = step(state, byte, separator.charCodeAt(0));
      else if (byte === LF) return false;
      else {
        state = FIELD_START;
        if (rows++ === 0 && this.settings.header) separator = announcedSeparator(buffer.string(0, at)) ?? separator;
      }
    }
    return rows > 0;
  }

  private convert(buffer: ByteBuffer, start: number): void {
    if (!this.decode) return;
    const text = this.decode(buffer.bytes.subarray(start, buffer.length), this.ended);
    if (!this.faultSeen && text.includes("\ufffd"))
      this.fault("has bytes that its encoding does not allow; they were read as U+FFFD");
    const bytes = new TextEncoder().encode(text);
    buffer.length = start;
    buffer.reserve(bytes.length);
    buffer.bytes.set(bytes, start);
    buffer.length += bytes.length;
  }

  private fault(message: string): void {
    this.faultSeen = true;
    this.warn(message);
  }

  private checkUtf8(buffer: ByteBuffer, start: number): void {
    const { bytes, length } = buffer;
    const { unfinished } = this;
    for (let at = start; unfinished.length < 4 && at < length;) {
      if (unfinished.length > 0) {
        unfinished.push(bytes[at++]);
        if (sequenceWidth(unfinished[0], unfinished[1], unfinished[2] ?? 0, unfinished[3] ?? 0) > 1)
          unfinished.length = 0;
      } else if ((at = findHigh(buffer, at, length)) < length) {
        const width = sequenceWidth(bytes[at], bytes[at + 1], bytes[at + 2], bytes[at + 3]);
        if (width > 1 && at + width <= length) at += width;
        else unfinished.push(bytes[at++]);
      }
    }
    if (unfinished.length >= (this.ended ? 1 : 4))
      this.fault("is not UTF-8; name its encoding, as in --encoding=windows-1252");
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
    plainLineEnds(buffer, start, loneCrEndsLine ? LF : CR);
  }
}
